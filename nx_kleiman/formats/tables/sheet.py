"""The rows and cells of a spreadsheet export or a plain list, and the numbers in them."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby, islice
from typing import Any, NamedTuple

from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs import limits
from nx_kleiman.results import Node

NUMBER = re.compile(r"[+-]?((\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?|inf|infinity)", re.IGNORECASE)
INTEGER = re.compile(r"(0|-?[1-9][0-9]{0,17})(\.0)?")  # pandas writes 12.0 in a column with a gap
GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
# Spaces of any width, and the Swiss apostrophe, between groups of three digits.
SPACED_GROUP = re.compile(r"(?<=\d)[ \u00a0\u2009\u202f'’](?=\d{3}(?!\d))")
UNBROKEN_GROUP = re.compile(r"(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))")
QUOTED_CELL = re.compile(r'(?:^|(?<=[,;\t]))[ ]*"[^"]*+(?:""[^"]*+)*+"', re.MULTILINE)
QUOTED_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
Cells = list[tuple[int, str]]  # each with its line


class Row(NamedTuple):
    """A row's line number and cells."""

    line: int
    cells: list[str]


class TypedNumber(str):
    """A cell that its file stores as a number, so that its point is a decimal mark."""


def is_number(cell: str) -> bool:
    """Return whether a cell is a number, with either decimal mark."""
    return NUMBER.fullmatch(cell) is not None or NUMBER.fullmatch(tidied(cell)) is not None


def tidied(number: str) -> str:
    """Return a number with a plain minus, and without spaces between its thousands."""
    return SPACED_GROUP.sub("", number.replace("−", "-"))


def is_comment(line: str) -> bool:
    """Return whether a line is a comment."""
    return line.startswith(("#", "%"))


def delimiter_of(text: Text) -> str | None:
    """Return the first of tab, semicolon and comma that most lines have; None for spaces."""
    lines = [line for _, line in islice(text.raw_lines(), 1000) if line.strip()]
    if lines and (stated := re.fullmatch(r'"?sep=([^"])"?', lines[0].strip())):
        return stated[1]
    # A quoted cell may hold delimiters and line breaks.
    unquoted = QUOTED_CELL.sub("_", "\n".join(line for line in lines if not is_comment(line)))
    lines = unquoted.split("\n")[:50]
    for delimiter in "\t;,":
        if 2 * sum(delimiter in line for line in lines) >= max(len(lines), 1):
            return delimiter
    return None


def spaced_rows(text: Text) -> Iterator[Row]:
    """Yield the rows of a text whose cells are divided by spaces, and may be quoted."""
    for number, line in text.lines():
        if not is_comment(line):
            line = line.partition(" #")[0]
            if not line.isascii() and " " in line:
                line = UNBROKEN_GROUP.sub("", line)
            if cells := QUOTED_WORD.findall(line) if '"' in line else None:
                yield Row(number, [within or bare for within, bare in cells])
            else:
                yield Row(number, line.split())


def delimited_rows(text: Text, delimiter: str) -> Iterator[Row]:
    """Yield the rows of a CSV text, without its comments and blank lines."""
    lines = (line + "\n" for _, line in text.raw_lines())
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for cells in reader:
            cells = [cell.strip() for cell in cells]
            is_remark = any(cells) and (cells[0].startswith(("# ", "% ", "sep=")))
            if any(cells) and not (is_remark or (len(cells) == 1 and is_comment(cells[0]))):
                yield Row(reader.line_num, cells)
    except csv.Error as error:
        raise text.error(reader.line_num, f"this is not valid CSV: {error}") from None


class Sheet:
    """A file's rows, without blank rows and without columns that are blank throughout."""

    def __init__(
        self, text: Text, rows: list[Row], delimiter: str | None, decimal: str | None
    ) -> None:
        self.text = text
        self.rows = rows
        self.delimiter = delimiter
        self.has_delimiter = delimiter is not None
        self.decimal = decimal
        if not self.rows:
            raise text.error(text.last_line(), "the file has no data")

    def drop_rows(self, count: int) -> None:
        """Drop the first rows."""
        self.rows = rows = self.rows[count:]
        used = {i for row in rows for i, cell in enumerate(row.cells) if cell}
        if self.is_bare_triangle():  # whose blank column must not be taken for a margin
            self.rows = [Row(row.line, [cell for cell in row.cells if cell]) for row in rows]
        elif any(len(row.cells) > len(used) for row in rows) or max(used) >= len(used):
            self.rows = [
                Row(row.line, [cell for i, cell in enumerate(row.cells) if i in used])
                for row in rows
            ]

    def is_bare_triangle(self) -> bool:
        """Return whether the rows are one triangle of a square without names.

        Such a square is blank on its diagonal and on one side, so one of its rows is missing.
        """
        size = len(self.rows) + 1
        if size < 4 or any(len(row.cells) != size for row in self.rows):
            return False
        filled = [sum(map(bool, row.cells)) for row in self.rows]
        return filled in (list(range(1, size)), list(range(size - 1, 0, -1)))

    def check_width(self, rows: list[Row], width: int) -> None:
        """Refuse a row with the wrong number of cells."""
        for row in rows:
            if len(row.cells) != width:
                cause = f"this row has {len(row.cells)} cells where {width} are expected"
                raise self.text.error(row.line, cause + self.advice())

    def advice(self) -> str:
        """Return the advice to read lists of neighbours, if the rows look like those.

        Then no node heads two rows or comes twice in one, and most neighbours head a row too.
        """
        tails = {row.cells[0] for row in self.rows}
        heads = {cell for row in self.rows for cell in row.cells[1:]}
        has_repeats = any(len(set(row.cells)) < len(row.cells) for row in self.rows)
        if self.has_delimiter or len(tails) < len(self.rows) or has_repeats:
            return ""
        is_plausible = 3 * len(heads & tails) >= 2 * len(heads)
        return "; for lists of neighbours say --format adjlist" if is_plausible else ""

    def check_distinct(self, nodes: list[Node], lines: list[int]) -> None:
        """Refuse a node that is named twice."""
        seen = set()
        for node, line in zip(nodes, lines, strict=False):
            if node in seen:
                raise self.text.error(line, f"the name {quoted(str(node))} comes a second time")
            seen.add(node)

    def numbers(self, cells: Cells, what: str) -> list[float]:
        """Parse a column of numbers.

        Numbers that share one decimal mark; the other mark may group thousands.
        """
        if re.search(r"[^-+.,\w]", "".join(cell for _, cell in cells)):
            cells = [(n, cell if type(cell) is TypedNumber else tidied(cell)) for n, cell in cells]
        mark = self.decimal_mark([each for each in cells if type(each[1]) is not TypedNumber])
        other = "," if mark == "." else "."
        numbers = []
        for line, cell in cells:
            if type(cell) is TypedNumber:
                numbers.append(self.text.number(line, cell, what))
                continue
            if other in cell and not GROUPED[other].fullmatch(cell) and is_number(cell):
                cause = f"{quoted(cell)} does not fit the decimal mark {mark!r} of other numbers"
                raise self.text.error(line, cause)
            plain = cell.replace(other, "").replace(mark, ".") if is_number(cell) else cell
            numbers.append(self.text.number(line, plain, what))
        return numbers

    def decimal_mark(self, cells: Cells) -> str:
        """Return the decimal mark of some cells, or raise an error if they leave it open."""
        if self.decimal:
            return "," if self.decimal == "comma" else "."
        marked = [(line, cell) for line, cell in cells if "," in cell or "." in cell]
        for mark, other in (",.", ".,"):
            # A mark that cannot be grouping thousands is the decimal one.
            if any(mark in cell and not GROUPED[mark].fullmatch(cell) for _, cell in marked):
                return mark
            if any(cell.count(mark) > 1 for _, cell in marked):
                return other
        usual = "," if self.delimiter == ";" else "."
        for line, cell in marked:
            if usual not in cell:
                cause = f"{quoted(cell)} may have a decimal mark or a thousands mark"
                raise self.text.error(line, f"{cause}; say --decimal point or --decimal comma")
        return usual


def labels_of(text: Text, cells: Cells) -> list[Node]:
    """Parse a column of labels.

    Names of nodes: ints if they all are integers, and otherwise text.
    """
    for line, cell in cells:
        if not cell:
            raise text.error(line, "a node's name is blank")
    are_integers = all(INTEGER.fullmatch(cell) for _, cell in cells)
    return [int(cell.removesuffix(".0")) if are_integers else cell for _, cell in cells]


def sheet_of_text(text: Text, decimal: str | None) -> Sheet:
    """Split delimited text into cells."""
    delimiter = delimiter_of(text)
    if delimiter:
        return Sheet(text, list(delimited_rows(text, delimiter)), delimiter, decimal)
    return Sheet(text, with_names_joined(list(spaced_rows(text))), delimiter, decimal)


def with_names_joined(rows: list[Row]) -> list[Row]:
    """Make one cell of a name with spaces, such as New York, if that makes ragged rows even."""
    if len({len(row.cells) for row in rows}) <= 1:
        return rows
    joined, kinds = [], set()
    for row in rows:
        runs = [(is_numeric, list(run)) for is_numeric, run in groupby(row.cells, is_number)]
        cells = [
            cell for is_numeric, run in runs for cell in (run if is_numeric else [" ".join(run)])
        ]
        joined.append(Row(row.line, cells))
        kinds.add(tuple(map(is_number, cells)))
        if len(kinds) > 1 or sum(map(is_number, cells)) < 2:
            return rows
    return joined


def cell_for(value: Any) -> str:
    """Return a parsed value as a cell. A duration is written in hours, as 26:00:00."""
    if isinstance(value, float):
        return TypedNumber(value)
    if isinstance(value, datetime) and value.year == 1900 and value.month < 3:
        value -= datetime(1899, 12, 31)  # 24 hours or more, in a cell for a time of day
    if isinstance(value, timedelta) and value >= timedelta(0):
        hours, rest = divmod(value, timedelta(hours=1))
        return f"{hours}:{str(rest).partition(':')[2]}"
    if isinstance(value, list):
        return ", ".join(str(each) for each in value[:3])
    return "" if value is None else str(value).strip()


def sheet_of_values(
    text: Text, rows: Iterable[tuple[int, Sequence[Any]]], decimal: str | None = None
) -> Sheet:
    """Return a sheet of text cells.

    From rows that a library has parsed. A workbook leaves out a row's last blanks.
    """
    kept = [Row(line, cells) for line, values in rows if any(cells := list(map(cell_for, values)))]
    width = max((len(row.cells) for row in kept), default=0)
    if width * len(kept) > limits.max_unpacked(len(text.content) + len(text.data)):
        raise text.error(None, "the table is far larger than the data in it")
    if text.data:
        kept = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in kept]
    return Sheet(text, kept, ",", decimal)


def sheet_of_records(text: Text, records: list[dict[str, Any]]) -> Sheet:
    """Return records as a sheet whose header is their keys, those of inner records too."""
    flat = [flattened(record) for record in records]
    keys = list({key: None for record in flat for key in record})
    if len(keys) * len(flat) > limits.max_unpacked(len(text.content)):
        raise text.error(None, "the records have too few keys in common to make a table")
    rows = [(i, [record.get(key) for key in keys]) for i, record in enumerate(flat, 1)]
    return sheet_of_values(text, [(1, keys), *rows])


def flattened(record: dict[str, Any]) -> dict[str, Any]:
    """Return a nested record with one key for each value."""
    flat: dict[str, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict):
            flat |= {f"{key}.{inner}": value[inner] for inner in value}
        else:
            flat[key] = value
    return flat
