"""Tell whether a sheet holds a matrix, places or edges, and where its header is."""

from itertools import islice

from nx_kleiman.formats.graphs.builder import konect_kind
from nx_kleiman.formats.matrices.layout import is_matrix, read_matrix, triangle_of
from nx_kleiman.formats.matrices.margins import trim_margins
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables import columns
from nx_kleiman.formats.tables.amounts import is_amount
from nx_kleiman.formats.tables.counts import Counts, check_count, take_counts
from nx_kleiman.formats.tables.edges import read_edges
from nx_kleiman.formats.tables.guesses import guessed_columns
from nx_kleiman.formats.tables.places import read_places
from nx_kleiman.formats.tables.plain_edges import read_plain_edges
from nx_kleiman.formats.tables.sheet import Row, Sheet, is_number, sheet_of_text
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import Text


def read_table(text: Text, options: ReadOptions) -> FileContent:
    """Read delimited text."""
    return read_plain_edges(text, options, read_any_table) or read_any_table(text, options)


def read_any_table(text: Text, options: ReadOptions) -> FileContent:
    """Read a text as a table of edges, places or distances."""
    return read_sheet(sheet_of_text(text, options.decimal), options)


def read_sheet(sheet: Sheet, options: ReadOptions) -> FileContent:
    """Read a sheet as edges, places or a matrix."""
    kind = requested_kind(options) or ("edges" if konect_kind(sheet.text) else None)
    sheet.drop_rows(count_title_rows(sheet, options))
    if kind in (None, "matrix") and options.header in (None, "names"):
        trim_margins(sheet)
    is_triangle = kind in (None, "matrix") and triangle_of(sheet.rows) is not None
    counts = take_counts(sheet, options.header, is_triangle)
    is_known = options.header != "none" and has_known_header(sheet)
    if kind == "matrix" or (kind is None and is_matrix(sheet, is_known, counts)):
        reading = read_matrix(sheet, options)
        check_count(sheet, counts, len(reading.content), "nodes")
        return reading
    table = table_of(sheet, options, kind, is_known, counts)
    roles = columns.requested_columns(table, options.columns)
    if not roles.keys() & {"lat", "x", "from"}:
        named = columns.named_columns(table, kind, options)
        roles = (named or guessed_columns(table, kind, options, counts)) | roles
    for doubt in table.doubts:
        table.warn(doubt)
    if "from" in roles:
        return read_edges(table, roles, options, counts)
    check_count(sheet, counts, len(table.rows), "places")
    return read_places(table, roles, options)


def requested_kind(options: ReadOptions) -> str | None:
    """Return what the options say that the table holds, if they say it."""
    if "from" in options.columns:
        return "edges"
    if options.columns.keys() & {"lat", "x"}:
        return "places"
    if options.format in ("edges", "places", "matrix"):
        return options.format
    return None if options.metric is None else "places"


def names_known_columns(row: Row) -> bool:
    """Return whether a row has the usual headings for coordinates or for the ends of edges."""
    return bool(columns.coordinate_pairs(row.cells) or columns.end_pairs(row.cells))


def has_known_header(sheet: Sheet) -> bool:
    """Return whether the first row names known columns.

    It may instead be an edge between nodes named like u and v, or city_a and city_b.
    """
    first, rows = sheet.rows[0], sheet.rows[1:]
    names = {cell for cell in first.cells if cell}
    if any(map(is_number, names)) or not names_known_columns(first):
        return False
    named = columns.plainly_named(first.cells)
    is_plain = any(pair <= named.keys() for pair in ({"from", "to"}, {"x", "y"}, {"lat", "lon"}))
    if is_plain and (len(first.cells) > 3 or min(map(len, names)) > 1 or "weight" in named):
        return True
    if any(names.intersection(row.cells) for row in rows):
        return False
    # Names such as v1 and v2 head numbers; above other names they are nodes.
    ends = [first.cells[i] for pair in columns.end_pairs(first.cells)[:1] for i in pair.values()]
    are_short = bool(ends) and all(len(end) <= 2 for end in ends)
    return is_plain or not are_short or any(map(is_number, rows[0].cells if rows else ()))


def count_title_rows(sheet: Sheet, options: ReadOptions) -> int:
    """Count the rows that stand above the table.

    Rows above a known header that hold no data, or leading rows with one cell of text.
    """
    requested = {heading.lower() for heading in options.columns.values()}
    for count, row in enumerate(islice(sheet.rows, 10)):
        filled = [cell for cell in row.cells if cell]
        is_requested = len(requested) > 1 and requested <= {
            cell.lower() for cell in filled if not is_number(cell)
        }
        named = columns.plainly_named(row.cells).keys()
        is_header = named >= {"from", "to"} or bool(columns.coordinate_pairs(row.cells))
        if is_requested or (
            is_header and max(map(len, filled)) > 1 and not any(map(is_number, filled))
        ):
            return count
        if len(filled) >= len(sheet.rows[-1].cells) > 1 and any(map(is_number, filled)):
            break
        if len(filled) == 1 and is_number(filled[0]):
            break
    count = 0
    for row in sheet.rows[:-1]:
        filled = [cell for cell in row.cells if cell]
        if len(filled) > 1 or is_number(filled[0]) or triangle_of(sheet.rows[count:]):
            break
        count += 1
    return count


def table_of(
    sheet: Sheet, options: ReadOptions, kind: str | None, is_known: bool, counts: Counts | None
) -> Table:
    """Return a sheet as headings and rows. Without a header the headings are blank."""
    first, *rows = sheet.rows
    sheet.check_width(sheet.rows, len(first.cells))
    requests = (options.columns | options.rule_columns).values()
    names_a_heading = any(not request.isdigit() for request in requests)
    if options.header in ("names", "none"):
        has_header = options.header == "names"
    else:
        is_sure = kind is not None or counts is not None
        has_header = is_known or names_a_heading or has_unknown_header(sheet, is_sure)
    if not has_header:
        return Table(sheet, [""] * len(first.cells), sheet.rows)
    if not rows:
        raise sheet.text.error(first.line, "there is a header, but no data")
    return Table(sheet, first.cells, rows)


def has_unknown_header(sheet: Sheet, is_sure_of_kind: bool) -> bool:
    """Return whether the first row is a header, though none of its words is known."""
    first, *rows = sheet.rows
    if not rows or any(map(is_number, first.cells)):
        return False
    for i, cell in enumerate(first.cells):
        for test in is_amount, columns.is_angle, columns.holds_two_coordinates:
            if all(test(row.cells[i]) for row in rows):
                return not test(cell)
    names = set(first.cells)
    if sheet.has_delimiter and not any(names & set(row.cells) for row in rows):
        if not is_sure_of_kind:
            cause = "this may be a header or an edge; say --header names or --header none"
            raise sheet.text.error(first.line, cause)
        sheet.text.warn(
            first.line, "this line is read as data; if it is a header, say --header names"
        )
    return False
