"""A cycle that may skip vertices, as an integer programme."""

from abc import abstractmethod

import numpy as np
from scipy.sparse import csr_array

from nx_kleiman.engine.solver import Context
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.lp.columns import Columns
from nx_kleiman.solvers.lp.cuts.optional import Cut, EdgeList, OptionalSeparator
from nx_kleiman.solvers.lp.cuts.separation import NOISE
from nx_kleiman.solvers.lp.formulation import Formulation
from nx_kleiman.solvers.lp.relaxation import Relaxation
from nx_kleiman.solvers.lp.rows import SparseCuts
from nx_kleiman.solvers.lp.scale import Scale

BITS = 50  # of a cost, which leaves room in 63 bits for the duals that are added to it
FIRST_EDGES_PER_VERTEX = 10
COLUMNS_TRIED = 6


class OptionalFormulation(Formulation):
    """A cycle through some of the vertices, as an integer programme.

    It has a column for each edge, and then a loop for each vertex, which stands for skipping it.

    In a digraph, vertex v has one row for its arcs out, and the row n + v for its arcs in.
    """

    root_patience, node_patience = (20, 0.02), (3, 0.05)
    oldest_cut, rounds_between_pricings, trial_iterations = 10, 2, 30

    def __init__(
        self,
        edges: EdgeList,
        skip_costs: Floats,
        usual_cost: float,
        is_integer: bool,
        context: Context,
    ) -> None:
        self.edges, self.context = edges, context
        size, own = edges.size, np.arange(edges.size)
        costs = np.r_[edges.costs, skip_costs]
        self.scale = Scale.fitting(float(np.abs(costs).max()), BITS, is_integer)
        self.usual_cost = float(np.ldexp(usual_cost, self.scale.exponent))
        rows, degree, shift = (2 * size, 1, size) if edges.directed else (size, 2, 0)
        ends = np.r_[edges.tails, own], np.r_[edges.heads, own] + shift
        self.columns = Columns(rows, degree, *ends, self.scale.down(costs), context.meter)
        if edges.depot >= 0:
            self.columns.upper[len(edges.costs) + edges.depot] = 0
        cheapest = np.argsort(edges.costs, kind="stable")[: FIRST_EDGES_PER_VERTEX * size]
        self.first_columns = np.r_[np.sort(cheapest), len(edges.costs) + own]
        self.first_cuts = self.as_rows([])

    def as_rows(self, cuts: list[Cut]) -> SparseCuts:
        """Return cuts on the edges and the vertices' uses as rows. A use is 1 less the loop."""
        owners = np.repeat(np.arange(len(cuts)), [len(cut.columns) for cut in cuts])
        none = np.zeros(0, np.int64)
        columns = np.concatenate([none, *(cut.columns for cut in cuts)])
        factors = np.concatenate([none, *(cut.factors for cut in cuts)])
        is_use = columns >= len(self.edges.costs)
        lower = np.array([cut.lower for cut in cuts], np.int64)
        np.subtract.at(lower, owners[is_use], factors[is_use])
        entries = np.where(is_use, -factors, factors), (owners, columns)
        return SparseCuts(csr_array(entries, (len(cuts), len(self.columns.costs))), lower)

    def violated_cuts(self, lp: Relaxation, values: Floats) -> SparseCuts:
        every_value = np.zeros(len(self.columns.costs))
        every_value[lp.active] = values
        flows, skips = np.split(every_value, [len(self.edges.costs)])
        self.follow(flows, 1 - skips)
        highest = float(np.ldexp(float(self.cutoff()), -self.scale.exponent))
        separator = OptionalSeparator(self.edges, flows, 1 - skips, highest, lp.meter)
        return self.as_rows(self.own_cuts(flows, 1 - skips) or separator.cuts())

    def own_cuts(self, flows: Floats, uses: Floats) -> list[Cut]:
        """Return violated cuts that hold only for this kind of problem."""
        return []

    @abstractmethod
    def follow(self, flows: Floats, uses: Floats) -> None:
        """Offer a cycle that keeps to the LP's solution, and is that solution if it is a cycle."""

    def likely_columns(self, lp: Relaxation, values: Floats) -> list[int]:
        """Return a random few of the more fractional half."""
        nearness = np.minimum(values, 1 - values)
        ranked = np.argsort(-nearness.round(9), kind="stable")[
            : np.count_nonzero(nearness >= NOISE)
        ]
        likely = ranked[: max(COLUMNS_TRIED, len(ranked) // 2)].tolist()
        return sorted(
            {likely[self.context.random.below(len(likely))] for _ in range(COLUMNS_TRIED)}
        )
