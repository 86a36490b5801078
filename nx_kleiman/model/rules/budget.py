"""The rule `budget`: the most that a route may weigh."""

import math
from dataclasses import dataclass
from typing import Any, Self

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits, with_slack
from nx_kleiman.model.rules.values import number
from nx_kleiman.model.weights import Indices


@dataclass(frozen=True)
class WeightLimit(Rule):
    """A route weighs at most `budget`."""

    budget: float
    fields = ("budget",)

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        if stated.budget is None:
            return {}
        if stated.prizes is None:
            raise ValueError("a budget needs prizes, which say what to collect within it")
        return {"budget": number(stated.budget, "the budget", math.inf)}

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        return None if stated.budget is None else cls(float(stated.budget))

    def features(self) -> set[Feature]:
        return {Feature.BUDGET}

    def renumbered(self, origin: Indices) -> Self:
        return self

    def violation(self, visits: Visits) -> Violation | None:
        if visits.weight > with_slack(self.budget):
            return Violation(f"weighs {visits.weight:g}, which is over the budget")
        return None
