"""The first tours, as solvers."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.greedy import (
    greedy_tour,
    instant_tour,
    mended,
    nearest_neighbor_tour,
)

MAX_FOR_NEAREST_NEIGHBOR = 10_000  # cities; its work grows with their square
MAX_FOR_GREEDY_AT_ONCE = 50_000  # more would outlast the grace after a time limit


class FallbackTour(TourSolver):
    """The solver whose tour is there at any time limit."""

    name = "greedy"

    def supports(self, problem: Problem) -> bool:
        return problem.edges is None and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data, make = self.data, instant_tour
        if data.weights.size <= MAX_FOR_GREEDY_AT_ONCE:
            is_small = data.weights.size <= MAX_FOR_NEAREST_NEIGHBOR
            make = nearest_neighbor_tour if is_small else greedy_tour
        try:
            data.offer(make(data), self.name, outcome)
        finally:
            if outcome.order is None:
                data.offer(instant_tour(data), self.name, outcome)
        yield from ()


class FirstTour(TourSolver):
    """The solver that makes the tour from which the searches start."""

    name = "greedy"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        news = mended(self.data, greedy_tour(self.data))
        if news.order is None:
            outcome.improve(news)
        else:
            self.data.offer(news.order, self.name, outcome)
        yield None
