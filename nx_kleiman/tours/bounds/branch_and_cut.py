"""Branch-and-cut as a solver."""

import math

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.bounds.undirected import Undirected
from nx_kleiman.tours.solver import TourSolver

MAX_EDGES = 5_000_000  # at about 60 bytes each
MAX_VERTICES = 5_000  # the masks of their cuts take 4 bytes for each vertex and cut
# Steps at 100 cities; they grow with the square and the cube.
USUAL_ROOT, USUAL_PROOF = 10_000_000, 5_000_000
UNTIMED_PROOF_STEPS = 25_000_000  # enough for most problems of 100 cities


class BranchAndCut(TourSolver):
    """The exact solver for tours.

    Where it gives up, for want of memory or of precision, its bound so far still holds.
    """

    name = "branch_and_cut"

    def supports(self, problem: Problem) -> bool:
        vertices = problem.size * (2 if problem.directed else 1)
        edges = vertices * vertices // 2 if problem.edges is None else problem.edges.arcs
        fits = problem.size >= 4 and vertices <= MAX_VERTICES and edges <= MAX_EDGES
        return fits and not self.data.weights.is_rounded and super().supports(problem)

    def share(self) -> float:
        """Return a large share where a proof is wanted or likely, and 0 if no LP is affordable."""
        data = self.data
        if not self.supports(data.problem):
            return 0
        if data.wants_proof or self.max_steps() >= USUAL_PROOF * (data.size / 100) ** 3:
            return shares.PROOF_SHARE
        is_of_use = self.max_steps() >= USUAL_ROOT * (data.size / 100) ** 2
        return shares.USUAL_SHARE if is_of_use else 0

    def max_steps(self) -> float:
        work_limit = self.data.work_limit
        return work_limit.steps_in_all() if work_limit.is_timed else UNTIMED_PROOF_STEPS

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.lp.tree import Tree  # which loads HiGHS
        from nx_kleiman.tours.bounds.formulation import TourFormulation

        work_limit = self.data.work_limit
        if outcome.order is None:
            return
        is_limited = not (self.data.wants_proof or work_limit.is_timed)
        steps_left = self.max_steps() if is_limited else math.inf
        work_limit.is_open_ended = self.data.wants_proof
        try:
            before = context.meter.work
            lists = self.candidates.lists(outcome.order)
            for _ in Tree(TourFormulation(Undirected(self.data), lists, outcome)).search():
                steps_left -= context.meter.work - before
                work_limit.leave_out(context.meter.work - before)
                if steps_left < 0:
                    return
                yield None
                before = context.meter.work
        finally:
            work_limit.is_open_ended = False
