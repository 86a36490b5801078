"""Columns that look like windows or other rules, though the caller has named none."""

from collections.abc import Callable, Mapping

from nx_kleiman.formats.tables.columns import heading_words, paired
from nx_kleiman.formats.tables.sheet import is_number
from nx_kleiman.formats.text import Text, as_flag
from nx_kleiman.formats.windows.times import is_time, ranges_in
from nx_kleiman.inputs.vocabulary import RULE_WORDS, TIME_WORDS, rule_named_by
from nx_kleiman.model.times.text import clock_time

CAN_HOLD = {"prize": is_number, "earliest": is_time, "latest": is_time, "service": is_time}
Rows = list[Mapping[str, str]]


def holds(rows: Rows, heading: str, test: Callable[[str], object]) -> bool:
    """Return whether most of a column's filled cells pass the test."""
    cells = [row[heading] for row in rows if row[heading]]
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def is_about_time(heading: str) -> bool:
    """Return whether a heading speaks of a time or a window."""
    words = {word.removesuffix("s") for word in heading_words(heading)}
    return bool(words & TIME_WORDS) or rule_named_by(heading) in ("earliest", "latest")


def is_clock_range(cell: str) -> bool:
    """Return whether a cell is a range of clock times, and not of plain numbers."""
    return any(clock_time(time) is not None for both in ranges_in(cell) for time in both)


def window_columns(rows: Rows, headings: list[str]) -> dict[str, str]:
    """Return a column of ranges, or two that pair up as tw_start and tw_end do, or hold clocks."""
    for heading in headings:
        if holds(rows, heading, ranges_in if is_about_time(heading) else is_clock_range):
            return {"earliest": heading, "latest": heading}
    times = [heading for heading in headings if holds(rows, heading, is_time)]
    pairs = [(times[pair["from"]], times[pair["to"]]) for pair in paired(times, "from", "to")]
    pairs = [
        pair
        for pair in pairs
        if is_about_time(pair[0]) or not {"start", "from"}.isdisjoint(heading_words(pair[0]))
    ]
    clocks = [
        heading
        for heading in times
        if rule_named_by(heading) != "service"
        and holds(rows, heading, lambda cell: clock_time(cell) is not None)
    ]
    first = pairs[0] if pairs else clocks if len(clocks) == 2 else ()
    return dict(zip(("earliest", "latest"), first, strict=False))


def warn_of_rule_columns(text: Text, rows: Rows, columns: dict[str, str]) -> None:
    """Warn once of the columns that look like rules, by their headings and by some rows."""
    headings = [heading for heading in rows[0] if heading not in columns.values()]
    found = window_columns(rows, headings)
    for heading in reversed(headings):
        role = rule_named_by(heading)
        if role and holds(rows, heading, CAN_HOLD.get(role, bool)):
            found[role] = heading
    if found:
        numbers = {heading: str(i) for i, heading in enumerate(rows[0], 1)}
        named = {
            role: numbers[found[role]] if set(found[role]) & set(",=\n") else found[role]
            for role in RULE_WORDS
            if role in found
        }
        roles = ",".join(f"{role}={heading}" for role, heading in (columns | named).items())
        advice = as_flag("--columns", roles)
        text.warn(None, f"columns that look like rules are not used; say {advice}")
