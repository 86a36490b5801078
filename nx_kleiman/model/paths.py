"""Disjoint paths that grow, edge by edge, into a cycle."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints


class Paths:
    """A set of disjoint paths that grow by joining their ends.

    At first each vertex is a path of its own.

    A vertex stores only the XOR of its neighbours, so a path is walked from an end::

        the path        5 ─── 3 ─── 6       from 5:   3 ^ 0 = 3
        neighbor_xor    3   5 ^ 6   3       from 3:  (5 ^ 6) ^ 5 = 6
    """

    def __init__(self, size: int, directed: bool) -> None:
        self.size = size
        self.directed = directed
        self.links = 0
        self.need = ints(size, 2)  # the edges that a vertex lacks; above 0 just at a path's ends
        self.far_end = ints(size)  # at an end of a path, its other end
        self.neighbor_xor = ints(size)
        self.is_entered = ints(size if directed else 0)  # whether an arc leads to the vertex
        for v in range(self.size):
            self.far_end[v] = v

    def is_spanning(self) -> bool:
        """Return whether one path holds all the vertices."""
        return self.links == self.size - 1

    def join(self, u: int, v: int) -> None:
        """Add an edge between ends of two different paths."""
        a, b = self.far_end[u], self.far_end[v]
        self.far_end[a], self.far_end[b] = b, a
        self.need[u] -= 1
        self.need[v] -= 1
        self.neighbor_xor[u] ^= v
        self.neighbor_xor[v] ^= u
        self.links += 1

    def can_leave(self, v: int) -> bool:
        if self.directed and self.need[v] == 1:
            return self.is_entered[v] == 1
        return self.need[v] > 0

    def can_enter(self, v: int) -> bool:
        """Return whether v may take one more edge, as its head."""
        return self.need[v] > 0 and not (self.directed and self.is_entered[v])

    def try_edge(self, u: int, v: int) -> bool:
        """Add an edge if a cycle can hold it too. The edge that closes the cycle is not stored."""
        if u == v or not (self.can_leave(u) and self.can_enter(v)):
            return False
        if self.far_end[u] == v:
            return self.is_spanning()
        self.join(u, v)
        if self.directed:
            self.is_entered[v] = 1
        return True

    def try_edges(self, tails: Ints, heads: Ints) -> int:
        """Try each edge in turn. Returns how many fit."""
        fitting = 0
        for i in range(len(tails)):
            if self.try_edge(tails[i], heads[i]):
                fitting += 1
        return fitting

    def is_first(self, end: int) -> bool:
        """Return whether a path is written from this end."""
        return self.is_entered[end] == 0 if self.directed else end <= self.far_end[end]

    def walk(self, end: int, order: Ints, filled: int) -> int:
        """Write a path, from one end, into the order. Returns the next free position."""
        last, before, v = self.far_end[end], 0, end
        order[filled] = v
        while v != last:
            before, v = v, self.neighbor_xor[v] ^ before
            filled += 1
            order[filled] = v
        return filled + 1

    def chained(self) -> Ints:
        """Return all the paths, one after another."""
        order = ints(self.size)
        filled = 0
        for v in range(self.size):
            if self.need[v] and self.is_first(v):
                filled = self.walk(v, order, filled)
        return order


def required_neighbors(size: int, required: Ints, directed: bool) -> Ints:
    """Return each vertex's neighbours on required edges.

    For required edges that fit one cycle: v's neighbours on them at 2v and 2v + 1, or -1.

    If they are directed, the predecessor is at 2v and the successor at 2v + 1.
    """
    neighbors = ints(2 * size, -1)
    for i in range(0, len(required), 2):
        tail, head = required[i], required[i + 1]
        if directed or neighbors[2 * tail] >= 0:
            neighbors[2 * tail + 1] = head
        else:
            neighbors[2 * tail] = head
        if directed or neighbors[2 * head] < 0:
            neighbors[2 * head] = tail
        else:
            neighbors[2 * head + 1] = tail
    return neighbors
