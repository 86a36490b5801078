"""Section VI of the paper. A move is good if it makes the tour lighter."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import TOUR_MOVE
from nx_kleiman.solvers.tours.local.parameters import POTDTC_REACH

if not cython.compiled:
    from nx_kleiman.kleiman.circuit.moves import interlace
    from nx_kleiman.solvers.tours.local.undo_log import UndoLog
    from nx_kleiman.solvers.tours.local.working_tour import WorkingTour


class GoodMoves:
    """Each method makes the first good move of its kind at a city, and returns its gain, or 0.

    A permutation's two defining arcs come from the candidate lists and must gain together. Its
    other arcs may lose, if a rotation through each makes up for that.
    """

    def __init__(self, tour: WorkingTour, undo_log: UndoLog) -> None:
        self.tour = tour
        self.costs = self.tour.costs
        self.circuit = self.tour.circuit
        self.undo_log = undo_log
        self.rotation_end = 0

    def improve(self, a: int) -> float:
        """Apply a move at a that saves weight, if there is one, and return the saving."""
        gain = self.good_rotation(a)
        if gain == 0:
            gain = self.good_three_cycle(a)
        return gain if gain else self.good_potdtc(a)

    def gain_of_taking(self, u: int, v: int) -> float:
        """Return the gain when u takes the successor of v."""
        return self.tour.cost(u, self.circuit.successor(u)) - self.tour.cost(
            u, self.circuit.successor(v)
        )

    def is_free(self, v: int) -> bool:
        """Return whether the arc (v, H(v)) may leave the tour."""
        return not self.tour.is_fixed(v, self.circuit.successor(v))

    def best_rotation(self, a: int) -> float:
        """Return the largest gain, even a negative one, of a rotation at a.

        Sets `rotation_end`, or -1.
        """
        after = self.circuit.successor(a)
        best, self.rotation_end = 0.0, -1
        if not (self.costs.is_symmetric and self.is_free(a)):
            return best
        for i in range(self.costs.first[a], self.costs.first[a + 1]):
            x = self.costs.heads[i]
            beyond = self.circuit.successor(x)
            if x != after and beyond != a and self.is_free(x):
                gain = self.tour.cost(a, after) + self.tour.cost(x, beyond)
                gain -= self.costs.listed[i] + self.tour.cost(after, beyond)
                if self.rotation_end < 0 or gain > best:
                    best, self.rotation_end = gain, x
        return best

    def good_rotation(self, a: int) -> float:
        """Apply a good rotation at a, and return the weight saved."""
        return self.rotate_if_good(a, 0.0)

    def rotate_if_good(self, a: int, gain: float) -> float:
        """Rotate at a if that, with the gain so far, is good."""
        gain += self.best_rotation(a)
        if self.rotation_end < 0 or gain <= self.costs.tolerance:
            return 0.0
        self.tour.wake_arc(a)
        self.tour.wake_arc(self.rotation_end)
        self.undo_log.rotate(a, self.rotation_end)
        return gain

    def defining_arc(self, a: int, position: int, gain: float) -> int:
        """Return b for the listed arc (a, H(b)), or -1 if the gain would not stay above 0."""
        b = self.circuit.predecessor(self.costs.heads[position])
        is_possible = b != a and self.is_free(a) and self.is_free(b)
        return b if is_possible and gain + self.gain_of_taking(a, b) > 0 else -1

    def good_three_cycle(self, a: int) -> float:
        """Apply a good (a b c), perhaps with a rotation, and return the weight saved."""
        for i in range(self.costs.first[a], self.costs.first[a + 1]):
            b = self.defining_arc(a, i, 0.0)
            if b < 0:
                continue
            for j in range(self.costs.first[b], self.costs.first[b + 1]):
                c = self.defining_arc(b, j, self.gain_of_taking(a, b))
                if c >= 0 and self.circuit.clockwise(a, b, c):
                    gain = (
                        self.gain_of_taking(a, b)
                        + self.gain_of_taking(b, c)
                        + self.gain_of_taking(c, a)
                    )
                    gain = self.try_permutation(a, b, c, -1, gain)
                    if gain:
                        return gain
        return 0.0

    def good_potdtc(self, a: int) -> float:
        """Apply a good (a b)(c d), perhaps with rotations, and return the weight saved."""
        for i in range(self.costs.first[a], self.costs.first[a + 1]):
            b = self.defining_arc(a, i, 0.0)
            if b < 0:
                continue
            near_a, near_b = a, b
            for _ in range(POTDTC_REACH):
                near_a, near_b = self.circuit.successor(near_a), self.circuit.successor(near_b)
                gain = self.complete_potdtc(a, b, near_a)
                if gain == 0:
                    gain = self.complete_potdtc(a, b, near_b)
                if gain:
                    return gain
        return 0.0

    def complete_potdtc(self, a: int, b: int, c: int) -> float:
        """Try each fourth vertex for a POTDTC. Return the gain of the first that pays, or 0."""
        for j in range(self.costs.first[c], self.costs.first[c + 1]):
            d = self.defining_arc(c, j, self.gain_of_taking(a, b))
            if d >= 0 and interlace(self.circuit, a, b, c, d):
                gain = self.gain_of_taking(a, b) + self.gain_of_taking(b, a)
                gain += self.gain_of_taking(c, d) + self.gain_of_taking(d, c)
                gain = self.try_permutation(a, b, c, d, gain)
                if gain:
                    return gain
        return 0.0

    def try_permutation(self, a: int, b: int, c: int, d: int, gain: float) -> float:
        """Keep (a b)(c d), or (a b c) if d is -1, if it is good or rotations make it so."""
        if gain <= self.costs.tolerance and not self.costs.is_symmetric:
            return 0.0
        start = self.undo_log.length
        self.tour.work += TOUR_MOVE + self.circuit.capacity
        if d < 0:
            self.undo_log.three_cycle(a, b, c)
        else:
            self.undo_log.potdtc(a, b, c, d)
        if gain <= self.costs.tolerance:
            gain = self.rotate_if_good(c, gain) if d < 0 else self.rotate_twice(b, d, gain)
        if gain == 0:
            self.undo_log.undo_to(start)
            return 0.0
        self.tour.wake_arc(a)
        self.tour.wake_arc(b)
        self.tour.wake_arc(c)
        self.tour.wake_arc(c if d < 0 else d)
        return gain

    def rotate_twice(self, b: int, d: int, gain: float) -> float:
        """Try a rotation through the fourth arc, or one through the third and then that."""
        total = self.rotate_if_good(d, gain)
        if total:
            return total
        after_d = self.circuit.successor(d)
        gain += self.best_rotation(b)
        if self.rotation_end < 0:
            return 0.0
        self.undo_log.rotate(b, self.rotation_end)
        if self.circuit.successor(d) != after_d:
            self.undo_log.turn_around()
        return self.rotate_if_good(d, gain)
