"""The first tours, as solvers."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.candidates.parameters import MAX_TREE_DIMENSIONS
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.greedy import (
    chained,
    greedy_tour,
    instant_tour,
    mended,
    quick_greedy_tour,
)
from nx_kleiman.solvers.tours.start.parameters import (
    MAX_FOR_NEAREST_NEIGHBOR,
    MAX_FOR_QUICK_GREEDY,
    POINTS_FOR_GREEDY_AT_ONCE,
)


def falls_back_on_greedy(data: TourData) -> bool:
    """Return whether the greedy tour is as quick as the nearest-neighbour tour, and lighter."""
    space = data.weights.space
    has_tree = space is not None and space.shape[1] <= MAX_TREE_DIMENSIONS
    return has_tree and data.size in POINTS_FOR_GREEDY_AT_ONCE


class FallbackTour(TourSolver):
    """The solver whose tour is there at any time limit."""

    name = "greedy"

    def supports(self, problem: Problem) -> bool:
        return problem.edges is None and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        try:
            if falls_back_on_greedy(data):
                data.offer(greedy_tour(data), self.name, outcome)
            elif data.size <= MAX_FOR_NEAREST_NEIGHBOR:
                nearest_neighbor = chained(data, data.required_paths(), self.candidates.plain)
                data.offer(nearest_neighbor, self.name, outcome)
        finally:
            if outcome.order is None:
                data.offer(instant_tour(data), self.name, outcome)
        yield from ()


class FirstTour(TourSolver):
    """The solver that makes the tour from which the searches start."""

    name = "greedy"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        if falls_back_on_greedy(data):
            return
        if problem.edges is None and data.size <= MAX_FOR_QUICK_GREEDY:
            news = Outcome(quick_greedy_tour(data, self.candidates.plain))
        else:
            news = mended(data, greedy_tour(data))
        if news.order is None:
            outcome.improve(news)
        else:
            data.offer(news.order, self.name, outcome)
        yield None
