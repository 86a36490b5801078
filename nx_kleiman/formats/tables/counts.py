"""A first line that gives the number of nodes, and perhaps of edges."""

from typing import NamedTuple

from nx_kleiman.formats.tables.sheet import Row, Sheet


class Counts(NamedTuple):
    """The numbers of nodes and edges that a first line declares."""

    line: int
    numbers: list[int]  # one, of nodes or of rows; or two, of nodes and of rows


def integers_in(row: Row) -> list[int]:
    """Return the row's cells, if they are up to three integers."""
    cells = [cell for cell in row.cells if cell]
    are_integers = len(cells) <= 3 and all(
        cell.isascii() and cell.isdigit() and len(cell) < 12 for cell in cells
    )
    return list(map(int, cells)) if are_integers else []


def take_counts(sheet: Sheet, header: str | None, is_triangle: bool) -> Counts | None:
    """Take the counts off the top of the sheet, if it has them or the caller says so."""
    if header in ("names", "none") or (len(sheet.rows) < 2 and header is None):
        return None
    first, rows = sheet.rows[0], sheet.rows[1:]
    numbers = integers_in(first)
    if len(numbers) == 1 and len(rows) > 1 and integers_in(rows[0]) == [len(rows) - 1]:
        numbers, rows = [*numbers, len(rows) - 1], rows[1:]  # each count on a line of its own
    elif header is None and (is_triangle or not are_counts(sheet, numbers, rows)):
        return None
    if not numbers or not rows:
        raise sheet.text.error(first.line, "expected a line of counts, and rows below it")
    if len(numbers) == 3:  # a sparse matrix's rows, columns and entries
        numbers = [max(numbers[:2]), numbers[2]]
    sheet.text.node_count(first.line, str(numbers[0]))
    sheet.drop_rows(len(sheet.rows) - len(rows))
    return Counts(first.line, numbers)


def are_counts(sheet: Sheet, numbers: list[int], rows: list[Row]) -> bool:
    """Return whether a first line's numbers count the nodes and edges, and are no data."""
    width = sum(map(bool, rows[-1].cells))
    if len(numbers) == 1:
        return width > 1 and numbers[0] > 0  # a lone 0 is the tip of a triangle
    if not numbers or numbers[-1] != len(rows) or (len(numbers) == 3 and numbers[0] != numbers[1]):
        return False
    if len(numbers) != width:
        return True
    # The line is as wide as an edge, so only its numbers can tell.
    ends = {cell for row in rows for cell in row.cells[:2]}
    size = numbers[0]
    if not all(
        end.isascii() and end.isdigit() and len(end) < 12 and int(end) <= size for end in ends
    ):
        return False
    is_odd_edge = numbers[0] == numbers[1] or not ends.issuperset(map(str, numbers[:2]))
    line = sheet.rows[0].line
    if len(ends) == size <= len(rows) and is_odd_edge:
        sheet.text.warn(line, "this line is read as the counts; if it is data, say --header none")
        return True
    sheet.text.warn(line, "this line is read as data; if it gives the counts, say --header counts")
    return False


def check_count(sheet: Sheet, counts: Counts | None, found: int, what: str) -> None:
    """Compare a declared count with what the file holds."""
    if counts is not None and found not in counts.numbers:
        cause = f"there are {found:,} {what}, but {counts.numbers[0]:,} are declared"
        raise sheet.text.error(sheet.rows[-1].line, cause)
