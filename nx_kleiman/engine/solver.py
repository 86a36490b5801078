"""The one way for a solver to run."""

from collections.abc import Generator
from typing import Any, Protocol, TypeVar

from nx_kleiman.engine.budget import Budget, ProgressFunction
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem

Value = TypeVar("Value")
# Work that yields between slices, so that other solvers get their turns, and ends with a value.
Work = Generator[None, None, Value]
# A solver's work. In place of None it may yield a new share of the race for itself.
Steps = Generator[float | None, None, None]


class Context:
    """What all the solvers of one call share: its deadline, its count of work and its chance."""

    __slots__ = ("budget", "gap", "meter", "random", "workers")

    def __init__(
        self,
        time_limit: float | None = None,
        progress: ProgressFunction | None = None,
        seed: Any = 0,
        workers: int = 1,
        gap: float | None = None,
    ) -> None:
        self.budget = Budget(time_limit, progress)
        self.meter = Meter(self.budget.check)
        self.random = Random(seed)
        self.workers = workers
        self.gap = gap  # within which a tour is to be proved, however long that takes


class Solver(Protocol):
    """A solver lists the features that it handles, so a new feature reaches none by accident."""

    name: str
    handles: frozenset[Feature]

    def supports(self, problem: Problem) -> bool:
        """Return whether the solver handles a problem. It may also refuse one that is too large."""
        return problem.features() <= self.handles

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        """Improve the outcome, and yield every few milliseconds.

        A solver that returns has given up.
        """
        ...

    def note_that_it_is_alone(self, problem: Problem, context: Context) -> None:
        """Learn that all the others gave up. A solver that might never end must set a limit."""
        return None


def finish(work: Work[Value]) -> Value:
    """Do work that has no rival to its end."""
    try:
        while True:
            next(work)
    except StopIteration as stop:
        value: Value = stop.value
        return value
