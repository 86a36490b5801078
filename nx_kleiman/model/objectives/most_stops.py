"""The objective of `allow_skipping`: the most stops, and among those routes the best."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from nx_kleiman.model.objectives.objective import MostPrize, Objective, WeightLessPrize
from nx_kleiman.model.rules.rule import copied
from nx_kleiman.model.weights import LARGEST_EXACT, Floats, Indices


@dataclass(frozen=True, eq=False)
class MostStops(WeightLessPrize):
    """Another objective, `then`, with a `bonus` on the prize of each stop that `is_wanted`.

    The bonus is at least twice what two routes can differ by otherwise. So one more stop outweighs
    all else, and the solvers for prizes need know nothing more.
    """

    then: Objective
    is_wanted: Floats  # 1 or 0
    bonus: float = 0

    @staticmethod
    def before(then: Objective, is_wanted: Floats) -> "MostStops":
        """Return the objective that counts the stops first. Its bonus is still to be set."""
        kind = MostStops if then.counts_cost else MostStopsThenPrize
        prizes = then.prizes if isinstance(then, WeightLessPrize) else np.zeros(len(is_wanted))
        return kind(prizes, then, is_wanted, minimize=then.minimize)

    def with_bonus(self, cost_range: float) -> Self:
        """Return the objective for routes whose costs differ by at most so much."""
        spread = cost_range * self.counts_cost + float(np.abs(self.prizes).sum())
        bonus = 2.0 ** math.frexp(2 * spread + 1)[1]
        if not bonus * len(self.prizes) < 1e290:
            raise ValueError("the weights are too large for allow_skipping")
        return replace(self, prizes=self.prizes + bonus * self.is_wanted, bonus=bonus)

    def renumbered(self, origin: Indices) -> Self:
        prizes, is_wanted = (copied(each, origin, 0) for each in (self.prizes, self.is_wanted))
        return replace(self, prizes=prizes, then=self.then.renumbered(origin), is_wanted=is_wanted)

    def without_bonus(self, value: float) -> float:
        """Return a route's value under `then`, about. That lies within half a bonus of 0."""
        return math.remainder(value, self.bonus)

    def shortfall(self, value: float, bound: float, is_integer: bool) -> float:
        """Return how much better under `then` a route with as many stops may be, given a bound.

        It is inf unless the bound also shows that no route has more stops.
        """
        largest = self.bonus * (len(self.prizes) + 1)
        is_exact = is_integer and largest < LARGEST_EXACT
        rounding = 0 if is_exact else 2 * len(self.prizes) * math.ulp(largest)
        shortfall = max(0, value - bound) + rounding
        return shortfall if shortfall < self.bonus / 2 else math.inf


class MostStopsThenPrize(MostStops, MostPrize):
    """The most stops, and then the most prize within the budget."""
