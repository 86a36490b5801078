"""The assignment problem, as a solver."""

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.groundwork import TourSolver

LARGEST_EXACT_SUM = 2**48  # the method's sums of a few such totals are still exact in floats


class AssignmentBound(TourSolver):
    """Every tour is a cycle cover, so none is lighter than the lightest cover."""

    name = "assignment"

    def supports(self, problem: Problem) -> bool:
        has_matrix = self.ground.weights.matrix is not None
        return problem.directed and has_matrix and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        ground, assignment = self.ground, self.ground.assignment
        largest = max(-ground.weights.lightest, ground.weights.heaviest)
        if ground.weights.is_whole and largest * problem.size < LARGEST_EXACT_SUM:
            cover = ground.weights.between(
                np.arange(problem.size), np.asarray(assignment.successor)
            )
            ground.prove(int(cover.sum()), outcome)
        if not len(problem.required):
            ground.offer(assignment.patched(), self.name, outcome)
        yield None
