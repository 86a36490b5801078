"""Two ways to hold cuts: as sets of vertices, which suit a dense graph, or as sparse rows."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_ints, as_longs, doubles
from nx_kleiman.model.weights import Floats, Indices, Integers
from nx_kleiman.solvers.lp.columns import Columns, Duals, Entries
from nx_kleiman.solvers.lp.cuts.inequality import Coefficients, Inequality, vertex_charges
from nx_kleiman.solvers.lp.cuts.sparsifier import Sparsifier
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

    def entries(self, columns: Columns, chosen: Indices) -> Entries:
        return unpacked(coefficients_on(columns, chosen).entries(self.inequalities))

    def sparse_entries(self, columns: Columns, chosen: Indices) -> tuple[Entries, Indices]:
        graph = graph_of(columns, chosen)
        dense = unpacked(Coefficients(graph, columns.meter).entries(self.inequalities))
        sparsifier = Sparsifier(graph, len(self), columns.meter)
        entries = unpacked(sparsifier.entries(*map(as_ints, dense)))
        return entries, np.asarray(sparsifier.multiples, np.int16).reshape(-1, columns.size)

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


def unpacked(triples: Ints) -> Entries:
    """Return a kernel's entries as rows, positions and values."""
    rows, positions, values = np.asarray(triples).reshape(-1, 3).T.copy()
    return rows, positions, values


def coefficients_on(columns: Columns, chosen: Indices) -> Coefficients:
    """Return the kernel that works out the cuts' coefficients on some columns."""
    return Coefficients(graph_of(columns, chosen), columns.meter)


def graph_of(columns: Columns, chosen: Indices) -> Support:
    """Return the graph whose edges are these columns."""
    ends = as_ints(np.column_stack([columns.tails[chosen], columns.heads[chosen]]))
    columns.meter.spend(len(ends))
    return Support(columns.size, ends, doubles(0))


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

    def entries(self, columns: Columns, chosen: Indices) -> Entries:
        columns.meter.spend(NUMPY_ELEMENT * self.rows.nnz)
        part = self.rows[:, chosen].tocoo()
        return part.row, part.col, part.data

    def sparse_entries(self, columns: Columns, chosen: Indices) -> tuple[Entries, Indices]:
        return self.entries(columns, chosen), np.zeros((len(self), 0), np.int16)

    def largest_charge(self, duals: Floats) -> float:
        return float((duals @ abs(self.rows)).max())

    def reduced_costs(
        self, columns: Columns, duals: Duals, margin: int
    ) -> tuple[Indices, Integers]:
        columns.meter.spend(NUMPY_ELEMENT * (self.rows.nnz + len(columns.live)))
        reduced = columns.less_vertex_duals(columns.live, duals.of_vertices, duals.is_ray)
        charged: Integers = duals.of_cuts @ self.rows
        return columns.live, reduced - charged[columns.live]
