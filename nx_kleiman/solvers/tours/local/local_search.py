"""Iterated local search: kick the tour, repair it, and keep the result unless it is worse."""

from __future__ import annotations

import cython

from nx_kleiman.solvers.tours.local.parameters import DEPTH, MANY, REGION, WALK

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.tours.local.good_moves import GoodMoves
    from nx_kleiman.solvers.tours.local.lin_kernighan import LinKernighan
    from nx_kleiman.solvers.tours.local.undo_log import UndoLog
    from nx_kleiman.solvers.tours.local.working_tour import WorkingTour

TOUR_COST = 1  # one weight, with its two penalties and the look-ups that led to it


class LocalSearch:
    """An iterated Lin-Kernighan search (Martin, Otto and Felten, 1991).

    Between calls the circuit is the best so far, and `gain` what it has gained in all.

    Each call releases Python's lock, ends after about so many steps, and returns its steps.
    """

    def __init__(self, tour: WorkingTour, random: Random) -> None:
        self.tour = tour
        self.costs = self.tour.costs
        self.circuit = self.tour.circuit
        self.random = random
        self.undo_log = UndoLog(self.circuit)
        self.lin_kernighan = LinKernighan(tour, self.undo_log, DEPTH)
        self.good_moves = GoodMoves(tour, self.undo_log)
        self.corners = ints(4)
        self.gain = 0.0
        self.idle_kicks = 0
        self.region = 0  # its first vertex

    def spent(self) -> int:
        """Return the steps taken so far."""
        work, self.tour.work = self.tour.work, 0
        return 1 + TOUR_COST * work

    def descend(self, steps: int) -> int:
        """Run Lin-Kernighan until no vertex is awake."""
        with cython.nogil:
            while self.tour.queue_length and TOUR_COST * self.tour.work < steps:
                self.gain += self.lin_kernighan.improve(self.tour.next_awake())
                self.undo_log.length = 0
        return self.spent()

    def make_good_moves(self, start: int, stop: int) -> int:
        """Apply the paper's good moves at a range of vertices.

        Section VI at each of these vertices. The ends of what it changes wake up.
        """
        with cython.nogil:
            for v in range(max(start, 0), min(stop, self.tour.size)):
                self.gain += self.good_moves.improve(v)
                self.undo_log.length = 0
        return self.spent()

    def try_kicks(self, steps: int) -> int:
        """Kick and descend for so many steps, and undo each kick that does not pay."""
        with cython.nogil:
            while TOUR_COST * self.tour.work < steps:
                gain = self.repair(self.kick())
                self.idle_kicks = 0 if gain > self.costs.tolerance else self.idle_kicks + 1
                if gain < -self.costs.tolerance:
                    self.undo_log.undo_to(0)
                else:
                    self.gain += gain
                    self.undo_log.length = 0
        return self.spent()

    def repair(self, gain: float) -> float:
        """Go on from a kick's gain. Back at the old weight, it is most likely the old tour."""
        while self.tour.queue_length:
            v = self.tour.next_awake()
            if abs(gain) > self.costs.tolerance and not self.undo_log.is_nearly_full():
                gain += self.lin_kernighan.improve(v)
        return gain

    def choose_long_arc(self, samples: int) -> int:
        """Return the one of a few vertices whose arc is longest beside its best candidate.

        If the first is another thread's, so are most of the rest, and it is returned at once.
        """
        best, longest = -1, 0.0
        for _ in range(samples):
            v = (self.region + self.random.below(min(REGION, self.tour.size))) % self.tour.size
            if best < 0 and not self.tour.is_open[v]:
                return v
            excess = self.tour.cost(v, self.circuit.successor(v))
            if self.costs.first[v] < self.costs.first[v + 1]:
                excess -= self.costs.listed[self.costs.first[v]]
            if best < 0 or (excess > longest and self.tour.is_open[v]):
                best, longest = v, excess
        return best

    def kick(self) -> float:
        """Apply a random double-bridge move, mostly on near vertices; return the weight saved."""
        self.region = (self.region + 10) % self.tour.size
        is_wide = self.random.below(10) == 0
        self.corners[0] = self.choose_long_arc(MANY if is_wide else 1 << self.random.below(3))
        if not self.tour.is_open[self.corners[0]]:
            return 0.0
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
            opposite = (i + 2) % 4
            gain += self.good_moves.gain_of_taking(self.corners[i], self.corners[opposite])
            self.tour.wake_arc(self.corners[i])
        self.undo_log.potdtc(self.corners[0], self.corners[2], self.corners[1], self.corners[3])
        return gain

    def stride(self, v: int) -> int:
        """Return a vertex a little further along the tour."""
        for _ in range(self.random.below(WALK)):
            v = self.circuit.successor(v)
        self.tour.work += WALK // 4
        return v

    def wander(self, v: int) -> int:
        """Return the end of a short random walk along the candidate lists and the tour."""
        for _ in range(1 + self.random.below(WALK)):
            start, stop = self.costs.first[v], self.costs.first[v + 1]
            choice = start + self.random.below(stop - start + 1)
            v = self.costs.heads[choice] if choice < stop else self.circuit.successor(v)
        self.tour.work += WALK // 4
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
