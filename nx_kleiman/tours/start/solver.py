"""The first tour, as a solver."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.groundwork import TourSolver
from nx_kleiman.tours.start.greedy import instant_tour, offer_greedy_tour


class FirstTour(TourSolver):
    name = "greedy"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        if problem.edges is None:
            self.ground.offer(instant_tour(self.ground), self.name, outcome)
        offer_greedy_tour(self.ground, outcome, self.name)
        yield None
