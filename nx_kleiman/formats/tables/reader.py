"""Tell whether a sheet holds a matrix, places or edges, and where its header is."""

from itertools import combinations, islice, pairwise

from nx_kleiman.formats.graphs.builder import konect_kind
from nx_kleiman.formats.graphs.lists import lists_each_edge_twice
from nx_kleiman.formats.matrices.layout import is_matrix, is_numbering, read_matrix, triangle_of
from nx_kleiman.formats.matrices.margins import trim_margins
from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables import columns
from nx_kleiman.formats.tables.amounts import is_amount
from nx_kleiman.formats.tables.columns import Roles
from nx_kleiman.formats.tables.counts import Counts, check_count, take_counts
from nx_kleiman.formats.tables.edges import read_edges
from nx_kleiman.formats.tables.places import read_places
from nx_kleiman.formats.tables.plain_edges import read_plain_edges
from nx_kleiman.formats.tables.sheet import INTEGER, Row, Sheet, is_number, sheet_of_text
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import Text

ROLES_ADVICE = "name lat and lon, x and y, or from and to in --columns"


def read_table(text: Text, options: ReadOptions) -> FileContent:
    """Read delimited text."""
    return read_plain_edges(text, options, read_any_table) or read_any_table(text, options)


def read_any_table(text: Text, options: ReadOptions) -> FileContent:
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
    if "from" in options.columns:
        return "edges"
    if options.columns.keys() & {"lat", "x"}:
        return "places"
    if options.format in ("edges", "places", "matrix"):
        return options.format
    return None if options.metric is None else "places"


def names_known_columns(row: Row) -> bool:
    return bool(columns.coordinate_pairs(row.cells) or columns.end_pairs(row.cells))


def has_known_header(sheet: Sheet) -> bool:
    """Unless the first row is an edge between nodes named like u and v, or city_a and city_b."""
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


def guessed_columns(
    table: Table, kind: str | None, options: ReadOptions, counts: Counts | None
) -> Roles:
    """Where no heading says what the columns are."""
    if table.width < 2:
        raise table.error("an edge needs two nodes, and a place two coordinates")
    weight = {"weight": options.weight} if options.weight and options.weight.isdigit() else {}
    taken = columns.requested_columns(table, options.columns | options.rule_columns | weight)
    others = [i for i in range(table.width) if i not in taken.values()]
    if len(others) == 2 < table.width and not table.has_header:  # the caller has named the rest
        pair = ("from", "to") if "weight" in taken else ("x", "y")
        if options.metric == "haversine":
            pair = "lat", "lon"
        return dict(zip(pair, others, strict=True))
    ends = columns.ends_by_values(table) if table.has_header and kind != "places" else None
    if kind == "places" or (kind is None and are_places(table, options, counts, ends)):
        return unnamed_axes(table, options)
    if not table.has_header:
        if kind is None and options.for_tsp and table.width > 3:
            check_wide_rows(table)
        if (
            table.width == 3
            and not table.sheet.has_delimiter
            and lists_each_edge_twice(table.sheet.text)
        ):
            table.warn("the third column is read as weights; for neighbours say --format adjlist")
        return columns.ends_without_header(table)
    if ends is None and kind is None and table.width > 2 and not may_be_bipartite(table):
        titles = ", ".join(map(table.title, range(min(table.width, 8))))
        cause = f"none of the columns ({titles}) holds coordinates or the ends of edges"
        raise table.error(f"{cause}, and addresses are not looked up; {ROLES_ADVICE}")
    ends = ends or {"from": 0, "to": 1}
    advice = f"say {table.flag_for(ends)} if that is right, or name other columns so"
    table.warn(
        f"the headings are not known, so edges are read {table.origin(*ends.values())}; {advice}"
    )
    return ends


def check_wide_rows(table: Table) -> None:
    """Refuse rows of many numbers that begin with an id or a place, and so with no edge."""
    if not all(table.mostly(i, is_number) for i in range(3)):
        return
    firsts, seconds = ([row.cells[i] for row in table.rows] for i in (0, 1))
    if len({*firsts, *seconds}) <= len(table.rows) + 1:
        return
    readings = [{"x": 0, "y": 1}, {"from": 0, "to": 1}]
    if is_numbering(firsts):
        readings = [{"name": 0, "x": 1, "y": 2}, {"from": 1, "to": 2}]
    advice = " or ".join(map(table.flag_for, readings))
    raise table.error(f"no header says what these {table.width} columns hold; say {advice}")


def may_be_bipartite(table: Table) -> bool:
    """Return the first two columns share no value, but each names some node twice."""
    return all(len({row.cells[i] for row in table.rows}) < len(table.rows) for i in (0, 1))


def axes_beside_names(table: Table) -> list[int] | None:
    """Return the only two columns of numbers, ids aside, if another has a name for each row."""
    columns = [[row.cells[i] for row in table.rows] for i in range(min(table.width, 8))]
    numeric = [i for i, cells in enumerate(columns) if all(map(is_number, cells))]
    if len(numeric) == 3 and is_numbering(columns[numeric[0]]):
        numeric.pop(0)
    texts = [cells for cells in columns if not any(map(is_amount, cells))]
    has_names = any(len(set(cells)) == len(cells) for cells in texts)
    ends_are_shared = any(set(one) & set(other) for one, other in combinations(texts, 2))
    return numeric if len(numeric) == 2 and has_names and not ends_are_shared else None


def unnamed_axes(table: Table, options: ReadOptions) -> Roles:
    axes = axes_beside_names(table)
    if axes is None and table.width > 3:
        raise table.error(f"it is not clear which columns are the coordinates; {ROLES_ADVICE}")
    one, other = axes or axes_among_numbers(table)
    if options.metric == "haversine":
        return {"lat": one, "lon": other}
    if options.metric is None and table.has_header:
        degrees = table.flag_for({"lat": one, "lon": other})
        table.warn(
            f"the headings are not known, so they are read as x and y; for degrees say {degrees}"
        )
    return {"x": one, "y": other}


def axes_among_numbers(table: Table) -> list[int]:
    """Return the last two columns, unless the first of three holds no names."""
    if table.width == 2 or not table.mostly(0, is_number):
        return [table.width - 2, table.width - 1]
    if columns.is_measure(table, 0):
        in_space = table.flag_for({"x": 0, "y": 1, "z": 2})
        after_names = table.flag_for({"name": 0, "x": 1, "y": 2})
        cause = f"{table.title(2)} is not used"
        table.warn(f"{cause}; if it is a coordinate, say {in_space} or {after_names}")
        return [0, 1]
    ids = [int(float(cell)) for cell in table.sample(0) if INTEGER.fullmatch(cell)]
    if not table.has_header and any(later != one + 1 for one, later in pairwise(ids)):
        as_axes = table.flag_for({"x": 0, "y": 1})
        table.warn(f"column 1 is read as names; if it is a coordinate, say {as_axes}")
    return [1, 2]


def are_places(
    table: Table, options: ReadOptions, counts: Counts | None, ends: Roles | None
) -> bool:
    """Tell edges from places where no header does."""
    rows = table.rows
    axes = axes_beside_names(table) if options.for_tsp and not table.has_header else None
    if axes is not None and (table.width > 3 or axes[0] == 0):
        ids = {cell for row in rows for cell in row.cells[:2]}  # as the ends of edges would be
        return not is_numbering(sorted(ids, key=lambda cell: (len(cell), cell)))
    if table.width > 3 or not all(is_number(cell) for row in rows for cell in row.cells[-2:]):
        return False
    if counts is not None and len(counts.numbers) == 2 and counts.numbers[1] == len(rows):
        return False
    firsts, seconds = ({row.cells[i] for row in rows} for i in (0, 1))
    are_integers = all(cell.isdigit() for cell in firsts | seconds)
    if not options.for_tsp:
        return table.width == 2 and counts is not None and not are_integers
    if table.width == 2 and not are_integers:
        return True
    may_be_connected = len(firsts | seconds) <= len(rows) + 1
    shares_ends = len(firsts) < len(rows) or firsts == seconds
    if table.width == 3 and are_integers and shares_ends and may_be_connected:
        return False
    if table.width == 3 and len(firsts) == 1 < len(rows) and not table.mostly(0, is_number):
        return not columns.shared_values(table, 1, 2)  # after a tag, such as the E of E 0 1
    if counts is not None and counts.numbers[0] != len(rows):
        return False
    could_be_edges = len(firsts | seconds) <= len(rows) or (are_integers and counts is None)
    if table.width == 3 and not are_integers and table.mostly(0, is_number):
        # Fractions name no nodes, but they may be the weights of the edges after them.
        ends_after = {cell for row in rows for cell in row.cells[1:]}
        could_be_edges = len(ends_after) <= len(rows) and columns.shared_values(table, 1, 2) > 0.5
    if counts is not None and any(row.cells[0] == row.cells[1] for row in rows):
        could_be_edges = False  # a point such as 0 0 is far likelier than a loop
    if table.has_header and table.width == 3:
        could_be_edges = ends is not None
    if not could_be_edges:
        return True
    lack = "under unknown headings" if table.has_header else "without a header"
    raise table.error(
        f"{lack} these may be edges or x and y; say --format edges or --format places"
    )
