"""Branch-and-bound on 1-trees, as a solver."""

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.kernel.arrays import Ints, as_ints, as_longs
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.bounds.all_edges import NO_EDGE
from nx_kleiman.solvers.tours.bounds.undirected import Undirected
from nx_kleiman.solvers.tours.exact.dense_tree import DenseTree
from nx_kleiman.solvers.tours.exact.parameters import (
    BRANCH_AND_BOUND_STEPS,
    MAX_FOR_BRANCH_AND_BOUND,
)
from nx_kleiman.solvers.tours.exact.tree_search import TreeSearch
from nx_kleiman.solvers.tours.solver import TourSolver

ROOT_STEPS_PER_PAIR = 10


class BranchAndBound(TourSolver):
    """The exact solver for small symmetric tours, which often ends before an LP would be set up.

    It has one try. A problem that outlasts that is one for the branch-and-cut.
    """

    name = "branch_and_bound"

    def supports(self, problem: Problem) -> bool:
        is_small = 4 <= problem.size <= MAX_FOR_BRANCH_AND_BOUND and not problem.directed
        return is_small and not self.data.weights.is_rounded and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        limit, steps = self.data.work_limit, BRANCH_AND_BOUND_STEPS
        if limit.is_timed:  # it cannot be stopped within a millisecond
            steps = int(min(steps, limit.steps_left()))
        if outcome.order is None or (
            limit.is_timed and steps < ROOT_STEPS_PER_PAIR * problem.size**2
        ):
            return
        undirected = Undirected(self.data)

        def cutoff(order: Ints) -> int:
            self.data.offer(order, self.name, outcome)
            return undirected.scale.smallest_proving(outcome.wanted_bound())

        search = TreeSearch(dense_tree(undirected), cutoff(outcome.order), cutoff, context.meter)
        has_ended = False
        try:
            has_ended = search.run(steps)
        finally:
            if has_ended or search.has_root_bound:
                bound = search.bound if has_ended else min(search.root_bound, search.bound)
                self.data.prove(undirected.scale.bound(bound), outcome)
        yield None


def dense_tree(undirected: Undirected) -> DenseTree:
    """Return the problem's edges, with the required and the missing ones fixed."""
    size = undirected.size
    tails, heads = np.divmod(np.arange(size * size), size)
    costs = np.asarray(undirected.graph.costs(as_ints(tails), as_ints(heads)))
    is_missing = costs == NO_EDGE
    tree = DenseTree(as_longs(np.where(is_missing, 0, costs)), size)
    # A tour is known, so none of this can fail.
    for key in np.flatnonzero(is_missing & (tails < heads)).tolist():
        tree.forbid(*divmod(key, size))
    for key in undirected.required.tolist():
        tree.require(*divmod(key, size))
    return tree
