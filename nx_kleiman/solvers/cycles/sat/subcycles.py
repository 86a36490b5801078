"""The subcycles of a SAT model, and their joining by edge exchanges."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.union_find import UnionFind
    from nx_kleiman.model.adjacency import Adjacency


class Subcycles:
    """A cover of the graph by cycles. The `neighbors` of v on it are at 2v and 2v + 1."""

    def __init__(self, graph: Adjacency, partner: Ints, ends: Ints, meter: Meter) -> None:
        self.graph = graph
        self.partner = partner
        self.meter = meter
        self.neighbors = ints(2 * self.graph.size, -1)
        self.cycle_of = UnionFind(self.graph.size)
        self.take(ends)

    def take(self, ends: Ints) -> None:
        """Load the edges of a cycle cover. If they are directed, the cycles keep that direction."""
        for i in range(0, len(ends), 2):
            tail, head = ends[i], ends[i + 1]
            self.neighbors[2 * tail + (self.neighbors[2 * tail] >= 0)] = head
            self.neighbors[2 * head + (self.neighbors[2 * head + 1] < 0)] = tail
            self.cycle_of.unite(tail, head)

    def join_all(self) -> None:
        """Exchange two edges for two others while that joins two cycles."""
        joined = True
        while joined:
            joined = False
            for a in range(self.graph.size):
                for i in range(self.graph.first[a], self.graph.first[a + 1]):
                    b = self.graph.heads[i]
                    if a < b and self.cycle_of.find(a) != self.cycle_of.find(b):
                        joined |= self.join_by(a, b)
                self.meter.spend(SCATTERED_LOOK * self.graph.degree(a))

    def join_by(self, a: int, b: int) -> bool:
        """Join two cycles by the edge from a to b and one between their neighbours, if it can."""
        for i in range(2 * a, 2 * a + 2):
            for j in range(2 * b, 2 * b + 2):
                c, d = self.neighbors[i], self.neighbors[j]
                if c != self.partner[a] and d != self.partner[b] and self.graph.joins(c, d):
                    self.neighbors[i], self.neighbors[j] = b, a
                    self.replace_neighbor(c, a, d)
                    self.replace_neighbor(d, b, c)
                    return self.cycle_of.unite(a, b)
        return False

    def replace_neighbor(self, v: int, old: int, new: int) -> None:
        self.neighbors[2 * v if self.neighbors[2 * v] == old else 2 * v + 1] = new

    def cycles(self) -> list[list[int]]:
        """Return the vertices of each cycle."""
        cycles = []
        for root in range(self.graph.size):
            if self.cycle_of.find(root) == root:
                cycle = [root]
                before, v = root, self.neighbors[2 * root]
                while v != root:
                    cycle.append(v)
                    one, other = self.neighbors[2 * v], self.neighbors[2 * v + 1]
                    before, v = v, (other if one == before else one)
                cycles.append(cycle)
        return cycles

    def boundary(self, cycle: list[int]) -> list[int]:
        """Return the positions in `heads` of the arcs that leave a cycle."""
        positions = []
        root = self.cycle_of.find(cycle[0])
        for v in cycle:
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                if self.cycle_of.find(self.graph.heads[i]) != root:
                    positions.append(i)
            self.meter.spend(SCATTERED_LOOK * self.graph.degree(v))
        return positions
