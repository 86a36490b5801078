"""The linear programme in HiGHS: a row for each vertex and each cut, a column for some edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import LP_CHANGE
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.lp.columns import LARGEST_SUM, Columns, Duals
from nx_kleiman.solvers.lp.cuts.inequality import Inequality
from nx_kleiman.solvers.lp.rows import SetCuts
from nx_kleiman.solvers.lp.simplex import LpTrouble, Simplex


class Relaxation(Simplex):
    """The LP relaxation, over the columns and cuts that are in use.

    Nothing that it says is trusted: `Columns.price` turns its duals into a true bound.

    The cuts that it begins with are part of the problem, and never leave.
    """

    def __init__(self, columns: Columns, usual_cost: float, cuts: Any) -> None:
        super().__init__(usual_cost, columns.meter)
        self.columns, self.size = columns, columns.size
        self.active: Indices = np.zeros(0, int)  # the columns that HiGHS has, in its order
        degrees, nothing = np.full(self.size, float(columns.degree)), np.zeros(0, int)
        self.highs.addRows(
            self.size, degrees, degrees, *packed(self.size, nothing, nothing, nothing)
        )
        self.cuts, self.permanent_count = cuts[np.zeros(len(cuts), bool)], len(cuts)
        # For each cut: its bounds in the present subproblem, and the solutions since it was tight.
        self.lower, self.upper, self.ages = np.zeros(0), np.zeros(0), np.zeros(0, int)
        # HiGHS has each cut less these multiples of the degree equations, which makes it sparser.
        self.multiples = self.cuts.sparse_entries(columns, self.active)[1]
        self.add_cuts(cuts)

    def add_columns(self, chosen: Indices) -> None:
        """Bring some columns into the LP."""
        columns, own = self.columns, np.arange(len(chosen))
        cuts, positions, values = self.cuts.entries(columns, chosen)
        tails, heads = columns.tails[chosen], columns.heads[chosen]
        if self.multiples.any():
            block = -self.multiples[:, tails] - self.multiples[:, heads]
            block[cuts, positions] += values
            cuts, positions = np.nonzero(block)
            values = block[cuts, positions]
        is_edge = tails != heads  # a loop counts twice at its one vertex
        owners = np.concatenate([own, own[is_edge], positions])
        rows = np.concatenate([tails, heads[is_edge], self.size + cuts])
        values = np.concatenate([np.where(is_edge, 1, 2), np.ones(is_edge.sum()), values])
        order = np.argsort(owners, kind="stable")
        entries = packed(len(chosen), owners[order], rows[order], values[order])
        bounds = columns.lower[chosen], columns.upper[chosen]
        self.highs.addCols(len(chosen), columns.costs[chosen] / self.unit, *bounds, *entries)
        self.active = np.append(self.active, chosen)
        columns.is_in_lp[chosen] = True
        self.meter.spend(LP_CHANGE)

    def drop_columns(self, is_unwanted: NDArray[np.bool_]) -> None:
        """Take some columns out. Those in the basis stay, and so the basis does."""
        basic = self.highs.getBasicVariables()[1]
        is_unwanted[basic[basic >= 0]] = False
        self.highs.deleteCols(int(is_unwanted.sum()), np.flatnonzero(is_unwanted))
        self.columns.is_in_lp[self.active[is_unwanted]] = False
        self.active = self.active[~is_unwanted]

    def add_cuts(self, cuts: Any) -> None:
        """Add a row for each cut."""
        lower, upper = cuts.lower.astype(float), np.full(len(cuts), np.inf)
        entries, multiples = cuts.sparse_entries(self.columns, self.active)
        shifted = lower - self.columns.degree * multiples.sum(axis=1)
        self.highs.addRows(len(cuts), shifted, upper, *packed(len(cuts), *entries))
        self.multiples = np.concatenate([self.multiples, multiples])
        self.cuts += cuts
        self.lower, self.upper = np.append(self.lower, lower), np.append(self.upper, upper)
        self.ages = np.append(self.ages, np.zeros(len(cuts), int))
        self.meter.spend(LP_CHANGE)

    def drop_old_cuts(self, oldest: int) -> Any:
        """Take out the cuts that were slack at so many calls in a row, and return them."""
        is_idle = self.slack_rows()[self.size :] & ~self.is_branched_on()
        is_idle[: self.permanent_count] = False
        self.ages = np.where(is_idle, self.ages + 1, 0)
        is_old = self.ages >= oldest
        old = self.cuts[is_old]
        if len(old):
            self.highs.deleteRows(len(old), self.size + np.flatnonzero(is_old))
            self.cuts, self.ages = self.cuts[~is_old], self.ages[~is_old]
            self.lower, self.upper = self.lower[~is_old], self.upper[~is_old]
            self.multiples = self.multiples[~is_old]
        return old

    def is_branched_on(self) -> NDArray[np.bool_]:
        """Return whether each cut has other bounds in the present subproblem than its own."""
        return np.array((self.lower != self.cuts.lower) | (self.upper < np.inf), bool)

    def cut_for(self, subtour: Inequality) -> int:
        """Return the number of a subtour cut, which is added if it is not there."""
        for cut, other in enumerate(self.cuts.inequalities):
            if other is subtour:
                return cut
        self.add_cuts(SetCuts.of([subtour]))
        return len(self.cuts) - 1

    def bound_cut(self, cut: int, lower: float, upper: float) -> None:
        """Give a cut the bounds of a subproblem."""
        self.lower[cut], self.upper[cut] = lower, upper
        shift = self.columns.degree * int(self.multiples[cut].sum())
        self.highs.changeRowBounds(self.size + cut, lower - shift, upper - shift)

    def bound_columns(self, choices: dict[int, int]) -> None:
        """Give these columns these values, and all others the bounds that hold everywhere."""
        if missing := [column for column in choices if not self.columns.is_in_lp[column]]:
            self.add_columns(np.array(missing))
        lower, upper = self.columns.lower[self.active], self.columns.upper[self.active]
        for position in np.flatnonzero(np.isin(self.active, list(choices))) if choices else ():
            lower[position] = upper[position] = choices[self.active[position]]
        self.highs.changeColsBounds(len(lower), np.arange(len(lower)), lower, upper)

    def duals(self, is_feasible: bool = True) -> Duals:
        """Return the duals as integers; or, if the LP is infeasible, a ray that shows why."""
        duals = self.row_duals() if is_feasible else self.row_ray()
        shifts = np.einsum("c,cv->v", duals[self.size :], self.multiples)
        duals[: len(shifts)] -= shifts
        sizes = np.abs(duals)
        if (
            not 2 * sizes[: self.size].max() + self.cuts.largest_charge(sizes[self.size :])
            < LARGEST_SUM
        ):
            raise LpTrouble  # a reduced cost could overflow
        rounded = np.rint(duals).astype(np.int64)
        of_vertices, of_cuts = rounded[: self.size], rounded[self.size :]
        bounds = np.where(of_cuts > 0, self.lower, self.upper)
        is_used = (of_cuts != 0) & (bounds < np.inf)
        products = zip(of_cuts[is_used].tolist(), bounds[is_used].tolist(), strict=True)
        constant = self.columns.degree * sum(of_vertices.tolist())
        constant += sum(dual * int(bound) for dual, bound in products)
        return Duals(of_vertices, of_cuts[is_used], self.cuts[is_used], constant, not is_feasible)


def packed(
    count: int, owners: Indices, indices: Indices, values: Indices
) -> tuple[int, Indices, Indices, Floats]:
    """Return entries, which are sorted by their row or column, in the form that HiGHS takes."""
    return len(owners), np.searchsorted(owners, np.arange(count)), indices, values.astype(float)
