"""The rules that a table's columns state for its places or stops."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import Any

from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.tables.sheet import Row as SheetRow
from nx_kleiman.formats.tables.sheet import Sheet, delimiter_of, is_number
from nx_kleiman.formats.text import Text, as_flag, quoted
from nx_kleiman.inputs.vocabulary import words_of
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node

RULE_WORDS = {
    "after": {"after", "predecessor", "predecessors"},
    "group": {"group"},
    "prize": {"prize", "score", "reward", "profit"},
    "earliest": {"earliest", "opens", "open", "ready"},
    "latest": {"latest", "closes", "close", "due", "deadline"},
    "service": {"service", "dwell"},
}
CLOCK = re.compile(r"(?i)(\d{1,2})(?:[:h.](\d\d)(?::(\d\d))?)?\s*(?:([ap])\.?m\.?)?")
Row = tuple[str, Node, Mapping[str, str]]  # a stop's name, its own label, and its cells by heading


class ClockTime(float):
    """A time of day, in minutes after midnight."""


def clock_time(cell: str) -> ClockTime | None:
    """Parse a time such as 9:30, 14h05 or 2 pm. A plain number, 9.30 too, is none."""
    match = CLOCK.fullmatch(cell)
    if match is None or not (match[4] or ":" in cell or "h" in cell.lower()):
        return None
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    if minutes > 59 or seconds > 59 or (match[4] and not 1 <= hours <= 12):
        return None
    if match[4]:
        hours = hours % 12 + (12 if match[4].lower() == "p" else 0)
    return ClockTime(60 * hours + minutes + seconds / 60)


def has_clock_times(constraints: Constraints | None) -> bool:
    """Return whether any window was written as a time of day."""
    windows = (constraints.windows if constraints else None) or {}
    return any(isinstance(time, ClockTime) for window in windows.values() for time in window)


def warn_of_rule_headings(text: Text, headings: list[str], columns: dict[str, str]) -> None:
    """Warn once of the headings that look like rules."""
    found = {
        role: heading
        for role, words in RULE_WORDS.items()
        for heading in headings
        if words.intersection(words_of(heading)[:1]) and heading not in columns.values()
    }
    if found:
        roles = ",".join(f"{role}={heading}" for role, heading in (columns | found).items())
        text.warn(
            None, f"columns that look like rules are not used; say {as_flag('--columns', roles)}"
        )


def rules_in(text: Text, rows: Iterator[Row], options: ReadOptions) -> Constraints | None:
    """Return the rules in the columns that the options name, if they name any."""
    if options.rule_columns:
        return RuleColumns(text, list(rows), options.rule_columns, options.decimal).constraints()
    for _, _, cells in islice(rows, 1):
        warn_of_rule_headings(text, list(cells), options.columns)
    return None


class RuleColumns:
    """The cells of the columns that the caller has named for rules."""

    def __init__(
        self, text: Text, rows: list[Row], requested: dict[str, str], decimal: str | None
    ) -> None:
        self.text, self.rows, self.decimal = text, rows, decimal
        self.headings = {role: self.heading_for(name) for role, name in requested.items()}

    def heading_for(self, name: str) -> str:
        headings = list(self.rows[0][2])
        alike = [each for each in headings if each.lower() == name.lower()]
        numbered = headings[int(name) - 1 : int(name)] if name.isdecimal() else []
        if not (found := [name] if name in headings else alike or numbered):
            raise self.text.error(None, f"there is no column {quoted(name)}")
        return found[0]

    def cells(self, role: str) -> list[tuple[str, Node, str]]:
        heading = self.headings.get(role, "")
        cells = [(name, node, row.get(heading, "").strip()) for name, node, row in self.rows]
        return [each for each in cells if each[2] and role in self.headings]

    @cached_property
    def plain_numbers(self) -> dict[str, float]:
        """The value of each cell that is a number. They all share one decimal mark."""
        roles = "prize", "earliest", "latest", "service"
        cells = [cell for role in roles for *_, cell in self.cells(role) if is_number(cell)]
        sheet = Sheet(self.text, [SheetRow(1, cells)], delimiter_of(self.text), self.decimal)
        unnumbered: Any = [(None, cell) for cell in cells]
        return dict(zip(cells, sheet.numbers(unnumbered, "a rule"), strict=True))

    def numbers(self, role: str) -> list[tuple[Node, float]]:
        values = []
        for name, node, cell in self.cells(role):
            value = self.plain_numbers.get(cell, None if role == "prize" else clock_time(cell))
            if value is None:
                wanted = "a number" if role == "prize" else "a number or a time such as 9:30"
                cause = f"the {role} of {quoted(name)} must be {wanted}, not {quoted(cell)}"
                raise self.text.error(None, cause)
            values.append((node, value))
        return values

    def windows(self) -> dict[Node, tuple[Any, Any]]:
        """Return the window of each stop that has an earliest or a latest time."""
        opens, closes = dict(self.numbers("earliest")), dict(self.numbers("latest"))
        times = [*opens.values(), *closes.values()]
        if len({isinstance(time, ClockTime) for time in times if time}) > 1:
            raise self.text.error(
                None, "the windows mix clock times and plain numbers; write 9 as 9:00"
            )
        return {stop: (opens.get(stop), closes.get(stop)) for stop in opens | closes}

    def before(self) -> list[tuple[Node, Node]]:
        """Return the pairs that the column `after` states. A name stands for all its rows."""
        stops_named: dict[str, list[Node]] = {}
        for name, stop, _ in self.rows:
            stops_named.setdefault(name, []).append(stop)
        pairs = []
        for name, stop, cell in self.cells("after"):
            for other in [cell] if cell in stops_named else re.split(r"\s*[;,|]\s*", cell):
                if other not in stops_named:
                    cause = f"{quoted(name)} comes after {quoted(other)}, which is not in the table"
                    raise self.text.error(None, cause)
                earlier = [each for each in stops_named[other] if each != stop] or [stop]
                pairs += [(each, stop) for each in earlier]
        return pairs

    def constraints(self) -> Constraints:
        """Return the rules. A blank cell states none."""
        groups: dict[str, list[Node]] = {}
        for _, stop, cell in self.cells("group"):
            groups.setdefault(cell, []).append(stop)
        before, windows, service = self.before(), self.windows(), dict(self.numbers("service"))
        prizes = dict(self.numbers("prize")) if "prize" in self.headings else None
        try:
            return Constraints(
                before=before,
                groups=groups.values(),
                prizes=prizes,
                windows=windows or None,
                service=service,
            )
        except ValueError as error:
            raise self.text.error(None, str(error)) from None
