"""A graph's weights, with warnings where they are probably not the ones that were meant."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.view import WeightedView
from nx_kleiman.inputs.graphs.weight_reader import WeightReader
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.inputs.numbers import WeightChecker, is_blank
from nx_kleiman.inputs.vocabulary import is_weight_name
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Weights, from_arcs, sparse_weights


class GraphWeights:
    """A graph's weights. Of parallel edges the lightest counts, or on request the heaviest."""

    def __init__(self, view: WeightedView, weight: Any, maximize: bool = False) -> None:
        self.maximize = maximize
        self.view = view
        self.weight = weight
        self.checker = WeightChecker()
        # Known once the arcs have been read:
        self.loops: list[tuple[int, float]] = []  # the vertex and the weight of each
        self.has_parallel_arcs = False

    def convert(self, tail: int, head: int, value: Any) -> float:
        """Return an edge's value as a checked weight.

        As in networkx's shortest paths, a weight of None hides its edge.
        """

        def position_of(_: int) -> str:
            return f"the weight of edge ({self.view.labels[tail]!r}, {self.view.labels[head]!r})"

        if is_blank(value):
            return math.inf
        if math.isnan(number := self.checker.one(value, position_of, 0)):
            raise ValueError(f"{position_of(0)} is NaN")
        return number

    def of_edge(self, edge: RequiredEdge) -> float:
        """Return one edge's weight, without reading the others."""
        values = self.view.values_of(edge, self.weight)
        weights = [self.convert(edge.tail, edge.head, each) for each in values]
        best = max if self.maximize else min
        return best((weight for weight in weights if weight < math.inf), default=math.inf)

    def of_each(self, u: int, v: int) -> dict[Any, float]:
        """Return the weight of each edge from u to v, by its key.

        A function gets all the parallel edges at once. Unless it picks the lightest, what it says
        holds for each of them, and the edge that it seems to mean comes first.
        """
        edges = [RequiredEdge(u, v, key) for key in self.view.edges_between(u, v)]
        counted = self.of_edge(RequiredEdge(u, v))
        with suppress(LookupError):  # the caller's function looks for another key
            own = {edge.key: self.of_edge(edge) for edge in edges}
            if min(own.values()) == counted:
                return own
        return {edge.key: counted for edge in (self.best_of(edges), *edges)}

    def edges_along(
        self, walk: list[int], required: Sequence[RequiredEdge] = (), may_repeat: bool = True
    ) -> list[tuple[Any, ...]]:
        """Return the edges of a walk in the caller's labels, with their keys in a multigraph."""
        nodes = [self.view.labels[v] for v in walk]
        if not self.view.is_multigraph():
            return list(pairwise(nodes))
        return list(
            zip(nodes, nodes[1:], self.keys_along(walk, required, may_repeat), strict=False)
        )

    def keys_along(
        self, walk: list[int], required: Sequence[RequiredEdge], may_repeat: bool
    ) -> list[Any]:
        """Return the key of the edge that counts at each step. A required one comes first.

        Unless edges `may_repeat`, a step back takes another edge than the step before, if it can.
        """
        named = {edge for edge in required if edge.key is not None}
        if not self.view.directed:
            named |= {RequiredEdge(v, u, key) for u, v, key in named}
        keys: list[Any] = []
        for i, (u, v) in enumerate(pairwise(walk)):
            edges = [RequiredEdge(u, v, key) for key in self.view.edges_between(u, v)]
            if i and walk[i - 1] == v and not (may_repeat or self.view.directed):
                edges = [edge for edge in edges if edge.key != keys[-1]] or edges
            if not edges or (len(edges) == 1 and self.of_edge(RequiredEdge(u, v)) == math.inf):
                raise ValueError(f"no edge leads from vertex {u} to vertex {v}")
            keys.append(self.best_of([edge for edge in edges if edge in named] or edges).key)
        return keys

    def best_of(self, parallel: list[RequiredEdge]) -> RequiredEdge:
        """Return the edge whose own weight is nearest to the one that counts for them all."""
        if len(parallel) == 1:
            return parallel[0]
        counted = self.of_edge(parallel[0]._replace(key=None))

        def difference(edge: RequiredEdge) -> float:
            try:
                return abs(self.of_edge(edge) - counted)
            except LookupError:  # the caller's function looks for another key
                return math.inf

        return min(parallel, key=difference)

    def arcs(self) -> ArcList:
        """Return every edge, an undirected one in both directions."""
        view = self.view
        arcs = ArcList(view.size, 4 * view.size, view.meter)
        reader = WeightReader(view.numbering, arcs, self.convert)
        by_direction = view.read_weights(self.weight, reader)
        if not reader.has_seen_attribute and arcs.count:
            self.warn_of_no_attribute()
        self.loops = reader.loops
        self.has_parallel_arcs = (by_direction and not view.directed) or view.is_multigraph()
        if not view.directed:
            if by_direction:
                self.warn_if_directions_differ(arcs)
            arcs.add_opposites()
        return arcs

    def read(self, problem: Problem, required: Sequence[RequiredEdge]) -> Weights:
        """Read all the weights. For a longest path, the arcs are always listed."""
        every_arc = arcs = self.arcs()
        named = [edge for edge in required if edge.key is not None and edge.tail != edge.head]
        if named or (self.maximize and self.has_parallel_arcs):
            arcs = self.without_parallels(arcs, named)
        if problem.may_skip:
            weights = sparse_weights(arcs, is_symmetric=not self.view.directed)
        else:
            weights = from_arcs(arcs)
        if problem.may_skip and not problem.path:
            weights.short_cycles = self.heaviest_short_cycles(every_arc)
        elif problem.size == 2 and named and not (problem.path or problem.directed):
            edges = [*dict.fromkeys(RequiredEdge(0, 1, e.key) for e in named), RequiredEdge(0, 1)]
            weights.short_cycles[0, 1] = list(map(self.of_edge, edges[:2]))
        weights.is_rounded = self.checker.has_rounded or self.hides_a_way_back(problem, named)
        return weights

    def hides_a_way_back(self, problem: Problem, named: list[RequiredEdge]) -> bool:
        """Return whether a round may be one required edge and, on the way back, a parallel one.

        The solvers know one edge between two vertices, so nothing that they prove would hold.
        """
        if problem.rules is None or problem.path or problem.directed or len(problem.required) != 2:
            return False
        may_be_short = problem.rules.groups.is_optional.tolist().count(False) <= 2
        return may_be_short and any(self.view.count_edges(u, v) > 1 for u, v, _ in named)

    def heaviest_short_cycles(self, arcs: ArcList) -> dict[tuple[int, ...], list[float]]:
        """Return the heaviest loop and pair of parallel edges, which the solvers cannot see."""
        size, view = self.view.size, self.view
        pairs = [(v, v) for v in range(size) if view.has_edge(v, v)]
        if not view.directed and view.is_multigraph():
            tails, heads = (
                np.asarray(ends[: arcs.count], int) for ends in (arcs.tails, arcs.heads)
            )
            pairs += [
                divmod(key, size)
                for key in np.unique((tails * size + heads)[tails < heads]).tolist()
            ]
        cycles: dict[tuple[int, ...], list[float]] = {}
        for u, v in pairs:
            view.meter.spend(PYTHON_RECORD)
            if (count := view.count_edges(u, v)) >= len(vertices := tuple(sorted({u, v}))):
                # A function gives one weight for all the parallel edges.
                values = (view.values_of(RequiredEdge(u, v), self.weight) * count)[:count]
                weights = sorted(w for each in values if (w := self.convert(u, v, each)) < math.inf)
                if len(weights) >= len(vertices):
                    cycles[vertices] = weights[: -len(vertices) - 1 : -1]
        by_weight = sorted(cycles, key=lambda cycle: math.fsum(cycles[cycle]))
        return {cycle: cycles[cycle] for cycle in {len(each): each for each in by_weight}.values()}

    def without_parallels(self, arcs: ArcList, named: list[RequiredEdge]) -> ArcList:
        """Keep one of each set of parallel arcs: the required one, or else the best."""
        sign = -1 if self.maximize else 1
        np.asarray(arcs.weights)[:] *= sign
        graph, signed = arcs.lightest_arcs()
        weights = sign * np.asarray(signed)
        chosen = {(edge.tail, edge.head): self.of_edge(edge) for edge in named}
        if not self.view.directed:
            chosen |= {(v, u): weight for (u, v), weight in chosen.items()}
        for (u, v), weight in chosen.items():
            if (position := graph.arc_index(u, v)) >= 0:
                weights[position] = weight
        is_edge = np.isfinite(weights)
        tails, heads = np.asarray(graph.tails())[is_edge], np.asarray(graph.heads)[is_edge]
        only = ArcList(arcs.size, len(tails), arcs.meter)
        only.extend(as_ints(tails), as_ints(heads), as_doubles(weights[is_edge]))
        return only

    def warn_of_no_attribute(self) -> None:
        """Warn that no edge has the weight attribute."""
        if self.weight is None or callable(self.weight):
            return
        names = list(self.view.attribute_names())
        likely = [name for name in names if isinstance(name, str) and is_weight_name(name)]
        if likely or self.weight != "weight":
            cause = f"no edge has the attribute {self.weight!r}, so every edge weighs 1"
            advice = [f"weight={name!r}" for name in likely or names[:3]]
            warn(f"{cause}; say {' or '.join([*advice, 'weight=None'])}")

    def warn_if_directions_differ(self, arcs: ArcList) -> None:
        graph, forwards = arcs.lightest_arcs()
        tails = graph.tails()
        backwards = Sparse(graph, forwards).along(graph.heads, tails)
        for i in np.flatnonzero(~np.isclose(forwards, backwards, rtol=1e-9, atol=0))[:1].tolist():
            edge = self.view.labels[tails[i]], self.view.labels[graph.heads[i]]
            other = "is hidden" if backwards[i] == math.inf else f"weighs {backwards[i]:g}"
            warn(
                f"the undirected edge {edge!r} weighs {forwards[i]:g}, but {other} the other way; "
                f"the {'heavier' if self.maximize else 'lighter'} direction counts for both. "
                "To keep them apart, pass a directed graph"
            )
