"""The linear programme: a column for each edge, and then one for each vertex's use."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from nx_kleiman.engine import shares
from nx_kleiman.longest.solvers.groundwork import Groundwork
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.tours.bounds.integers import Scale
from nx_kleiman.tours.branch_and_cut.simplex import LpTrouble, Simplex

BITS = 56  # of the sum of all the costs, once they are scaled to let the duals be whole
OLDEST = 10  # solutions in a row at which a cut was slack


class Cut(NamedTuple):
    """The columns, each times its factor, sum to `least` or more. A column may be repeated."""

    columns: Indices
    factors: Indices
    least: int


class Prices(NamedTuple):
    bound: Fraction
    reduced_costs: Indices  # on the scale of the LP's whole costs


class Lp(Simplex):
    """Nothing that HiGHS says is trusted: `priced` turns its duals into a true bound."""

    def __init__(self, ground: Groundwork) -> None:
        super().__init__(ground.usual_cost, ground.context.meter)
        self.size, directed = ground.problem.size, ground.problem.directed
        is_column = np.ones(len(ground.tails), bool) if directed else ground.tails < ground.heads
        self.tails, self.heads = ground.tails[is_column], ground.heads[is_column]
        self.edge_count = len(self.tails)
        costs = np.r_[ground.costs[is_column], np.zeros(self.size)]
        self.opposite = self.opposite_columns()
        self.costs_there_and_back = costs[: self.edge_count] + costs[self.opposite]
        self.scale = Scale.fitting(float(np.abs(costs).sum()), BITS, True)
        self.costs = self.scale.down(costs)
        # The limits in every node of the tree.
        self.lower = np.r_[ground.is_required[is_column], np.arange(self.size) == ground.anchor] * 1
        self.upper = np.ones(len(costs), int)
        self.node_lower, self.node_upper = self.lower.copy(), self.upper.copy()
        self.highs.addVars(len(costs), self.lower, self.upper)
        self.highs.changeColsCost(len(costs), np.arange(len(costs)), costs / self.unit)
        self.rows = self.degree_rows(directed)
        self.equation_count = self.rows.shape[0]
        self.least, self.ages = np.zeros(self.equation_count, int), np.zeros(0, int)
        self.pass_rows(self.rows, self.least, self.least)

    def opposite_columns(self) -> Indices:
        """For each arc, the column of its opposite, or its own if there is none."""
        tails, heads = self.tails.astype(np.int64), self.heads.astype(np.int64)
        keys, opposite_keys = tails * self.size + heads, heads * self.size + tails
        places = np.searchsorted(keys, opposite_keys).clip(max=self.edge_count - 1)
        return np.where(keys[places] == opposite_keys, places, np.arange(self.edge_count))

    def degree_rows(self, directed: bool) -> "csr_array[np.int64]":
        """A vertex in use has two edges: in a digraph, one that leaves and one that enters."""
        count = 2 * self.size if directed else self.size
        edges, own = np.arange(self.edge_count), np.arange(count)
        rows = np.r_[self.tails, self.heads + self.size * directed, own]
        columns = np.r_[edges, edges, self.edge_count + own % self.size]
        factors = np.r_[np.ones(2 * len(edges), np.int64), np.full(count, -1 if directed else -2)]
        return csr_array((factors, (rows, columns)), (count, len(self.costs)))

    def pass_rows(
        self, rows: "csr_array[np.int64]", least: Indices, most: Indices | Floats
    ) -> None:
        self.highs.addRows(
            len(least), least, most, rows.nnz, rows.indptr[:-1], rows.indices, rows.data
        )
        self.meter.spend(shares.LP_CHANGE + shares.NUMPY_ELEMENT * self.rows.nnz)

    def add_cuts(self, cuts: list[Cut]) -> None:
        columns, factors, least = zip(*cuts, strict=True)
        owners = np.repeat(np.arange(len(cuts)), list(map(len, columns)))
        entries = np.concatenate(factors).astype(np.int64), (owners, np.concatenate(columns))
        rows = csr_array(entries, (len(cuts), len(self.costs)))
        self.pass_rows(rows, np.array(least), np.full(len(cuts), np.inf))
        self.rows, self.least = vstack([self.rows, rows], "csr"), np.r_[self.least, least]
        self.ages = np.r_[self.ages, np.zeros(len(cuts), int)]

    def drop_old_cuts(self) -> None:
        """Call it after each solution."""
        self.ages = np.where(self.slack_rows()[self.equation_count :], self.ages + 1, 0)
        is_kept = np.r_[np.ones(self.equation_count, bool), self.ages < OLDEST]
        if not is_kept.all():
            self.highs.deleteRows(int((~is_kept).sum()), np.flatnonzero(~is_kept))
            self.rows, self.least = self.rows[np.flatnonzero(is_kept)], self.least[is_kept]
            self.ages = self.ages[self.ages < OLDEST]

    def limit(self, choices: dict[int, int]) -> None:
        """Give these columns these values, and all others their limits in every node."""
        lower, upper = self.lower.copy(), self.upper.copy()
        lower[list(choices)] = upper[list(choices)] = list(choices.values())
        changed = np.flatnonzero((lower != self.node_lower) | (upper != self.node_upper))
        self.highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self.node_lower, self.node_upper = lower, upper

    def priced(self, is_feasible: bool) -> Prices:
        """A bound for the node, in integers. From a ray, one above 0 proves that it is empty.

        Any duals will do, if those of the cuts are not negative: a solution costs at least the
        duals times their rows' limits, plus each column's reduced cost at its cheaper limit.
        """
        duals = np.ldexp(self.row_duals(), self.scale.exponent) if is_feasible else self.row_ray()
        duals[self.equation_count :] = np.maximum(duals[self.equation_count :], 0)
        if not (np.abs(duals) @ abs(self.rows)).max() < 2.0**62:  # a sum could overflow
            raise LpTrouble
        whole = np.rint(duals).astype(np.int64)
        reduced = self.costs * is_feasible - whole @ self.rows
        cheaper = np.where(reduced < 0, self.node_upper, self.node_lower)
        is_counted = self.least != 0
        products = zip(whole[is_counted].tolist(), self.least[is_counted].tolist(), strict=True)
        bound = sum(dual * least for dual, least in products) + sum(reduced[cheaper > 0].tolist())
        self.meter.spend(shares.NUMPY_ELEMENT * self.rows.nnz)
        return Prices(bound * Fraction(2) ** -self.scale.exponent, reduced)

    def settle(self, root: Prices, cutoff: float) -> None:
        """Fix each column whose other value would lift the root's bound above the cutoff."""
        margin = min(
            int((Fraction(cutoff) - root.bound) * Fraction(2) ** self.scale.exponent), 2**62
        )
        is_free = self.lower < self.upper
        self.upper[is_free & (root.reduced_costs > margin)] = 0
        self.lower[is_free & (root.reduced_costs < -margin)] = 1
