"""All the rules of one route."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeVar, cast

from nx_kleiman.errors import UnsupportedProblem
from nx_kleiman.model.features import Feature
from nx_kleiman.model.objectives.objective import (
    MostPrize,
    Objective,
    WeightLessPrize,
)
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.budget import WeightLimit
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.groups import Groups
from nx_kleiman.model.rules.positions import Positions
from nx_kleiman.model.rules.precedence import Precedence
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits
from nx_kleiman.model.rules.windows import TimeWindows

# Those that a caller can state, in the order in which they are checked.
RULES: tuple[type[Rule], ...] = Groups, Precedence, Positions, WeightLimit, TimeWindows
Kind = TypeVar("Kind", bound=Rule)


class RouteRules:
    """At most one rule of each kind. There always are `Groups`, if only of one stop each."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.by_kind = {type(rule): rule for rule in rules}
        self.groups = cast(Groups, self.by_kind[Groups])

    def __iter__(self) -> Iterator[Rule]:
        return iter(self.by_kind.values())

    def get(self, kind: type[Kind]) -> Kind | None:
        """Return the rule of one kind, if there is one."""
        return cast("Kind | None", self.by_kind.get(kind))

    def features(self) -> set[Feature]:
        """Return what a solver must handle."""
        return {feature for rule in self for feature in rule.features()}

    def violation(self, visits: Visits) -> Violation | None:
        """Return the first rule that a route breaks."""
        return next(filter(None, (rule.violation(visits) for rule in self)), None)

    def needs_source(self) -> bool:
        """Return whether it matters where a closed route starts."""
        return any(rule.needs_source() for rule in self)

    def has_deadlines(self) -> bool:
        """Return whether a route can be too slow."""
        windows = self.get(TimeWindows)
        return windows is not None and windows.has_deadlines()

    @property
    def windows(self) -> TimeWindows:
        """The windows, for those who know that there are some."""
        return cast(TimeWindows, self.by_kind[TimeWindows])


def numbered_rules(stated: Constraints, stops: StopNumbers) -> tuple[RouteRules, Objective]:
    """Return the caller's rules on numbered stops, and the objective that they imply."""
    honoured = {field for rule in RULES for field in rule.fields}
    if others := [field for field in stated.stated() if field not in honoured]:
        raise UnsupportedProblem(f"the constraint {' or '.join(others)} is not supported")
    rules = RouteRules(filter(None, (rule.numbered(stated, stops) for rule in RULES)))
    if stated.prizes is None:
        return rules, Objective(minimize=stated.minimize)
    objective = WeightLessPrize if stated.budget is None else MostPrize
    return rules, objective(stops.array(stated.prizes, 0), minimize=stated.minimize)
