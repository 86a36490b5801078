"""What the columns hold where no heading says, by their values alone."""

from itertools import combinations, pairwise

from nx_kleiman.formats.graphs.lists import lists_each_edge_twice
from nx_kleiman.formats.matrices.layout import is_numbering
from nx_kleiman.formats.options import ReadOptions
from nx_kleiman.formats.tables.amounts import is_amount
from nx_kleiman.formats.tables.columns import (
    Roles,
    is_measure,
    is_row_number,
    requested_columns,
    shared_values,
)
from nx_kleiman.formats.tables.counts import Counts
from nx_kleiman.formats.tables.sheet import INTEGER, is_number
from nx_kleiman.formats.tables.table import Table

ROLES_ADVICE = "name lat and lon, x and y, or from and to in --columns"


def guessed_columns(
    table: Table, kind: str | None, options: ReadOptions, counts: Counts | None
) -> Roles:
    """Return the columns' roles by their values, where no heading tells them."""
    if table.width < 2:
        raise table.error("an edge needs two nodes, and a place two coordinates")
    weight = {"weight": options.weight} if options.weight and options.weight.isdigit() else {}
    taken = requested_columns(table, options.columns | options.rule_columns | weight)
    others = [i for i in range(table.width) if i not in taken.values()]
    if len(others) == 2 < table.width and not table.has_header:  # the caller has named the rest
        pair = ("from", "to") if "weight" in taken else ("x", "y")
        if options.metric == "haversine":
            pair = "lat", "lon"
        return dict(zip(pair, others, strict=True))
    ends = ends_by_values(table) if table.has_header and kind != "places" else None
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
        return ends_without_header(table)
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
    if table.may_be_connected(0, 1) or not all(table.mostly(i, is_number) for i in range(3)):
        return
    readings = [{"x": 0, "y": 1}, {"from": 0, "to": 1}]
    if is_numbering([row.cells[0] for row in table.rows]):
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
    """Return the columns of the coordinates where no heading names them."""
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
    if is_measure(table, 0):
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
    shares_ends = len(firsts) < len(rows) or firsts == seconds
    if table.width == 3 and are_integers and shares_ends and table.may_be_connected(0, 1):
        return False
    if table.width == 3 and len(firsts) == 1 < len(rows) and not table.mostly(0, is_number):
        return not shared_values(table, 1, 2)  # after a tag, such as the E of E 0 1
    if counts is not None and counts.numbers[0] != len(rows):
        return False
    could_be_edges = len(firsts | seconds) <= len(rows) or (are_integers and counts is None)
    if table.width == 3 and not are_integers and table.mostly(0, is_number):
        # Fractions name no nodes, but they may be the weights of the edges after them.
        could_be_edges = table.may_be_connected(1, 2) and shared_values(table, 1, 2) > 0.5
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


def ends_without_header(table: Table) -> Roles:
    """Return the columns of an edge's ends: the first two, unless one of them names no nodes.

    That is one which repeats a word, as a tag does, holds fractions, or stands before names.
    """
    first = {"from": 0, "to": 1}
    if table.width < 3 or shared_values(table, 0, 1):
        return first
    for spare, tail in (0, 1), (1, 0):
        if shared_values(table, tail, 2) < 0.5:
            continue
        is_numeric, ends = table.mostly(spare, is_number), {"from": tail, "to": 2}
        is_tag = len({row.cells[spare] for row in table.rows}) == 1 and not is_numeric
        has_fractions = is_numeric and not all(map(INTEGER.fullmatch, table.sample(spare)))
        if is_tag or has_fractions or not table.mostly(2, is_amount):
            return ends
        if is_numeric:
            cause = "the first two columns are read as the ends, though they share no node"
            table.warn(f"{cause}; for others say {table.flag_for(ends)}")
            break
    return first


def ends_by_values(table: Table) -> Roles | None:
    """Guess the columns of an edge's ends.

    Under unknown headings: the first two columns that share values, a column of ids aside.
    """
    columns = list(range(min(table.width, 12)))
    if table.width > 2 and is_row_number(table, 0):
        columns.pop(0)
    pairs = (pair for pair in combinations(columns, 2) if shared_values(table, *pair))
    return next(({"from": i, "to": j} for i, j in pairs), None)
