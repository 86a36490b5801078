"""The rule `positions`: a stop at a given index of the answer."""

from dataclasses import dataclass
from numbers import Integral
from typing import Any, Self

import numpy as np

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits, copied
from nx_kleiman.model.rules.values import mapping_of
from nx_kleiman.model.weights import Floats, Indices

FREE = -1


@dataclass(frozen=True, eq=False)
class Positions(Rule):
    """Each stop stands at its `index`, from 0, unless that is `FREE`."""

    index: Floats
    fields = ("positions",)

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        positions = {} if stated.positions is None else mapping_of(stated.positions, "positions")
        for node, index in positions.items():
            if not isinstance(index, Integral):
                raise TypeError(f"the position of node {node!r} must be an integer, not {index!r}")
            if int(index) < 0:
                raise ValueError(f"the position of node {node!r} is {index}, but they count from 0")
        return {"positions": positions or None}

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        for node, index in (stated.positions or {}).items():
            if index >= stops.size:
                last = f"they count from 0 to {stops.size - 1}"
                raise ValueError(f"the position of node {node!r} is {index}, but {last}")
        return cls(stops.array(stated.positions, FREE)) if stated.positions else None

    def features(self) -> set[Feature]:
        return {Feature.POSITIONS}

    def renumbered(self, origin: Indices) -> Self:
        return type(self)(copied(self.index, origin, FREE))

    def violation(self, visits: Visits) -> Violation | None:
        actual = np.full(len(self.index), FREE)
        actual[visits.stops] = np.arange(len(visits.stops))
        for v in np.flatnonzero((self.index != FREE) & (self.index != actual))[:1].tolist():
            return Violation(f"does not have {{0}} at position {self.index[v]:.0f}", (v,))
        return None

    def needs_source(self) -> bool:
        return True

    def by_stop(self) -> dict[int, int]:
        """Return the index of each stop that has one."""
        return {v: int(self.index[v]) for v in np.flatnonzero(self.index != FREE).tolist()}
