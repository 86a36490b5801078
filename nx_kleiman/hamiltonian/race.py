"""Share counted work between solvers until one has a verdict."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import TypeVar

from nx_kleiman.graphs.question import Solver, Verdict
from nx_kleiman.kernel.meter import Meter

Outcome = TypeVar("Outcome")


@dataclass(slots=True)
class Racer:
    name: str
    solver: Solver
    share: float = 1.0
    spent: float = 0.0  # its work divided by its share; more than 0 to make it start late


def race(racers: list[Racer], meter: Meter) -> Solver:
    """Give the next slice to whoever has spent least. None if they all stand down."""
    try:
        while racers:
            racer = min(racers, key=lambda racer: racer.spent)
            before = meter.work
            try:
                next(racer.solver)
            except StopIteration as stop:
                verdict: Verdict | None = stop.value
                if verdict is not None:
                    return verdict
                racers.remove(racer)
            except MemoryError:
                racers.remove(racer)
            racer.spent += (1 + meter.work - before) / racer.share
            meter.budget.check()
            meter.budget.report(racer.name)
            yield
        return None
    finally:
        for racer in racers:
            racer.solver.close()


def finish(steps: Generator[None, None, Outcome]) -> Outcome:
    """Run a solver to its end."""
    try:
        while True:
            next(steps)
    except StopIteration as stop:
        outcome: Outcome = stop.value
        return outcome
