"""What every rule offers, and what it is given."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.results import Node

NEW = -1  # and below: the origin of a stop that is added. It needs a visit, and has no other rule.


class StopNumbers(NamedTuple):
    """The way from the caller's labels to the stops 0 to `size` - 1."""

    size: int
    of: Callable[[Node], int]  # it raises an error for a label that is no stop
    first: int | None = None  # the stop from which the clock counts, if one does

    def array(self, values: Mapping[Node, Any], default: float) -> Floats:
        """Return each stop's value. None stands for the default."""
        array = np.full(self.size, default, float)
        for node, value in values.items():
            array[self.of(node)] = default if value is None else value
        return array


class Visits(NamedTuple):
    """A route as the rules see it.

    `travel` is the time to each of the `stops` from the one before, and then to the route's end.
    Its first entry is 0 unless a walk sets out before its first stop.
    """

    stops: Indices  # each once, in order
    is_closed: bool
    has_source: bool  # the first stop was not free to choose
    weight: float
    travel: Floats


class Rule(ABC):
    """One kind of rule, on numbered stops. It is not changed once it is made."""

    fields: ClassVar[tuple[str, ...]] = ()  # those of `Constraints` that it honours

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        """Return checked copies of the rule's fields, or raise an error that names the fault."""
        return {}

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        """Return the rule that the caller states, or None if there is none."""
        return None

    @abstractmethod
    def features(self) -> set[Feature]:
        """Return what a solver must handle; nothing if every full order keeps the rule."""

    @abstractmethod
    def renumbered(self, origin: Indices) -> Self:
        """Return the rule for other stops, of which stop i is a copy of `origin[i]`.

        A route visits one copy of a stop, where it would have visited that stop. Each negative
        origin stands for one new stop.
        """

    @abstractmethod
    def violation(self, visits: Visits) -> Violation | None:
        """Return how a route breaks the rule, or None if it keeps it."""

    def needs_source(self) -> bool:
        """Return whether it matters to the rule where a closed route starts."""
        return False


def copied(values: Floats, origin: Indices, default: float) -> Floats:
    """Return the value of each stop's origin, or the default for a new stop."""
    return np.take(np.append(values, default), origin.clip(min=NEW))


def with_slack(limit: Floats | float) -> Floats:
    """Return a limit that a sum may reach though it was rounded, as 0.1 + 0.2 reaches 0.3."""
    relaxed: Floats = limit + np.minimum(0.25, 1e-13 * np.abs(limit))
    return relaxed
