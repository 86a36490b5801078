"""Branch-and-cut as a solver, which proves a piece's cycle the best."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.longest.solvers.data import PieceSolver

MAX_ARCS = 1_000_000  # HiGHS cannot be interrupted while it sets up so many columns


class BranchAndCut(PieceSolver):
    """The exact solver for a piece.

    Where it gives up, for want of memory or of precision, its bound so far still holds.
    """

    name = "branch_and_cut"

    def supports(self, problem: Problem) -> bool:
        return problem.graph.arcs <= MAX_ARCS and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.longest.formulation import PieceFormulation  # which loads HiGHS
        from nx_kleiman.solvers.lp.tree import Tree

        yield from Tree(PieceFormulation(self.data, outcome)).search()
