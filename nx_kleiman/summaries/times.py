"""A route's times in words."""

import math
from datetime import UTC, datetime, timedelta
from typing import Any

from nx_kleiman.results import Tour

DIGITS = 5  # of a route's whole length of time, where times are plain numbers


def in_words(seconds: float) -> str:
    """Return a length of time such as "2 h 5 min", to the minute unless it is shorter."""
    if 0 < seconds < 59.5:
        return f"{seconds:.2g} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    parts = [f"{hours:,} h"] * (hours > 0) + [f"{minutes} min"] * (minutes > 0 or not hours)
    return " ".join(parts)


def before(time: Any, span: Any) -> Any:
    """Return the time so much earlier. In a time zone that is real time, not the wall clock's."""
    if isinstance(time, datetime) and time.tzinfo is not None:
        return datetime.fromtimestamp(time.timestamp() - span.total_seconds(), time.tzinfo)
    return time - span


class Schedule:
    """The times of a tour that has some, rounded and in words.

    They are datetimes, timedeltas since midnight, or numbers, which may be minutes since then.
    """

    def __init__(self, tour: Tour, are_minutes: bool = False) -> None:
        assert tour.times and tour.waits
        self.starts, self.waits = tour.times, tour.waits
        self.departures = tour.departures  # which older pickles lack
        self.arrivals = list(map(before, self.starts, self.waits))
        self.first, self.last = self.starts[0], (self.departures or self.starts)[-1]
        self.has_clock = are_minutes or isinstance(self.first, datetime | timedelta)
        length = self.number(self.last) - self.number(self.first)
        self.decimals = (
            max(0, DIGITS - 1 - math.floor(math.log10(length))) if length > 0 else DIGITS
        )

    @staticmethod
    def number(time: Any) -> float:
        """Return a time, or a length of time, as a number: in minutes, if its unit is known."""
        if isinstance(time, datetime):
            return (time if time.tzinfo else time.replace(tzinfo=UTC)).timestamp() / 60
        return time / timedelta(minutes=1) if isinstance(time, timedelta) else float(time)

    def cell(self, time: Any) -> str | float:
        """Return a time for a table: "9:30", "2026-03-01 09:30" or a rounded number."""
        if isinstance(time, datetime):
            return f"{time + timedelta(seconds=30):%Y-%m-%d %H:%M}"
        if not self.has_clock:
            return self.length_cell(time)
        hours, minutes = divmod(math.floor(self.number(time) + 0.5), 60)
        return f"{hours}:{minutes:02}"

    def length_cell(self, span: Any) -> float:
        """Return a length of time for a table: whole minutes, or a rounded number."""
        rounded = round(self.number(span), 0 if self.has_clock else self.decimals)
        return int(rounded) if rounded % 1 == 0 else rounded

    def say(self, time: Any) -> str:
        """Return a time in words. The date is left out on the day on which the route sets out."""
        if isinstance(time, datetime) and time.date() == self.first.date():
            return "{0.hour}:{0:%M}".format(time + timedelta(seconds=30))
        return str(self.cell(time))

    def say_length(self, span: Any) -> str:
        """Return a length of time in words."""
        return in_words(60 * self.number(span)) if self.has_clock else str(self.length_cell(span))

    def say_day(self) -> str:
        """Return when the route starts and ends, and how much of that is travel and waiting."""
        parts = []
        if self.departures:
            steps = zip(self.departures, self.arrivals[1:], strict=False)
            travel = math.fsum(self.number(there) - self.number(here) for here, there in steps)
            kind = "driving" if self.has_clock else "travel"
            parts.append(f"{self.say_length(max(0, travel))} of {kind}")
        waiting = math.fsum(map(self.number, self.waits))
        parts.append(f"{self.say_length(waiting)} of waiting" if waiting else "no waiting")
        begin = f"from {'' if self.has_clock else 'time '}{self.say(self.first)}"
        return f"{begin} to {self.say(self.last)}, with {' and '.join(parts)}"
