"""The dynamic programme as a solver: look for a narrow order, then run along it."""

from itertools import count

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Solver, Steps, Work
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.forcing.contraction import CONTRACTED
from nx_kleiman.kleiman.forcing.two_paths import TwoPaths
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.treewidth.elimination import Elimination
from nx_kleiman.solvers.cycles.treewidth.programme import Programme

COUNTING_SLOTS = 15  # the most vertices in a bag: a state has four bits for each
DECIDING_SLOTS = 14  # on wider graphs, SAT finds one cycle sooner
MAX_ARCS = 4_000_000  # planning keeps a Python set for each vertex
MAX_ARCS_PER_VERTEX = 26  # a vertex has at most 13 edges to those that are eliminated after it
DP_ORDERS_BEFORE_GIVING_UP = 6  # orders differ little in width, so more seldom find a narrow one
DP_MAX_ORDERS = 200  # later ones are seldom narrower
DP_RUN_TO_PLANNING = 30  # planning stops once it has cost this fraction of the best run
COUNT_TO_PLANNING = 150  # a count runs to its end, where the estimate is far too high
DP_AFFORDABLE_PER_VERTEX = 200_000  # a run this cheap takes the lead


class Treewidth(Solver):
    """A solver for graphs of small treewidth (Ziobro and Pilipczuk, 2019)."""

    name = "dp"
    handles = CONTRACTED

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        plan = yield from find_plan(problem, context)
        if plan is None:
            return
        if plan.cost < DP_AFFORDABLE_PER_VERTEX * problem.size:
            share = shares.LEADING_SHARE
        else:
            share = shares.USUAL_SHARE
        programme = Programme(problem, plan, False, True, context.meter)
        for _ in programme.run():
            yield share
        if programme.cycles:
            order = cycle_along(problem, programme.edges_of(0), context.meter)
            outcome.improve(found(order, self.name, "The dynamic programme"))
        elif programme.is_complete:
            cause = "the dynamic programme ruled out every possibility"
            outcome.improve(ruled_out(self.name, cause))


def cycle_along(problem: Problem, edges: Ints, meter: Meter) -> Ints:
    """Return the order of the Hamiltonian cycle that has these edges."""
    paths = TwoPaths(problem.graph, problem.is_split, meter)
    paths.require(edges)
    return paths.chained()


def find_plan(
    problem: Problem, context: Context, is_for_counting: bool = False
) -> Work[Elimination | None]:
    """Try orders until that has cost a fair part of what the best would cost to run."""
    graph, meter = problem.graph, context.meter
    if graph.arcs > min(MAX_ARCS, MAX_ARCS_PER_VERTEX * graph.size):
        return None
    slots, ratio = DECIDING_SLOTS, DP_RUN_TO_PLANNING
    if is_for_counting:
        slots, ratio = COUNTING_SLOTS, COUNT_TO_PLANNING
    best, spent = None, 0
    for tries in count(1):
        before = meter.work
        plan = Elimination(graph, slots, tries % 2 == 0, context.random, meter)
        spent += meter.work - before
        if plan.is_narrow and (best is None or plan.cost < best.cost):
            best = plan
        if best is None:
            if tries == DP_ORDERS_BEFORE_GIVING_UP:
                break
        elif best.cost < ratio * spent or tries == DP_MAX_ORDERS:
            break
        yield
    return best
