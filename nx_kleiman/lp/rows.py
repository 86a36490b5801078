"""Two ways to hold cuts: as sets of vertices, which suit a dense graph, or as sparse rows."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import MASK_CELLS_PER_STEP, NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import as_ints, as_longs
from nx_kleiman.lp.columns import Columns, Duals
from nx_kleiman.lp.cuts.masks import charges
from nx_kleiman.lp.cuts.separation import Masks, flat, right_sides
from nx_kleiman.model.weights import Floats, Indices, Integers, blocks_of_rows


@dataclass
class SetCuts:
    """Subtour and comb inequalities, each as a mask of its sets."""

    masks: Masks
    lower: Indices

    @staticmethod
    def of(masks: Masks) -> SetCuts:
        """Return the cuts with these masks."""
        return SetCuts(masks, right_sides(masks))

    def __len__(self) -> int:
        return len(self.lower)

    def __getitem__(self, chosen: NDArray[np.bool_]) -> SetCuts:
        return SetCuts(self.masks[chosen], self.lower[chosen])

    def __add__(self, others: SetCuts) -> SetCuts:
        return SetCuts(np.vstack([self.masks, others.masks]), np.r_[self.lower, others.lower])

    def entries(self, columns: Columns, chosen: Indices) -> tuple[Indices, Indices, Indices]:
        columns.meter.spend(len(self) * len(chosen) // 2)
        at_ends = self.masks[:, columns.tails[chosen]], self.masks[:, columns.heads[chosen]]
        crossed = np.bitwise_count(at_ends[0] ^ at_ends[1])
        rows, positions = np.nonzero(crossed)
        return rows, positions, crossed[rows, positions]

    def largest_charge(self, duals: Floats) -> float:
        return 4 * float(duals.sum())  # no edge leaves more than three sets of one cut

    def reduced_costs(self, columns: Columns, duals: Duals, margin: int) -> Integers:
        # An edge leaves only sets that hold one of its ends, which gives a quick upper bound.
        largest = duals.of_vertices + np.bitwise_count(self.masks).T @ np.maximum(duals.of_cuts, 0)
        by_vertex, blocks = flat(np.ascontiguousarray(self.masks.T)), []
        for block in blocks_of_rows(max(1, len(columns.live)), 1, columns.meter):
            live = columns.live[block]
            blocks.append(reduced := columns.less_vertex_duals(live, largest, duals.is_ray))
            is_near = (reduced <= margin) | columns.is_in_lp[live]
            near = live[is_near]
            ends = as_ints(columns.tails[near]), as_ints(columns.heads[near])
            reduced[is_near] = columns.less_vertex_duals(near, duals.of_vertices, duals.is_ray)
            reduced[is_near] -= charges(by_vertex, as_longs(duals.of_cuts), *ends)
            columns.meter.spend(len(near) * len(self) // MASK_CELLS_PER_STEP)
        return np.concatenate(blocks)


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

    def reduced_costs(self, columns: Columns, duals: Duals, margin: int) -> Integers:
        columns.meter.spend(NUMPY_ELEMENT * (self.rows.nnz + len(columns.live)))
        reduced = columns.less_vertex_duals(columns.live, duals.of_vertices, duals.is_ray)
        charged: Integers = duals.of_cuts @ self.rows
        return reduced - charged[columns.live]
