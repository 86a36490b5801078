"""The linear programme in HiGHS: a row for each vertex and each cut, a column for some edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine import shares
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.tours.branch_and_cut.edges import Duals, Edges
from nx_kleiman.tours.branch_and_cut.simplex import LpTrouble, Simplex
from nx_kleiman.tours.cuts.separation import NOISE, Masks, Point, right_sides

OLDEST = 4  # solutions in a row at which a cut was slack


class Lp(Simplex):
    """Nothing that it says is trusted: `Edges.price` turns its duals into a true bound."""

    def __init__(self, edges: Edges, usual_cost: float) -> None:
        super().__init__(usual_cost, edges.meter)
        self.edges = edges
        self.size = size = edges.undirected.size
        twos = np.full(size, 2.0)
        self.highs.addRows(size, twos, twos, *sparse(np.zeros((size, 0))))
        self.columns: Indices = np.zeros(0, int)  # the edge of each
        self.masks: Masks = np.zeros((0, size), np.intc)
        self.least, self.most, self.ages = np.zeros(0), np.zeros(0), np.zeros(0, int)  # of each cut

    def coefficients(self, masks: Masks, edges: Indices) -> Indices:
        self.meter.spend(shares.LP_CHANGE + len(masks) * len(edges) // 2)
        crossed: Indices = np.bitwise_count(
            masks[:, self.edges.tails[edges]] ^ masks[:, self.edges.heads[edges]]
        )
        return crossed

    def add_edges(self, edges: Indices) -> None:
        count = len(edges)
        in_cuts = self.coefficients(self.masks, edges).T
        columns, cuts = np.nonzero(in_cuts)
        owners = np.r_[np.arange(count), np.arange(count), columns]
        rows = np.r_[self.edges.tails[edges], self.edges.heads[edges], self.size + cuts]
        values = np.r_[np.ones(2 * count), in_cuts[columns, cuts]]
        order = np.argsort(owners, kind="stable")
        starts = np.searchsorted(owners[order], np.arange(count))
        limits = self.edges.lower[edges], self.edges.upper[edges]
        costs = self.edges.costs[edges] / self.unit
        self.highs.addCols(count, costs, *limits, len(rows), starts, rows[order], values[order])
        self.columns = np.r_[self.columns, edges]
        self.edges.is_in_lp[edges] = True

    def drop_columns(self, is_unwanted: NDArray[np.bool_]) -> None:
        """Those in the basis stay, and so the basis does."""
        basic = self.highs.getBasicVariables()[1]
        is_unwanted[basic[basic >= 0]] = False
        self.highs.deleteCols(int(is_unwanted.sum()), np.flatnonzero(is_unwanted))
        self.edges.is_in_lp[self.columns[is_unwanted]] = False
        self.columns = self.columns[~is_unwanted]

    def add_cuts(self, masks: Masks) -> None:
        least, most = right_sides(masks).astype(float), np.full(len(masks), np.inf)
        self.highs.addRows(len(masks), least, most, *sparse(self.coefficients(masks, self.columns)))
        self.masks = np.vstack([self.masks, masks])
        self.least, self.most = np.r_[self.least, least], np.r_[self.most, most]
        self.ages = np.r_[self.ages, np.zeros(len(masks), int)]

    def drop_old_cuts(self) -> Masks:
        """Call it after each solution. A cut with a node's own limits stays."""
        is_slack = self.slack_rows()
        self.ages = np.where(is_slack[self.size :] & ~self.is_limited(), self.ages + 1, 0)
        is_old = self.ages >= OLDEST
        old = self.masks[is_old]
        if len(old):
            self.highs.deleteRows(len(old), self.size + np.flatnonzero(is_old))
            self.masks, self.ages = self.masks[~is_old], self.ages[~is_old]
            self.least, self.most = self.least[~is_old], self.most[~is_old]
        return old

    def is_limited(self) -> NDArray[np.bool_]:
        """No cut has 4 for its own right side."""
        return np.array((self.least == 4) | (self.most < np.inf), bool)

    def cut_for(self, mask: Masks) -> int:
        """It is added if it is not there."""
        subtours = np.flatnonzero(self.least <= 4)
        if len(same := subtours[(self.masks[subtours] == mask).all(axis=1)]):
            return int(same[0])
        self.add_cuts(mask[None])
        return len(self.masks) - 1

    def limit_cut(self, cut: int, least: float, most: float) -> None:
        self.least[cut], self.most[cut] = least, most
        self.highs.changeRowBounds(self.size + cut, least, most)

    def limit_edges(self, choices: dict[int, int]) -> None:
        """To these values, and all others to their limits in every node."""
        if missing := [edge for edge in choices if not self.edges.is_in_lp[edge]]:
            self.add_edges(np.array(missing))
        lower, upper = self.edges.lower[self.columns], self.edges.upper[self.columns]
        for column in np.flatnonzero(np.isin(self.columns, list(choices))):
            lower[column] = upper[column] = choices[self.columns[column]]
        self.highs.changeColsBounds(len(lower), np.arange(len(lower)), lower, upper)

    def point(self, values: Floats) -> Point:
        used = self.columns[values > NOISE]
        tails, heads = self.edges.tails[used], self.edges.heads[used]
        return Point(self.size, tails, heads, values[values > NOISE], np.arange(self.size))

    def duals(self) -> Duals:
        return self.rounded(self.row_duals(), 1)

    def ray(self) -> Duals:
        return self.rounded(self.row_ray(), 0)

    def rounded(self, duals: Floats, cost_factor: int) -> Duals:
        # No edge crosses more than three borders of one cut, so no reduced cost can overflow.
        if (
            not 2 * np.abs(duals[: self.size]).max() + 4 * np.abs(duals[self.size :]).sum()
            < 2.0**62
        ):
            raise LpTrouble
        whole = np.rint(duals).astype(np.int64)
        of_vertices, of_cuts = whole[: self.size], whole[self.size :]
        limits = np.where(of_cuts > 0, self.least, self.most)
        used = (of_cuts != 0) & (limits < np.inf)
        products = zip(of_cuts[used].tolist(), limits[used].tolist(), strict=True)
        constant = 2 * sum(of_vertices.tolist()) + sum(
            dual * int(limit) for dual, limit in products
        )
        return Duals(of_vertices, of_cuts[used], self.masks[used], constant, cost_factor)


def sparse(rows: NDArray[Any]) -> tuple[int, Indices, Indices, Floats]:
    """As HiGHS takes a matrix: the count of entries, each row's start, the columns and values."""
    owners, columns = np.nonzero(rows)
    starts = np.searchsorted(owners, np.arange(len(rows)))
    return len(owners), starts, columns, rows[owners, columns].astype(float)
