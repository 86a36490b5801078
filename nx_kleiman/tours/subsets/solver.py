"""The dynamic programme over subsets, as a solver."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.groundwork import TourSolver
from nx_kleiman.tours.subsets.table import SubsetTable

MOST_CITIES = 13


class Subsets(TourSolver):
    """Where there is no tour it stands down, and the solvers for cycles say why."""

    name = "subsets"

    def supports(self, problem: Problem) -> bool:
        return self.ground.weights.size <= MOST_CITIES and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        ground = self.ground
        table = SubsetTable(ground.weights.distances, problem.size, ground.fixed, problem.directed)
        if (order := table.solve()) is not None:
            ground.offer(order, self.name, outcome)
            outcome.improve(Outcome(bound=outcome.weight))
        yield None
