"""Share counted work between solvers until one has a verdict."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import TypeVar

from nx_kleiman.graphs.question import Solver, Verdict
from nx_kleiman.kernel.meter import Meter

Outcome = TypeVar("Outcome")


@dataclass(slots=True)
class Racer:
    solver: Solver
    share: float
    spent: float  # its work divided by its share


class Race:
    def __init__(self, meter: Meter) -> None:
        self.meter = meter
        self.racers: dict[str, Racer] = {}

    def enter(self, name: str, solver: Solver, share: float, late: float = 0) -> None:
        """Add a solver, which starts once each of the others has spent `late`."""
        self.racers[name] = Racer(solver, share, late)

    def set_share(self, name: str, share: float) -> None:
        self.racers[name].share = share

    def run(self) -> Solver:
        """Give the next slice to whoever has spent least. None if they all stand down."""
        try:
            while self.racers:
                name = min(self.racers, key=lambda name: self.racers[name].spent)
                if verdict := self.run_slice(name):
                    return verdict
                self.meter.budget.check()
                self.meter.budget.report(name)
                yield
            return None
        finally:
            while self.racers:
                self.racers.popitem()[1].solver.close()

    def run_slice(self, name: str) -> Verdict | None:
        racer, before = self.racers[name], self.meter.work
        try:
            next(racer.solver)
        except (StopIteration, MemoryError) as end:
            del self.racers[name]
            return getattr(end, "value", None)
        racer.spent += (1 + self.meter.work - before) / racer.share
        return None


def finish(steps: Generator[None, None, Outcome]) -> Outcome:
    """Run a solver to its end."""
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        outcome: Outcome = stop.value
        return outcome
