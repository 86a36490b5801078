"""A piece's cheapest cycle as an integer programme."""

import numpy as np

from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.longest.solvers.bounds import min_costs_at_vertices
from nx_kleiman.solvers.longest.solvers.data import PieceData
from nx_kleiman.solvers.longest.solvers.heuristics import COLD, depth_first_cycle, rotations_from
from nx_kleiman.solvers.lp.cuts.optional import EdgeList
from nx_kleiman.solvers.lp.cuts.separation import NOISE
from nx_kleiman.solvers.lp.optional import OptionalFormulation

GUIDED_STEPS_PER_ARC, POLISH_STEPS_PER_ARC = 100, 25  # rotations for each of the LP's solutions
FAR = 0.05  # of the best cost


class PieceFormulation(OptionalFormulation):
    """The longest cycle of a piece, as an integer programme.

    Skipping a vertex is free. Each of the LP's solutions guides a search for a cycle.
    """

    def __init__(self, data: PieceData, outcome: Outcome) -> None:
        self.data, self.outcome = data, outcome
        size, directed = data.problem.size, data.problem.directed
        tails, heads = data.tails.astype(np.int64), data.heads.astype(np.int64)
        is_column = directed | (tails < heads)
        arcs = tails[is_column], heads[is_column], data.costs[is_column]
        edges = EdgeList(size, *arcs, directed, data.depot, min_costs_at_vertices(data))
        super().__init__(edges, np.zeros(size), data.usual_cost, True, data.context)
        self.columns.lower[np.flatnonzero(data.is_required[is_column])] = 1
        self.first_columns = np.union1d(self.first_columns, np.flatnonzero(self.columns.lower))
        keys = np.where(is_column, tails * size + heads, heads * size + tails)
        self.column_of_arcs = np.searchsorted(keys[is_column], keys)

    def wanted_bound(self) -> float:
        """Return the bound at which the search may stop."""
        return min(self.outcome.weight - self.data.cost_step + 1, self.outcome.wanted_bound())

    def prove(self, bound: float) -> None:
        self.data.prove(bound, self.outcome)

    def follow(self, flows: Floats, uses: Floats) -> None:
        """Offer a cycle that keeps close to the LP's solution, improved by rotations."""
        data, most_used = self.data, np.flatnonzero(uses > uses.max() - NOISE)
        root = int(most_used[data.context.random.below(len(most_used))])
        arc_flows = flows[self.column_of_arcs].round(6)
        order = depth_first_cycle(data, arc_flows, root)
        best, best_cost = self.outcome.order, self.outcome.weight
        if best is not None and data.weights.along(order).sum() > best_cost + FAR * abs(best_cost):
            # The solution has many cycles. The best cycle then moves towards its edges instead.
            guided = rotations_from(best, data, data.costs - data.usual_cost * arc_flows)
            guided.run(GUIDED_STEPS_PER_ARC * len(arc_flows), COLD)
            order = guided.best
        rotations = rotations_from(order, data)
        rotations.run(POLISH_STEPS_PER_ARC * len(arc_flows), COLD)
        data.offer(rotations.best, self.outcome)
