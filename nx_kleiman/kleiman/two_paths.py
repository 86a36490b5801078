"""TWOPATH: disjoint paths of chosen edges, and the rules that force more."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.graphs.adjacency import Adjacency
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter


class TwoPaths:
    """At first each vertex is a path of its own; `link` joins two paths.

    An edge is usable while it joins ends of two different paths. A vertex that has just as many
    usable edges (`choices`) as it needs forces them.
    """

    def __init__(self, graph: Adjacency, meter: Meter) -> None:
        self.graph = graph
        self.meter = meter
        self.need = ints(graph.size, 2)
        self.choices = ints(graph.size)
        self.far_end = ints(graph.size)
        self.mates = ints(graph.size)  # the XOR of a vertex's neighbours on its path
        self.trail = ints(2 * graph.size)  # the ends of the linked edges, oldest first
        self.links = 0
        self.urgent = ints(64)  # a stack of vertices with no choice to spare
        self.urgent_count = 0
        self.stuck = -1
        for v in range(self.graph.size):
            self.far_end[v] = v
            self.change_choices(v, self.graph.degree(v))

    def is_usable(self, u: int, v: int) -> bool:
        """For an edge at an end u."""
        return self.need[v] > 0 and self.far_end[u] != v

    def is_spanning(self) -> bool:
        return self.links == self.graph.size - 1

    def change_choices(self, v: int, change: int) -> int:
        self.choices[v] += change
        if self.choices[v] <= self.need[v]:
            if self.urgent_count == len(self.urgent):
                self.urgent = resized(self.urgent, 2 * self.urgent_count)
            self.urgent[self.urgent_count] = v
            self.urgent_count += 1
        return 0

    def link(self, u: int, v: int) -> int:
        """Choose a usable edge. O(degree)."""
        a, b = self.far_end[u], self.far_end[v]
        self.trail[2 * self.links], self.trail[2 * self.links + 1] = u, v
        self.links += 1
        self.need[u] -= 1
        self.need[v] -= 1
        self.far_end[a], self.far_end[b] = b, a
        return self.recount(u, v, a, b, -1)

    def unlink_to(self, links: int) -> int:
        """Undo the latest links, until so many are left."""
        while self.links > links:
            self.links -= 1
            u, v = self.trail[2 * self.links], self.trail[2 * self.links + 1]
            a = u if self.need[u] else self.far_end[u]
            b = v if self.need[v] else self.far_end[v]
            self.recount(u, v, a, b, 1)
            self.far_end[a], self.far_end[b] = u, v
            self.need[u] += 1
            self.need[v] += 1
        self.urgent_count = 0
        return 0

    def recount(self, u: int, v: int, a: int, b: int, change: int) -> int:
        """Count the edges that the path a … u v … b rules out."""
        self.mates[u] ^= v
        self.mates[v] ^= u
        self.recount_at(u, v, a, change)
        self.recount_at(v, u, b, change)
        if (a != u or b != v) and self.graph.joins(a, b):
            self.change_choices(a, change)
            self.change_choices(b, change)
        return 0

    def recount_at(self, u: int, v: int, a: int, change: int) -> int:
        if self.need[u]:
            return self.change_choices(u, change)
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            w = self.graph.heads[i]
            if self.need[w] and w != v and w != a:
                self.change_choices(w, change)
        return self.meter.spend(4 + self.graph.degree(u))

    def next_urgent(self) -> int:
        """A vertex that needs an edge and has no choice to spare, or -1."""
        while self.urgent_count > 0:
            self.urgent_count -= 1
            v = self.urgent[self.urgent_count]
            if self.need[v] > 0 and self.choices[v] <= self.need[v]:
                return v
        return -1

    def usable_neighbor(self, v: int) -> int:
        for i in range(self.graph.first[v], self.graph.first[v + 1]):
            if self.is_usable(v, self.graph.heads[i]):
                return self.graph.heads[i]
        return -1

    def require(self, ends: Ints) -> bool:
        """Link distinct edges of the graph. False if no Hamiltonian cycle can hold them all."""
        for i in range(len(ends) // 2):
            u, v = ends[2 * i], ends[2 * i + 1]
            if self.need[u] and self.is_usable(u, v):
                self.link(u, v)
            elif not (self.need[u] and self.need[v] and self.is_spanning()):
                self.stuck = v if self.need[u] else u
                return False
        return True

    def propagate(self) -> bool:
        """Link forced edges until none is left. False at a contradiction, at `stuck`."""
        while not self.is_spanning():
            v = self.next_urgent()
            if v < 0:
                return True
            w = self.usable_neighbor(v)
            if self.choices[v] < self.need[v] or w < 0:
                self.stuck = v
                return False
            self.link(v, w)
        self.stuck = self.latest_end()
        return self.graph.joins(self.stuck, self.far_end[self.stuck])

    def latest_end(self) -> int:
        """An end of the path that the latest link made."""
        u = self.trail[2 * self.links - 2]
        return u if self.need[u] else self.far_end[u]

    def walk(self, end: int, order: Ints, filled: int) -> int:
        """Write a path, from one end, into the order. Returns the next free place."""
        last, before, v = self.far_end[end], 0, end
        order[filled] = v
        while v != last:
            before, v = v, self.mates[v] ^ before
            filled += 1
            order[filled] = v
        return filled + 1

    def chained(self, directed: bool) -> Ints:
        """All the paths, one after another; in a split digraph, each from its even end."""
        order = ints(self.graph.size)
        filled = 0
        for v in range(self.graph.size):
            if self.need[v] and (v % 2 == 0 if directed else v <= self.far_end[v]):
                filled = self.walk(v, order, filled)
        return order
