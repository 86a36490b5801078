"""The edges that a better cycle could still use, and what duals prove about them, in integers."""

from __future__ import annotations

from typing import Any, NamedTuple, Protocol, Self, cast

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats, Indices, Integers
from nx_kleiman.solvers.lp.near_columns import mark_near_columns

LARGEST_SUM = 2**62
Entries = tuple[Indices, Indices, Indices]


class Cuts(Protocol):
    """Some inequalities: for each, a sum over the columns is at least its `lower` bound."""

    lower: Indices

    def __len__(self) -> int: ...

    def __getitem__(self, chosen: NDArray[np.bool_]) -> Self: ...

    def __add__(self, others: Self) -> Self: ...

    def entries(self, columns: Columns, chosen: Indices) -> Entries:
        """Return the rows, the positions in `chosen` and the values of the non-zeros, by row."""

    def sparse_entries(self, columns: Columns, chosen: Indices) -> tuple[Entries, Indices]:
        """Return the entries less some multiples of the degree equations, and those multiples.

        They have a row for each cut, and a column for each vertex or else no column.
        """

    def largest_charge(self, duals: Floats) -> float:
        """Return an upper bound on what duals of these sizes can add up to in one column."""

    def reduced_costs(
        self, columns: Columns, duals: Duals, margin: int
    ) -> tuple[Indices, Integers]:
        """Return live columns and their reduced costs. Any others' are above the margin."""


class Duals(NamedTuple):
    """Integer duals of the rows. Any give a true bound; the LP only suggests good ones."""

    of_vertices: Integers
    of_cuts: Integers
    cuts: Cuts
    constant: int  # the sum of each dual times its row's bound
    is_ray: bool  # then all costs count as 0, and a bound above 0 shows that there is no solution


class Pricing(NamedTuple):
    """A proved bound, and the reduced costs of some columns. Those of the others are high."""

    bound: int
    live: Indices
    reduced_costs: Integers


class Columns:
    """The LP's variables.

    Variables of 0 or 1. Column j counts once at the vertices `tails[j]` and `heads[j]`.

    The columns at each vertex must sum to `degree`. `lower` and `upper` hold in every subproblem.
    """

    def __init__(
        self, size: int, degree: int, tails: Indices, heads: Indices, costs: Integers, meter: Meter
    ) -> None:
        self.size, self.degree, self.meter = size, degree, meter
        self.tails, self.heads, self.costs = tails, heads, costs
        self.lower, self.upper = np.zeros(len(costs), np.int8), np.ones(len(costs), np.int8)
        self.live: Indices = np.arange(len(costs))  # those that are not fixed to 0
        self.is_in_lp = np.zeros(len(costs), bool)

    def less_vertex_duals(self, chosen: Indices, of_vertices: Integers, is_ray: bool) -> Integers:
        """Return the costs of some columns, less a dual for each of their ends."""
        costs = 0 if is_ray else self.costs[chosen]
        reduced: Integers = (
            costs - of_vertices[self.tails[chosen]] - of_vertices[self.heads[chosen]]
        )
        return reduced

    def within(self, margin: int, of_vertices: Integers, is_ray: bool) -> Indices:
        """Return the live columns that are in the LP, or cost at most the margin over these."""
        self.meter.spend(len(self.live) // COMPARED_PER_STEP)
        is_near = self.is_in_lp.copy()
        costs = np.zeros_like(self.costs) if is_ray else self.costs
        arrays = self.live, self.tails, self.heads, costs, of_vertices, is_near.view(np.uint8)
        live, tails, heads, costs_view, duals, marks = (cast(Any, each.data) for each in arrays)
        mark_near_columns(live, tails, heads, costs_view, duals, marks, margin)
        return np.flatnonzero(is_near & (self.upper == 1))

    def price(self, duals: Duals, choices: dict[int, int], margin: int = 0) -> Pricing:
        """Prove a bound for the solutions in which the chosen columns have the chosen values.

        A solution costs at least the duals times their rows' bounds, plus the reduced cost of each
        column that it uses. That sum is least if it uses the negative ones, and those that it must.
        """
        live, reduced = duals.cuts.reduced_costs(self, duals, margin)
        is_used = (reduced < 0) | (self.lower[live] == 1)
        for column, value in choices.items():
            position = np.searchsorted(live, column)
            if position < len(live) and live[position] == column:
                is_used[position] = value
        return Pricing(duals.constant + sum(reduced[is_used].tolist()), live, reduced)

    def fix_by_reduced_cost(self, root: Pricing, cutoff: int) -> None:
        """Fix each column whose other value would lift the root's bound to the cutoff."""
        margin = min(cutoff - root.bound, LARGEST_SUM)
        is_free = self.lower[root.live] < self.upper[root.live]
        self.lower[root.live[is_free & (root.reduced_costs <= -margin)]] = 1
        self.upper = self.lower.copy()
        self.upper[root.live[is_free & (root.reduced_costs < margin)]] = 1
        self.live = np.flatnonzero(self.upper)
