"""The first tour, as a solver."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.solver import TourSolver
from nx_kleiman.tours.start.greedy import greedy_tour, instant_tour, mended


class FirstTour(TourSolver):
    name = "greedy"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        ground = self.ground
        if problem.edges is None:
            ground.offer(instant_tour(ground), self.name, outcome)
        news = mended(ground, greedy_tour(ground))
        if news.order is None:
            outcome.improve(news)
        else:
            ground.offer(news.order, self.name, outcome)
        yield None
