"""A piece's cheapest cycle as an integer programme."""

import numpy as np

from nx_kleiman.longest.solvers.bounds import min_costs_at_vertices
from nx_kleiman.longest.solvers.data import PieceData
from nx_kleiman.longest.solvers.heuristics import depth_first_cycle, rotations_from
from nx_kleiman.lp.cuts.optional import EdgeList
from nx_kleiman.lp.cuts.separation import NOISE
from nx_kleiman.lp.optional import OptionalFormulation
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats

POLISH_STEPS_PER_ARC = 100  # rotations on a cycle that follows an LP's solution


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
        data, most_used = self.data, np.flatnonzero(uses > uses.max() - NOISE)
        root = int(most_used[data.context.random.below(len(most_used))])
        rotations = rotations_from(
            depth_first_cycle(data, flows[self.column_of_arcs].round(6), root), data
        )
        rotations.run(POLISH_STEPS_PER_ARC * data.problem.graph.arcs)
        data.offer(rotations.best, self.outcome)
