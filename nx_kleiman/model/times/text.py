"""Times of day, dates and ranges of them, as people write them."""

import re
from collections.abc import Callable
from datetime import datetime

CLOCK = re.compile(r"(?i)(\d{1,3})(?:[:h.](\d\d)?(?::(\d\d(?:\.\d+)?))?)?\s*(?:([ap])\.?m\.?)?")
BETWEEN_TIMES = re.compile(r"(?i)(?<=[\w.])(?:\s*(?:[-–—~/;]|\.\.|to|until|bis)\s*|,\s+)(?=\d)")


class ClockTime(float):
    """A file's time of day, in minutes after midnight."""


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


def is_clock_time(text: str) -> bool:
    """Return whether a text is a time of day, with or without a date."""
    return clock_time(text) is not None or moment_in(text) is not None


def split_range(cell: str, is_time: Callable[[str], bool]) -> tuple[str, str] | None:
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
