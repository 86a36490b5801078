"""Which solver for a piece runs when."""

from collections.abc import Iterator

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Work, finish
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.solvers.longest.solvers.bounds import DegreeBound, Spanning
from nx_kleiman.solvers.longest.solvers.branch_and_cut import BranchAndCut
from nx_kleiman.solvers.longest.solvers.data import PieceData
from nx_kleiman.solvers.longest.solvers.heuristics import FirstCycle, Rotating

LONGEST_LP_DELAY, LONGEST_LP_DELAY_PER_ARC = 300_000, 100  # easy pieces end before HiGHS loads


class Search:
    """The race for one piece.

    From the start it has a cycle and a bound, or the proof that there is no cycle.
    """

    def __init__(self, data: PieceData, tolerance: float, initial: Ints | None) -> None:
        self.data = data
        self.outcome, self.meter = Outcome(tolerance=tolerance), data.context.meter
        if initial is not None:
            data.offer(initial, self.outcome)
        first = FirstCycle(data), DegreeBound(data)
        at_once = (Entry(solver, data.problem, shares.ALONE) for solver in first)
        finish(race(at_once, self.outcome, data.context))
        self.work: Work[None] | None = None
        if not self.outcome.is_settled:
            self.work = race(entries(data), self.outcome, data.context)

    def is_open(self, rival_cost: float) -> bool:
        """Return whether more work could still give a cycle, or rule one out, that costs less."""
        return self.work is not None and self.outcome.bound < rival_cost

    def advance(self, steps: float, rival_cost: float) -> None:
        """Run the race for so many more steps."""
        end = self.meter.work + steps
        while self.meter.work < end and self.is_open(rival_cost):
            assert self.work is not None
            try:
                next(self.work)
            except StopIteration:
                self.work = None


def entries(data: PieceData) -> Iterator[Entry]:
    """Yield the solvers for one piece, each with its share."""
    problem = data.problem
    yield Entry(Spanning(data), problem, shares.USUAL_SHARE)
    yield Entry(Rotating(data), problem, shares.USUAL_SHARE)
    delay = LONGEST_LP_DELAY + LONGEST_LP_DELAY_PER_ARC * problem.graph.arcs
    yield Entry(BranchAndCut(data), problem, shares.LONGEST_LP_SHARE, delay)
