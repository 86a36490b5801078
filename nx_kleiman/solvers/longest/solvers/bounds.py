"""Bounds that need no LP, and the solvers for Hamiltonian cycles, which may meet them."""

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.cycles.matching import Matching
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.longest.solvers.data import PieceData, PieceSolver


def min_costs_at_vertices(data: PieceData) -> Floats:
    """Return the minimum cost of each vertex's two edges on a cycle, or 0 if skipping it is less.

    Each edge counts at both its ends, so a cycle costs at least half the sum over its vertices.
    """
    size, costs = data.problem.size, data.costs
    cheapest, other = np.full(size, np.inf), np.full(size, np.inf)
    np.minimum.at(cheapest, data.tails, costs)
    if data.problem.directed:
        np.minimum.at(other, data.heads, costs)
    else:
        is_cheapest = costs == cheapest[data.tails]
        np.minimum.at(other, data.tails[~is_cheapest], costs[~is_cheapest])
        is_tied = np.bincount(data.tails[is_cheapest], minlength=size) > 1
        other[is_tied] = cheapest[is_tied]
    minimum: Floats = np.minimum(cheapest + other, 0)
    return minimum


class DegreeBound(PieceSolver):
    """A solver that bounds the cost by each vertex's two cheapest edges."""

    name = "degree_bound"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        self.data.prove(float(min_costs_at_vertices(self.data).sum()) / 2, outcome)
        yield from ()


class Spanning(PieceSolver):
    """A solver that looks for a Hamiltonian cycle.

    Where all edges cost the same, the best cycle is the one with the most vertices.

    A cycle's arcs have distinct tails and distinct heads, so it has no more vertices than a
    largest matching has arcs. In a bipartite graph that is at most twice the smaller side. A
    Hamiltonian cycle on the matched vertices would meet the bound. If all are matched and there is
    none, every cycle skips a vertex.
    """

    name = "spanning"

    def supports(self, problem: Problem) -> bool:
        costs = self.data.costs
        return bool(costs.min() == costs.max() < 0) and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data, cost = self.data, float(self.data.costs[0])
        is_matched = np.asarray(Matching(problem.graph, context.meter).head_of) >= 0
        matched, number = np.flatnonzero(is_matched), np.cumsum(is_matched) - 1
        data.prove(cost * len(matched), outcome)
        yield None
        if len(matched) < 3 or not all(v < 0 or is_matched[v] for v in (data.depot, data.second)):
            return
        is_kept = is_matched[data.tails] & is_matched[data.heads]
        ends = as_ints(number[data.tails[is_kept]]), as_ints(number[data.heads[is_kept]])
        graph = from_arcs(len(matched), *ends, False, context.meter)
        required = as_ints(number[np.asarray(problem.required)])
        spanning = Problem(len(matched), graph, problem.directed, required=required)
        answer = yield from Portfolio(context, KleimanSearch()).decide(spanning)
        if answer.order is not None:
            data.offer(as_ints(matched[np.asarray(answer.order)]), outcome)
        elif answer.is_ruled_out and is_matched.all():
            data.prove(cost * (problem.size - 1), outcome)
