"""Iterated local search: kick the tour, repair it, and keep the result unless it is worse."""

from __future__ import annotations

import cython

from nx_kleiman.engine.shares import TOUR_COST

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.tours.local.good_moves import GoodMoves
    from nx_kleiman.tours.local.journal import Journal
    from nx_kleiman.tours.local.lin_kernighan import LinKernighan
    from nx_kleiman.tours.local.weighted_circuit import WeightedCircuit

DEPTH = 8  # steps of a Lin-Kernighan chain
WALK = 60  # the most steps from one corner of a kick to the next
LONGEST_JOURNAL = 10_000_000
MANY = 128  # cities, among which to find one of the few arcs between clusters


class LocalSearch:
    """The journal holds only unconfirmed moves, so `journal.undo_to(0)` always gives the best."""

    def __init__(self, tour: WeightedCircuit, random: Random, meter: Meter) -> None:
        self.tour = tour
        self.circuit = self.tour.circuit
        self.random = random
        self.meter = meter
        self.journal = Journal(self.circuit)
        self.lin_kernighan = LinKernighan(tour, self.journal, DEPTH)
        self.good_moves = GoodMoves(tour, self.journal)
        self.corners = ints(4)
        self.idle_kicks = 0
        self.next_city = 0  # for good moves

    def settle_work(self) -> None:
        steps, self.tour.steps = self.tour.steps, 0
        self.meter.spend(1 + TOUR_COST * steps)

    def wake_all(self) -> None:
        for v in range(self.tour.size):
            self.tour.wake(v)

    def descend(self) -> float:
        """Run Lin-Kernighan until no city is awake. Returns the gain."""
        gain = 0.0
        while self.tour.waiting:
            gain += self.lin_kernighan.improve(self.tour.next_awake())
            self.journal.length = 0
            self.settle_work()
        return gain

    def make_good_moves(self, count: int) -> float:
        """Section VI at the next cities in turn, then Lin-Kernighan again. Returns the gain."""
        gain = 0.0
        for _ in range(count):
            self.next_city = (self.next_city + 1) % self.tour.size
            gain += self.good_moves.improve(self.next_city)
            self.journal.length = 0
            self.settle_work()
        return gain + self.descend()

    def try_kicks(self, count: int) -> float:
        """Returns the gain."""
        total = 0.0
        for _ in range(count):
            gain = self.repair(self.kick())
            self.idle_kicks = 0 if gain > self.tour.tolerance else self.idle_kicks + 1
            if gain < -self.tour.tolerance:
                self.journal.undo_to(0)
            else:
                total += gain
                self.journal.length = 0
        self.settle_work()
        return total

    def repair(self, gain: float) -> float:
        """Go on from a kick's gain. Back at the old weight, it is most likely the old tour."""
        while self.tour.waiting:
            v = self.tour.next_awake()
            if abs(gain) > self.tour.tolerance and self.journal.length < LONGEST_JOURNAL:
                gain += self.lin_kernighan.improve(v)
                self.settle_work()
        return gain

    def choose_long_arc(self, samples: int) -> int:
        """Of a few cities, the one whose arc is longest beside its best candidate."""
        tour, best, longest = self.tour, -1, 0.0
        for _ in range(samples):
            v = self.random.below(tour.size)
            excess = tour.cost(v, self.circuit.successor(v))
            if tour.first[v] < tour.first[v + 1]:
                excess -= tour.costs[tour.first[v]]
            if best < 0 or excess > longest:
                best, longest = v, excess
        return best

    def kick(self) -> float:
        """A double bridge, which is an admissible POTDTC, mostly on nearby cities; its gain."""
        is_wide = self.random.below(10) == 0
        self.corners[0] = self.choose_long_arc(MANY if is_wide else 1 << self.random.below(3))
        for i in range(1, 4):
            v = self.circuit.successor(self.corners[i - 1])
            if is_wide and self.random.below(2):
                self.corners[i] = self.choose_long_arc(MANY)
            else:
                self.corners[i] = self.stride(v) if self.random.below(2) else self.wander(v)
        if not self.sort_corners():
            return 0.0
        gain = 0.0
        for i in range(4):
            gain += self.good_moves.gain_of_taking(self.corners[i], self.corners[i ^ 2])
            self.tour.wake_arc(self.corners[i])
        self.journal.potdtc(self.corners[0], self.corners[2], self.corners[1], self.corners[3])
        return gain

    def stride(self, v: int) -> int:
        """A city a little further along the tour."""
        for _ in range(self.random.below(WALK)):
            v = self.circuit.successor(v)
        self.tour.steps += WALK // 4
        return v

    def wander(self, v: int) -> int:
        """The end of a short random walk along the candidate lists and the tour."""
        tour = self.tour
        for _ in range(1 + self.random.below(WALK)):
            choice = tour.first[v] + self.random.below(tour.first[v + 1] - tour.first[v] + 1)
            v = tour.heads[choice] if choice < tour.first[v + 1] else self.circuit.successor(v)
        tour.steps += WALK // 4
        return v

    def sort_corners(self) -> bool:
        """Put the corners in clockwise order. False unless they are four, with free arcs."""
        for i in range(4):
            v, j = self.corners[i], i
            while j > 0 and self.circuit.position(self.corners[j - 1]) > self.circuit.position(v):
                self.corners[j] = self.corners[j - 1]
                j -= 1
            self.corners[j] = v
            if (j > 0 and self.corners[j - 1] == v) or not self.good_moves.is_free(v):
                return False
        return True
