"""Times of day, ranges of them, and windows that run past midnight."""

import math
import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from nx_kleiman.formats.tables.sheet import is_number
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.model.rules.constraints import ClockTime
from nx_kleiman.results import Node

CLOCK = re.compile(r"(?i)(\d{1,3})(?:[:h.](\d\d)?(?::(\d\d(?:\.\d+)?))?)?\s*(?:([ap])\.?m\.?)?")
BETWEEN_TIMES = re.compile(r"(?i)(?<=[\w.])(?:\s*(?:[-–—~/;]|\.\.|to|until|bis)\s*|,\s+)(?=\d)")
DAY = 24 * 60
LONGEST_NIGHT = 16 * 60  # a longer one may be two times in the wrong order
Window = tuple[Any, Any]  # either end may be None


def clock_time(cell: str) -> ClockTime | None:
    """Parse a time such as 9:30, 14h05 or 2 pm. A plain number, 9.30 too, is none."""
    match = CLOCK.fullmatch(cell)
    if match is None or not (match[4] or (":" in cell and match[2]) or "h" in cell.lower()):
        return None
    hours, minutes, seconds = (float(part or 0) for part in match.groups()[:3])
    if minutes >= 60 or seconds >= 60 or (match[4] and not 1 <= hours <= 12):
        return None
    if match[4]:
        hours = hours % 12 + (12 if match[4].lower() == "p" else 0)
    return ClockTime(60 * hours + minutes + seconds / 60)


def moment_in(cell: str) -> datetime | None:
    """Parse a date with a time, such as 2026-03-01 08:00."""
    try:
        return datetime.fromisoformat(cell) if ":" in cell else None
    except ValueError:
        return None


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
    return is_number(cell) or clock_time(cell) is not None or moment_in(cell) is not None


def range_in(cell: str) -> tuple[str, str] | None:
    """Return the two times in a cell such as 08:00-18:00, [480, 540] or 1 to 3 pm."""
    parts = BETWEEN_TIMES.split(cell.strip("[]() ")) if len(cell) < 80 else []
    if len(parts) != 2 or not all(map(is_time, parts)):
        return None
    if all(re.fullmatch(r"[012]?\d\.[0-5]\d", part) for part in parts):  # as in 8.30-12.00
        parts = [part.replace(".", ":") for part in parts]
    first, last = parts
    closes = clock_time(last)
    if closes is not None and "m" in last.lower() and "m" not in first.lower():
        # One am or pm serves both times, unless the range would then run backwards.
        halves = ("pm", "am") if "p" in last.lower() else ("am", "pm")
        opens = clock_time(first + halves[0])
        first += "" if opens is None else halves[opens > closes]
    if any(clock_time(time) is not None for time in parts):  # a whole hour, as in 8-17:30
        first, last = (t + ":00" if t.isdigit() and len(t) < 3 else t for t in (first, last))
    return first, last


def overlap(one: Window, other: Window, days: int) -> bool:
    """Return whether two windows meet, the first so many days later. A lone end is a moment."""
    first, second = ([time for time in each if time is not None] for each in (one, other))
    return bool(first[0] + days * DAY <= second[-1] and second[0] <= first[-1] + days * DAY)


def shift_of(windows: list[Window]) -> Window:
    """Return the working hours: the first window, or the widest if only that meets all others."""
    first = windows[0]
    if first[1] is None:
        return first[0], first[0] + DAY - 1
    widest = max(windows, key=lambda each: -math.inf if None in each else each[1] - each[0])
    for shift in first, widest:
        if all(any(overlap(each, shift, days) for days in (0, 1, -1)) for each in windows):
            return shift
    return widest if first[0] is None else first


def over_midnight(text: Text, given: Mapping[Node, Window]) -> dict[Node, Window]:
    """Return clock times counted from one midnight.

    A window that closes before it opens ends on the next day. If one does, then each window is
    put on the day on which it meets the working hours.
    """
    windows = dict(given)
    nights = [stop for stop, each in given.items() if None not in each and each[1] < each[0] < DAY]
    if not nights:
        return windows
    for stop in nights:
        windows[stop] = given[stop][0], ClockTime(given[stop][1] + DAY)
    if long := [stop for stop in nights if windows[stop][1] - windows[stop][0] > LONGEST_NIGHT]:
        cause = f"the window of {quoted(str(long[0]))} closes before it opens"
        text.warn(None, f"{cause}, so it is read as ending on the next day")
    shift, has_an_end = shift_of(list(windows.values())), next(iter(given.values()))[1] is not None
    twice = []
    for stop, window in windows.items():
        meetings = [days for days in (0, 1, -1) if overlap(window, shift, days)]
        days = meetings[0] if meetings else int(window[1] is not None and window[1] < shift[0])
        opens, closes = (None if t is None else ClockTime(max(0, t + days * DAY)) for t in window)
        windows[stop] = opens, closes
        twice += [stop] if len(meetings) > 1 and has_an_end and window != shift else []
    if twice:
        cause = f"{quoted(str(twice[0]))} is open twice in the working hours, and one time is used"
        text.warn(None, f"{cause}; for both, give it two rows in one group")
    return windows
