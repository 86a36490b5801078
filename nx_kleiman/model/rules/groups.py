"""The rules `groups` and `prizes`, as far as they say which stops a route visits."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.rule import NEW, Rule, StopNumbers, Visits
from nx_kleiman.model.rules.values import items_of, numbers_by_node
from nx_kleiman.model.weights import Indices
from nx_kleiman.results import Node


@dataclass(frozen=True, eq=False)
class Groups(Rule):
    """A route visits one stop of each group, or at most one if the group is optional.

    Each stop is in one group, most often alone. A stop with a prize is then optional.
    """

    group_of: Indices
    is_optional: NDArray[np.bool_]
    fields = ("groups", "prizes", "allow_skipping")

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        groups = [items_of(group, "a group") for group in items_of(stated.groups, "groups")]
        prizes = None if stated.prizes is None else numbers_by_node(stated.prizes, "prize")
        if not isinstance(stated.allow_skipping, bool | np.bool_):
            raise TypeError(f"allow_skipping must be True or False, not {stated.allow_skipping!r}")
        return {"groups": disjoint(groups), "prizes": prizes}

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self:
        leader, is_optional = np.arange(stops.size), np.zeros(stops.size, bool)
        is_optional[[stops.of(node) for node in stated.prizes or ()]] = True
        for group in stated.groups:
            members = [stops.of(node) for node in group]
            leader[members], is_optional[members] = min(members), False
        leaders, group_of = np.unique(leader, return_inverse=True)
        return cls(group_of, is_optional[leaders])

    @classmethod
    def of_one(cls, size: int) -> Self:
        """Return the rule that each of so many stops is visited."""
        return cls(np.arange(size), np.zeros(size, bool))

    def features(self) -> set[Feature]:
        in_use = {
            Feature.GROUPS: len(self.is_optional) < len(self.group_of),
            Feature.PRIZES: self.is_optional.any(),
        }
        return {feature for feature, is_used in in_use.items() if is_used}

    def renumbered(self, origin: Indices) -> Self:
        old_groups = np.where(origin < 0, origin, np.append(self.group_of, 0)[origin.clip(min=NEW)])
        kept, group_of = np.unique(old_groups, return_inverse=True)
        return type(self)(group_of, np.append(self.is_optional, False)[kept.clip(min=NEW)])

    def violation(self, visits: Visits) -> Violation | None:
        groups = self.group_of[visits.stops]
        counts = np.bincount(groups, minlength=len(self.is_optional))
        for group in np.flatnonzero(counts > 1)[:1]:
            twice = visits.stops[groups == group]
            return Violation("visits both {0} and {1}, of one group", tuple(twice[:2].tolist()))
        for group in np.flatnonzero((counts == 0) & ~self.is_optional)[:1]:
            members = np.flatnonzero(self.group_of == group).tolist()
            words = "leaves out the group of {0}" if members[1:] else "leaves out {0}"
            return Violation(words, (members[0],))
        return None

    def all_optional(self) -> Self:
        """Return the rule under which any group may be left out."""
        return type(self)(self.group_of, np.ones_like(self.is_optional))

    def is_sure(self) -> NDArray[np.bool_]:
        """Return for each stop whether every route visits it."""
        is_sure: NDArray[np.bool_] = (np.bincount(self.group_of) == 1) & ~self.is_optional
        return is_sure[self.group_of]


def disjoint(groups: list[tuple[Node, ...]]) -> tuple[tuple[Node, ...], ...]:
    """Return the groups, or raise an error if one is empty or two overlap."""
    owner: dict[Node, int] = {}
    for i, group in enumerate(groups):
        if not group:
            raise ValueError(f"group {i} is empty, so none of it can be visited")
        for node in group:
            if owner.setdefault(node, i) != i:
                raise ValueError(f"node {node!r} is in two groups; they must not overlap")
    return tuple(groups)
