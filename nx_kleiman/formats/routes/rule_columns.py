"""The rules that a table's columns state for its places or stops."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import chain, islice
from typing import Any

from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.tables.sheet import Row as SheetRow
from nx_kleiman.formats.tables.sheet import Sheet, delimiter_of, is_number
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.formats.windows.headings import warn_of_rule_columns
from nx_kleiman.formats.windows.times import dated_times, from_one_midnight, ranges_in
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.times.stated import Window, times_in
from nx_kleiman.model.times.text import ClockTime as ClockTime  # where pickles look for it
from nx_kleiman.model.times.text import clock_time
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
        """Return the heading that a name means: as it is, in another case, or by its number."""
        headings = list(self.rows[0][2])
        alike = [each for each in headings if each.lower() == name.lower()]
        numbered = headings[int(name) - 1 : int(name)] if name.isdecimal() else []
        if not (found := [name] if name in headings else alike or numbered):
            raise self.text.error(None, f"there is no column {quoted(name)}")
        return found[0]

    def cells(self, role: str) -> list[tuple[str, Node, str]]:
        """Return the name, the label and the cell of each stop whose cell for a role is filled."""
        cells = ((name, stop, self.cell(row, role)) for name, stop, row in self.rows)
        return [each for each in cells if each[-1]]

    def cell(self, row: Mapping[str, str], role: str) -> str:
        """Return a row's cell for a role; a blank one if no column has that role."""
        return row.get(self.headings[role], "") if role in self.headings else ""

    @cached_property
    def window_cells(self) -> list[tuple[str, Node, list[tuple[str, str]]]]:
        """Each stop's windows as pairs of cells. Ranges in either column give both ends."""
        found = []
        for name, stop, row in self.rows:
            opens, closes = (self.cell(row, role) for role in WINDOW_ROLES)
            # Each column may have a range of its own, as for a morning and an afternoon.
            ranges = [ranges_in(cell) for cell in dict.fromkeys((opens, closes)) if cell]
            if ranges:
                found.append((name, stop, [*chain(*ranges)] if all(ranges) else [(opens, closes)]))
        return found

    def time_cells(self) -> list[str]:
        """Return every end of a window that is filled in."""
        return [cell for *_, own in self.window_cells for both in own for cell in both if cell]

    @cached_property
    def plain_numbers(self) -> dict[str, float]:
        """The value of each cell that is a number. They all share one decimal mark."""
        others = [cell for role in ("prize", "service") for *_, cell in self.cells(role)]
        cells = [cell for cell in others + self.time_cells() if is_number(cell)]
        sheet = Sheet(self.text, [SheetRow(1, cells)], delimiter_of(self.text), self.decimal)
        unnumbered: Any = [(None, cell) for cell in cells]
        return dict(zip(cells, sheet.numbers(unnumbered, "a rule"), strict=True))

    @cached_property
    def dated(self) -> dict[str, ClockTime]:
        """The value of each end of a window that has a date."""
        return dated_times(self.text, self.time_cells())

    def number(self, role: str, name: str, cell: str) -> float:
        """Return a cell's value, or raise an error that names its stop."""
        value = self.plain_numbers.get(cell)
        if value is None and role != "prize":
            value = self.dated.get(cell) if role in WINDOW_ROLES else None
            value = clock_time(cell) if value is None else value
        if value is None:
            wanted = "a number" if role == "prize" else "a number or a time such as 9:30"
            cause = f"the {role} of {quoted(name)} must be {wanted}, not {quoted(cell)}"
            raise self.text.error(None, cause)
        return value

    def numbers(self, role: str) -> dict[Node, float]:
        """Return the value of each stop that has one."""
        return {stop: self.number(role, name, cell) for name, stop, cell in self.cells(role)}

    def windows(self) -> dict[Node, list[Window]]:
        """Return the windows of each stop that has an earliest or a latest time."""
        windows: dict[Node, list[Window]] = {
            stop: [
                (
                    self.number("earliest", name, opens) if opens else None,
                    self.number("latest", name, closes) if closes else None,
                )
                for opens, closes in own
            ]
            for name, stop, own in self.window_cells
        }
        times = list(times_in(windows))
        if len({isinstance(time, ClockTime) for time in times if time}) > 1:
            cause = "the windows mix clock times and plain numbers; write 9 as 9:00"
            raise self.text.error(None, cause)
        are_times_of_day = any(isinstance(time, ClockTime) for time in times) and not self.dated
        return from_one_midnight(self.text, windows) if are_times_of_day else windows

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
        before, windows, service = self.before(), self.windows(), self.numbers("service")
        prizes = self.numbers("prize") if "prize" in self.headings else None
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
