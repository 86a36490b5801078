"""A tour in a multigraph, where the lightest of some parallel edges is not the fastest."""

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.features import LIGHT_TOUR_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.walks.network import Itinerary
from nx_kleiman.solvers.constrained import hurrying


class LightestEdges(Reduction):
    """The restriction to the lightest of each set of parallel edges."""

    keeps = LIGHT_TOUR_FEATURES | {
        Feature.PARALLEL_EDGES,
        Feature.PRECEDENCE,
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.TIME_WINDOWS,
        Feature.SEVERAL_WINDOWS,
        Feature.LEAST_TIME,
    }
    loss = hurrying.TOO_SLOW

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.simpler = problem._replace(network=None)


class FastestTimes(LightestEdges):
    """A relaxation: each step weighs as its lightest edge, and takes as long as its fastest."""

    kind = Kind.RELAXATION

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        assert problem.network is not None and problem.network.durations is not None
        self.network, self.durations = problem.network, problem.network.durations
        fastest = self.network.least_between_vertices(self.durations, meter)
        self.simpler = self.simpler._replace(durations=fastest)

    def lift_answer(self, order: Ints, itinerary: Itinerary | None) -> tuple[Ints, Itinerary]:
        assert self.original.durations is not None
        hurries = hurrying.steps_to_hurry(self.simpler, order, self.original.durations)
        vertices, arcs = self.original.in_turn(order), []
        for i, must_hurry in enumerate(hurries if len(order) > 1 else []):
            parallel = self.network.between(vertices[i], vertices[i + 1])  # the lightest is first
            arcs.append(min(parallel, key=self.durations.item) if must_hurry else parallel[0])
        return order, Itinerary(order[0], np.array(arcs, int), np.arange(len(order)))


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best tour, and the edge to take at each step."""
    relaxation = FastestTimes(problem, context.meter)
    hurrying.search(relaxation, LightestEdges(problem), outcome, context, initial)
