"""Branch-and-cut as a solver."""

import math

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.bounds.undirected import Undirected
from nx_kleiman.tours.solver import TourSolver

MOST_EDGES = 5_000_000  # at about 60 bytes each
MOST_VERTICES = 5_000  # the masks of their cuts take 4 bytes for each vertex and cut
# Steps at 100 cities; they grow with the square and the cube.
USUAL_ROOT, USUAL_PROOF = 10_000_000, 5_000_000
UNTIMED_PROOF_STEPS = 25_000_000  # enough for most problems of 100 cities


class BranchAndCut(TourSolver):
    """Where it stands down, for want of memory or of precision, its bound so far still holds."""

    name = "branch_and_cut"

    def supports(self, problem: Problem) -> bool:
        vertices = problem.size * (2 if problem.directed else 1)
        edges = vertices * vertices // 2 if problem.edges is None else problem.edges.arcs
        fits = problem.size >= 4 and vertices <= MOST_VERTICES and edges <= MOST_EDGES
        return fits and not self.ground.weights.is_rounded and super().supports(problem)

    def share(self) -> float:
        """A large one where a proof is wanted or likely; 0 if even the first LPs cost too much."""
        ground = self.ground
        if not self.supports(ground.problem):
            return 0
        if ground.wants_proof or self.most_steps() >= USUAL_PROOF * (ground.size / 100) ** 3:
            return shares.PROOF_SHARE
        is_of_use = self.most_steps() >= USUAL_ROOT * (ground.size / 100) ** 2
        return shares.USUAL_SHARE if is_of_use else 0

    def most_steps(self) -> float:
        allowance = self.ground.allowance
        return allowance.steps_in_all() if allowance.is_timed else UNTIMED_PROOF_STEPS

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.lp.tree import Tree  # which loads HiGHS
        from nx_kleiman.tours.bounds.formulation import TourFormulation

        allowance = self.ground.allowance
        if outcome.order is None:
            return
        is_limited = not (self.ground.wants_proof or allowance.is_timed)
        steps_left = self.most_steps() if is_limited else math.inf
        allowance.is_open_ended = self.ground.wants_proof
        try:
            before = context.meter.work
            lists = self.candidates.lists(outcome.order)
            for _ in Tree(TourFormulation(Undirected(self.ground), lists, outcome)).search():
                steps_left -= context.meter.work - before
                allowance.leave_out(context.meter.work - before)
                if steps_left < 0:
                    return
                yield None
                before = context.meter.work
        finally:
            allowance.is_open_ended = False
