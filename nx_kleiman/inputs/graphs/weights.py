"""A graph's weights, with warnings where they are probably not the ones that were meant."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.view import WeightedView
from nx_kleiman.inputs.graphs.weight_reader import WeightReader
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.inputs.numbers import WeightChecker, is_blank
from nx_kleiman.inputs.vocabulary import is_weight_name
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.weights import Weights, from_arcs


class GraphWeights:
    def __init__(self, view: WeightedView, weight: Any) -> None:
        self.view = view
        self.weight = weight
        self.checker = WeightChecker()

    def convert(self, tail: int, head: int, value: Any) -> float:
        """As in networkx's shortest paths, a weight of None hides its edge."""

        def place_of(_: int) -> str:
            return f"the weight of edge ({self.view.labels[tail]!r}, {self.view.labels[head]!r})"

        if is_blank(value):
            return math.inf
        if math.isnan(number := self.checker.one(value, place_of, 0)):
            raise ValueError(f"{place_of(0)} is NaN")
        return number

    def of_edge(self, edge: RequiredEdge) -> float:
        """Without reading the others."""
        values = self.view.values_of(edge, self.weight)
        return min((self.convert(edge.tail, edge.head, each) for each in values), default=math.inf)

    def arcs(self) -> ArcList:
        """Every edge; an undirected one in both directions."""
        view = self.view
        arcs = ArcList(view.size, 4 * view.size, view.meter)
        reader = WeightReader(view.numbering, arcs, self.convert)
        by_direction = view.read_weights(self.weight, reader)
        if not reader.has_seen_attribute and arcs.count:
            self.warn_of_no_attribute()
        if not view.directed:
            if by_direction:
                self.warn_if_directions_differ(arcs)
            arcs.add_opposites()
        return arcs

    def read(self, required: Sequence[RequiredEdge]) -> Weights:
        arcs = self.arcs()
        if named := [edge for edge in required if edge.key is not None and edge.tail != edge.head]:
            arcs = self.with_only(named, arcs)
        weights = from_arcs(arcs)
        weights.is_rounded = self.checker.has_rounded
        return weights

    def with_only(self, named: list[RequiredEdge], arcs: ArcList) -> ArcList:
        """A required edge that is named among parallel ones counts, even if it is not lightest."""
        graph, weights = arcs.lightest_arcs()
        chosen = {(edge.tail, edge.head): self.of_edge(edge) for edge in named}
        if not self.view.directed:
            chosen |= {(v, u): weight for (u, v), weight in chosen.items()}
        for (u, v), weight in chosen.items():
            if (place := graph.place(u, v)) >= 0:
                weights[place] = weight
        is_edge = np.isfinite(weights)
        tails, heads = np.asarray(graph.tails())[is_edge], np.asarray(graph.heads)[is_edge]
        only = ArcList(arcs.size, len(tails), arcs.meter)
        only.extend(as_ints(tails), as_ints(heads), as_doubles(np.asarray(weights)[is_edge]))
        return only

    def warn_of_no_attribute(self) -> None:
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
                "the lighter direction counts for both. To keep them apart, pass a directed graph"
            )
