"""Lin and Kernighan's chain of exchanges, three edges at a step."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import TOUR_MOVE

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.solvers.tours.local.trial import TrialPath
    from nx_kleiman.solvers.tours.local.undo_log import UndoLog
    from nx_kleiman.solvers.tours.local.working_tour import WorkingTour

# The kinds of step. The path runs from t1 to t2 before it, and from t1 to t6 after it.
ROTATIONS = 0  # t4 follows t3; the path is reversed from t4 on, and then perhaps from t6 on
SWAP = 1  # t3 … t6 and t5 … t2 change places: an admissible 3-cycle, which reverses nothing
REVERSALS = 2  # t3 … t5 and t6 … t2 are each reversed


class LinKernighan:
    """The chain has taken out the arc (t2, t1), and is `gain` ahead if nothing replaces it.

    A step adds (t2, t3), takes out (t3, t4), adds (t4, t5) and takes out (t5, t6); then t6 is the
    next t2. The steps are made on a `TrialPath`, and on the circuit only if they close with a gain.
    """

    def __init__(self, tour: WorkingTour, undo_log: UndoLog, depth: int) -> None:
        self.tour = tour
        self.costs = self.tour.costs
        self.circuit = self.tour.circuit
        self.undo_log = undo_log
        self.trial = TrialPath(self.circuit, depth)
        self.depth = depth
        self.chain = ints(5 * depth)  # for each of `length` steps: its kind, then t3 to t6
        self.length = 0
        self.added = ints(self.tour.size, -1)  # the edge that the chain gave each vertex
        self.trusted = ints(self.tour.size, -1)  # each vertex's successor in a good tour
        self.t1 = self.t2 = 0
        self.gain = 0.0
        self.closes = False

    def trust_tour(self) -> None:
        """Start no later chain at an edge of the present tour. If that is good, few would close.

        See Helsgaun, European Journal of Operational Research 126 (2000).
        """
        for v in range(self.tour.size):
            self.trusted[v] = self.circuit.successor(v)

    def improve(self, v: int) -> float:
        """Make the first improving chain from an arc at v. Returns its gain, or 0."""
        gain = self.chain_from(v)
        if gain == 0 and self.costs.is_symmetric:
            self.undo_log.turn_around()
            gain = self.chain_from(v)
        return gain

    def chain_from(self, v: int) -> float:
        """Try a chain that first removes the arc out of v. Return its gain, or 0 if none was made.

        Until it closes, the steps are made only in `trial`, and `added` keeps their new edges in.
        """
        self.t1, self.t2 = self.circuit.successor(v), v
        is_trusted = self.trusted[v] == self.t1 or self.trusted[self.t1] == v
        if is_trusted or self.tour.is_fixed(v, self.t1):
            return 0.0
        self.gain, self.closes, self.length = self.cost(v, self.t1), False, 0
        self.trial.begin(self.t1, v)
        while self.choose_step(self.gain):
            self.length += 1
            if self.closes or self.length == self.depth:
                break
            self.try_step(5 * (self.length - 1))
        self.added[v] = -1
        for i in range(0, 5 * self.length, 5):
            self.added[self.chain[i + 2]] = self.added[self.chain[i + 4]] = -1
        if not self.closes:
            return 0.0
        self.make_chain(v)
        return self.gain

    def choose_step(self, gain: float) -> bool:
        """Find a step that closes with a gain, or else the one that stays furthest ahead."""
        t2 = self.t2
        self.gain = 0.0
        for i in range(self.costs.first[t2], self.costs.first[t2 + 1]):
            t3, ahead = self.costs.heads[i], gain - self.costs.listed[i]
            if ahead <= 0:
                break
            if t3 == self.t1:
                continue
            rank = self.trial.rank(t3)
            piece = self.trial.piece
            if self.costs.is_symmetric:
                t4 = self.trial.after(t3, piece)
                if t4 == t2:
                    continue
                if self.after_rotation(t3, t4, rank, ahead):
                    return True
            if self.across_subcycle(t3, self.trial.before(t3, piece), rank, ahead):
                return True
        return self.gain > 0

    def may_remove(self, u: int, v: int) -> bool:
        """Return whether an edge is neither fixed nor new in this chain."""
        if self.added[u] == v or self.added[v] == u:
            return False
        if not self.tour.has_fixed:
            return True
        # As `WorkingTour.is_fixed`, but without the calls, which would cost threads a fifth.
        if not (self.tour.is_open[u] and self.tour.is_open[v]):
            return False
        return not (self.costs.has_fixed and self.costs.is_fixed(u, v))

    def cost(self, u: int, v: int) -> float:
        """Return `WorkingTour.cost`. It is repeated here so that the compiler can inline it."""
        self.tour.work += 1
        return self.costs.between(u, v)

    def after_rotation(self, t3: int, t4: int, t3_rank: int, gain: float) -> bool:
        """Try the steps with t4 after t3, both halves of which are rotations.

        Return whether one closes the chain with a gain.
        """
        if not self.may_remove(t3, t4):
            return False
        gain += self.cost(t3, t4)
        if self.consider(ROTATIONS, t3, t4, -1, t4, gain):
            return True
        for i in range(self.costs.first[t4], self.costs.first[t4 + 1]):
            t5, ahead = self.costs.heads[i], gain - self.costs.listed[i]
            if ahead <= 0:
                break
            if t5 == t3 or t5 == self.t1:
                continue
            if self.trial.rank(t5) < t3_rank:
                t6 = self.trial.after(t5, self.trial.piece)
            else:  # the first rotation has reversed this stretch
                t6 = self.trial.before(t5, self.trial.piece)
            if t6 != t4 and self.end_step(ROTATIONS, t3, t4, t5, t6, ahead):
                return True
        return False

    def across_subcycle(self, t3: int, t4: int, t3_rank: int, gain: float) -> bool:
        """Try the steps with t4 before t3. Return whether one closes the chain with a gain.

        The vertices from t3 to t2 then form a cycle, which t5 must lie on.
        """
        if not self.may_remove(t3, t4):
            return False
        gain += self.cost(t4, t3)
        for i in range(self.costs.first[t4], self.costs.first[t4 + 1]):
            t5, ahead = self.costs.heads[i], gain - self.costs.listed[i]
            if ahead <= 0:
                break
            if self.trial.rank(t5) <= t3_rank:
                continue
            piece = self.trial.piece
            if self.end_step(SWAP, t3, t4, t5, self.trial.before(t5, piece), ahead):
                return True
            if not self.costs.is_symmetric or t5 == self.t2:
                continue
            if self.end_step(REVERSALS, t3, t4, t5, self.trial.after(t5, piece), ahead):
                return True
        return False

    def end_step(self, kind: int, t3: int, t4: int, t5: int, t6: int, gain: float) -> bool:
        """Consider the step that ends by removing the edge from t5 to t6, if that is allowed."""
        if not self.may_remove(t5, t6):
            return False
        return self.consider(kind, t3, t4, t5, t6, gain + self.cost(t6, t5))

    def consider(self, kind: int, t3: int, t4: int, t5: int, t6: int, gain: float) -> bool:
        """Note the step if it is the best so far. True if it closes with a gain."""
        closed = gain - self.cost(t6, self.t1)
        self.closes = closed > self.costs.tolerance
        if self.closes or (t5 >= 0 and gain > self.gain):
            i = 5 * self.length
            self.chain[i], self.chain[i + 1], self.chain[i + 2] = kind, t3, t4
            self.chain[i + 3], self.chain[i + 4] = t5, t6
            self.gain = closed if self.closes else gain
        return self.closes

    def try_step(self, i: int) -> None:
        """Make the step at `chain[i]` in the trial, and note its new edges."""
        kind, t3, t4 = self.chain[i], self.chain[i + 1], self.chain[i + 2]
        t5, t6 = self.chain[i + 3], self.chain[i + 4]
        if kind == ROTATIONS:
            self.trial.reverse_from(t4)
            self.trial.reverse_from(t6)
        else:
            self.trial.reverse_both(t3, t5 if kind == SWAP else t6, kind == SWAP)
        self.added[self.t2], self.added[t4], self.t2 = t3, t5, t6
        self.tour.work += TOUR_MOVE

    def make_chain(self, t2: int) -> None:
        """Apply the chain's steps to the circuit. Each leaves it with the arc (t6, t1)."""
        self.tour.wake(self.t1)
        self.tour.wake(t2)
        for i in range(0, 5 * self.length, 5):
            kind, t3, t4 = self.chain[i], self.chain[i + 1], self.chain[i + 2]
            t5, t6 = self.chain[i + 3], self.chain[i + 4]
            if kind == SWAP:
                self.undo_log.three_cycle(t2, t4, t6)
            elif kind == REVERSALS:
                self.undo_log.reverse(t3, t5)
                self.undo_log.reverse(t6, t2)
            else:
                self.undo_log.reverse(t4, t2)
                if t5 >= 0:
                    self.undo_log.reverse(t6, t4)
            t2 = t6
            for j in range(i + 1, i + 5):
                if self.chain[j] >= 0:
                    self.tour.wake(self.chain[j])
            self.tour.work += TOUR_MOVE + self.circuit.capacity // 2
