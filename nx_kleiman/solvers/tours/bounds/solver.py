"""The assignment problem, as a solver."""

import sys

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import MIN_DENSITY_OF_A_MATRIX
from nx_kleiman.solvers.tours.bounds.assignment import Assignment
from nx_kleiman.solvers.tours.bounds.parameters import (
    ASSIGNMENT_PART,
    ASYMMETRIC_PART,
    ASYMMETRIC_STEPS,
    MAX_SPARSE_VERTICES,
)
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.covers import patch_covers

LARGEST_EXACT_SUM = 2**48  # the method's sums of a few such totals are still exact in floats


class AssignmentBound(TourSolver):
    """A solver that bounds a tour by the assignment problem.

    Every tour is a cycle cover, so none is lighter than the lightest cover.
    """

    name = "assignment"

    def supports(self, problem: Problem) -> bool:
        weights = self.data.weights
        is_dense = (
            weights.arcs is None or weights.arcs.arcs >= MIN_DENSITY_OF_A_MATRIX * weights.size**2
        )
        is_small = problem.directed and weights.size <= MAX_SPARSE_VERTICES
        is_matrix = (is_dense or is_small) and all(
            each is None for each in (weights.space, weights.directions, weights.nearest)
        )
        return is_matrix and (problem.directed or self.data.has_hubs) and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        data.assignment = assignment = Assignment(
            data.weights.distances,
            data.ceiling,
            problem.size,
            data.weights.is_integer,
            context.meter,
        )
        # Its penalties are of use even if it is cut short.
        limit, before = data.work_limit, context.meter.work
        steps = ASSIGNMENT_PART * limit.steps_in_all()
        if problem.directed:  # a large asymmetric tour is far too heavy without it
            steps = sys.maxsize // 2 if limit.is_timed else ASYMMETRIC_STEPS
        is_complete = False
        with context.budget.for_part(ASYMMETRIC_PART):
            is_complete = assignment.complete(int(steps))
        limit.leave_out(context.meter.work - before if problem.directed else 0)
        if not is_complete:
            return
        largest = max(-data.weights.lightest, data.weights.heaviest)
        if data.weights.is_integer and largest * problem.size < LARGEST_EXACT_SUM:
            cover = data.weights.between(np.arange(problem.size), np.asarray(assignment.successor))
            data.prove(int(np.minimum(cover, data.ceiling).sum()), outcome)
        if problem.directed and not len(problem.required):
            patch_covers(data, outcome)
        yield None
