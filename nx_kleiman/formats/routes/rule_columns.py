"""The rules that a table's columns state for its places or stops."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import Any

from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.tables.sheet import Row as SheetRow
from nx_kleiman.formats.tables.sheet import Sheet, delimiter_of, is_number
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.formats.windows.headings import warn_of_rule_columns
from nx_kleiman.formats.windows.times import clock_time, dated_times, over_midnight, range_in
from nx_kleiman.model.rules.constraints import ClockTime as ClockTime  # where pickles look for it
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node

SAMPLE_ROWS = 20
WINDOW_ROLES = "earliest", "latest"
Row = tuple[str, Node, Mapping[str, str]]  # a stop's name, its own label, and its cells by heading


def rules_in(text: Text, rows: Iterator[Row], options: ReadOptions) -> Constraints | None:
    """Return the rules in the columns that the options name, if they name any."""
    if options.rule_columns:
        return RuleColumns(text, list(rows), options.rule_columns, options.decimal).constraints()
    if sample := [cells for *_, cells in islice(rows, SAMPLE_ROWS)]:
        warn_of_rule_columns(text, sample, options.columns)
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
        """Return the filled cells of a role. A range in either column of windows gives both."""
        is_window = role in WINDOW_ROLES
        heading = self.headings.get(role)
        of_ranges = heading or self.headings.get("earliest") or self.headings.get("latest")
        cells = []
        for name, stop, row in self.rows:
            cell = row.get(heading, "") if heading else ""
            if is_window and of_ranges and (both := range_in(row.get(of_ranges, ""))):
                cell = both[WINDOW_ROLES.index(role)]
            if cell:
                cells.append((name, stop, cell))
        return cells

    @cached_property
    def plain_numbers(self) -> dict[str, float]:
        """The value of each cell that is a number. They all share one decimal mark."""
        roles = "prize", "earliest", "latest", "service"
        cells = [cell for role in roles for *_, cell in self.cells(role) if is_number(cell)]
        sheet = Sheet(self.text, [SheetRow(1, cells)], delimiter_of(self.text), self.decimal)
        unnumbered: Any = [(None, cell) for cell in cells]
        return dict(zip(cells, sheet.numbers(unnumbered, "a rule"), strict=True))

    @cached_property
    def dated(self) -> dict[str, ClockTime]:
        return dated_times(self.text, [c for role in WINDOW_ROLES for *_, c in self.cells(role)])

    def numbers(self, role: str) -> list[tuple[Node, float]]:
        values, known = [], self.plain_numbers | (self.dated if role in WINDOW_ROLES else {})
        for name, node, cell in self.cells(role):
            value = known.get(cell, None if role == "prize" else clock_time(cell))
            if value is None:
                wanted = "a number" if role == "prize" else "a number or a time such as 9:30"
                cause = f"the {role} of {quoted(name)} must be {wanted}, not {quoted(cell)}"
                if role in WINDOW_ROLES and any(
                    map(range_in, re.split(r"(?<=\]),|[;,&]", cell, maxsplit=1))
                ):
                    cause += "; for several windows, give the stop a row for each, in one group"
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
        stops = [stop for _, stop, _ in self.rows if stop in opens or stop in closes]
        windows = {stop: (opens.get(stop), closes.get(stop)) for stop in stops}
        are_clock_times = any(isinstance(time, ClockTime) for time in times)
        return over_midnight(self.text, windows) if are_clock_times and not self.dated else windows

    def before(self) -> list[tuple[Node, Node]]:
        """Return the pairs that the column `after` states. A name stands for all its rows."""
        stops_named: dict[str, list[Node]] = {}
        for name, stop, row in self.rows:
            written = re.sub(r" \(\d+\)$", "", name)  # before it got a number
            for each in {name, written if written in row.values() else name}:
                stops_named.setdefault(each, []).append(stop)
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
