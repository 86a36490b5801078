"""The caller's times, checked, and each as a number, `datetime`, `time` or `timedelta`."""

import math
from collections.abc import Iterator, Mapping
from datetime import UTC, date, datetime, time, timedelta
from numbers import Number
from typing import Any

import numpy as np

from nx_kleiman.model.rules.values import is_missing, mapping_of, number, pair_of
from nx_kleiman.model.times.text import clock_time, is_clock_time, moment_in, split_range
from nx_kleiman.results import Node

Window = tuple[Any, Any]  # the earliest and the latest start; either may be None


def checked_windows(given: Any) -> dict[Node, Window | list[Window]]:
    """Return each stop's window, or its list of windows. All times must be of one kind."""
    if hasattr(given, "itertuples"):  # a DataFrame has a row for each stop
        given = {stop: row for stop, *row in given.itertuples()}
    windows = {
        stop: windows_of(own, f"the window of node {stop!r}")
        for stop, own in mapping_of(given, "windows").items()
        if not is_missing(own)
    }
    example_of = {kind_of(each): each for each in times_in(windows)}
    if len(example_of) > 1:
        (one, first), (other, second), *_ = example_of.items()
        raise TypeError(f"the windows mix {one} and {other}, such as {first} and {second}")
    return {stop: own if len(own) > 1 else own[0] for stop, own in windows.items()}


def as_list(own: Any) -> list[Window]:
    """Return a stop's checked window, or windows, as a list."""
    return own if isinstance(own, list) else [own]


def times_in(windows: Mapping[Node, Any] | None) -> Iterator[Any]:
    """Yield every finite time of some checked windows."""
    for own in (windows or {}).values():
        for window in as_list(own):
            yield from (each for each in window if each not in (None, math.inf, -math.inf))


def kind_of(value: Any) -> str:
    """Return the name of a checked time's kind. Only times of one kind can be compared."""
    if isinstance(value, datetime):
        return f"datetimes with{'out' if value.utcoffset() is None else ''} a time zone"
    return "times of day" if isinstance(value, time | timedelta) else "plain numbers"


def windows_of(own: Any, name: str) -> list[Window]:
    """Return what is given for one stop as a list of checked windows."""
    is_listed = hasattr(own, "__len__") and not isinstance(own, str | Mapping)
    if is_listed and not len(own):
        raise ValueError(f"{name} is empty; for a stop that is always open, leave it out")
    several = is_listed and all(map(is_window, own))
    return [window_of(each, name) for each in (own if several else [own])]


def is_window(value: Any) -> bool:
    """Return whether a value is a whole window, and not one of its ends."""
    if isinstance(value, str):
        return not is_clock_time(value) and range_of(value) is not None
    return hasattr(value, "__len__")


def range_of(text: str) -> tuple[str, str] | None:
    """Return the two ends of a text such as "9:00-12:30"."""
    return split_range(text, lambda part: is_clock_time(part) or part.replace(".", "").isdigit())


def window_of(window: Any, name: str) -> Window:
    """Return a checked window. Only one of times of day may close before it opens, next day."""
    first, last = pair_of(range_of(window) or window if isinstance(window, str) else window, name)
    opens = moment_of(first, f"a time in {name}", -math.inf)
    closes = moment_of(last, f"a time in {name}", math.inf)
    are_alike = None not in (opens, closes) and kind_of(opens) == kind_of(closes)
    if are_alike and time not in map(type, (opens, closes)) and in_utc(closes) < in_utc(opens):
        raise ValueError(f"{name} closes at {closes}, before it opens at {opens}")
    return opens, closes


def in_utc(value: Any) -> Any:
    """Return a datetime that has a zone in UTC, and anything else as it is.

    Python compares and subtracts two datetimes of one zone by their wall clocks, which is wrong
    where summer time begins or ends.
    """
    is_aware = isinstance(value, datetime) and value.utcoffset() is not None
    return value.astimezone(UTC) if is_aware else value


def moment_of(value: Any, name: str, infinite: float) -> Any:
    """Return one end of a window, or None if it is missing. It may be this infinite number."""
    value = as_python(value, name)
    if isinstance(value, str):
        return moment_in_text(value.strip(), name)
    if isinstance(value, time) and value.tzinfo is not None:
        raise ValueError(f"{name} has a time zone but no date; give a datetime")
    if value is None or isinstance(value, datetime | time | timedelta):
        return value
    if isinstance(value, date):
        raise TypeError(f"{name} is the whole day {value}; give a datetime")
    return number(value, name, infinite)


def moment_in_text(text: str, name: str) -> datetime | time | timedelta | None:
    """Parse a time of day, or a date with one. A time such as "25:30" is on the next day."""
    if not text or (moment := moment_in(text)):
        return moment if text else None
    if (minutes := clock_time(text)) is None:
        raise ValueError(f"{name} must be a time such as '9:30', not {text!r}")
    span = timedelta(minutes=minutes)
    return span if span.days else (datetime.min + span).time()


def span_of(value: Any, name: str) -> Any:
    """Return a checked length of time: a number or a timedelta. A missing one is 0."""
    value = as_python(value, name)
    if not isinstance(value, timedelta):
        return 0 if value is None else number(value, name, minimum=0)
    if value < timedelta():
        raise ValueError(f"{name} must not be negative, as {value!r} is")
    return value


def is_span(value: Any) -> bool:
    """Return whether a value is one length of time, and not a table or the like."""
    return isinstance(value, Number | timedelta)


def as_python(value: Any, name: str) -> Any:
    """Return numpy's and pandas' times as those of the standard library, and None if missing."""
    if is_missing(value):
        return None
    if isinstance(value, np.timedelta64):
        if np.datetime_data(value.dtype)[0] in ("Y", "M", "generic"):
            raise ValueError(f"{name} is {value!r}, which has no fixed length")
        return timedelta(seconds=float(value / np.timedelta64(1, "s")))
    if isinstance(value, np.datetime64):
        return value.astype("datetime64[us]").item()
    if hasattr(value, "to_pydatetime"):
        return value.to_pydatetime(warn=False)
    return value.to_pytimedelta() if hasattr(value, "to_pytimedelta") else value
