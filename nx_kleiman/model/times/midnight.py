"""Times of day in a shift that runs past midnight. They are timedeltas since a midnight."""

from collections.abc import Callable, Mapping
from datetime import timedelta

from nx_kleiman.model.times.stated import Window
from nx_kleiman.results import Node

DAY = timedelta(days=1)
LONGEST_NIGHT = timedelta(hours=16)  # a longer one may be two times in the wrong order
LONGEST_OPEN_SHIFT = timedelta(hours=12)  # within which an earlier time means the next day


def over_midnight(
    given: Mapping[Node, list[Window]], warn: Callable[[str], None]
) -> dict[Node, list[Window]] | None:
    """Return the windows counted from one midnight, or None if they all lie within one day.

    A window that closes before it opens ends on the next day. If one does, or the first stop opens
    in the evening and others close in the morning, each window is put on the days on which it
    meets the working hours.
    """
    listed = [window for own in given.values() for window in own]
    if not (any(map(is_night, listed)) or starts_in_the_evening(listed)):
        return None
    for stop, own in given.items():
        if any(is_night(each) and each[1] + DAY - each[0] > LONGEST_NIGHT for each in own):
            cause = f"the window of {str(stop)!r:.60} closes before it opens"
            warn(f"{cause}, so it is read as ending on the next day")
            break
    shift, has_an_end = shift_of(list(map(unrolled, listed))), listed[0][1] is not None
    windows: dict[Node, list[Window]] = {}
    for stop, own in given.items():
        windows[stop] = []
        for window in map(unrolled, own):
            meetings = [days for days in (0, 1, -1) if overlap(window, shift, days)]
            if not meetings:
                meetings = [int(window[1] is not None and window[1] < shift[0])]
            may_repeat = has_an_end and window != shift and len(windows) > 1
            windows[stop] += [moved(window, days) for days in meetings[: None if may_repeat else 1]]
    return windows


def is_night(window: Window) -> bool:
    """Return whether a window closes before it opens, and so runs past midnight."""
    return None not in window and bool(window[1] < window[0] < DAY)


def starts_in_the_evening(windows: list[Window]) -> bool:
    """Return whether the first window only opens, and another closes a few hours later next day."""
    if not windows or windows[0][0] is None or windows[0][1] is not None:
        return False
    closings = [closes for _, closes in windows if closes is not None]
    return any(closes + DAY - windows[0][0] < LONGEST_OPEN_SHIFT for closes in closings)


def unrolled(window: Window) -> Window:
    """Return a window with its end after its beginning."""
    return (window[0], window[1] + DAY) if is_night(window) else window


def moved(window: Window, days: int) -> Window:
    """Return a window so many days later, without any part before the first midnight."""
    opens, closes = (None if t is None else max(timedelta(), t + days * DAY) for t in window)
    return opens, closes


def overlap(one: Window, other: Window, days: int) -> bool:
    """Return whether two windows meet, the first so many days later. A lone end is a moment."""
    first, second = ([time for time in each if time is not None] for each in (one, other))
    return bool(first[0] + days * DAY <= second[-1] and second[0] <= first[-1] + days * DAY)


def shift_of(windows: list[Window]) -> Window:
    """Return the working hours: the first window, or the widest if only that meets all others."""
    first = windows[0]
    if first[1] is None:
        return first[0], first[0] + DAY - timedelta(minutes=1)
    widest = max(windows, key=lambda each: -DAY if None in each else each[1] - each[0])
    for shift in first, widest:
        if all(any(overlap(each, shift, days) for days in (0, 1, -1)) for each in windows):
            return shift
    return widest if first[0] is None else first
