"""Lin and Kernighan's chain of exchanges, three edges at a step."""

from __future__ import annotations

import cython

from nx_kleiman.engine.shares import TOUR_MOVE

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.tours.local.journal import Journal
    from nx_kleiman.tours.local.weighted_circuit import WeightedCircuit


class LinKernighan:
    """The chain has taken out the arc (t2, t1), and is `gain` ahead if nothing replaces it.

    A step adds (t2, t3), takes out (t3, t4), adds (t4, t5) and takes out (t5, t6); then t6 is the
    next t2. In an asymmetric problem the only such step is an admissible 3-cycle.
    """

    def __init__(self, tour: WeightedCircuit, journal: Journal, depth: int) -> None:
        self.tour = tour
        self.circuit = self.tour.circuit
        self.journal = journal
        self.depth = depth
        self.touched = ints(4 * depth + 2)
        self.count = 0
        self.added = ints(self.tour.size, -1)  # the edge that the chain gave each city
        self.t1 = self.t2 = self.t3 = self.t4 = self.t5 = self.t6 = 0
        self.gain = 0.0
        self.closes = False

    def improve(self, v: int) -> float:
        """Make the first improving chain from an arc at v. Returns its gain, or 0."""
        gain = self.chain_from(v)
        if gain == 0 and self.tour.is_symmetric:
            self.journal.turn_around()
            gain = self.chain_from(v)
        return gain

    def chain_from(self, v: int) -> float:
        self.t1, self.t2 = self.circuit.successor(v), v
        if self.tour.is_fixed(v, self.t1):
            return 0.0
        start = self.journal.length
        self.touched[0], self.touched[1], self.count = self.t1, v, 2
        self.gain, self.closes = self.tour.cost(v, self.t1), False
        while not self.closes and self.count < len(self.touched) and self.choose_step(self.gain):
            self.make_step()
        for i in range(self.count):
            self.added[self.touched[i]] = -1
            if self.closes:
                self.tour.wake(self.touched[i])
        if self.closes:
            return self.gain
        self.journal.undo_to(start)
        return 0.0

    def choose_step(self, gain: float) -> bool:
        """Find a step that closes with a gain, or else the one that stays furthest ahead."""
        tour, t2 = self.tour, self.t2
        behind = self.circuit.predecessor(t2)
        self.gain, self.t3 = 0.0, -1
        for i in range(tour.first[t2], tour.first[t2 + 1]):
            t3, ahead = tour.heads[i], gain - tour.costs[i]
            if ahead <= 0:
                break
            if t3 == self.t1 or (t3 == behind and tour.is_symmetric):
                continue
            if tour.is_symmetric and self.after_rotation(t3, ahead):
                return True
            if self.across_subcycle(t3, ahead):
                return True
        return self.t3 >= 0

    def may_remove(self, u: int, v: int) -> bool:
        return self.added[u] != v and self.added[v] != u and not self.tour.is_fixed(u, v)

    def after_rotation(self, t3: int, gain: float) -> bool:
        """With t4 after t3, the first half of the step is a rotation, and so is the second."""
        tour, t4 = self.tour, self.circuit.successor(t3)
        if not self.may_remove(t3, t4):
            return False
        gain += tour.cost(t3, t4)
        if self.consider(t3, t4, -1, t4, gain):
            return True
        for i in range(tour.first[t4], tour.first[t4 + 1]):
            t5, ahead = tour.heads[i], gain - tour.costs[i]
            if ahead <= 0:
                break
            if t5 == t3 or t5 == self.t1:
                continue
            is_reversed = self.circuit.clockwise(self.t1, t5, t3)
            t6 = self.circuit.successor(t5) if is_reversed else self.circuit.predecessor(t5)
            if t6 != t4 and self.end_step(t3, t4, t5, t6, ahead):
                return True
        return False

    def across_subcycle(self, t3: int, gain: float) -> bool:
        """With t4 before t3, the cities from t3 to t2 form a cycle, which t5 must lie on."""
        tour, t4 = self.tour, self.circuit.predecessor(t3)
        if not self.may_remove(t3, t4):
            return False
        gain += tour.cost(t4, t3)
        for i in range(tour.first[t4], tour.first[t4 + 1]):
            t5, ahead = tour.heads[i], gain - tour.costs[i]
            if ahead <= 0:
                break
            if not self.circuit.clockwise(t3, t5, self.t1):
                continue
            if self.end_step(t3, t4, t5, self.circuit.predecessor(t5), ahead):
                return True
            if not tour.is_symmetric or t5 == self.t2:
                continue
            if self.end_step(t3, t4, t5, self.circuit.successor(t5), ahead):
                return True
        return False

    def end_step(self, t3: int, t4: int, t5: int, t6: int, gain: float) -> bool:
        if not self.may_remove(t5, t6):
            return False
        return self.consider(t3, t4, t5, t6, gain + self.tour.cost(t6, t5))

    def consider(self, t3: int, t4: int, t5: int, t6: int, gain: float) -> bool:
        """Note the step if it is the best so far. True if it closes with a gain."""
        closed = gain - self.tour.cost(t6, self.t1)
        self.closes = closed > self.tour.tolerance
        if self.closes or (t5 >= 0 and gain > self.gain):
            self.t3, self.t4, self.t5, self.t6 = t3, t4, t5, t6
            self.gain = closed if self.closes else gain
        return self.closes

    def make_step(self) -> None:
        """Leave the circuit with the arc (t6, t1)."""
        t2, t3, t4, t5, t6 = self.t2, self.t3, self.t4, self.t5, self.t6
        if self.circuit.successor(t3) == t4:
            self.journal.rotate(t2, t3)
            if t5 >= 0:
                self.journal.rotate(self.t1, t6)
            self.journal.turn_around()
        elif self.circuit.successor(t6) == t5:
            self.journal.three_cycle(t2, t4, t6)
        else:
            self.journal.rotate(t2, t5)
            self.journal.rotate(t2, t3)
            self.journal.turn_around()
        self.added[t2], self.added[t4], self.t2 = t3, t5, t6
        self.touched[self.count], self.touched[self.count + 1] = t3, t4
        self.touched[self.count + 2], self.touched[self.count + 3] = t4 if t5 < 0 else t5, t6
        self.count += 4
        self.tour.steps += TOUR_MOVE + self.circuit.capacity // 4
