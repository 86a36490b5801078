"""The number of ways through each subset of a few vertices (Bellman; Held and Karp, 1962)."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kernel.meter import Meter


class SubsetCounts:
    """`ways[size * subset + v]` is the number of orders of a subset that end in v.

    There are at most 20 vertices, whose 20! orders fit into 63 bits. Each has four sets of bits:
    the vertices with an arc to it, those that must be `earlier`, those that are `tied` to it by a
    required edge, and the `indices` that it may have in the order.
    """

    def __init__(
        self, entering: Ints, earlier: Ints, tied: Ints, indices: Ints, meter: Meter
    ) -> None:
        self.size = len(entering)
        self.entering, self.earlier, self.tied, self.indices = entering, earlier, tied, indices
        self.meter = meter
        self.everything = (1 << self.size) - 1
        self.ways = longs(self.size << self.size)
        self.next_subset = 1
        for v in range(self.size):
            self.ways[(self.size << v) + v] = 0 if self.earlier[v] else self.indices[v] & 1

    def possible_lasts(self, subset: int, v: int) -> int:
        """Return the vertices that may end an order of the subset, if v is to follow."""
        tied = self.tied[v] & subset
        if self.earlier[v] & ~subset or tied & (tied - 1):
            return 0
        return self.entering[v] & (tied if tied else subset)

    def run(self, subsets: int) -> bool:
        """Extend the orders of so many more subsets. Return whether all are done."""
        size, stop = self.size, min(self.everything, self.next_subset + subsets)
        # Every subset below this one has passed its ways on, so this one's are complete.
        for subset in range(self.next_subset, stop):
            row, length, is_reached = size * subset, 0, False
            for u in range(size):
                length += subset >> u & 1
                is_reached |= self.ways[row + u] > 0
            for v in range(size if is_reached else 0):
                if not subset >> v & 1 and self.indices[v] >> length & 1:
                    lasts, total = self.possible_lasts(subset, v), 0
                    for u in range(size):
                        # The mask is all ones if u may come last, and otherwise 0; that needs no
                        # branch.
                        total += self.ways[row + u] & -(lasts >> u & 1)
                    self.ways[size * (subset | 1 << v) + v] = total
            self.meter.spend(size * size // 8 if is_reached else size // 4)
        self.next_subset = stop
        return stop == self.everything

    def total(self) -> int:
        """Return the number of orders of all the vertices."""
        total = 0
        for v in range(self.size):
            total += self.ways[self.size * self.everything + v]
        return total

    def order_of(self, rank: int) -> Ints:
        """Return the order with this rank, from 0, by choosing its vertices from the last."""
        order, subset, lasts = ints(self.size), self.everything, self.everything
        for i in range(self.size - 1, -1, -1):
            v = -1
            while rank >= 0:
                v += 1
                rank -= self.ways[self.size * subset + v] * (lasts >> v & 1)
            rank += self.ways[self.size * subset + v]
            order[i] = v
            subset ^= 1 << v
            lasts = self.possible_lasts(subset, v)
        self.meter.spend(self.size * self.size)
        return order
