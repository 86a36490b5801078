"""The layout of a table of distances: square or a triangle, with names above, beside or neither."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from nx_kleiman.formats.matrices.distances import check_size, content_of_matrix
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables.amounts import amounts, is_amount
from nx_kleiman.formats.tables.counts import Counts
from nx_kleiman.formats.tables.sheet import Cells, Row, Sheet, is_number, labels_of
from nx_kleiman.formats.text import quoted
from nx_kleiman.inputs.vocabulary import folded
from nx_kleiman.model.weights import Floats

BLANKS = {"", "nan", "na", "n/a", "#n/a", "null", "none"}
NO_EDGE = {"-", "–", "—", "∞", "x"}


class Layout(NamedTuple):
    """A matrix's cells and names, as they stand in a sheet."""

    rows: list[Row]  # the distances alone
    above: Cells
    beside: Cells


def is_distance(cell: str) -> bool:
    """Return whether a cell can be an entry of a matrix."""
    return is_amount(cell) or cell.lower() in BLANKS or cell.lower() in NO_EDGE


def is_numbering(cells: list[str]) -> bool:
    """Return whether the cells count upwards."""
    return any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def has_both_names(rows: list[Row]) -> bool:
    """Return whether the first row lists the other rows' names, even if some rows are lost."""
    if len(rows) < 2:
        return False
    width = len(rows[1].cells)
    above = rows[0].cells[-(width - 1) :]
    beside = [row.cells[0] for row in rows[1:] if row.cells]
    corner = rows[0].cells[0] if len(rows[0].cells) == width else ""
    if any(is_amount(cell) and not cell.isdigit() for cell in above) or is_amount(corner):
        return False
    are_distinct = len(set(above)) == len(above) > 1 and len(set(beside)) == len(beside)
    return (
        are_distinct
        and set(map(folded, beside)) <= set(map(folded, above))
        and not is_mirrored(rows)
    )


def is_mirrored(rows: list[Row]) -> bool:
    """Return whether the first row and column are equal as distances, and not as names.

    That is so in a symmetric matrix with a blank diagonal.
    """
    names = rows[0].cells[1:]
    if not all(map(is_number, names)) or is_numbering(names):
        return False
    return not any(is_number(cell) for i, row in enumerate(rows) for cell in row.cells[i : i + 1])


def triangle_of(rows: list[Row]) -> Layout | None:
    """Return the layout of a triangular matrix, if the rows are one.

    Rows that grow or shrink by a cell each, padded with blanks to a square.
    """
    for has_header in False, True:
        body = rows[1:] if has_header else rows
        lengths = [len(row.cells) for row in body[:3]]
        if len(body) < 3 or lengths[1] - lengths[0] not in (1, -1):
            continue
        step = lengths[1] - lengths[0]
        if any(len(row.cells) != lengths[0] + step * i for i, row in enumerate(body)):
            continue
        has_names = not all(is_distance(row.cells[0]) for row in body)
        cells = [row.cells[1:] if has_names else row.cells for row in body]
        if min(map(len, cells)) > 1 or not all(is_distance(cell) for own in cells for cell in own):
            continue
        if has_header and not is_header(rows[0], len(body)):
            continue
        above = [(rows[0].line, cell) for cell in rows[0].cells if cell] if has_header else []
        beside = [(row.line, row.cells[0]) for row in body] if has_names else []
        return padded([row.line for row in body], cells, step > 0, above, beside)
    return None


def is_header(row: Row, rows_below: int) -> bool:
    """Return whether the row names the columns."""
    is_names = not all(map(is_distance, row.cells)) or is_numbering(row.cells)
    return is_names and len(row.cells) >= rows_below


def padded(
    lines: list[int], cells: list[list[str]], is_lower: bool, above: Cells, beside: Cells
) -> Layout:
    """Return a triangle as a square, with blanks."""
    on_edge = [own[-1 if is_lower else 0] for own in cells if own]
    has_diagonal = all(cells) and all(
        not cell.strip("0.,") or not is_number(cell) for cell in on_edge
    )
    if all(cells) and not has_diagonal:  # then the first node, or the last, has no row
        lines, cells = [lines[0], *lines], [[], *cells] if is_lower else [*cells, []]
        if len(above) >= len(cells):
            beside = []
    size = len(cells)
    square = [
        own + [""] * (size - len(own)) if is_lower else [""] * (size - len(own)) + own
        for own in cells
    ]
    return Layout(list(map(Row, lines, square)), above[-size:], beside)


def completed_chart(rows: list[Row]) -> list[Row]:
    """Return a mileage chart as a square, or any other rows as they are.

    A chart has no row for one end of its list of names, and no column for the other.
    """
    header, *body = rows
    above, beside = header.cells[1:], [row.cells[0] for row in body]
    if len(body) < 2 or len(above) != len(body) or any(map(is_distance, above)):
        return rows
    if above[:-1] != beside[1:] and above[1:] != beside[:-1]:
        return rows
    without_row = next((name for name in above if name not in beside), None)
    without_column = next((name for name in beside if name not in above), None)
    if without_row is None or without_column is None:
        return rows
    blank_row = Row(header.line, [without_row] + [""] * len(header.cells))
    body = [Row(row.line, [*row.cells, ""]) for row in body]
    body.insert(0 if without_row == above[0] else len(body), blank_row)
    return [Row(header.line, [*header.cells, without_column]), *body]


def layout_of(rows: list[Row], header: str | None = None) -> Layout:
    """Return which cells of a table are names, and which are distances."""
    if triangle := triangle_of(rows):
        return triangle
    rows = completed_chart(rows)
    both = header != "none" and has_both_names(rows)
    first, width = rows[0], len(rows[-1].cells)
    is_numbered = len(rows) == width + 1 and is_numbering(first.cells)
    is_named = both or is_numbered or not all(map(is_distance, first.cells[1:]))
    above, beside = [], []
    if header == "names" or (header != "none" and is_named):
        above, rows = [(first.line, cell) for cell in first.cells], rows[1:]
    firsts = [row.cells[0] for row in rows]
    has_extra_column = width == len(rows) + 1 and (bool(above) or is_numbering(firsts))
    if rows and (both or has_extra_column or not all(map(is_distance, firsts[1:]))):
        beside = [(row.line, row.cells[0]) for row in rows]
        rows = [Row(row.line, row.cells[1:]) for row in rows]
        above = above[-len(rows[0].cells) :]
    return Layout(rows, above, beside)


def is_matrix(sheet: Sheet, has_known_header: bool, counts: Counts | None) -> bool:
    """Return whether the sheet is a matrix."""
    rows = sheet.rows
    if has_both_names(rows):
        return True
    if has_known_header:
        return False
    body = layout_of(rows).rows
    width = len(body[0].cells) if body else 0
    if width > 3 or not body:
        is_about_square = len(body) <= 2 * width
        return bool(body) and is_about_square and all(map(is_distance, body[0].cells[1:]))
    if len(body) != width or any(len(row.cells) != width for row in body):
        return False
    if any(is_number(row.cells[i]) and row.cells[i].strip("0.,") for i, row in enumerate(body)):
        return False
    ends = [cell for row in body for cell in row.cells[:2]]
    is_bare = body == rows and counts is None
    if is_bare and all(cell.isascii() and cell.isdigit() and int(cell[:9]) <= 3 for cell in ends):
        cause = "this may be edges or a matrix; say --format edges or --format matrix"
        raise sheet.text.error(rows[0].line, cause)
    return all(is_distance(cell) for row in body for cell in row.cells)


def columns_for(sheet: Sheet, beside: Cells, above: list[str]) -> list[int]:
    """Return the column of each row's name, in any letter case that is unambiguous."""
    key: Callable[[str], str] = folded if len(set(map(folded, above))) == len(above) else str
    column_of = {key(name): i for i, name in enumerate(above)}
    names = [name for _, name in beside]
    is_one_side_numbered = is_numbering(above) or is_numbering(names)
    if is_one_side_numbered and not any(key(name) in column_of for name in names):
        return list(range(len(above)))
    columns = []
    for line, name in beside:
        if key(name) not in column_of:
            raise sheet.text.error(line, f"no column is named {quoted(name)}")
        columns.append(column_of.pop(key(name)))
    return columns


def warn_of_numbered_margin(sheet: Sheet) -> None:
    """Warn of a first row and column of 0, 1, 2, …, which may be names or distances."""
    rows = sheet.rows
    if (
        len(rows) > 3
        and is_numbering(rows[0].cells[1:])
        and rows[0].cells[1:] == [r.cells[0] for r in rows[1:]]
    ):
        sheet.text.warn(
            rows[0].line,
            "this line is read as distances; if it numbers the columns, say --header names",
        )


def better_names(above: Cells, beside: Cells) -> Cells:
    """Return the names beside the rows, or those above if the former only number the rows."""
    only_number_rows = is_numbering([name for _, name in beside])
    return (
        above
        if not beside or (only_number_rows and above and not above[0][1].isdigit())
        else beside
    )


def read_matrix(sheet: Sheet, options: ReadOptions) -> FileContent:
    """Read a sheet as a matrix."""
    text, layout = sheet.text, layout_of(sheet.rows, options.header)
    if options.header is None and not layout.above:
        warn_of_numbered_margin(sheet)
    sheet.check_width(layout.rows, len(layout.above or layout.rows[0].cells))
    rows, above, beside = layout
    size = len(above or rows[0].cells)
    check_size(text, sheet.rows[0].line, size)
    if len(rows) != size or len(beside) not in (0, size):
        cause = f"the matrix has {len(beside or rows)} rows and {size} columns"
        raise text.error(sheet.rows[-1].line, cause)
    names = better_names(above, beside)
    nodes = labels_of(text, names) if names else list(range(size))
    sheet.check_distinct(nodes, [line for line, _ in names])
    columns = columns_for(sheet, beside, [name for _, name in above]) if above and beside else None
    matrix, unit = numbers_of(sheet, rows, columns, options.missing)
    origin = "from a matrix" if unit is None else f"from a matrix in {unit}"
    return content_of_matrix(text, options, matrix, nodes, origin, unit)


def numbers_of(
    sheet: Sheet, rows: list[Row], columns: list[int] | None, missing: str | None
) -> tuple[Floats, str | None]:
    """Return the matrix and its unit. A blank is NaN, and a mark of no edge is inf."""
    no_edge = NO_EDGE if missing is None or is_number(missing) else NO_EDGE | {missing.lower()}
    matrix, numbers = np.zeros((len(rows), len(rows))), []
    for i, row in enumerate(rows):
        cells = row.cells if columns is None else [row.cells[j] for j in columns]
        for j, cell in enumerate(cells):
            if cell.lower() in BLANKS or (i == j and not is_amount(cell)):
                matrix[i, j] = math.nan
            elif cell.lower() in no_edge:
                matrix[i, j] = math.inf
            else:
                numbers.append((row.line, cell))
    matrix[matrix == 0], unit = amounts(sheet, numbers, "a distance")
    return matrix, unit
