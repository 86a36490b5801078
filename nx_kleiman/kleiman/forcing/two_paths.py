"""TWOPATH: disjoint paths of chosen edges, and the rules that force more."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.model.paths import Paths


class TwoPaths(Paths):
    """Paths in a graph, which `link` joins and `unlink_to` takes apart again.

    An edge is usable while it joins ends of two different paths. A vertex that has just as many
    usable edges (`choices`) as it needs forces them.
    """

    def __init__(self, graph: Adjacency, is_split: bool, meter: Meter) -> None:
        Paths.__init__(self, graph.size, is_split)
        self.graph = graph
        self.meter = meter
        self.choices = ints(graph.size)  # at an end of a path, its usable edges
        self.trail = ints(2 * graph.size)  # the ends of the linked edges, oldest first
        self.urgent = ints(64)  # a stack of vertices with no choice to spare
        self.urgent_count = 0
        self.stuck = -1  # the vertex at which the latest contradiction showed
        for v in range(self.graph.size):
            self.change_choices(v, self.graph.degree(v))
        for v in range(1, len(self.is_entered), 2):
            self.is_entered[v] = 1  # a path in a split digraph never begins at a way out

    def is_usable(self, u: int, v: int) -> bool:
        """Return whether a cycle can still use this edge at the end u of a path."""
        return self.need[v] > 0 and self.far_end[u] != v

    def change_choices(self, v: int, change: int) -> None:
        """Change v's count of usable edges, and note v as urgent if it has none to spare."""
        self.choices[v] += change
        if self.choices[v] <= self.need[v]:
            if self.urgent_count == len(self.urgent):
                self.urgent = resized(self.urgent, 2 * self.urgent_count)
            self.urgent[self.urgent_count] = v
            self.urgent_count += 1

    def link(self, u: int, v: int) -> None:
        """Choose a usable edge. O(degree)."""
        a, b = self.far_end[u], self.far_end[v]
        self.trail[2 * self.links], self.trail[2 * self.links + 1] = u, v
        self.join(u, v)
        self.recount(u, v, a, b, -1)

    def unlink_to(self, links: int) -> None:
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
            self.neighbor_xor[u] ^= v
            self.neighbor_xor[v] ^= u
        self.urgent_count = 0

    def recount(self, u: int, v: int, a: int, b: int, change: int) -> None:
        """Count the edges that the path a … u v … b rules out."""
        self.recount_at(u, v, a, change)
        self.recount_at(v, u, b, change)
        if (a != u or b != v) and self.graph.joins(a, b):
            self.change_choices(a, change)
            self.change_choices(b, change)

    def recount_at(self, u: int, v: int, a: int, change: int) -> None:
        if self.need[u]:
            self.change_choices(u, change)
        else:
            for i in range(self.graph.first[u], self.graph.first[u + 1]):
                w = self.graph.heads[i]
                if self.need[w] and w != v and w != a:
                    self.change_choices(w, change)
            self.meter.spend(SCATTERED_LOOK + self.graph.degree(u))

    def next_urgent(self) -> int:
        """Return a vertex that needs an edge and has no choice to spare, or -1."""
        while self.urgent_count > 0:
            self.urgent_count -= 1
            v = self.urgent[self.urgent_count]
            if self.need[v] > 0 and self.choices[v] <= self.need[v]:
                return v
        return -1

    def usable_neighbor(self, v: int) -> int:
        """Return a neighbour to which v can still be linked, or -1."""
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
        """Link forced edges until none is left. False at a contradiction, at `stuck`.

        A cycle through the linked edges can add only usable ones: any other would give a vertex
        three edges or close a shorter cycle. So it takes all the choices of a vertex that has
        none to spare, and it cannot exist if a vertex has too few.
        """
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
        """Return an end of the path that the latest link made."""
        u = self.trail[2 * self.links - 2]
        return u if self.need[u] else self.far_end[u]
