"""The rules `windows`, `service` and `duration`: when a stop may be served."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Violation
from nx_kleiman.model.rules.constraints import MINIMIZED, Constraints, Minimize
from nx_kleiman.model.rules.rule import Rule, StopNumbers, Visits, copied, with_slack
from nx_kleiman.model.rules.values import is_missing, mapping_of
from nx_kleiman.model.times.clock import Clock, clock_of
from nx_kleiman.model.times.stated import Window, as_list, checked_windows, is_span, span_of
from nx_kleiman.model.times.timetable import (
    ALWAYS_OPEN,
    Steps,
    Timetable,
    Windows,
    earliest_timetable,
    late_timetable,
)
from nx_kleiman.model.weights import Floats, Indices


@dataclass(frozen=True, eq=False)
class TimeWindows(Rule):
    """Each stop's windows for the start of service, and how long its service takes.

    `earliest` and `latest` span all the windows of a stop, so alone they are a relaxation. The
    travel times are not the stops' own, so the `Problem` holds them, beside its weights.
    """

    earliest: Floats
    latest: Floats
    service: Floats
    several: Mapping[int, Windows] = field(default_factory=dict)  # for the stops that have more
    clock: Clock = field(default_factory=Clock)
    fields = ("windows", "service", "duration", "minimize")

    @staticmethod
    def validated(stated: Constraints) -> dict[str, Any]:
        checked: dict[str, Any] = {}
        if stated.windows is not None:
            checked["windows"] = checked_windows(stated.windows)
        if is_span(stated.service):
            checked["service"] = one_span(stated.service, "service")
        else:
            checked["service"] = {
                node: span_of(span, f"the service of node {node!r}")
                for node, span in mapping_of(stated.service, "service").items()
            }
        if is_span(stated.duration):
            checked["duration"] = one_span(stated.duration, "duration")
        if not isinstance(stated.minimize, str) or stated.minimize not in MINIMIZED:
            choices = ", ".join(map(repr, MINIMIZED))
            raise ValueError(f"minimize must be one of {choices}, not {stated.minimize!r}")
        return checked

    @classmethod
    def numbered(cls, stated: Constraints, stops: StopNumbers) -> Self | None:
        if not set(cls.fields).intersection(stated.stated()):
            return None
        given = stated.windows or {}
        number_of = {node: stops.of(node) for node in given}
        listed = {
            node: as_list(given[node])
            for node in sorted(given, key=lambda node: number_of[node] != stops.first)
            if (None, None) not in as_list(given[node])
        }
        clock = clock_of(stated, listed)
        windows = {number_of[node]: merged(own) for node, own in clock.numbers_of(listed).items()}
        earliest, latest = np.full(stops.size, -math.inf), np.full(stops.size, math.inf)
        for stop, own in windows.items():
            earliest[stop], latest[stop] = own[0][0], own[-1][1]
        if isinstance(stated.service, Mapping):
            lengths = {
                node: clock.length_of(span, f"the service of node {node!r}")
                for node, span in stated.service.items()
            }
            service = stops.array(lengths, 0)
        else:
            service = stops.array({}, clock.length_of(stated.service, "service"))
        several = {stop: own for stop, own in windows.items() if len(own) > 1}
        return cls(earliest, latest, service, several, clock)

    @classmethod
    def endless(cls, size: int) -> Self:
        """Return the windows of so many stops that are always open and take no time."""
        return cls(np.full(size, -math.inf), np.full(size, math.inf), np.zeros(size))

    def features(self) -> set[Feature]:
        return {Feature.TIME_WINDOWS, *[Feature.SEVERAL_WINDOWS] * bool(self.several)}

    def renumbered(self, origin: Indices) -> Self:
        return replace(
            self,
            earliest=copied(self.earliest, origin, -math.inf),
            latest=copied(self.latest, origin, math.inf),
            service=copied(self.service, origin, 0),
            several={
                i: self.several[v] for i, v in enumerate(origin.tolist()) if v in self.several
            },
        )

    def violation(self, visits: Visits) -> Violation | None:
        """Return the first visit that starts too late, or after a step that has no duration."""
        starts = np.array(earliest_timetable(self.clock_of(visits), self.steps(visits)).starts)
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

    @cached_property
    def of_stop(self) -> list[Windows]:
        """Each stop's windows."""
        spans = zip(self.earliest.tolist(), self.latest.tolist(), strict=True)
        return [self.several.get(stop, (span,)) for stop, span in enumerate(spans)]

    @cached_property
    def finite_times(self) -> Floats:
        """Every time at which a window opens or closes."""
        times = np.array([time for own in self.of_stop for window in own for time in window])
        return np.compress(np.isfinite(times), times)

    def is_integer(self) -> bool:
        """Return whether all the windows and the times of service are integers."""
        return not ((self.finite_times % 1).any() or (self.service % 1).any())

    def clock_at(self, source: int | None) -> float:
        """Return the earliest time at which a route from this source sets out."""
        is_given = source is not None and self.earliest[source] > -math.inf
        return float(self.earliest[source]) if is_given else 0.0

    def clock_of(self, visits: Visits) -> float:
        """Return the earliest time at which this route sets out."""
        return self.clock_at(int(visits.stops[0]) if visits.has_source else None)

    def steps(self, visits: Visits) -> Steps:
        """Return the delay before each stop with its windows, and the same for the route's end."""
        stops = visits.stops.tolist()
        delays = np.append(0, self.service[visits.stops]) + visits.travel
        end = ((-math.inf, float(self.latest[stops[0]])),) if visits.is_closed else ALWAYS_OPEN
        return list(zip(delays.tolist(), [*(self.of_stop[v] for v in stops), end], strict=True))

    def timetable(self, visits: Visits, minimize: Minimize) -> Timetable:
        """Return the times of a route that keeps the windows.

        It sets out at once, unless its duration counts or the day has no stated beginning.
        """
        clock, steps = self.clock_of(visits), self.steps(visits)
        has_opening = visits.has_source and self.earliest[visits.stops[0]] > -math.inf
        if minimize == "duration" or (self.clock.has_times_of_day and not has_opening):
            timetable = late_timetable(clock, steps, may_end_later=minimize == "duration")
        else:
            timetable = earliest_timetable(clock, steps)
        if not visits.travel[0]:  # a route sets out when its first stop opens
            timetable.waits[0] = 0.0
        return timetable

    def time_of(self, visits: Visits, minimize: Minimize) -> float:
        """Return the finish or the duration of a route that keeps the windows."""
        clock, steps = self.clock_of(visits), self.steps(visits)
        if minimize == "duration":
            return late_timetable(clock, steps, may_end_later=True).duration
        return earliest_timetable(clock, steps).starts[-1]


def one_span(value: Any, name: str) -> Any:
    """Return a checked length of time that holds for all stops, and so must not be missing."""
    if is_missing(value):
        raise ValueError(f"{name} is NaN")
    return span_of(value, name)


def merged(windows: list[Window]) -> Windows:
    """Return a stop's windows in order, with those that overlap joined, and inf for None."""
    joined: list[tuple[float, float]] = []
    for opens, closes in sorted(
        (-math.inf if opens is None else opens, math.inf if closes is None else closes)
        for opens, closes in windows
    ):
        if joined and opens <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], closes)
        else:
            joined.append((opens, closes))
    return joined
