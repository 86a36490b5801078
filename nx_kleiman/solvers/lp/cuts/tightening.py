"""Move vertices in and out of an inequality's sets, until it is violated most."""

from __future__ import annotations

import cython

from nx_kleiman.solvers.lp.cuts.inequality import HANDLE

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.lp.cuts.inequality import (
        Inequality,
        coefficient,
        inequality_of,
        lowest_place,
    )
    from nx_kleiman.solvers.lp.cuts.support import Support

SETS = 63
TINY = 1e-6


class Tightener:
    """A local search on one inequality at a time. `mask` has each vertex's sets.

    No move empties a domino's half, or lets a domino take every vertex. So the result is valid.
    """

    def __init__(self, support: Support, random: Random, meter: Meter) -> None:
        self.support, self.random, self.meter = support, random, meter
        self.size = self.support.size
        self.mask, self.best_mask = longs(self.size), longs(self.size)
        self.count = ints(SETS)  # of the vertices in each set
        self.frontier = ints(self.size)  # the vertices that are, or have been, on a set's frontier
        self.is_on_frontier = ints(self.size)
        self.frontier_count = 0

    def tightened(self, cut: Inequality, min_gain: float) -> Inequality:
        """Return the best inequality found, if that has so much less slack; else the cut."""
        self.load(cut)
        total, gain = 0.0, 1.0
        while gain > TINY:
            gain = 0.0
            for _ in range(self.frontier_count):
                gain += self.move(self.frontier[self.random.below(self.frontier_count)])
            self.meter.spend(6 * self.frontier_count)
            if gain > TINY:  # moves that gain nothing may only have made the sets larger
                total += gain
                for i in range(self.frontier_count):
                    self.best_mask[self.frontier[i]] = self.mask[self.frontier[i]]
        return inequality_of(self.best_mask) if total > max(min_gain, 0.0) else cut

    def load(self, cut: Inequality) -> None:
        """Start from a cut: its masks, the sizes of its sets, and their frontier."""
        self.frontier_count = 0
        for v in range(self.size):
            self.mask[v] = self.best_mask[v] = self.is_on_frontier[v] = 0
        for place in range(SETS):
            self.count[place] = 0
        for i in range(len(cut.vertices)):
            self.mask[cut.vertices[i]] = self.best_mask[cut.vertices[i]] = cut.masks[i]
            self.add_to_counts(cut.masks[i], 1)
        for i in range(len(cut.vertices)):
            self.widen_frontier(cut.vertices[i])
        self.meter.spend(len(cut.vertices) + self.size // 20)

    def add_to_counts(self, mask: int, change: int) -> None:
        """Change the size of each set of a mask."""
        while mask:
            self.count[lowest_place(mask)] += change
            mask &= mask - 1

    def widen_frontier(self, v: int) -> None:
        """Note both ends of each edge at v whose ends lie in different sets."""
        for i in range(self.support.first[v], self.support.first[v + 1]):
            w = self.support.ends[self.support.arcs[i]]
            if self.mask[w] != self.mask[v]:
                self.note_frontier(v)
                self.note_frontier(w)

    def note_frontier(self, v: int) -> None:
        if not self.is_on_frontier[v]:
            self.is_on_frontier[v], self.frontier[self.frontier_count] = 1, v
            self.frontier_count += 1

    def move(self, v: int) -> float:
        """Give v a neighbour's side of the handle, or dominoes, or both. Return the gain."""
        old = best = self.mask[v]
        now, minimum = -1.0, 0.0
        for i in range(self.support.first[v], self.support.first[v + 1]):
            other = self.mask[self.support.ends[self.support.arcs[i]]]
            if other == old:
                continue
            if now < 0:
                now = self.counted_at(v, old)
                minimum = now + TINY
            for kind in range(3 if (other ^ old) & HANDLE and other ^ old > HANDLE else 1):
                new = other if kind == 0 else other ^ HANDLE if kind == 1 else old ^ HANDLE
                counted = self.counted_at(v, new)
                if counted < minimum and self.may_change(old, new):
                    best, minimum = new, counted
        if best == old:
            return 0.0
        self.add_to_counts(old, -1)
        self.add_to_counts(best, 1)
        self.mask[v] = best
        self.widen_frontier(v)
        return now - minimum

    def may_change(self, old: int, new: int) -> bool:
        """Return whether every domino stays one, if a vertex's mask changes like this."""
        lost, gained = old & ~new & ~HANDLE, new & ~old & ~HANDLE
        # No half may become empty, and no domino may come to hold every vertex.
        while lost:
            if self.count[lowest_place(lost)] == 1:
                return False
            lost &= lost - 1
        while gained:
            place = lowest_place(gained)
            other_half = place + 31 if place < 32 else place - 31
            if self.count[place] + self.count[other_half] + 1 >= self.size:
                return False
            gained &= gained - 1
        return True

    def counted_at(self, v: int, mask: int) -> float:
        """Return what v's edges add to the left side, if it has this mask."""
        total = 0.0
        for i in range(self.support.first[v], self.support.first[v + 1]):
            arc = self.support.arcs[i]
            other = self.mask[self.support.ends[arc]]
            if other != mask:
                total += self.support.values[arc // 2] * coefficient(mask, other)
        return total
