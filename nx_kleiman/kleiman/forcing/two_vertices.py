"""The loops of `contraction`: forced paths become 2-vertices, and back."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.forcing.two_paths import TwoPaths
    from nx_kleiman.model.adjacency import Adjacency


class TwoVertices:
    """A 2-vertex keeps its path's two ends, as partners joined by a required edge.

    Unless there is a contradiction or the forced edges span the graph, `contracted` gives the
    smaller problem.
    """

    def __init__(self, problem: Problem, meter: Meter, forcing: bool = True) -> None:
        self.graph = problem.graph
        self.is_split = problem.is_split
        self.meter = meter
        self.paths = TwoPaths(self.graph, self.is_split, meter)
        self.is_possible = self.paths.require(problem.required)
        if self.is_possible and (forcing or self.paths.is_spanning()):
            self.is_possible = self.paths.propagate()
        self.is_spanning = self.paths.is_spanning()
        self.is_identity = True  # no vertex lies inside a path, so none goes
        for v in range(self.graph.size):
            if self.paths.need[v] == 0:
                self.is_identity = False

    def forced_edges(self) -> Ints:
        """Return the edges that every cycle uses."""
        return self.paths.trail[: 2 * self.paths.links]

    def contracted(self) -> Problem:
        """Return the problem with each forced path shrunk to an edge."""
        if self.is_identity:
            graph, required = self.graph, self.forced_edges()
        else:
            required = self.renumber()
            graph = self.remaining_graph()
        return Problem(
            graph.size, graph, required=required, is_split=self.is_split, is_contracted=True
        )

    def renumber(self) -> Ints:
        """Number the vertices that stay, partners side by side. Returns the partners."""
        self.number = ints(self.graph.size, -1)  # a vertex's new number; `kept` is the inverse
        kept, pairs = ints(self.graph.size), ints(self.graph.size)
        size = paired = 0
        for v in range(self.graph.size):
            partner = self.paths.far_end[v]
            if self.paths.need[v] and self.paths.is_first(v):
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
        """Return the graph of the kept vertices, in which an edge stands for each forced path."""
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
        """Return the contracted vertices, as they come in an order of the original ones."""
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
        first, last = self.kept[order[0]], self.kept[order[len(order) - 1]]
        i = 1 if self.paths.far_end[first] == last else 0
        filled = 0
        while i < len(order):
            v = self.kept[order[i]]
            filled = self.paths.walk(v, expanded, filled)
            i += 1 if self.paths.far_end[v] == v else 2
        return expanded


def partners(problem: Problem) -> Ints:
    """Return the other end of each vertex's 2-vertex in a contracted problem, or -1."""
    partner = ints(problem.graph.size, -1)
    ends = problem.required
    for i in range(len(ends)):
        partner[ends[i]] = ends[i ^ 1]  # the other end of the same edge
    return partner


def split_partners(size: int, is_split: bool) -> Ints:
    """Return `partners` for a graph whose only required edges, if any, join 2v and 2v + 1."""
    partner = ints(size, -1)
    for v in range(size if is_split else 0):
        partner[v] = v ^ 1
    return partner
