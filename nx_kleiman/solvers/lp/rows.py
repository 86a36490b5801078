"""Two ways to hold cuts: as sets of vertices, which suit a dense graph, or as sparse rows."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import as_ints, as_longs, doubles
from nx_kleiman.model.weights import Floats, Indices, Integers
from nx_kleiman.solvers.lp.columns import Columns, Duals
from nx_kleiman.solvers.lp.cuts.inequality import Coefficients, Inequality, vertex_charges
from nx_kleiman.solvers.lp.cuts.support import Support


@dataclass
class SetCuts:
    """Subtour and domino-parity inequalities, each as its sets of vertices."""

    inequalities: list[Inequality]
    lower: Indices

    @staticmethod
    def of(inequalities: list[Inequality]) -> SetCuts:
        """Return these inequalities as cuts."""
        return SetCuts(inequalities, np.array([each.lower for each in inequalities], int))

    def __len__(self) -> int:
        return len(self.lower)

    def __getitem__(self, chosen: NDArray[np.bool_]) -> SetCuts:
        return SetCuts(list(compress(self.inequalities, chosen.tolist())), self.lower[chosen])

    def __add__(self, others: SetCuts) -> SetCuts:
        lower = np.concatenate([self.lower, others.lower])
        return SetCuts(self.inequalities + others.inequalities, lower)

    def entries(self, columns: Columns, chosen: Indices) -> tuple[Indices, Indices, Indices]:
        entries = coefficients_on(columns, chosen).entries(self.inequalities)
        rows, positions, values = np.asarray(entries).reshape(-1, 3).T.copy()
        return rows, positions, values

    def largest_charge(self, duals: Floats) -> float:
        return 2 * float(duals @ [each.depth for each in self.inequalities])

    def reduced_costs(
        self, columns: Columns, duals: Duals, margin: int
    ) -> tuple[Indices, Integers]:
        of_cuts = as_longs(duals.of_cuts)
        largest = duals.of_vertices + vertex_charges(columns.size, self.inequalities, of_cuts)
        near = columns.within(margin, largest, duals.is_ray)
        charged = coefficients_on(columns, near).charges(self.inequalities, of_cuts)
        return near, columns.less_vertex_duals(near, duals.of_vertices, duals.is_ray) - charged


def coefficients_on(columns: Columns, chosen: Indices) -> Coefficients:
    ends = as_ints(np.column_stack([columns.tails[chosen], columns.heads[chosen]]))
    columns.meter.spend(len(ends))
    return Coefficients(Support(columns.size, ends, doubles(0)), columns.meter)


@dataclass
class SparseCuts:
    """Any inequalities with integer coefficients, as a scipy array with all the columns."""

    rows: Any
    lower: Indices

    def __len__(self) -> int:
        return len(self.lower)

    def __getitem__(self, chosen: NDArray[np.bool_]) -> SparseCuts:
        return SparseCuts(self.rows[np.flatnonzero(chosen)], self.lower[chosen])

    def __add__(self, others: SparseCuts) -> SparseCuts:
        from scipy.sparse import vstack  # which is slow to load

        return SparseCuts(vstack([self.rows, others.rows], "csr"), np.r_[self.lower, others.lower])

    def entries(self, columns: Columns, chosen: Indices) -> tuple[Indices, Indices, Indices]:
        columns.meter.spend(NUMPY_ELEMENT * self.rows.nnz)
        part = self.rows[:, chosen].tocoo()
        return part.row, part.col, part.data

    def largest_charge(self, duals: Floats) -> float:
        return float((duals @ abs(self.rows)).max())

    def reduced_costs(
        self, columns: Columns, duals: Duals, margin: int
    ) -> tuple[Indices, Integers]:
        columns.meter.spend(NUMPY_ELEMENT * (self.rows.nnz + len(columns.live)))
        reduced = columns.less_vertex_duals(columns.live, duals.of_vertices, duals.is_ray)
        charged: Integers = duals.of_cuts @ self.rows
        return columns.live, reduced - charged[columns.live]
