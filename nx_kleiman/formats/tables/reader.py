"""Tables of edges, places or distances: CSV, TSV, or words between spaces."""

import re
from itertools import islice

import numpy as np

from nx_kleiman.formats.content import Graph, GraphBuilder, Wishes
from nx_kleiman.formats.tables.cells import Row, Sheet, is_number
from nx_kleiman.formats.tables.matrices import is_matrix, read_matrix
from nx_kleiman.formats.text import Text, quoted
from nx_kleiman.inputs.points import Points, first_out_of_range
from nx_kleiman.inputs.tsp_instance import TspInstance

COLUMN_NAMES = {
    "source": "source from src start origin tail u node1 fromnode fromnodeid sourceid fromid",
    "target": "target to dst dest end destination head v node2 tonode tonodeid targetid toid",
    "weight": "weight distance dist cost length w km miles time duration",
    "x": "x easting xcoord xcoordinate",
    "y": "y northing ycoord ycoordinate",
    "z": "z zcoord zcoordinate",
    "latitude": "latitude lat",
    "longitude": "longitude lon lng long",
    "name": "name label city place location town stop node id",
}


def plain(heading: str) -> str:
    """A column's name without its unit, case or punctuation."""
    return re.sub(r"[\W_]", "", re.split(r"[(\[]", heading)[0].lower())


def columns_of(row: Row) -> dict[str, int]:
    """Where each known column is, if this row is a header."""
    headings = [plain(cell) for cell in row.cells[:100]]
    columns = {}
    for role, names in COLUMN_NAMES.items():
        if found := [headings.index(name) for name in names.split() if name in headings]:
            columns[role] = found[0]
    pairs = {"source", "target"}, {"x", "y"}, {"latitude", "longitude"}
    return columns if any(pair <= columns.keys() for pair in pairs) else {}


def column(rows: list[Row], *indices: int) -> list[tuple[int, str]]:
    return [(row.line, row.cells[i]) for row in rows for i in indices]


def read_table(text: Text, wishes: Wishes) -> Graph | TspInstance:
    sheet = Sheet(text, wishes.decimal)
    sheet.drop_rows(count_title_rows(sheet))
    kind = wishes.format if wishes.format in ("edges", "places", "matrix") else None
    if kind == "matrix" or (kind is None and is_matrix(sheet, bool(header_columns(sheet)))):
        return read_matrix(sheet)
    sheet.check_width(sheet.rows, len(sheet.rows[0].cells))
    header, *rows = sheet.rows
    columns = header_columns(sheet)
    if not columns and not has_unknown_header(sheet, kind):
        header, rows = Row(header.line, [""] * len(header.cells)), sheet.rows
    if not rows:
        raise text.error(header.line, "there is a header, but no data")
    if kind is None:
        is_places = "source" not in columns if columns else are_places(sheet, rows, wishes)
        kind = "places" if is_places else "edges"
    if kind == "places":
        return read_places(sheet, header, rows, columns)
    return read_edges(sheet, header, rows, columns, wishes)


def header_columns(sheet: Sheet) -> dict[str, int]:
    """The first row's columns, unless it is an edge between nodes named like u and v."""
    first, *rows = sheet.rows
    columns = columns_of(first)
    names = {cell for cell in first.cells if cell}
    recurs = len(first.cells) <= 3 and any(names.intersection(row.cells) for row in rows)
    is_edge = recurs and min(map(len, names)) == 1 and "weight" not in columns
    return {} if is_edge or any(map(is_number, names)) else columns


def count_title_rows(sheet: Sheet) -> int:
    """Rows above a known header that hold no data, or leading rows with one cell of text."""
    for count, row in enumerate(islice(sheet.rows, 10)):
        filled = [cell for cell in row.cells if cell]
        if columns_of(row) and max(map(len, filled)) > 1:
            return count
        if len(filled) >= len(sheet.rows[-1].cells) > 1 and any(map(is_number, filled)):
            break
    count = 0
    for row in sheet.rows[:-1]:
        filled = [cell for cell in row.cells if cell]
        if len(filled) > 1 or is_number(filled[0]):
            break
        count += 1
    return count


def has_unknown_header(sheet: Sheet, kind: str | None) -> bool:
    first, *rows = sheet.rows
    if not rows or any(map(is_number, first.cells)):
        return False
    if any(all(is_number(row.cells[i]) for row in rows) for i in range(len(first.cells))):
        return True
    names = set(first.cells)
    if kind is None and sheet.delimiter and not any(names & set(row.cells) for row in rows):
        cause = "this may be a header or an edge; name the columns source and target"
        raise sheet.text.error(first.line, f"{cause}, or say --format edges if it is an edge")
    return False


def are_places(sheet: Sheet, rows: list[Row], wishes: Wishes) -> bool:
    """Tell edges from places where no header does."""
    last_two = [cell for row in rows for cell in row.cells[-2:]]
    if not wishes.for_tsp or not all(map(is_number, last_two)):
        return False
    if len(rows[0].cells) > 1:
        firsts, seconds = ({row.cells[i] for row in rows} for i in (0, 1))
        are_whole = all(cell.isdigit() for cell in firsts | seconds)
        if len(rows[0].cells) == 2 and not are_whole:
            return all(map(is_number, firsts))
        if len(rows[0].cells) == 3 and are_whole and (len(firsts) < len(rows) or firsts == seconds):
            return False
    cause = "without a header these may be edges or x and y; say --format edges or --format places"
    raise sheet.text.error(rows[0].line, cause)


def read_edges(
    sheet: Sheet, header: Row, rows: list[Row], columns: dict[str, int], wishes: Wishes
) -> Graph:
    if len(header.cells) < 2:
        raise sheet.text.error(header.line, "an edge needs two nodes")
    ends = columns.get("source", 0), columns.get("target", 1)
    nodes = sheet.labels(column(rows, *ends))
    index = weight_column(sheet, header, rows, ends, columns.get("weight"), wishes)
    weights = None if index is None else sheet.numbers(column(rows, index), "a weight")
    builder = GraphBuilder(sheet.text, wishes)
    for i, row in enumerate(rows):
        builder.add(row.line, nodes[2 * i], nodes[2 * i + 1], weights[i] if weights else None)
    return builder.graph


def weight_column(
    sheet: Sheet,
    header: Row,
    rows: list[Row],
    ends: tuple[int, int],
    known: int | None,
    wishes: Wishes,
) -> int | None:
    others = [i for i in range(len(header.cells)) if i not in ends]
    if wishes.weight is not None:
        for i in others:
            if wishes.weight.lower() == header.cells[i].lower():
                return i
        raise sheet.text.error(header.line, f"no column is named {quoted(wishes.weight)}")
    if not any(header.cells):
        if len(others) > 1:
            raise sheet.text.error(header.line, "an edge has two nodes and at most a weight")
        return others[0] if others else None
    numeric = [i for i in others if i == known or is_number(rows[0].cells[i])]
    numeric = [i for i in numeric if plain(header.cells[i]) not in ("", "id", "key", "index")]
    if known is not None and plain(header.cells[known]) == "weight":
        return known
    if len(numeric) > 1 and wishes.for_tsp:
        names = " or ".join(quoted(header.cells[i]) for i in numeric[:5])
        raise sheet.text.error(header.line, f"the weights may be {names}; say which by --weight")
    return numeric[0] if len(numeric) == 1 else known


def read_places(sheet: Sheet, header: Row, rows: list[Row], columns: dict[str, int]) -> TspInstance:
    width = len(header.cells)
    on_earth = "latitude" in columns and "longitude" in columns
    axes = [columns[a] for a in (["latitude", "longitude"] if on_earth else "xyz") if a in columns]
    if len(axes) < 2:
        if width not in (2, 3):
            raise sheet.text.error(
                header.line, "name the columns x and y, or latitude and longitude"
            )
        axes = [width - 2, width - 1]
    name = columns.get("name", next((i for i in range(width) if i not in axes), None))
    nodes = list(range(len(rows))) if name is None else sheet.labels(column(rows, name))
    if str(nodes[-1]).lower() in ("total", "sum"):
        raise sheet.text.error(rows[-1].line, "this row looks like a total, not a place; remove it")
    values = sheet.numbers(column(rows, *axes), "a coordinate")
    points = np.array(values, dtype=float).reshape(len(rows), -1)
    metric = "haversine" if on_earth else "euclidean"
    if (outside := first_out_of_range(points, metric)) is not None:
        raise sheet.text.error(rows[outside].line, "a coordinate is out of range")
    sheet.check_distinct(nodes, [row.line for row in rows])
    places = Points(dict(zip(nodes, points, strict=True)), metric)
    return TspInstance(sheet.text.name, nodes, places, (), places)
