"""A closed route that starts at one of several stops."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.rule import Rule, Visits
from nx_kleiman.model.weights import Indices


@dataclass(frozen=True, eq=False)
class Sources(Rule):
    """The route starts at one of these `stops`, which are in one group.

    No caller states this. It arises where a reduction makes several copies of the source.
    """

    stops: Indices

    def features(self) -> set[Feature]:
        return {Feature.SOURCES}

    def renumbered(self, origin: Indices) -> Self:
        return type(self)(np.flatnonzero(np.isin(origin, self.stops)))

    def violation(self, visits: Visits) -> Violation | None:
        return None if visits.stops[0] in self.stops else Violation("does not begin at the source")
