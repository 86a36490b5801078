"""What the tree needs to know of one kind of problem."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.lp.columns import Columns
from nx_kleiman.solvers.lp.cuts.inequality import Inequality
from nx_kleiman.solvers.lp.scale import Scale

if TYPE_CHECKING:  # it loads HiGHS
    from nx_kleiman.solvers.lp.relaxation import Relaxation


class Formulation(ABC):
    """An integer programme: its columns, its cuts, and where its bounds and solutions go.

    Each `values` argument holds the LP's solution, in the order of `Relaxation.active`.
    """

    columns: Columns
    scale: Scale  # from the problem's weights to the columns' costs
    usual_cost: float
    first_columns: Indices
    first_cuts: Any
    # Cutting ends when so many rounds have closed less than this part of the gap.
    root_patience: tuple[int, float]
    node_patience: tuple[int, float]
    oldest_cut: int  # solutions in a row at which a cut may be slack
    rounds_between_pricings: int
    trial_iterations: int  # for each side of a branching that is tried
    is_warmed_up = True  # until then, the LP is too far from its end to drop anything

    latest_cutoff = math.inf, 0  # in weights, and in costs

    @abstractmethod
    def wanted_bound(self) -> float:
        """Return the bound at which a subproblem holds nothing that is good enough to matter."""

    def cutoff(self) -> int:
        """Return that bound in the columns' costs. It never rises."""
        if (wanted := self.wanted_bound()) < self.latest_cutoff[0]:
            self.latest_cutoff = wanted, self.scale.smallest_proving(wanted)
        return self.latest_cutoff[1]

    @abstractmethod
    def prove(self, bound: float) -> None:
        """Take a proved bound, in the problem's weights."""

    @abstractmethod
    def violated_cuts(self, lp: Relaxation, values: Floats) -> Any:
        """Return cuts that the solution violates. An integer one without any must be offered."""

    def keep(self, old_cuts: Any) -> None:
        """Take the cuts that have left the LP."""
        return None

    @abstractmethod
    def likely_columns(self, lp: Relaxation, values: Floats) -> list[int]:
        """Return the positions of a few fractional columns, to try branching on."""

    def likely_sets(self, lp: Relaxation, values: Floats) -> list[Inequality]:
        """Return the subtour cuts of a few sets, to try branching on."""
        return []
