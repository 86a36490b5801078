"""A linear programme whose rows come as sparse arrays."""

import math

import numpy as np
from scipy.sparse import csr_array, vstack

from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.lp.simplex import Simplex


class SparseLp(Simplex):
    """The least `costs @ x`, for x from 0 to `upper`, with `rows @ x` at least `lower`."""

    def __init__(self, costs: Floats, upper: Floats, meter: Meter) -> None:
        super().__init__(float(costs.mean()) or 1.0, meter)
        self.costs, self.upper, none = costs, upper, np.zeros(0, np.intc)
        self.highs.addCols(
            len(costs), costs / self.unit, 0 * costs, upper, 0, none, none, np.zeros(0)
        )
        self.rows, self.lower = csr_array((0, len(costs))), np.zeros(0)
        self.is_equation = np.zeros(0, bool)

    def add_rows(self, rows: csr_array, lower: Floats, is_equation: bool = False) -> None:
        """Add inequalities, or equations."""
        upper = lower if is_equation else np.full(len(lower), math.inf)
        self.highs.addRows(
            len(lower), lower, upper, rows.nnz, rows.indptr[:-1], rows.indices, rows.data
        )
        self.rows, self.lower = vstack([self.rows, rows], "csr"), np.r_[self.lower, lower]
        self.is_equation = np.r_[self.is_equation, np.full(len(lower), is_equation)]

    def forbid(self, column: int) -> None:
        """Fix a column at 0."""
        self.upper[column] = 0
        self.highs.changeColBounds(column, 0, 0)

    def require(self, column: int, least: float) -> None:
        """Raise a column's lower bound. `dual_bound` takes no account of that, and stays true."""
        self.highs.changeColBounds(column, least, self.upper[column])

    def reduced_costs(self) -> Floats:
        """Return the columns' reduced costs."""
        reduced: Floats = np.array(self.highs.getSolution().col_dual) * self.unit
        return reduced

    def dual_bound(self, constants: Floats) -> float:
        """Return a bound on the least cost plus these constants. It holds for any duals.

        It is computed in floating point, and lowered by more than that can have added.
        """
        duals = self.row_duals()
        duals = np.where(self.is_equation, duals, duals.clip(min=0))
        reduced = self.costs - duals @ self.rows
        terms = np.r_[constants, duals * self.lower, reduced.clip(max=0) * self.upper]
        sizes = (self.costs + np.abs(duals) @ abs(self.rows)).sum()
        rounding = 1e-15 * sizes * (1 + math.log2(self.upper.max() + 1))
        return math.fsum(terms.tolist()) - 1e-13 * float(np.abs(terms).sum()) - float(rounding)
