"""Split a subproblem in two, on a column or on a set of vertices. Strong branching says which."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.lp.columns import Columns
from nx_kleiman.solvers.lp.cuts.inequality import Inequality
from nx_kleiman.solvers.lp.formulation import Formulation
from nx_kleiman.solvers.lp.relaxation import Relaxation

# A tour uses an even number of a set's cut edges.
TWO, MORE, EITHER = (2, 2), (4, math.inf), (2, math.inf)


@dataclass(frozen=True, eq=False)
class Subproblem:
    """The solutions with these values of some columns, and these bounds on some sets' cuts."""

    bound: float = -math.inf
    choices: dict[int, int] = field(default_factory=dict)
    sets: tuple[tuple[Inequality, tuple[float, float]], ...] = ()

    @property
    def is_root(self) -> bool:
        return not (self.choices or self.sets)

    def is_within(self, columns: Columns) -> bool:
        """Return whether its choices are still open, after columns have been fixed everywhere."""
        return all(
            columns.lower[j] <= value <= columns.upper[j] for j, value in self.choices.items()
        )

    def impose_on(self, lp: Relaxation) -> None:
        """Make the LP that of this subproblem."""
        for cut in np.flatnonzero(lp.is_branched_on()).tolist():
            lp.bound_cut(cut, *EITHER)
        for subtour, bounds in self.sets:
            lp.bound_cut(lp.cut_for(subtour), *bounds)
        lp.bound_columns(self.choices)

    def split_on_column(self, column: int) -> list[Subproblem]:
        """Return the two halves: without the column, and with it."""
        return [replace(self, choices=self.choices | {column: value}) for value in (0, 1)]

    def split_on_set(self, subtour: Inequality) -> list[Subproblem]:
        """Return two subproblems: a set's cut is crossed just twice, or more often."""
        return [replace(self, sets=(*self.sets, (subtour, bounds))) for bounds in (TWO, MORE)]


def children(
    parent: Subproblem, lp: Relaxation, values: Floats, formulation: Formulation
) -> Work[list[Subproblem]]:
    """Branch on a fractional solution. The child that promises the lower cost comes first."""
    base, sets = lp.value(), formulation.likely_sets(lp, values)
    # Sets give smaller trees than their trials promise, so columns only make up for a lack of them.
    positions = formulation.likely_columns(lp, values)
    del positions[max(0, len(positions) - len(sets)) :]
    cuts = [lp.cut_for(subtour) for subtour in sets]
    basis, best_score, best = lp.highs.getBasis(), -1.0, []
    gain = partial(lp.trial_gain, formulation.trial_iterations, base, formulation.cutoff(), basis)
    for i in range(len(positions) + len(cuts)):
        gains = []
        if i < len(positions):
            pair = parent.split_on_column(int(lp.active[positions[i]]))
            for value in 0, 1:
                lp.highs.changeColBounds(positions[i], value, value)
                gains.append(gain())
            lp.highs.changeColBounds(positions[i], 0, 1)
        else:
            pair = parent.split_on_set(sets[i - len(positions)])
            for bounds in TWO, MORE:
                lp.bound_cut(cuts[i - len(positions)], *bounds)
                gains.append(gain())
            lp.bound_cut(cuts[i - len(positions)], *EITHER)
        if (score := gains[0] * gains[1]) > best_score:
            best_score, best = score, pair if gains[0] < gains[1] else pair[::-1]
        yield
    return best
