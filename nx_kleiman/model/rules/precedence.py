"""The rule `before`: one stop ahead of another."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits
from nx_kleiman.model.rules.values import items_of, pair_of
from nx_kleiman.model.weights import Indices


@dataclass(frozen=True, eq=False)
class Precedence(Rule):
    """For each row (a, b) of `pairs`: where both are visited, a comes first."""

    pairs: Indices
    fields = ("before",)

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        pairs = items_of(stated.before, "before")
        return {"before": tuple(pair_of(pair, "before") for pair in pairs)}

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        pairs = [(stops.of(a), stops.of(b)) for a, b in stated.before]
        return cls(np.array(pairs)) if pairs else None

    def features(self) -> set[Feature]:
        return {Feature.PRECEDENCE} if len(self.pairs) else set()

    def renumbered(self, origin: Indices) -> Self:
        copies: dict[int, list[int]] = {}
        for copy, stop in enumerate(origin.tolist()):
            copies.setdefault(stop, []).append(copy)
        pairs = [
            (x, y)
            for a, b in self.pairs.tolist()
            for x in copies.get(a, ())
            for y in copies.get(b, ())
        ]
        return type(self)(np.array(pairs, int).reshape(-1, 2))

    def violation(self, visits: Visits) -> Violation | None:
        position = np.full(1 + max(self.pairs.max(initial=0), visits.stops.max()), -1)
        position[visits.stops] = np.arange(len(visits.stops))
        first, second = position[self.pairs].T
        for pair in self.pairs[(second >= 0) & (first >= second)][:1].tolist():
            return Violation("does not visit {0} before {1}", tuple(pair))
        return None

    def needs_source(self) -> bool:
        return True
