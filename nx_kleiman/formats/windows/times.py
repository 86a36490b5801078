"""The times in a table's cells. Clock times become minutes after the first midnight."""

import re
from collections.abc import Mapping
from datetime import timedelta
from functools import partial

from nx_kleiman.formats.tables.sheet import is_number
from nx_kleiman.formats.text import Text
from nx_kleiman.model.times.midnight import over_midnight
from nx_kleiman.model.times.stated import Window
from nx_kleiman.model.times.text import ClockTime, is_clock_time, moment_in, split_range
from nx_kleiman.results import Node

BETWEEN_RANGES = re.compile(r"\s*(?:[;,&|+\n]|\band\b)\s*")
MINUTE = timedelta(minutes=1)


def dated_times(text: Text, cells: list[str]) -> dict[str, ClockTime]:
    """Return the cells that have a date, in minutes after the midnight before the earliest."""
    moments = {cell: moment for cell in cells if (moment := moment_in(cell))}
    if len({moment.tzinfo is None for moment in moments.values()}) > 1:
        raise text.error(None, "some of the windows have a time zone, and some do not")
    if not moments:
        return {}
    midnight = min(moments.values()).replace(hour=0, minute=0, second=0, microsecond=0)
    return {
        cell: ClockTime((each - midnight).total_seconds() / 60) for cell, each in moments.items()
    }


def is_time(cell: str) -> bool:
    """Return whether a cell is a number or a time of day, with or without a date."""
    return is_number(cell) or is_clock_time(cell)


def ranges_in(cell: str) -> list[tuple[str, str]]:
    """Return the ranges in a cell such as "8:00-12:00; 14:00-18:00". Any other text has none."""
    if whole := split_range(cell, is_time):
        return [whole]
    parts = re.findall(r"\[[^][]*\]", cell) if cell.startswith("[") else BETWEEN_RANGES.split(cell)
    ranges = [both for part in parts if (both := split_range(part, is_time))]
    return ranges if len(ranges) == len(parts) else []


def from_one_midnight(text: Text, windows: Mapping[Node, list[Window]]) -> dict[Node, list[Window]]:
    """Return clock times with those that belong to the next day moved there."""
    spans = {
        stop: [(minutes_as_span(opens), minutes_as_span(closes)) for opens, closes in own]
        for stop, own in windows.items()
    }
    if (moved := over_midnight(spans, partial(text.warn, None))) is None:
        return dict(windows)
    return {
        stop: [(span_as_minutes(opens), span_as_minutes(closes)) for opens, closes in own]
        for stop, own in moved.items()
    }


def minutes_as_span(minutes: float | None) -> timedelta | None:
    return None if minutes is None else minutes * MINUTE


def span_as_minutes(span: timedelta | None) -> ClockTime | None:
    return None if span is None else ClockTime(span / MINUTE)
