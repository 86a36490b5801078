"""The rows and cells of a spreadsheet export or a plain list, and the numbers in them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.results import Node

NUMBER = re.compile(r"[+-]?((\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?|inf|infinity)", re.IGNORECASE)
WHOLE = re.compile(r"(0|-?[1-9][0-9]{0,17})(\.0)?")  # pandas writes 12.0 in a column with a gap
GROUPED = {
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
# How networkx's write_edgelist ends a line.
ATTRIBUTES = re.compile(r"\s\{(?:.*?'weight': (?:np\.\w+\()?([^,})]+))?[^{]*\}$")


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


def is_comment(line: str) -> bool:
    return line.startswith(("#", "%"))


def delimiter_of(text: Text) -> str | None:
    """The first of tab, semicolon and comma that most lines have; None for spaces."""
    lines = [line for _, line in islice(text.raw_lines(), 1000) if line.strip()]
    if lines and (stated := re.fullmatch(r'"?sep=([^"])"?', lines[0].strip())):
        return stated[1]
    lines = [line for line in lines if not is_comment(line)][:50]
    if any(ATTRIBUTES.search(line[-1000:]) for line in lines):
        return None
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    for delimiter in "\t;,":
        if 2 * sum(delimiter in line for line in unquoted) >= max(len(lines), 1):
            return delimiter
    return None


def spaced_rows(text: Text) -> Iterator[Row]:
    for number, line in text.lines():
        if not is_comment(line):
            line = line.partition(" #")[0]
            if line.endswith("}") and (tail := ATTRIBUTES.search(line, max(0, len(line) - 1000))):
                line = f"{line[: tail.start()]} {tail[1] or 1}"
            yield Row(number, line.split())


def delimited_rows(text: Text, delimiter: str) -> Iterator[Row]:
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

    def __init__(self, text: Text, decimal: str | None) -> None:
        self.text = text
        self.delimiter = delimiter_of(text)
        self.decimal = decimal
        rows = delimited_rows(text, self.delimiter) if self.delimiter else spaced_rows(text)
        self.rows = list(rows)
        if not self.rows:
            raise text.error(text.last_line(), "the file has no data")

    def drop_rows(self, count: int) -> None:
        self.rows = self.rows[count:]
        used = {i for row in self.rows for i, cell in enumerate(row.cells) if cell}
        if any(len(row.cells) > len(used) for row in self.rows) or max(used) >= len(used):
            self.rows = [
                Row(row.line, [cell for i, cell in enumerate(row.cells) if i in used])
                for row in self.rows
            ]

    def check_width(self, rows: list[Row], width: int) -> None:
        for row in rows:
            if len(row.cells) != width:
                cause = f"this row has {len(row.cells)} cells where {width} are expected"
                raise self.text.error(row.line, cause)

    def labels(self, cells: list[tuple[int, str]]) -> list[Node]:
        """Names of nodes: ints if they all are whole numbers, and otherwise text."""
        for line, cell in cells:
            if not cell:
                raise self.text.error(line, "a node's name is blank")
        are_whole = all(WHOLE.fullmatch(cell) for _, cell in cells)
        return [int(cell.removesuffix(".0")) if are_whole else cell for _, cell in cells]

    def check_distinct(self, nodes: list[Node], lines: list[int]) -> None:
        seen = set()
        for node, line in zip(nodes, lines, strict=True):
            if node in seen:
                raise self.text.error(line, f"the name {quoted(str(node))} comes a second time")
            seen.add(node)

    def numbers(self, cells: list[tuple[int, str]], what: str) -> list[float]:
        """Numbers that share one decimal mark; the other mark may group thousands."""
        if "−" in self.text.content:  # a typeset minus
            cells = [(line, cell.replace("−", "-")) for line, cell in cells]
        mark = self.decimal_mark(cells)
        other = "," if mark == "." else "."
        numbers = []
        for line, cell in cells:
            if other in cell and not GROUPED[other].fullmatch(cell) and is_number(cell):
                cause = f"{quoted(cell)} does not fit the decimal mark {mark!r} of other numbers"
                raise self.text.error(line, cause)
            plain = cell.replace(other, "").replace(mark, ".") if is_number(cell) else cell
            numbers.append(self.text.number(line, plain, what))
        return numbers

    def decimal_mark(self, cells: list[tuple[int, str]]) -> str:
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
