"""All the cycle covers of a digraph with two arcs into and two out of each vertex."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency


class TwoRegularCovers:
    """The covers of a split digraph of degree 3, in the order of a Gray code.

    Its arcs form disjoint alternating cycles, and a cover takes every other arc of each. So with
    k such cycles there are just 2**k covers. In a random digraph k is about log n.
    """

    def __init__(self, graph: Adjacency, partner: Ints, meter: Meter) -> None:
        self.graph, self.partner, self.meter = graph, partner, meter
        # For each exit, the exit that follows it in the present cover, and in the other choice.
        self.following, self.other = ints(graph.size, -1), ints(graph.size)
        self.exits, self.first = ints(graph.size // 2), ints(graph.size // 2 + 1)
        self.count = self.tried = 0
        self.list_alternating_cycles()

    def list_alternating_cycles(self) -> None:
        """List the exits of each alternating cycle, and both successors of each exit."""
        filled = 0
        for start in range(1, self.graph.size, 2):
            if self.following[start] >= 0:
                continue
            v, entry = start, self.beyond(start, -1)
            while self.following[v] < 0:
                self.exits[filled] = v
                filled += 1
                self.other[v], entry = self.partner[entry], self.beyond(v, entry)
                self.following[v], v = self.partner[entry], self.beyond(entry, v)
            self.count += 1
            self.first[self.count] = filled

    def beyond(self, v: int, before: int) -> int:
        """Return the neighbour of v that is neither its partner nor `before`."""
        i = self.graph.first[v]
        while self.graph.heads[i] == self.partner[v] or self.graph.heads[i] == before:
            i += 1
        return self.graph.heads[i]

    def try_next(self) -> bool:
        """Go on to the next cover, and return whether it is one cycle."""
        self.tried += 1
        # A Gray code: each cover differs from the last in the cycle of the lowest set bit.
        k = 0
        while k < self.count - 1 and (self.tried >> k) % 2 == 0:
            k += 1
        for i in range(self.first[k], self.first[k + 1]):
            v = self.exits[i]
            self.following[v], self.other[v] = self.other[v], self.following[v]
        v, length = self.following[1], 1
        while v != 1:
            v, length = self.following[v], length + 1
        self.meter.spend(1 + (length + self.first[k + 1] - self.first[k]) // 2)
        return 2 * length == self.graph.size

    def order(self) -> Ints:
        """Return the present cover, which must be one cycle."""
        order, v = ints(self.graph.size), 1
        for i in range(0, self.graph.size, 2):
            order[i], order[i + 1], v = self.partner[v], v, self.following[v]
        return order
