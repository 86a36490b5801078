"""The solvers that find cycles."""

from collections.abc import Iterator
from math import inf

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.kernel.arrays import Ints, as_doubles
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, Weights
from nx_kleiman.solvers.longest.solvers.cost_graph import CostGraph
from nx_kleiman.solvers.longest.solvers.data import PieceData, PieceSolver
from nx_kleiman.solvers.longest.solvers.depth_first import DepthFirstCycle, Detours
from nx_kleiman.solvers.longest.solvers.enumeration import Enumeration
from nx_kleiman.solvers.longest.solvers.rotations import Rotations

ENUMERATION_STEPS = 200_000  # under a millisecond, which is less than setting up an LP
ROTATION_TURN = 100_000  # steps, or a few milliseconds
POLISH_TURNS = 10
FIRST_COOLING_PER_ARC = 300  # steps
COLD, HOT, DIRECTED_HOT = 0.2, 0.6, 5.0  # temperatures; a detour changes more than rotations do
LONE_STEPS = 50_000_000  # about a second, once no solver is left that could prove


def coolings(problem: Problem) -> Iterator[float]:
    """Yield a temperature for each turn. Each cooling takes twice as long as the one before."""
    turns = 1 + FIRST_COOLING_PER_ARC * problem.graph.arcs // ROTATION_TURN
    while True:
        hot = DIRECTED_HOT if problem.directed else HOT
        yield from np.geomspace(COLD, hot, turns)[::-1].tolist()
        turns *= 2


def depth_first_cycle(data: PieceData, preference: Floats, root: int) -> Ints:
    """Return a cycle along the preferred arcs, or an empty order if there is none."""
    meter = data.context.meter
    root = root if data.depot < 0 else data.depot
    order: Ints = DepthFirstCycle(data.cost_graph, as_doubles(preference), meter).cycle_from(root)
    return Detours(data.cost_graph, meter).widened(order) if len(order) else order


def rotations_from(order: Ints, data: PieceData, costs: Floats | None = None) -> Rotations:
    """Return a search by rotations that starts from this cycle. It may have other costs."""
    costs, graph, context = data.costs if costs is None else costs, data.problem.graph, data.context
    cost_graph = CostGraph(graph, as_doubles(costs), data.problem.directed, data.depot, data.second)
    legs = Weights(Sparse(graph, as_doubles(costs))).between(np.roll(order, 1), order)
    rotations = Rotations(cost_graph, data.usual_cost, context.random, context.meter)
    rotations.start_from(order, as_doubles(legs))
    return rotations


class FirstCycle(PieceSolver):
    """The solver that finds a first cycle.

    It settles a small piece. Any other gets a cycle, unless it is proved to have none.
    """

    name = "first_cycle"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        enumeration = Enumeration(self.data.cost_graph, ENUMERATION_STEPS)
        is_complete = enumeration.run()
        context.meter.spend(ENUMERATION_STEPS - enumeration.steps_left)
        if len(enumeration.best):
            self.data.offer(enumeration.best, outcome)
        if is_complete:
            outcome.bound = outcome.weight
        elif len(order := depth_first_cycle(self.data, -self.data.costs, 0)):
            self.data.offer(order, outcome)
        else:
            outcome.bound = inf
        yield from ()


class Rotating(PieceSolver):
    """A solver that improves the cycle by Pósa's rotations."""

    name = "rotations"
    turns_left = inf

    def note_that_it_is_alone(self, problem: Problem, context: Context) -> None:
        if context.budget.time_limit == inf:
            self.turns_left = LONE_STEPS / ROTATION_TURN

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        assert outcome.order is not None
        rotations = rotations_from(outcome.order, self.data)
        temperatures = coolings(problem)
        while self.turns_left > 0:
            if outcome.weight < rotations.best_cost:
                rotations = rotations_from(outcome.order, self.data)
                rotations.run(POLISH_TURNS * ROTATION_TURN, COLD)  # before the heat spoils it
            rotations.run(ROTATION_TURN, next(temperatures))
            if rotations.best_cost < outcome.weight:
                self.data.offer(rotations.best, outcome)
            self.turns_left -= 1
            yield None
