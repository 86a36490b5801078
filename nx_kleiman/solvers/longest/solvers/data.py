"""What the solvers of one piece share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nx_kleiman.engine.solver import Context, Solver
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints, as_list
from nx_kleiman.kernel.union_find import components
from nx_kleiman.model.features import CYCLE_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.longest.solvers.cost_graph import CostGraph


def typical_size(costs: Floats) -> float:
    """Return the median size of the costs that are not 0, or 1 if there are none."""
    sizes = np.abs(costs[costs != 0])
    return float(np.median(sizes)) if len(sizes) else 1.0


class PieceData:
    """The only edge that may be required leaves the source."""

    def __init__(self, problem: Problem, context: Context) -> None:
        self.problem, self.context, self.weights = problem, context, problem.weighted
        self.tails, self.heads = np.asarray(problem.graph.tails()), np.asarray(problem.graph.heads)
        self.costs = self.weights.of_arcs(problem.graph)
        self.depot = -1 if problem.source is None else problem.source
        self.second = problem.required[1] if len(problem.required) else -1
        self.cost_graph = CostGraph(
            problem.graph, as_doubles(self.costs), problem.directed, self.depot, self.second
        )
        self.is_required = (self.tails == self.depot) & (self.heads == self.second)
        if not problem.directed:
            self.is_required |= (self.heads == self.depot) & (self.tails == self.second)

    @cached_property
    def usual_cost(self) -> float:
        """The size of a typical edge's cost, which is above 0."""
        return typical_size(self.costs)

    @cached_property
    def cost_step(self) -> int:
        """The costs of any two cycles differ by a multiple of it.

        It is twice the costs' common divisor if the vertices have two sides such that just the
        edges with an odd multiple cross over, as in a bipartite graph without weights.
        """
        is_free = ~self.is_required
        costs = self.costs[is_free].astype(np.int64)
        divisor = int(np.gcd.reduce(costs)) or 1
        # Vertex 2v + s stands for "v is on side s".
        tails, heads = 2 * self.tails[is_free], 2 * self.heads[is_free] + costs // divisor % 2
        ends = as_ints(np.r_[tails, tails ^ 1]), as_ints(np.r_[heads, heads ^ 1])
        implied = np.asarray(components(2 * self.problem.size, *ends))
        return divisor if (implied[::2] == implied[1::2]).any() else 2 * divisor

    def offer(self, order: Ints, outcome: Outcome) -> None:
        """Give the outcome a cycle, which it keeps from the depot on if it is the best so far."""
        vertices = as_list(order)
        if self.depot >= 0:
            start = vertices.index(self.depot)
            vertices = vertices[start:] + vertices[:start]
            if vertices[-1] == self.second and not self.problem.directed:
                vertices[1:] = vertices[:0:-1]
        order = as_ints(vertices)
        cost = float(self.weights.along(order).sum())
        if cost < outcome.weight:
            outcome.improve(Outcome(order, cost))
            if -np.inf < outcome.bound < cost:
                self.prove(outcome.bound, outcome)

    def prove(self, bound: float, outcome: Outcome) -> None:
        """Give the outcome a bound, raised to the next cost that a cycle can have."""
        shortfall = max(0, outcome.weight - bound)
        outcome.improve(
            Outcome(bound=outcome.weight - shortfall // self.cost_step * self.cost_step)
        )


@dataclass
class PieceSolver(Solver):
    """The base of the solvers that share a piece's data."""

    data: PieceData
    handles = CYCLE_FEATURES | {Feature.WEIGHTS, Feature.OPTIONAL_VERTICES}
