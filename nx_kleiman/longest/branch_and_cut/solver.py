"""Branch-and-cut as a solver."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.longest.solvers.groundwork import PieceSolver
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem

MOST_ARCS = 1_000_000  # HiGHS cannot be interrupted while it sets up so many columns


class BranchAndCut(PieceSolver):
    """Where it stands down, for want of memory or of precision, its bound so far still holds."""

    name = "branch_and_cut"

    def supports(self, problem: Problem) -> bool:
        return problem.graph.arcs <= MOST_ARCS and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.longest.branch_and_cut.tree import Tree  # which loads HiGHS
        from nx_kleiman.tours.branch_and_cut.simplex import LpTrouble

        try:
            yield from Tree(self.ground, outcome).search()
        except LpTrouble:
            return
