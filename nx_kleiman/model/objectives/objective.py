"""The plain objectives: the least or greatest weight, and prizes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from nx_kleiman.model.features import Feature

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.weights import Floats, Indices


class Objective:
    """The least weight. A subclass asks for something else.

    Solvers always minimise. The value that the caller sees is theirs times `sign`.
    """

    features: ClassVar[frozenset[Feature]] = frozenset()
    sign: ClassVar[int] = 1
    counts_weight: ClassVar[bool] = True

    def value(self, weight: float, prize: float | None) -> float:
        """Return what is minimised, for a route with this weight and this `prize_of`."""
        return weight

    def prize_of(self, stops: Indices) -> float | None:
        """Return the sum of these stops' prizes, or None if prizes do not count."""
        return None

    def is_integer(self, has_integer_weights: bool) -> bool:
        """Return whether every route's value is an integer."""
        return has_integer_weights

    def renumbered(self, origin: Indices) -> Objective:
        """Return the objective for other stops, as `Rule.renumbered` does."""
        return self


class MostWeight(Objective):
    """The heaviest order."""

    features = frozenset({Feature.MAXIMIZE})
    sign = -1

    def value(self, weight: float, prize: float | None) -> float:
        return -weight


@dataclass(frozen=True, eq=False)
class WeightLessPrize(Objective):
    """The least weight, less the `prizes` of the stops that are visited."""

    prizes: Floats
    features = frozenset({Feature.PRIZES})

    def value(self, weight: float, prize: float | None) -> float:
        return (weight if self.counts_weight else 0) - (prize or 0)

    def prize_of(self, stops: Indices) -> float:
        from nx_kleiman.model.weights import Weights  # the prizes have loaded numpy

        return Weights.total(self.prizes[stops])

    def is_integer(self, has_integer_weights: bool) -> bool:
        return not (self.prizes % 1).any() and (has_integer_weights or not self.counts_weight)

    def renumbered(self, origin: Indices) -> Objective:
        from nx_kleiman.model.rules.rule import copied  # the prizes have loaded numpy

        return replace(self, prizes=copied(self.prizes, origin, 0))


class MostPrize(WeightLessPrize):
    """The most prize, whatever the weight."""

    sign = -1
    counts_weight = False


LEAST_WEIGHT, MOST_WEIGHT = Objective(), MostWeight()
