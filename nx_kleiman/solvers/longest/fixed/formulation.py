"""The cheapest cycle through a given number of vertices, as an integer programme."""

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.longest.fixed.windows import offer_windows
from nx_kleiman.solvers.longest.solvers.data import typical_size
from nx_kleiman.solvers.lp.cuts.optional import Cut, EdgeList
from nx_kleiman.solvers.lp.cuts.separation import NOISE
from nx_kleiman.solvers.lp.optional import OptionalFormulation


class FixedFormulation(OptionalFormulation):
    """Two rows fix the number of vertices in use. A path is closed through a helper, the depot."""

    def __init__(self, problem: Problem, count: int, outcome: Outcome, context: Context) -> None:
        self.problem, self.count, self.outcome = problem, count, outcome
        helper, every = problem.size, np.arange(problem.size)
        tails, heads = np.asarray(problem.graph.tails()), np.asarray(problem.graph.heads)
        costs, size = problem.weighted.of_arcs(problem.graph), problem.size + problem.path
        if problem.path:
            helpers = np.full_like(every, helper)
            tails, heads = np.r_[tails, every, helpers], np.r_[heads, helpers, every]
            costs = np.r_[costs, np.zeros(2 * helper)]
        columns = np.lexsort((heads, tails))
        columns = columns[problem.directed | (tails < heads)[columns]]
        tails, heads, costs = (
            tails[columns].astype(np.int64),
            heads[columns].astype(np.int64),
            costs[columns],
        )
        least = np.full(size, 2 * min(0, costs.min()))
        edges = EdgeList(
            size, tails, heads, costs, problem.directed, helper if problem.path else -1, least
        )
        self.beyond_all = float(np.sort(costs.clip(min=0))[-count:].sum()) + 1  # no answer's cost
        super().__init__(edges, np.zeros(size), typical_size(costs), True, context)
        ends = (
            (helper, problem.source) if problem.directed else (problem.source, helper),
            (problem.target, helper),
        )
        for u, v in ends:
            self.columns.lower[np.flatnonzero((tails == u) & (heads == v))] = 1
        self.first_columns = np.union1d(self.first_columns, np.flatnonzero(self.columns.lower))

    def wanted_bound(self) -> float:
        return min(self.outcome.wanted_bound(), self.beyond_all)

    def prove(self, bound: float) -> None:
        bound = np.inf if bound >= self.beyond_all else bound
        self.outcome.improve(Outcome(bound=min(bound, self.outcome.weight)))

    def own_cuts(self, flows: Floats, uses: Floats) -> list[Cut]:
        count = self.count + self.problem.path
        if abs(excess := uses.sum() - count) < NOISE * count:
            return []
        sign = -1 if excess > 0 else 1
        return [Cut(len(flows) + np.arange(len(uses)), np.full(len(uses), sign), sign * count)]

    def follow(self, flows: Floats, uses: Floats) -> None:
        """Offer what lies along the paths that the edges make, taken by falling flow."""
        edges, ranked = self.edges, np.argsort(-flows.round(6), kind="stable")
        ranked = ranked[np.maximum(edges.tails, edges.heads)[ranked] < self.problem.size]
        for kept in ranked[flows[ranked] > 1 - NOISE], ranked:
            paths = Paths(self.problem.size, self.problem.directed)
            paths.try_edges(as_ints(edges.tails[kept]), as_ints(edges.heads[kept]))
            offer_windows(paths.chained(), self.problem, self.count, self.outcome)
