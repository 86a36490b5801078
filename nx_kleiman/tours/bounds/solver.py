"""The assignment problem, as a solver."""

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.groundwork import TourSolver


class AssignmentBound(TourSolver):
    """Every tour is a cycle cover, so none is lighter than the lightest cover."""

    name = "assignment"

    def supports(self, problem: Problem) -> bool:
        has_matrix = self.ground.weights.matrix is not None
        return problem.directed and has_matrix and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        ground, assignment = self.ground, self.ground.assignment
        if ground.weights.sums_are_exact():
            cover = ground.weights.between(
                np.arange(problem.size), np.asarray(assignment.successor)
            )
            outcome.improve(Outcome(bound=float(cover.sum())))
        if not len(problem.required):
            ground.offer(assignment.patched(), self.name, outcome)
        yield None
