"""The rules `windows`, `service` and `duration`: when a stop may be served."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Number
from typing import Any, Self

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import Constraints, has_clock_times
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits, copied, with_slack
from nx_kleiman.model.rules.values import mapping_of, number, numbers_by_node, pair_of
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.results import Node


@dataclass(frozen=True, eq=False)
class TimeWindows(Rule):
    """Each stop's window for the start of service, and how long its service takes.

    The travel times are not the stops' own, so the `Problem` holds them, beside its weights.
    """

    earliest: Floats
    latest: Floats
    service: Floats
    fields = ("windows", "service", "duration")

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        checked: dict[str, Any] = {}
        if stated.windows is not None:
            windows = mapping_of(stated.windows, "windows")
            checked["windows"] = {node: window_of(node, each) for node, each in windows.items()}
        if isinstance(stated.service, Number):
            number(stated.service, "service", minimum=0)
        else:
            checked["service"] = numbers_by_node(stated.service, "service", minimum=0)
        if isinstance(stated.duration, Number):
            number(stated.duration, "duration", minimum=0)
        return checked

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        if not set(cls.fields).intersection(stated.stated()):
            return None
        if stated.duration is None and has_clock_times(stated):
            warn(
                "the windows are clock times, so the weights are taken as minutes of travel; "
                "give Constraints(duration=...) the minutes for one unit of weight"
            )
        windows, service = stated.windows or {}, stated.service
        return cls(
            stops.array({node: window[0] for node, window in windows.items()}, -math.inf),
            stops.array({node: window[1] for node, window in windows.items()}, math.inf),
            stops.array(service, 0) if isinstance(service, Mapping) else stops.array({}, service),
        )

    @classmethod
    def endless(cls, size: int) -> Self:
        """Return the windows of so many stops that are always open and take no time."""
        return cls(np.full(size, -math.inf), np.full(size, math.inf), np.zeros(size))

    def features(self) -> set[Feature]:
        return {Feature.TIME_WINDOWS}

    def renumbered(self, origin: Indices) -> Self:
        return type(self)(
            copied(self.earliest, origin, -math.inf),
            copied(self.latest, origin, math.inf),
            copied(self.service, origin, 0),
        )

    def violation(self, visits: Visits) -> Violation | None:
        """Return the first visit that starts too late, or after a step that has no duration."""
        starts = np.array(self.timetable(visits)[0])
        stops = np.append(visits.stops, visits.stops[0]) if visits.is_closed else visits.stops
        starts = starts[: len(stops)]
        is_late = (starts > with_slack(self.latest[stops])) | np.isinf(starts)
        for stop in stops[is_late][:1].tolist():
            return Violation("reaches {0} after its window has closed", (stop,))
        return None

    def needs_source(self) -> bool:
        return self.has_deadlines()

    def has_deadlines(self) -> bool:
        """Return whether a route can be too late anywhere."""
        return bool(np.isfinite(self.latest).any())

    def clock_at(self, source: int | None) -> float:
        """Return the time at which a route from this source sets out."""
        is_given = source is not None and self.earliest[source] > -math.inf
        return float(self.earliest[source]) if is_given else 0.0

    def timetable(self, visits: Visits) -> tuple[list[float], list[float]]:
        """Return the start of service at each stop, and the wait before it.

        Each list has one more entry, for the route's end.
        """
        stops = visits.stops
        delays = np.append(0, self.service[stops]) + visits.travel
        time = self.clock_at(int(stops[0]) if visits.has_source else None)
        starts, waits = [], []
        for delay, opening in zip(
            delays.tolist(), [*self.earliest[stops].tolist(), -math.inf], strict=True
        ):
            arrival = time + delay
            time = max(arrival, opening)
            starts.append(time)
            waits.append(time - arrival)
        if not visits.travel[0]:  # a route sets out when its first stop opens
            waits[0] = 0.0
        return starts, waits


def window_of(node: Node, window: Any) -> tuple[Any, Any]:
    """Return a checked window as its earliest and latest time, of which either may be None."""
    name = f"the window of node {node!r}"
    earliest, latest = (
        None if time is None else number(time, f"a time in {name}", allowed)
        for time, allowed in zip(pair_of(window, name), (-math.inf, math.inf), strict=True)
    )
    if earliest is not None and latest is not None and latest < earliest:
        raise ValueError(f"{name} closes at {latest}, before it opens at {earliest}")
    return earliest, latest
