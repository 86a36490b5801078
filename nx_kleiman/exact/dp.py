"""The dynamic programme as a solver: look for a narrow order, then run along it."""

from collections.abc import Generator
from itertools import count

from nx_kleiman.exact.elimination import Elimination
from nx_kleiman.exact.programme import Programme
from nx_kleiman.graphs.question import Instance, Solver, Verdict
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.two_paths import TwoPaths

MOST_ARCS = 4_000_000  # planning keeps a Python set for each vertex
TRIES_WITHOUT_A_PLAN = 6
MOST_TRIES = 200


def find_plan(
    instance: Instance, random: Random, meter: Meter
) -> Generator[None, None, Elimination | None]:
    """Try orders until that has cost a fair part of what the best would cost to run."""
    graph = instance.graph
    if graph.arcs > min(MOST_ARCS, 26 * graph.size):  # more edges than a narrow graph can have
        return None
    best, spent = None, 0
    for tries in count(1):
        before = meter.work
        plan = Elimination(graph, tries % 2 == 0, random, meter)
        spent += meter.work - before
        if plan.is_narrow and (best is None or plan.cost < best.cost):
            best = plan
        if best is None:
            if tries == TRIES_WITHOUT_A_PLAN:
                break
        elif best.cost < 30 * spent or tries == MOST_TRIES:
            break
        yield
    return best


def solve_by_dp(instance: Instance, plan: Elimination, meter: Meter) -> Solver:
    programme = Programme(instance, plan, False, meter)
    if not (yield from programme.run()):
        return None
    if not programme.cycles:
        return Verdict("dp", None, cause="the dynamic programme ruled out every possibility")
    paths = TwoPaths(instance.graph, meter)
    paths.require(programme.cycle_edges)
    return Verdict("dp", paths.chained(False))
