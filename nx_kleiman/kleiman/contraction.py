"""Contraction of forced paths to 2-vertices."""

from __future__ import annotations

import cython

from nx_kleiman.graphs.question import Instance
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.graphs.adjacency import Adjacency
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.two_paths import TwoPaths


class Contraction:
    """A 2-vertex keeps its path's two ends, as partners joined by a required edge.

    Unless there is a contradiction or the forced edges are `spanning`, `contracted` gives the
    smaller instance. Its required edges are disjoint.
    """

    def __init__(self, instance: Instance, meter: Meter, forcing: bool = True) -> None:
        self.graph = instance.graph
        self.directed = instance.directed
        self.meter = meter
        self.paths = TwoPaths(self.graph, meter)
        self.is_possible = self.paths.require(instance.required)
        if self.is_possible and (forcing or self.paths.is_spanning()):
            self.is_possible = self.paths.propagate()
        self.is_identity = True
        for v in range(self.graph.size):
            if self.paths.need[v] == 0:
                self.is_identity = False

    def forced_edges(self) -> Ints:
        return self.paths.trail[: 2 * self.paths.links]

    def contracted(self) -> Instance:
        if self.is_identity:
            return Instance(self.graph, self.forced_edges(), self.directed)
        pairs = self.renumber()
        return Instance(self.remaining_graph(), pairs, self.directed)

    def renumber(self) -> Ints:
        """Number the vertices that stay, partners side by side. Returns the partners."""
        self.number = ints(self.graph.size, -1)
        kept, pairs = ints(self.graph.size), ints(self.graph.size)
        size = paired = 0
        for v in range(self.graph.size):
            partner = self.paths.far_end[v]
            if self.paths.need[v] and (v % 2 == 0 if self.directed else v <= partner):
                kept[size], self.number[v] = v, size
                size += 1
                if partner != v:
                    kept[size], self.number[partner] = partner, size
                    pairs[paired], pairs[paired + 1] = size - 1, size
                    paired += 2
                    size += 1
        self.kept = kept[:size]
        return pairs[:paired]

    def remaining_graph(self) -> Adjacency:
        size = len(self.kept)
        first, heads = ints(size + 1), ints(self.graph.arcs)
        filled = 0
        for u in range(size):
            v = self.kept[u]
            partner = self.paths.far_end[v]
            if partner != v:
                heads[filled] = self.number[partner]
                filled += 1
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                w = self.graph.heads[i]
                if self.number[w] >= 0 and w != partner:
                    heads[filled] = self.number[w]
                    filled += 1
            first[u + 1] = filled
            self.meter.spend(1 + self.graph.degree(v))
        return Adjacency(first, heads)

    def restrict(self, order: Ints) -> Ints:
        """The contracted vertices, as they come in an order of the original ones."""
        if self.is_identity:
            return order
        restricted = ints(len(self.kept))
        filled = 0
        for i in range(len(order)):
            if self.number[order[i]] >= 0:
                restricted[filled] = self.number[order[i]]
                filled += 1
        return restricted

    def expand(self, order: Ints) -> Ints:
        """Put its path back in place of each 2-vertex."""
        if self.is_identity:
            return order
        expanded = ints(self.graph.size)
        # The order may begin between two partners.
        i = 1 if self.paths.far_end[self.kept[order[0]]] == self.kept[order[len(order) - 1]] else 0
        filled = 0
        while i < len(order):
            v = self.kept[order[i]]
            filled = self.paths.walk(v, expanded, filled)
            i += 1 if self.paths.far_end[v] == v else 2
        return expanded


def partners(instance: Instance) -> Ints:
    """The other end of each vertex's 2-vertex in a contracted instance, or -1."""
    partner = ints(instance.graph.size, -1)
    ends = instance.required
    for i in range(len(ends)):
        partner[ends[i]] = ends[i ^ 1]
    return partner
