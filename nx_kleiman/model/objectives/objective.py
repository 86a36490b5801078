"""The plain objectives: the least cost, the greatest weight, and prizes."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

from nx_kleiman.model.features import Feature

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.rules.constraints import Minimize
    from nx_kleiman.model.weights import Floats, Indices


@dataclass(frozen=True, eq=False)
class Objective:
    """The least cost: the weight, the finish or the duration. A subclass asks for something else.

    Solvers always minimise. The value that the caller sees is theirs times `sign`.
    """

    minimize: Minimize = field(default="weight", kw_only=True)  # which of those is the cost
    own_features: ClassVar[frozenset[Feature]] = frozenset()
    sign: ClassVar[int] = 1
    counts_cost: ClassVar[bool] = True  # otherwise the cost only breaks ties

    @cached_property
    def features(self) -> frozenset[Feature]:
        """What a solver must handle."""
        return self.own_features | ({Feature.LEAST_TIME} if self.is_about_time else set())

    @property
    def is_about_time(self) -> bool:
        """Whether the cost is a time."""
        return self.minimize != "weight"

    def value(self, cost: float, prize: float | None) -> float:
        """Return what is minimised, for a route with this cost and this `prize_of`."""
        return cost

    def ties(self, cost: float, weight: float) -> tuple[float, ...]:
        """Return what decides between two routes of one value; the lesser wins."""
        if not self.counts_cost:
            return cost, weight
        return (weight,) if self.is_about_time else ()

    def prize_of(self, stops: Indices) -> float | None:
        """Return the sum of these stops' prizes, or None if prizes do not count."""
        return None

    def is_integer(self, has_integer_costs: bool) -> bool:
        """Return whether every route's value is an integer."""
        return has_integer_costs

    def renumbered(self, origin: Indices) -> Objective:
        """Return the objective for other stops, as `Rule.renumbered` does."""
        return self


class MostWeight(Objective):
    """The heaviest order."""

    own_features = frozenset({Feature.MAXIMIZE})
    sign = -1

    def value(self, cost: float, prize: float | None) -> float:
        return -cost


@dataclass(frozen=True, eq=False)
class WeightLessPrize(Objective):
    """The least cost, less the `prizes` of the stops that are visited."""

    prizes: Floats
    own_features = frozenset({Feature.PRIZES})

    def value(self, cost: float, prize: float | None) -> float:
        return (cost if self.counts_cost else 0) - (prize or 0)

    def prize_of(self, stops: Indices) -> float:
        from nx_kleiman.model.weights import Weights  # the prizes have loaded numpy

        return Weights.total(self.prizes[stops])

    def is_integer(self, has_integer_costs: bool) -> bool:
        return not (self.prizes % 1).any() and (has_integer_costs or not self.counts_cost)

    def renumbered(self, origin: Indices) -> Objective:
        from nx_kleiman.model.rules.rule import copied  # the prizes have loaded numpy

        return replace(self, prizes=copied(self.prizes, origin, 0))


class MostPrize(WeightLessPrize):
    """The most prize, whatever the cost."""

    sign = -1
    counts_cost = False


LEAST_WEIGHT, MOST_WEIGHT = Objective(), MostWeight()
