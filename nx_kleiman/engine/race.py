"""Share counted work between solvers until their outcome is settled."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from operator import attrgetter

from nx_kleiman.engine.solver import Context, Solver, Steps, Work
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem

SPENT = attrgetter("spent")


@dataclass(slots=True, eq=False)
class Entry:
    """A solver in a race. One that enters with something `spent` starts that much later."""

    solver: Solver
    problem: Problem
    share: float
    spent: float = 0  # its work divided by its share
    steps: Steps | None = None  # None until its first turn

    def take_turn(self, outcome: Outcome, context: Context) -> bool:
        """Let the solver work. Return False if it has given up or does not support the problem."""
        if self.steps is None:
            if not self.solver.supports(self.problem):
                return False
            self.steps = self.solver.steps(self.problem, outcome, context)
        before = context.meter.work
        try:
            self.share = next(self.steps) or self.share
        except StopIteration:
            return False
        except (MemoryError, ValueError) as error:
            if error is context.budget.callers_error:
                raise
            if isinstance(error, MemoryError):
                return False
            # The input has been validated, and a ValueError would blame it.
            raise RuntimeError(f"the solver {self.solver.name!r} failed; this is a bug") from error
        self.spent += (1 + context.meter.work - before) / self.share
        return True


def race(entries: Iterator[Entry], outcome: Outcome, context: Context) -> Work[None]:
    """Give each turn to whoever has spent least, until the outcome is settled or all give up.

    Turns go by counted work and not by the clock, so a seed repeats its answer. The first entry
    takes the first turn, before the others are made: that turn settles most small problems.
    """
    running, refused = list(islice(entries, 1)), []
    try:
        while running:
            entry = min(running, key=SPENT)
            goes_on = entry.take_turn(outcome, context)
            if outcome.is_settled:
                return
            running += entries
            if not goes_on:
                running.remove(entry)
                refused.append(not entry.problem.features() <= entry.solver.handles)
                if all(refused) and not running:
                    entry.problem.check_features(entry.solver.handles, "this search")
                if len(running) == 1:
                    running[0].solver.note_that_it_is_alone(running[0].problem, context)
                continue
            context.budget.check()
            weight = None if outcome.order is None else outcome.weight
            context.budget.report(entry.solver.name, weight=weight, bound=outcome.bound)
            yield
    finally:
        for entry in running:
            if entry.steps is not None:
                entry.steps.close()
