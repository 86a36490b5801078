"""A table of distances, with names above it, beside it, both or neither."""

import unicodedata
from collections.abc import Callable

import numpy as np

from nx_kleiman.formats.tables.cells import Row, Sheet, is_number
from nx_kleiman.formats.text import quoted
from nx_kleiman.inputs import limits
from nx_kleiman.inputs.tsp_instance import TspInstance

NO_EDGE = ("", "-", "∞")


def is_distance(cell: str) -> bool:
    return cell in NO_EDGE or is_number(cell)


def has_both_names(rows: list[Row]) -> bool:
    """Whether the first row lists the names that begin the others, of which some may be lost."""
    if len(rows) < 2:
        return False
    width = len(rows[1].cells)
    above = rows[0].cells[-(width - 1) :]
    beside = [row.cells[0] for row in rows[1:] if row.cells]
    corner = rows[0].cells[0] if len(rows[0].cells) == width else ""
    if any(is_number(cell) and not cell.isdigit() for cell in above) or is_number(corner):
        return False
    are_distinct = len(set(above)) == len(above) > 1 and len(set(beside)) == len(beside)
    return (
        are_distinct
        and set(map(folded, beside)) <= set(map(folded, above))
        and not is_mirrored(rows)
    )


def folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def is_mirrored(rows: list[Row]) -> bool:
    """A symmetric matrix with a blank diagonal has the same first row and column, too."""
    names = rows[0].cells[1:]
    if rows[0].cells[0] not in NO_EDGE or not all(map(is_number, names)):
        return False
    return names not in ([str(i + first) for i in range(len(names))] for first in (0, 1)) and all(
        row.cells[i : i + 1] == [rows[0].cells[0]] for i, row in enumerate(rows)
    )


def is_matrix(sheet: Sheet, has_known_header: bool) -> bool:
    rows = sheet.rows
    if has_both_names(rows):
        return True
    if has_known_header:
        return False
    body = strip_names(rows)[0]
    width = len(body[0].cells) if body else 0
    if width > 3 or not body:
        return bool(body) and all(map(is_distance, body[0].cells))
    if len(body) != width or any(len(row.cells) != width for row in body):
        return False
    if any(row.cells[i].strip("0.,") not in NO_EDGE for i, row in enumerate(body)):
        return False
    ends = [cell for row in body for cell in row.cells[:2]]
    if body == rows and all(cell.isdigit() and int(cell[:9]) <= 3 for cell in ends):
        cause = "this may be edges or a matrix; say --format edges or --format matrix"
        raise sheet.text.error(rows[0].line, cause)
    return all(is_distance(cell) for row in body for cell in row.cells)


def strip_names(rows: list[Row]) -> tuple[list[Row], list[tuple[int, str]], list[tuple[int, str]]]:
    """The rows of distances, the names above them and the names beside them."""
    both = has_both_names(rows)
    above, beside = [], []
    if both or not all(map(is_distance, rows[0].cells[1:])):
        above, rows = [(rows[0].line, cell) for cell in rows[0].cells], rows[1:]
    if rows and (both or not all(is_distance(row.cells[0]) for row in rows)):
        beside = [(row.line, row.cells[0]) for row in rows]
        rows = [Row(row.line, row.cells[1:]) for row in rows]
        above = above[-len(rows[0].cells) :]
    return rows, above, beside


def columns_for(sheet: Sheet, beside: list[tuple[int, str]], above: list[str]) -> list[int]:
    """The column of each row's name, in any letter case unless that tells two names apart."""
    key: Callable[[str], str] = folded if len(set(map(folded, above))) == len(above) else str
    column_of = {key(name): i for i, name in enumerate(above)}
    columns = []
    for line, name in beside:
        if key(name) not in column_of:
            raise sheet.text.error(line, f"no column is named {quoted(name)}")
        columns.append(column_of.pop(key(name)))
    return columns


def read_matrix(sheet: Sheet) -> TspInstance:
    rows, above, beside = strip_names(sheet.rows)
    size = len(above or rows[0].cells)
    if size * size > limits.MOST_MATRIX_CELLS:
        cause = f"a matrix may have {limits.MOST_MATRIX_CELLS:,} cells at most"
        raise sheet.text.error(sheet.rows[0].line, cause)
    sheet.check_width(rows, size)
    if len(rows) != size:
        cause = f"the matrix has {len(rows)} rows and {size} columns"
        raise sheet.text.error(sheet.rows[-1].line, cause)
    cells = [(row.line, "inf" if cell in NO_EDGE else cell) for row in rows for cell in row.cells]
    matrix = np.array(sheet.numbers(cells, "a distance"), dtype=float).reshape(size, size)
    names = beside or above
    nodes = sheet.labels(names) if names else list(range(size))
    if names:
        sheet.check_distinct(nodes, [line for line, _ in names])
    if above and beside:
        matrix = matrix[:, columns_for(sheet, beside, [name for _, name in above])]
    # One triangle alone stands for a symmetric matrix.
    blank = np.array([[cell == "" for cell in row.cells] for row in rows])
    lower = np.tri(size, k=-1, dtype=bool)
    if blank[lower].all() or blank[lower.T].all():
        matrix = np.minimum(matrix, matrix.T)
    return TspInstance(sheet.text.name, nodes, matrix)
