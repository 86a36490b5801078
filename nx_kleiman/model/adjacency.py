"""A graph on the vertices 0 to n - 1, in two flat arrays."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import as_list, ints
    from nx_kleiman.kernel.meter import Meter

HUB_DEGREE = 100  # such as that of a path's helper


class Adjacency:
    """The arcs out of v lead to ``heads[first[v]:first[v + 1]]``; none is a loop or repeated.

    An undirected graph has each edge in both directions.
    """

    def __init__(self, first: Ints, heads: Ints) -> None:
        self.size = len(first) - 1
        self.arcs = first[self.size]
        self.first = first
        self.heads = heads[: self.arcs]

    def degree(self, v: int) -> int:
        """Return how many arcs leave v."""
        return self.first[v + 1] - self.first[v]

    def row(self, v: int) -> list[int]:
        """Return v's neighbours."""
        return as_list(self.heads[self.first[v] : self.first[v + 1]])

    def arc_index(self, u: int, v: int) -> int:
        """Return the index of the arc (u, v) in `heads`, or -1. O(degree)."""
        for i in range(self.first[u], self.first[u + 1]):
            if self.heads[i] == v:
                return i
        return -1

    def joins(self, u: int, v: int) -> bool:
        """Return whether an undirected graph has the edge. O(the smaller degree)."""
        if self.degree(u) > 8 and self.degree(v) < self.degree(u):
            u, v = v, u
        return self.arc_index(u, v) >= 0

    def has_cycle(self, order: Ints) -> bool:
        """Return whether an undirected graph has an edge for each step of a cycle."""
        for i in range(len(order)):
            if not self.joins(order[i - 1 if i else len(order) - 1], order[i]):
                return False
        return True

    def is_expander(self) -> bool:
        """Return whether the graph is as shallow as a random one, apart from its hubs."""
        depth, queue, reached = ints(self.size), ints(self.size), 1
        depth[0], done = 1, 0
        while done < reached:
            v = queue[done]
            done += 1
            for i in range(self.first[v], self.first[v + 1] if self.degree(v) < HUB_DEGREE else 0):
                if not depth[self.heads[i]]:
                    depth[self.heads[i]], queue[reached] = depth[v] + 1, self.heads[i]
                    reached += 1
        # A random cubic graph is about log2(n) deep; a lattice of the same size is far deeper.
        return 2 * reached > self.size and 2.0 ** (depth[queue[reached - 1]] / 1.7) < self.size

    def tails(self) -> Ints:
        """Return the tail of each arc, as `heads` has its head."""
        tails = ints(self.arcs)
        for v in range(self.size):
            for i in range(self.first[v], self.first[v + 1]):
                tails[i] = v
        return tails

    def reversed(self, meter: Meter) -> Adjacency:
        """Return the graph with every arc turned round. The rows come out sorted."""
        return from_arcs(self.size, self.heads, self.tails(), False, meter)

    def undirected(self, meter: Meter) -> Adjacency:
        """Return the graph with both directions of every arc."""
        return from_arcs(self.size, self.tails(), self.heads, True, meter)

    def two_way_part(self, meter: Meter) -> Adjacency:
        """Return the arcs that have their opposite too, as an undirected graph."""
        backwards = self.reversed(meter)
        first, heads, leads_to = ints(self.size + 1), ints(self.arcs), ints(self.size, -1)
        for v in range(self.size):
            first[v + 1] = first[v]
            for i in range(backwards.first[v], backwards.first[v + 1]):
                leads_to[backwards.heads[i]] = v
            for i in range(self.first[v], self.first[v + 1]):
                if leads_to[self.heads[i]] == v:
                    heads[first[v + 1]] = self.heads[i]
                    first[v + 1] += 1
            meter.spend(1 + self.degree(v))
        return Adjacency(first, heads)


def from_arcs(size: int, tails: Ints, heads: Ints, both_ways: bool, meter: Meter) -> Adjacency:
    """Sort arcs into rows, without loops and repeats. O(n + m)."""
    if len(tails) != len(heads):
        raise ValueError("each arc needs a tail and a head")
    # Row v's length is counted at v + 2. Summing leaves its start at v + 1, and filling its end.
    first = ints(size + 2)
    for i in range(len(tails)):
        if not (0 <= tails[i] < size and 0 <= heads[i] < size):
            raise ValueError(f"the arc ({tails[i]}, {heads[i]}) is out of range")
        first[tails[i] + 2] += 1
        if both_ways:
            first[heads[i] + 2] += 1
        meter.spend(1)
    for v in range(size):
        first[v + 2] += first[v + 1]
    rows = ints(first[size + 1])
    for i in range(len(tails)):
        rows[first[tails[i] + 1]] = heads[i]
        first[tails[i] + 1] += 1
        if both_ways:
            rows[first[heads[i] + 1]] = tails[i]
            first[heads[i] + 1] += 1
        meter.spend(1)
    return simplified(first[: size + 1], rows, meter)


def from_rows(size: int, heads: Ints, meter: Meter) -> Adjacency:
    """Return the graph of rows of equal length, which are changed in place."""
    first = ints(size + 1)
    for v in range(size):
        first[v + 1] = first[v] + len(heads) // size
    for i in range(len(heads)):
        if not 0 <= heads[i] < size:
            raise IndexError(f"the head {heads[i]} is out of range")
    return simplified(first, heads, meter)


def simplified(first: Ints, heads: Ints, meter: Meter) -> Adjacency:
    """Drop loops and repeated arcs, in place."""
    size = len(first) - 1
    seen_from = ints(size, -1)
    kept = 0
    for v in range(size):
        start, first[v] = first[v], kept
        seen_from[v] = v
        for i in range(start, first[v + 1]):
            if seen_from[heads[i]] != v:
                seen_from[heads[i]] = v
                heads[kept] = heads[i]
                kept += 1
        meter.spend(1 + first[v + 1] - start)
    first[size] = kept
    return Adjacency(first, heads)
