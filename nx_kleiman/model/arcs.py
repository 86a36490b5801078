"""Weighted arcs as they are read, in any order and with repeats."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, resized, resized_doubles
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency

MAX_ARCS = 1_000_000_000  # twice as many still fit a C int


class ArcList:
    """A growing list of weighted arcs.

    Arc i, for i below `count`, leads from `tails[i]` to `heads[i]` and weighs `weights[i]`.
    """

    def __init__(self, size: int, capacity: int, meter: Meter) -> None:
        self.size = size
        self.meter = meter
        self.count = 0
        self.tails = ints(capacity)
        self.heads = ints(capacity)
        self.weights = doubles(capacity)

    def append(self, tail: int, head: int, weight: float) -> None:
        """Add one arc."""
        if not (0 <= tail < self.size and 0 <= head < self.size):
            raise IndexError(f"the arc ({tail}, {head}) is out of range")
        if self.count == len(self.tails):
            self.grow()
        self.tails[self.count], self.heads[self.count] = tail, head
        self.weights[self.count] = weight
        self.count += 1

    def grow(self) -> None:
        """Make room for more arcs."""
        if self.count >= MAX_ARCS:
            raise ValueError(f"the graph has more than {MAX_ARCS:,} arcs")
        capacity = min(MAX_ARCS, 2 * self.count + 8)
        self.tails, self.heads = resized(self.tails, capacity), resized(self.heads, capacity)
        self.weights = resized_doubles(self.weights, capacity)

    def extend(self, tails: Ints, heads: Ints, weights: Doubles) -> None:
        """Add many arcs."""
        for i in range(min(len(tails), len(heads), len(weights))):
            self.append(tails[i], heads[i], weights[i])
            self.meter.spend(1)

    def add_opposites(self) -> None:
        """Add the reverse of every arc."""
        for i in range(self.count):
            self.append(self.heads[i], self.tails[i], self.weights[i])
            self.meter.spend(1)

    def lower_cells(self, cells: Doubles) -> None:
        """Write each arc into a flat matrix, where it is the lightest so far."""
        for i in range(self.count):
            row = self.tails[i]
            cell = row * self.size + self.heads[i]
            cells[cell] = min(cells[cell], self.weights[i])
            self.meter.spend(1)

    def sorted_by(self, keys: Ints) -> ArcList:
        """Return a stable counting sort by `tails` or by `heads`."""
        free = ints(self.size + 1)  # the next position for each key
        for i in range(self.count):
            free[keys[i] + 1] += 1
        for v in range(self.size):
            free[v + 1] += free[v]
        ordered = ArcList(self.size, self.count, self.meter)
        for i in range(self.count):
            position = free[keys[i]]
            free[keys[i]] += 1
            ordered.tails[position], ordered.heads[position] = self.tails[i], self.heads[i]
            ordered.weights[position] = self.weights[i]
            self.meter.spend(1)
        ordered.count = self.count
        return ordered

    def lightest_arcs(self) -> tuple[Adjacency, Doubles]:
        """Return the simple digraph and its weights.

        Sorted rows with the lightest of each set of parallel arcs, and those arcs' weights.
        """
        by_heads = self.sorted_by(self.heads)
        arcs = by_heads.sorted_by(by_heads.tails)
        first, kept = ints(self.size + 1), 0
        last_tail = last_head = -1
        for i in range(arcs.count):
            if arcs.tails[i] == last_tail and arcs.heads[i] == last_head:
                arcs.weights[kept - 1] = min(arcs.weights[kept - 1], arcs.weights[i])
            else:
                last_tail, last_head = arcs.tails[i], arcs.heads[i]
                arcs.heads[kept], arcs.weights[kept] = last_head, arcs.weights[i]
                first[last_tail + 1] += 1
                kept += 1
        for v in range(self.size):
            first[v + 1] += first[v]
        return Adjacency(first, arcs.heads), arcs.weights[:kept]
