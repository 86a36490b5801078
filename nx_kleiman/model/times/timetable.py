"""When a route in a given order sets out, and when it serves each stop."""

import math
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from nx_kleiman.model.rules.rule import with_slack

Windows = Sequence[tuple[float, float]]  # one stop's, in order and disjoint
Steps = Sequence[tuple[float, Windows]]  # the time since the start before, and the stop's windows
ALWAYS_OPEN: Windows = ((-math.inf, math.inf),)


class Timetable(NamedTuple):
    """A route's times. Each list has an entry for each stop, and one more for the route's end."""

    departure: float
    starts: list[float]  # of service
    waits: list[float]
    duration: float  # from the departure to the end


class Beginning(NamedTuple):
    """The beginning of a route that may leave late, with one window chosen at each stop.

    See Vidal, Crainic, Gendreau and Prins, "Timing problems and algorithms", Networks 65 (2015).
    """

    time: float  # the earliest start at its last stop
    elapsed: float  # the least time from the departure until that start
    leave_by: float  # the latest departure that keeps its windows

    def extended(self, delay: float, opens: float, closes: float) -> "Beginning":
        """Return the beginning with one more stop, whose window it can keep."""
        return Beginning(
            max(self.time + delay, opens),
            max(self.elapsed + delay, opens - self.leave_by),
            min(self.leave_by, closes - delay - self.elapsed),
        )


def is_in_time(arrival: float, closes: float) -> bool:
    """Return whether a window is still open, rounding allowed for."""
    return arrival <= closes or bool(arrival <= with_slack(closes))


def first_start(arrival: float, windows: Windows) -> float:
    """Return the earliest start of service. It is the arrival if every window has closed."""
    for opens, closes in windows:
        if is_in_time(arrival, closes):
            return max(arrival, opens)
    return arrival


def last_start(deadline: float, windows: Windows) -> float:
    """Return the latest start of service by a deadline, or the deadline if none has opened."""
    return next(
        (min(deadline, closes) for opens, closes in reversed(windows) if opens <= deadline),
        deadline,
    )


def earliest_timetable(clock: float, steps: Steps) -> Timetable:
    """Return the timetable that serves each stop as early as it can."""
    time, starts, waits = clock, [], []
    for delay, windows in steps:
        arrival = time + delay
        time = first_start(arrival, windows)
        starts.append(time)
        waits.append(time - arrival)
    return Timetable(clock, starts, waits, time - clock)


def late_timetable(clock: float, steps: Steps, may_end_later: bool) -> Timetable:
    """Return the shortest timetable of a route that keeps its windows, and of those the earliest.

    Unless it `may_end_later`, it is the shortest of those that end as early as any.
    """
    beginnings = [Beginning(clock, 0, math.inf)]
    for delay, windows in steps:
        extended = [
            each.extended(delay, opens, closes)
            for each in beginnings
            for opens, closes in windows
            if is_in_time(each.time + delay, closes)
        ]
        beginnings = extended if len(extended) == 1 else undominated(extended)
    key = attrgetter("elapsed", "time") if may_end_later else attrgetter("time", "elapsed")
    best = min(beginnings, key=key)
    # Some stop is served just as its window closes, and a rounded sum must not miss that.
    time = departure = max(clock, best.time - best.elapsed)
    rounding = 1e-12 * max(abs(best.time), abs(clock))
    starts, waits = [], []
    for delay, windows in steps:
        arrival = time + delay
        opens, closes = next((w for w in windows if arrival - rounding <= w[1]), windows[-1])
        time = min(max(arrival, opens), closes)
        starts.append(time)
        waits.append(time - arrival if time - arrival > rounding else 0.0)
    return Timetable(departure, starts, waits, best.elapsed)


def undominated(beginnings: list[Beginning]) -> list[Beginning]:
    """Return those of one order for which no other is as early and may leave as late."""
    kept: list[Beginning] = []
    for each in sorted(beginnings, key=lambda each: (each.time, -each.leave_by)):
        if not kept or each.leave_by > kept[-1].leave_by:
            kept.append(each)
    return kept
