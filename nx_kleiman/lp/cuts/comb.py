"""One comb at a time: made from a blossom, and moved about until it is violated most."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.lp.cuts.masks import crossings
    from nx_kleiman.lp.cuts.support import Support

MAX_TEETH = 29  # with the handle, they fit into the bits of an int
HANDLE = 1  # its bit; each further bit is a tooth
IDLE_SWEEPS = 4  # of moves that neither gain nor lose, after which the search ends
TINY = 1e-6


class Comb:
    """A handle and an odd number k of disjoint teeth, each partly inside the handle.

    A tour uses 3k + 1 or more of these sets' cut edges. `mask` has each vertex's sets.
    """

    def __init__(self, support: Support, random: Random, meter: Meter) -> None:
        self.support = support
        self.random = random
        self.meter = meter
        self.size = self.support.size
        self.mask = ints(self.size)
        self.teeth = 0
        self.count = ints(2 * (MAX_TEETH + 2))  # of the vertices in each half of each tooth
        self.frontier = ints(self.size)  # the vertices that are, or have been, on a set's frontier
        self.is_on_frontier = ints(self.size)
        self.frontier_count = 0

    def half_of(self, mask: int) -> int:
        tooth = crossings((mask >> 1) - 1, 0) + 1 if mask > HANDLE else 0
        return 2 * tooth + (mask & HANDLE)

    def load(self, masks: Ints, start: int) -> float:
        """Become the comb whose mask begins there. Returns its slack."""
        self.count[:] = ints(len(self.count))
        every_set = self.frontier_count = 0
        for v in range(self.size):
            self.mask[v], self.is_on_frontier[v] = masks[start + v], 0
            every_set |= self.mask[v]
            self.count[self.half_of(self.mask[v])] += 1
        self.teeth = crossings(every_set, every_set & HANDLE)
        total = 0.0
        for e in range(len(self.support.values)):
            u, w = self.support.ends[2 * e], self.support.ends[2 * e + 1]
            if self.mask[u] != self.mask[w]:
                total += self.support.values[e] * crossings(self.mask[u], self.mask[w])
                self.note_frontier(u)
                self.note_frontier(w)
        self.meter.spend(self.size // 2)
        return total - (3 * self.teeth + 1)

    def note_frontier(self, v: int) -> None:
        if not self.is_on_frontier[v]:
            self.is_on_frontier[v], self.frontier[self.frontier_count] = 1, v
            self.frontier_count += 1

    def is_sound(self) -> bool:
        for half in range(2, 2 * self.teeth + 2):
            if not self.count[half]:
                return False
        return self.teeth >= 3 and self.teeth % 2 == 1

    def tighten(self, masks: Ints, start: int) -> float:
        """Move vertices of that comb in and out of its sets, in place. Returns the new slack."""
        slack, idle = self.load(masks, start), 0
        if not self.is_sound():
            return 0.0
        best = slack
        while idle < IDLE_SWEEPS:
            for _ in range(self.frontier_count):
                slack += self.move(self.frontier[self.random.below(self.frontier_count)])
            self.meter.spend(4 * self.frontier_count)
            idle += 1
            if slack < best - TINY:
                best, idle = slack, 0
                for i in range(self.frontier_count):
                    masks[start + self.frontier[i]] = self.mask[self.frontier[i]]
        return best

    def move(self, v: int) -> float:
        """Give v a neighbour's side of the handle, or tooth, or both, unless that adds slack."""
        old = best = self.mask[v]
        if old > HANDLE and self.count[self.half_of(old)] == 1:
            return 0.0
        now, minimum = -1.0, 0.0
        for i in range(self.support.first[v], self.support.first[v + 1]):
            other = self.mask[self.support.ends[self.support.arcs[i]]]
            if other == old:
                continue
            if now < 0:
                now = self.crossed_at(v, old)
                minimum = now + TINY
            for kind in range(3 if (other ^ old) & HANDLE and other ^ old > HANDLE else 1):
                new = other if kind == 0 else other ^ HANDLE if kind == 1 else old ^ HANDLE
                if self.crossed_at(v, new) < minimum:
                    best, minimum = new, self.crossed_at(v, new)
        if best == old:
            return 0.0
        self.count[self.half_of(old)] -= 1
        self.count[self.half_of(best)] += 1
        self.mask[v] = best
        for i in range(self.support.first[v], self.support.first[v + 1]):
            self.note_frontier(self.support.ends[self.support.arcs[i]])
        return minimum - now

    def crossed_at(self, v: int, mask: int) -> float:
        total = 0.0
        for i in range(self.support.first[v], self.support.first[v + 1]):
            arc = self.support.arcs[i]
            total += self.support.values[arc // 2] * crossings(
                mask, self.mask[self.support.ends[arc]]
            )
        return total
