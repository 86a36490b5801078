"""Blocks: sets of AB-cycles that, taken together, leave few subtours."""

from __future__ import annotations

import cython

from nx_kleiman.solvers.tours.population.parameters import LONGEST_BAN, TABU_PATIENCE

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.tours.population.ab_cycles import AbCycles


class Blocks:
    """The parents share stretches between their differing edges, and each stretch links two cycles.

    A subtour can arise only where a link leaves the block. So a tabu search grows a block from one
    cycle and takes as few such links as it can. Cycle k has a link for each of its vertices: to
    the cycle `linked[i]`, for the i from `first[k]` on, as in `AbCycles`.
    """

    def __init__(self, cycles: AbCycles, random: Random) -> None:
        self.cycles = cycles
        self.random = random
        self.size = size = self.cycles.size
        self.linked = ints(2 * size)
        self.cycle_at = ints(size, -1)  # by the position in A after which it cuts
        self.filled = ints(size)  # how many of a cycle's links are listed so far
        self.is_in = ints(size)
        self.is_chosen = ints(size)  # the best block
        self.links_in = ints(size)  # of each cycle, to others in the block
        self.links_out = ints(size)  # and to others outside it
        self.banned_until = ints(size)
        self.work = 0

    def link_cycles(self) -> None:
        """Find which AB-cycles share vertices, given a complete set of them."""
        # Note at each position of A which cycle has the edge that follows it.
        for k in range(self.cycles.count):
            self.filled[k] = self.cycles.first[k]
            for i in range(self.cycles.first[k], self.cycles.first[k + 1], 2):
                one = self.cycles.members.positions[self.cycles.a_start + self.cycles.vertices[i]]
                other = self.cycles.members.positions[
                    self.cycles.a_start + self.cycles.vertices[i + 1]
                ]
                self.cycle_at[min(one, other) if abs(one - other) == 1 else self.size - 1] = k
        # Then link each cycle to the one before it along A, all the way round.
        first = before = -1
        for position in range(self.size):
            k = self.cycle_at[position]
            if k >= 0:
                self.cycle_at[position] = -1
                if before >= 0:
                    self.link(before, k)
                else:
                    first = k
                before = k
        self.link(before, first)
        self.work += self.size // 8

    def link(self, one: int, other: int) -> None:
        """Note that two AB-cycles share a vertex."""
        self.linked[self.filled[one]] = other
        self.filled[one] += 1
        self.linked[self.filled[other]] = one
        self.filled[other] += 1

    def length(self, k: int) -> int:
        """Return the number of edges in an AB-cycle."""
        return self.cycles.first[k + 1] - self.cycles.first[k]

    def flip(self, k: int) -> int:
        """Take a cycle in or out. Returns the change in the links that leave the block."""
        change, way = self.change_by(k), 1 - 2 * self.is_in[k]
        self.is_in[k] += way
        for i in range(self.cycles.first[k], self.cycles.first[k + 1]):
            if self.linked[i] != k:
                self.links_in[self.linked[i]] += way
                self.links_out[self.linked[i]] -= way
        self.work += self.length(k) // 2
        return change

    def change_by(self, k: int) -> int:
        """Return how many more links cross the block's border if cycle k changes sides."""
        difference = self.links_out[k] - self.links_in[k]
        return -difference if self.is_in[k] else difference

    def choose(self, centre: int) -> None:
        """Set `is_chosen`. The block begins as the centre and about half its smaller neighbours."""
        count = self.cycles.count
        for k in range(count):
            self.is_in[k] = self.links_in[k] = self.links_out[k] = self.banned_until[k] = 0
            for i in range(self.cycles.first[k], self.cycles.first[k + 1]):
                if self.linked[i] != k:
                    self.links_out[k] += 1
        leaving = self.flip(centre)
        for i in range(self.cycles.first[centre], self.cycles.first[centre + 1]):
            k = self.linked[i]
            if self.banned_until[k] == 0 and self.length(k) < self.length(centre):
                self.banned_until[k] = -1  # it has had its chance
                if self.random.below(2):
                    leaving += self.flip(k)
        min_count, move, last_better = leaving + 1, 0, 0
        while move - last_better < TABU_PATIENCE:
            if leaving < min_count:
                min_count, last_better = leaving, move
                for k in range(count):
                    self.is_chosen[k] = self.is_in[k]
            move += 1
            k = self.best_flip(centre, move, min_count - leaving)
            if k < 0:
                break
            leaving += self.flip(k)
            self.banned_until[k] = move + 1 + self.random.below(LONGEST_BAN)

    def best_flip(self, centre: int, move: int, record: int) -> int:
        """Return the cycle that is best moved into the block or out of it, or -1.

        A banned cycle may move only if its change is below the record.
        """
        best, minimum = -1, 2 * self.size
        for k in range(self.cycles.count):
            if k != centre and (self.is_in[k] or self.links_in[k]):
                change = self.change_by(k)
                if change < minimum and (self.banned_until[k] < move or change < record):
                    best, minimum = k, change
        self.work += 1 + self.cycles.count // 4
        return best
