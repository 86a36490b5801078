"""Rows with fewer non-zeros, which make each pivot cheaper (Applegate and others, 2006)."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.solvers.lp.cuts.support import Support

PASSES = 3  # over the ends of a row's edges; later ones seldom find more


class Sparsifier:
    """It takes multiples of the degree equations from rows, on a graph without loops.

    The equations hold anyway, so a row says the same afterwards. The ten edges that leave a set
    of two vertices, for one, give way to the single edge between the two.
    """

    def __init__(self, graph: Support, rows: int, meter: Meter) -> None:
        self.graph, self.meter = graph, meter
        edges = len(self.graph.ends) // 2
        self.multiples = ints(rows * self.graph.size)  # for each row, of each vertex's equation
        self.factor = ints(edges)  # in the present row; all 0 between rows
        # The first `count` edges are those that the present row has touched.
        self.touched, self.touched_in, self.count = ints(edges), ints(edges, -1), 0
        self.seen_in, self.passes = ints(self.graph.size, -1), 0

    def entries(self, rows: Ints, edges: Ints, factors: Ints) -> Ints:
        """Take non-zeros by row. Return three numbers for each new one: row, edge and factor."""
        entries, filled = ints(3 * len(rows)), 0
        for i in range(len(rows)):
            self.add(rows[i], edges[i], factors[i])
            if i + 1 < len(rows) and rows[i + 1] == rows[i]:
                continue
            self.thin_out(rows[i])
            for j in range(self.count):  # there are no more non-zeros than there were
                edge = self.touched[j]
                if self.factor[edge]:
                    entries[filled], entries[filled + 1] = rows[i], edge
                    entries[filled + 2], self.factor[edge] = self.factor[edge], 0
                    filled += 3
            self.count = 0
        return resized(entries, filled)

    def add(self, row: int, edge: int, change: int) -> None:
        """Change an edge's coefficient in the present row."""
        self.factor[edge] += change
        if self.touched_in[edge] != row:
            self.touched_in[edge], self.touched[self.count] = row, edge
            self.count += 1

    def thin_out(self, row: int) -> None:
        """Take off the equation of each vertex at which that leaves fewer non-zeros."""
        for _ in range(PASSES):
            self.passes += 1
            has_changed = False
            for j in range(self.count):
                for arc in range(2 * self.touched[j], 2 * self.touched[j] + 2):
                    v = self.graph.ends[arc]
                    if self.factor[arc // 2] and self.seen_in[v] != self.passes:
                        self.seen_in[v] = self.passes
                        has_changed |= self.take_off(row, v)
            self.meter.spend(2 * self.count)
            if not has_changed:
                break

    def take_off(self, row: int, v: int) -> bool:
        """Take off v's equation, times a factor that more of its edges have than have 0."""
        start, stop = self.graph.first[v], self.graph.first[v + 1]
        common = lead = 0  # by Boyer and Moore's vote
        for i in range(start, stop):
            factor = self.factor[self.graph.arcs[i] // 2]
            if factor:
                common = common if lead else factor
                lead += 1 if factor == common else -1
        gain = 0
        for i in range(start, stop):
            factor = self.factor[self.graph.arcs[i] // 2]
            gain += (factor == common) - (factor == 0)
        if gain > 0:
            self.multiples[row * self.graph.size + v] += common
            for i in range(start, stop):
                self.add(row, self.graph.arcs[i] // 2, -common)
        return gain > 0
