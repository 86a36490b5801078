"""The first tour, as a solver."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.greedy import greedy_tour, instant_tour, mended


class FirstTour(TourSolver):
    """The solver that makes the first tour."""

    name = "greedy"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        if problem.edges is None:
            data.offer(instant_tour(data), self.name, outcome)
        news = mended(data, greedy_tour(data))
        if news.order is None:
            outcome.improve(news)
        else:
            data.offer(news.order, self.name, outcome)
        yield None
