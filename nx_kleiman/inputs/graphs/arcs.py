"""The caller's graph as a `Network`, and the way back from each arc to its edge."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.problem import Pair
from nx_kleiman.model.walks.network import Network
from nx_kleiman.model.weights import Floats, Indices, Weights

Durations = GraphWeights | Weights | None  # each edge's own, or a table between the nodes


class Arcs:
    """Every arc that has a weight, and a duration if there are any. None is merged with another.

    Of parallel arcs the lightest comes first, and of equally light ones the fastest. Only loops and
    parallel arcs are read one by one and have their `keys` noted; any other is known by its ends.
    """

    def __init__(self, weights: GraphWeights, durations: Durations = None) -> None:
        self.view = view = weights.view
        self.is_multigraph = view.is_multigraph()
        graph, lightest = weights.arcs().lightest_arcs()
        tails, heads = np.array(graph.tails(), int), np.array(graph.heads, int)
        columns = [tails, heads, np.asarray(lightest)]
        if durations is not None:
            columns.append(durations_between(durations, tails, heads))
        pairs = {*view.parallel_pairs(), *((v, v) for v, _ in weights.loops)}
        pairs |= set() if view.directed else {(v, u) for u, v in pairs}
        listed = [row for pair in sorted(pairs) for row in rows_between(pair, weights, durations)]
        self.keys: dict[int, Any] = {}
        if listed or durations is not None:
            columns = self.merged(columns, pairs, listed)
        is_rounded = weights.checker.has_rounded
        times = None if durations is None else columns[3]
        self.network = Network(
            view.size, columns[0], columns[1], columns[2], view.directed, is_rounded, times
        )

    def merged(
        self, columns: list[Any], pairs: set[Pair], listed: list[tuple[Any, ...]]
    ) -> list[Any]:
        """Return the columns with the listed rows in place of these pairs, and note their keys."""
        size = self.view.size
        is_single = ~np.isin(columns[0] * size + columns[1], [u * size + v for u, v in pairs])
        columns = [
            np.r_[np.array([row[i] for row in listed], column.dtype), column[is_single]]
            for i, column in enumerate(columns)
        ]
        kept = np.flatnonzero(np.isfinite(columns[2:]).all(axis=0))
        kept = kept[np.lexsort([column[kept] for column in reversed(columns)])]
        self.keys = {
            arc: listed[kept[arc]][-1] for arc in np.flatnonzero(kept < len(listed)).tolist()
        }
        return [column[kept] for column in columns]

    def edge(self, arc: int) -> RequiredEdge:
        """Return an arc's ends and its key."""
        u, v = int(self.network.tails[arc]), int(self.network.heads[arc])
        key = self.keys[arc] if arc in self.keys else next(iter(self.view.edges_between(u, v)))
        return RequiredEdge(u, v, key)

    def attributes(self, arc: int) -> Mapping[Any, Any]:
        """Return the attributes of an arc's edge."""
        return self.view.attributes_of(self.edge(arc))

    def labelled(self, arcs: Indices) -> list[tuple[Any, ...]]:
        """Return arcs as the caller names them: with their keys, in a multigraph."""
        labels, network = self.view.labels, self.network
        columns = [
            [labels[v] for v in ends[arcs].tolist()] for ends in (network.tails, network.heads)
        ]
        if self.is_multigraph:
            columns.append([self.edge(arc).key for arc in arcs.tolist()])
        return list(zip(*columns, strict=True))

    def named(self, u: int, v: int, key: Any) -> list[int]:
        """Return the arcs from u to v that have this key, or all of them if it is None."""
        return [arc for arc in self.network.between(u, v) if key in (None, self.keys.get(arc, key))]

    def required(self, edges: Iterable[Any]) -> list[int]:
        """Return the arc of each required edge, once. An undirected one leaves its lower end.

        Without a key, a pair that is listed k times means its k lightest parallel edges.
        """
        chosen: dict[int, None] = {}
        times_listed = Counter[Pair]()
        for edge in edges:
            u, v, key = self.view.required_edge(edge)
            u, v = (u, v) if self.view.directed else sorted((u, v))
            if not (arcs := self.named(u, v, key)):
                lack = "weight" if self.network.durations is None else "weight or duration"
                raise ValueError(f"the required edge {edge!r} has no finite {lack}")
            chosen[arcs[times_listed[u, v] % len(arcs)]] = None
            times_listed[u, v] += key is None
            self.view.meter.spend(PYTHON_RECORD)
        return list(chosen)

    def other_direction(self, arc: int) -> int:
        """Return the other arc of an undirected edge; the same if there is none to use."""
        u, v = int(self.network.tails[arc]), int(self.network.heads[arc])
        return next(iter(self.named(v, u, self.keys.get(arc))), arc)


def durations_between(durations: GraphWeights | Weights, tails: Indices, heads: Indices) -> Floats:
    """Return the least duration from each tail to its head."""
    if isinstance(durations, GraphWeights):
        durations = Weights(Sparse(*durations.arcs().lightest_arcs()))
    return durations.between(tails, heads)


def rows_between(pair: Pair, weights: GraphWeights, durations: Durations) -> list[tuple[Any, ...]]:
    """Return the tail, head, weight, duration and key of each edge between two vertices."""
    (u, v), view = pair, weights.view

    def values_of(each: GraphWeights) -> dict[Any, float]:
        if view.directed:
            return each.of_each(u, v)
        # As for any undirected edge, the lighter direction counts. Both list the keys alike.
        forwards, backwards = each.of_each(min(pair), max(pair)), each.of_each(max(pair), min(pair))
        return {key: min(value, backwards.get(key, math.inf)) for key, value in forwards.items()}

    own = values_of(weights)
    if isinstance(durations, GraphWeights):
        times = values_of(durations)
    else:  # a table has one time for them all
        times = dict.fromkeys(
            own, 0 if durations is None or u == v else durations.between([u], [v])[0]
        )
    view.meter.spend(PYTHON_RECORD * len(own))
    return [(u, v, weight, times[key], key) for key, weight in own.items()]
