"""The one place where the caller's times become numbers, and where they come back."""

from collections.abc import Mapping
from datetime import datetime, time, timedelta
from typing import Any

from nx_kleiman.errors import warn
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.midnight import over_midnight
from nx_kleiman.model.times.stated import Window, in_utc, times_in
from nx_kleiman.model.times.text import ClockTime
from nx_kleiman.results import Node
from nx_kleiman.summaries.times import in_words


class Clock:
    """Plain numbers in a unit of the caller's own. Each subclass is for another kind of time."""

    unit: float | None = None  # the seconds in one of the solvers' units
    has_times_of_day = False  # then 0 is a midnight, at which nobody means to set out

    def numbers_of(self, windows: Mapping[Node, list[Window]]) -> dict[Node, list[Window]]:
        """Return the windows in numbers. The first is the source's, if that has one."""
        return {
            stop: [(self.end_of(opens), self.end_of(closes)) for opens, closes in own]
            for stop, own in windows.items()
        }

    def end_of(self, moment: Any) -> float | None:
        """Return one end of a window as a number."""
        return None if moment is None else float(moment)

    def length_of(self, span: Any, name: str) -> float:
        """Return a service time or a pace as a number."""
        if not isinstance(span, timedelta):
            return float(span)
        if self.unit is None:
            raise TypeError(
                f"{name} is a timedelta, but the windows are plain numbers, whose unit is unknown"
            )
        return span.total_seconds() / self.unit

    def moment(self, number: float) -> Any:
        """Return a time as the caller gets it."""
        return number

    def span(self, number: float) -> Any:
        """Return a length of time as the caller gets it."""
        return number

    def say(self, length: float) -> str:
        """Return a length of time in words."""
        return f"{length:g}" if self.unit is None else in_words(length * self.unit)


class Minutes(Clock):
    """A file's clock times: numbers of minutes after the first midnight."""

    unit, has_times_of_day = 60, True


class Timedeltas(Clock):
    """Timedeltas since the start, or times of day since the first midnight. Solvers see seconds."""

    unit = 1

    def __init__(self, has_times_of_day: bool) -> None:
        self.has_times_of_day = has_times_of_day

    def numbers_of(self, windows: Mapping[Node, list[Window]]) -> dict[Node, list[Window]]:
        if self.has_times_of_day:
            windows = {
                stop: [(since_midnight(opens), since_midnight(closes)) for opens, closes in own]
                for stop, own in windows.items()
            }
            windows = over_midnight(windows, warn) or windows
        return super().numbers_of(windows)

    def end_of(self, moment: Any) -> float | None:
        return moment.total_seconds() if isinstance(moment, timedelta) else None

    def length_of(self, span: Any, name: str) -> float:
        if isinstance(span, ClockTime):
            return 60 * span
        if span and not isinstance(span, timedelta):
            raise TypeError(
                f"{name} is the plain number {span!r}; beside clock times and timedeltas it must "
                f"be a timedelta, such as timedelta(minutes={span!r})"
            )
        return super().length_of(span, name)

    def moment(self, number: float) -> Any:
        return self.span(number)

    def span(self, number: float) -> timedelta:
        try:
            return timedelta(seconds=number)
        except OverflowError:
            raise ValueError(f"{number:g} seconds are too many for a timedelta") from None


class Datetimes(Timedeltas):
    """Datetimes. Solvers see the seconds since the midnight before the earliest."""

    def __init__(self, moments: list[datetime]) -> None:
        super().__init__(has_times_of_day=True)
        self.zone, first = moments[0].tzinfo, min(moments, key=in_utc)
        first = first if self.zone is None else first.astimezone(self.zone)
        self.midnight = in_utc(first.replace(hour=0, minute=0, second=0, microsecond=0, fold=0))

    def numbers_of(self, windows: Mapping[Node, list[Window]]) -> dict[Node, list[Window]]:
        return Clock.numbers_of(self, windows)

    def end_of(self, moment: Any) -> float | None:
        is_given = isinstance(moment, datetime)
        return super().end_of(in_utc(moment) - self.midnight) if is_given else None

    def moment(self, number: float) -> Any:
        moment = self.midnight + self.span(number)
        return moment if self.zone is None else moment.astimezone(self.zone)


def clock_of(stated: Constraints, windows: Mapping[Node, Any] | None = None) -> Clock:
    """Return the clock for the caller's kind of time. Answers have the first window's zone."""
    times = list(times_in(windows or stated.windows))
    if any(isinstance(each, ClockTime) for each in times):
        return Minutes()
    if times and isinstance(times[0], datetime):
        return Datetimes(times)
    services = stated.service.values() if isinstance(stated.service, Mapping) else [stated.service]
    if any(isinstance(each, time | timedelta) for each in times or [*services, stated.duration]):
        return Timedeltas(any(isinstance(each, time) for each in times))
    return Clock()


def has_clock_times(stated: Constraints | None) -> bool:
    """Return whether the windows are a file's clock times."""
    return stated is not None and isinstance(clock_of(stated), Minutes)


def since_midnight(moment: Any) -> timedelta | None:
    """Return a time of day as a timedelta. An infinite end is none."""
    if isinstance(moment, time):
        return datetime.combine(datetime.min, moment) - datetime.min
    return moment if isinstance(moment, timedelta) else None
