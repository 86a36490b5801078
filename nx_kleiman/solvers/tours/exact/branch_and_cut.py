"""Branch-and-cut as a solver."""

import math
from enum import Enum, auto

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.bounds.undirected import Undirected
from nx_kleiman.solvers.tours.exact.parameters import (
    MAX_EDGES,
    MAX_VERTICES,
    PATIENCE_FOR_THE_ROOT,
    UNTIMED_PROOF_STEPS,
    USUAL_PROOF,
    USUAL_ROOT,
)
from nx_kleiman.solvers.tours.solver import TourSolver


class Purpose(Enum):
    """What the branch-and-cut is run for."""

    ROOT_BOUND = auto()  # there is no time for a proof, and nobody waits for one
    UNLIKELY_PROOF = auto()  # the caller wants one, but it may not come in time
    LIKELY_PROOF = auto()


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

    def purpose(self) -> Purpose | None:
        """Return what the work limit lets it aim for; None if not even the root is affordable."""
        data = self.data
        if not self.supports(data.problem):
            return None
        usual_proof = USUAL_PROOF * (data.size / 100) ** 3
        if data.wants_proof:
            is_likely = not data.work_limit.is_timed or self.max_steps() >= usual_proof / 3
            return Purpose.LIKELY_PROOF if is_likely else Purpose.UNLIKELY_PROOF
        if self.max_steps() >= usual_proof:
            return Purpose.LIKELY_PROOF
        is_of_use = self.max_steps() >= USUAL_ROOT * (data.size / 100) ** 2
        return Purpose.ROOT_BOUND if is_of_use and data.has_ample_time else None

    def max_steps(self) -> float:
        work_limit = self.data.work_limit
        return work_limit.steps_in_all() if work_limit.is_timed else UNTIMED_PROOF_STEPS

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.lp.tree import Tree  # which loads HiGHS
        from nx_kleiman.solvers.tours.exact.formulation import TourFormulation

        work_limit = self.data.work_limit
        if outcome.order is None:
            return
        is_limited = not (self.data.wants_proof or work_limit.is_timed)
        steps_left = self.max_steps() if is_limited else math.inf
        work_limit.is_open_ended = self.data.wants_proof
        try:
            before = context.meter.work
            lists = self.candidates.lists(outcome.order)
            formulation = TourFormulation(Undirected(self.data), lists, outcome)
            is_for_the_root = self.purpose() is Purpose.ROOT_BOUND
            if is_for_the_root:
                formulation.root_patience = PATIENCE_FOR_THE_ROOT
            tree = Tree(formulation)
            for _ in tree.search():
                steps_left -= context.meter.work - before
                work_limit.leave_out(context.meter.work - before)
                if steps_left < 0:
                    return
                yield shares.USUAL_SHARE if is_for_the_root and tree.open else None
                before = context.meter.work
        finally:
            work_limit.is_open_ended = False
