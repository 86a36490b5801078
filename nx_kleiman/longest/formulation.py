"""A piece's cheapest cycle as an integer programme."""

import numpy as np

from nx_kleiman.longest.solvers.bounds import least_at_vertices
from nx_kleiman.longest.solvers.groundwork import Groundwork
from nx_kleiman.longest.solvers.growth import dived, rotations_from
from nx_kleiman.lp.cuts.optional import EdgeList
from nx_kleiman.lp.cuts.separation import NOISE
from nx_kleiman.lp.optional import OptionalFormulation
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats

POLISH_STEPS_AN_ARC = 100  # rotations on a cycle that follows an LP's solution


class PieceFormulation(OptionalFormulation):
    """Skipping a vertex is free. Each of the LP's solutions guides a search for a cycle."""

    def __init__(self, ground: Groundwork, outcome: Outcome) -> None:
        self.ground, self.outcome = ground, outcome
        size, directed = ground.problem.size, ground.problem.directed
        tails, heads = ground.tails.astype(np.int64), ground.heads.astype(np.int64)
        is_column = directed | (tails < heads)
        arcs = tails[is_column], heads[is_column], ground.costs[is_column]
        edges = EdgeList(size, *arcs, directed, ground.anchor, least_at_vertices(ground))
        super().__init__(edges, np.zeros(size), ground.usual_cost, True, ground.context)
        self.columns.lower[np.flatnonzero(ground.is_required[is_column])] = 1
        self.first_columns = np.union1d(self.first_columns, np.flatnonzero(self.columns.lower))
        keys = np.where(is_column, tails * size + heads, heads * size + tails)
        self.column_of_arcs = np.searchsorted(keys[is_column], keys)

    def wanted_bound(self) -> float:
        return min(self.outcome.weight - self.ground.grain + 1, self.outcome.wanted_bound())

    def prove(self, bound: float) -> None:
        self.ground.prove(bound, self.outcome)

    def follow(self, flows: Floats, uses: Floats) -> None:
        ground, most_used = self.ground, np.flatnonzero(uses > uses.max() - NOISE)
        root = int(most_used[ground.context.random.below(len(most_used))])
        rotations = rotations_from(dived(ground, flows[self.column_of_arcs].round(6), root), ground)
        rotations.run(POLISH_STEPS_AN_ARC * ground.problem.graph.arcs)
        ground.offer(rotations.best, self.outcome)
