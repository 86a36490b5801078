"""Cross pairs of members, and keep the best child of each. Each thread has its own breeder."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.solvers.tours.population.parameters import BLOCKS, CHILDREN

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.tours.population.ab_cycles import AbCycles
    from nx_kleiman.solvers.tours.population.blocks import Blocks
    from nx_kleiman.solvers.tours.population.child import Child
    from nx_kleiman.solvers.tours.population.members import Members

NO_LOSS = 1e-9  # stands for the loss of entropy where there is none


class Crossover:
    """The edge assembly crossover of one thread.

    `breed` only reads the members and writes spare rows; `settle` then makes the changes.
    """

    def __init__(self, members: Members, random: Random) -> None:
        self.members = members
        self.random = random
        self.cycles = AbCycles(members, random)
        self.blocks = Blocks(self.cycles, random)
        self.child = Child(members)  # the one being made
        self.best = Child(members)  # the pair's best so far
        self.best_score = 0.0
        self.wants_variety = True
        self.gains = doubles(members.capacity + 1)  # of each member's child, until it is settled
        self.changes = ints(6 * (4 * members.size + 64 * members.capacity))  # tail, head, ±1
        self.change_count = 0

    def breed(self, ring: Ints, start: int, stop: int) -> int:
        """Cross each of these members of the ring with the next. Returns the steps."""
        self.wants_variety = True
        with cython.nogil:
            for i in range(start, stop):
                if self.cross(ring[i], ring[i + 1 if i + 1 < len(ring) else 0]):
                    self.keep_best(ring[i])
        return self.spent()

    def improve_elite(self, ring: Ints, crossings: int) -> int:
        """Cross the best member with the others.

        It takes whatever is lighter, with no care for variety. Returns the steps.
        """
        self.wants_variety, elite = False, self.members.capacity
        with cython.nogil:
            for _ in range(crossings):
                if self.cross(elite, ring[self.random.below(len(ring))]):
                    self.best.write(self.members.spare(elite))
                    self.members.start[elite] = self.members.spare(elite)
                    self.members.weights[elite] -= self.best.gain
        return self.spent()

    def spent(self) -> int:
        """Return the steps taken so far."""
        work = self.cycles.work + self.blocks.work + self.child.work + self.best.work
        self.cycles.work = self.blocks.work = self.child.work = self.best.work = 0
        return work

    def cross(self, a: int, b: int) -> bool:
        """Return whether some child of the two is lighter than a. Then `best` is the best."""
        self.best_score = 0.0
        self.cycles.find(a, b, CHILDREN)
        for k in range(self.cycles.count):
            if self.cycles.gains[k] > self.members.costs.tolerance:
                self.child.begin(a)
                self.child.apply(self.cycles, k)
                self.judge_child(self.cycles.count == 1)
        if self.best_score == 0 and self.cycles.is_complete and self.cycles.count > 2:
            self.blocks.link_cycles()
            for _ in range(min(BLOCKS, self.cycles.count)):
                self.try_block(a)
        return self.best_score > 0

    def try_block(self, a: int) -> None:
        """Try a child from a block of AB-cycles around the longer of two random ones."""
        one, other = self.random.below(self.cycles.count), self.random.below(self.cycles.count)
        self.blocks.choose(one if self.blocks.length(one) > self.blocks.length(other) else other)
        gain, chosen = 0.0, 0
        for k in range(self.cycles.count):
            if self.blocks.is_chosen[k]:
                gain += self.cycles.gains[k]
                chosen += 1
        if chosen > 1 and gain > self.members.costs.tolerance:
            self.child.begin(a)
            for k in range(self.cycles.count):
                if self.blocks.is_chosen[k]:
                    self.child.apply(self.cycles, k)
            self.judge_child(chosen == self.cycles.count)

    def judge_child(self, has_every_cycle: bool) -> None:
        """Keep the child if its gain is the best for each unit of entropy that it would cost."""
        if has_every_cycle and self.cycles.is_complete and self.wants_variety:
            return  # it is a copy of B
        if not self.child.mend():
            return
        score = self.child.gain
        if self.wants_variety:
            score /= max(-self.child.entropy_gain(), NO_LOSS)
        if score > self.best_score:
            self.best_score = score
            self.best.copy(self.child)

    def keep_best(self, a: int) -> None:
        """Write the best child beside its parent, and note the edges that it changes."""
        if self.change_count + 6 * self.best.cuts > len(self.changes):
            return
        self.best.write(self.members.spare(a))
        self.gains[a] = self.best.gain
        for end in range(2 * self.best.cuts):
            if self.best.is_new_edge(end):
                self.note_change(end, self.best.joined[end], 1)
            if end % 2 == 0 and self.best.joined[end] != end + 1:
                self.note_change(end, end + 1, -1)

    def note_change(self, end: int, other: int, change: int) -> None:
        """Note that the population gains or loses the edge between two ends."""
        i = self.change_count
        self.changes[i], self.changes[i + 1] = self.best.vertex_of(end), self.best.vertex_of(other)
        self.changes[i + 2] = change
        self.change_count += 3

    def settle(self) -> int:
        """Put each child in its parent's place. Returns how many there were."""
        for i in range(0, self.change_count, 3):
            self.members.change_uses(self.changes[i], self.changes[i + 1], self.changes[i + 2])
        self.change_count = replaced = 0
        for m in range(self.members.capacity):
            if self.gains[m] > 0:
                self.members.start[m] = self.members.spare(m)
                self.members.weights[m] -= self.gains[m]
                self.gains[m] = 0
                replaced += 1
        return replaced
