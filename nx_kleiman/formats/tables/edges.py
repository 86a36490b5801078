"""A table with an edge in each row."""

from collections.abc import Sequence
from functools import partial
from itertools import compress

from nx_kleiman.formats.graphs.builder import GraphBuilder, konect_kind, stated_direction
from nx_kleiman.formats.matrices.layout import is_numbering
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.tables.amounts import amounts, is_amount
from nx_kleiman.formats.tables.columns import (
    MAX_COLUMNS,
    Roles,
    is_row_number,
    plain,
    plainly_named,
    requested_columns,
    shared_values,
)
from nx_kleiman.formats.tables.counts import Counts
from nx_kleiman.formats.tables.sheet import is_number, labels_of
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import as_flag, quoted
from nx_kleiman.inputs.vocabulary import is_weight_name

REVERSE_WORDS = ("reverse", "rev", "r", "back", "backward")
NO_WEIGHT: Sequence[float | None] = [None]
IS_TWO_WAY = {"directed": False, "undirected": True, "mutual": True}  # Gephi's column Type


def read_edges(
    table: Table, roles: Roles, options: ReadOptions, counts: Counts | None
) -> FileContent:
    """Read a table of edges."""
    text, ends = table.sheet.text, (roles["from"], roles["to"])
    nodes = labels_of(text, table.cells(*ends))
    if konect_kind(text) == "bip":  # each side is numbered from 1
        nodes = [f"{'LR'[i % 2]}{node}" for i, node in enumerate(nodes)]
    index = weight_column(table, ends, options)
    back = reverse_column(table, index, options)
    columns = [i for i in (index, back) if i is not None]
    weights, unit = amounts(table.sheet, table.cells(*columns), "a weight")
    no_edge = text.mark_of_no_edge(options.missing)
    two_way = stated_types(table)
    directed = stated_direction(text) if two_way is None else not all(two_way)
    open_ways = open_directions(table)
    is_by_direction = back is not None or open_ways is not None
    builder = GraphBuilder(text, options, is_by_direction or directed)
    for i, row in enumerate(table.rows):
        u, v = nodes[2 * i : 2 * i + 2]
        builder.graph.add_nodes_from([u, v])
        own = weights[len(columns) * i : len(columns) * (i + 1)] or NO_WEIGHT
        arcs = [(u, v, own[0]), (v, u, own[-1])][: 2 if is_by_direction else 1]
        for tail, head, weight in compress(arcs, open_ways[i] if open_ways else (True, True)):
            if weight is None or weight != no_edge:
                builder.add(row.line, tail, head, weight, two_way is not None and two_way[i])
    if counts is not None:
        apply_counts(table, counts, builder.graph)
    weight_name = None if index is None else table.title(index) + (f" in {unit}" if unit else "")
    return FileContent(builder.finished(), table.origin(*ends), weight_name)


def reverse_of(table: Table, column: int) -> int | None:
    """Return the column for the other direction, as pgRouting's reverse_cost is for its cost."""
    name = plain(table.headings[column])
    names = {f"{word}{name}" for word in REVERSE_WORDS} | {
        f"{name}{word}" for word in REVERSE_WORDS
    }
    return next((i for i, own in enumerate(table.headings) if name and plain(own) in names), None)


def is_open(cost: str) -> bool:
    """Return whether an edge of this cost may be used."""
    return cost.lstrip("$€£ ")[:1] not in "-−"


def open_directions(table: Table) -> list[tuple[bool, bool]] | None:
    """Return whether each edge is open forwards and backwards, if a negative cost closes any."""
    for i in range(min(table.width, MAX_COLUMNS)):
        if (j := reverse_of(table, i)) is not None:
            ways = [(is_open(row.cells[i]), is_open(row.cells[j])) for row in table.rows]
            if not all(map(all, ways)):
                return ways
    return None


def reverse_column(table: Table, column: int | None, options: ReadOptions) -> int | None:
    """Return the column with the weights of the other direction, if it is to be used."""
    if column is None or (back := reverse_of(table, column)) is None:
        return None
    if options.directed or open_directions(table) or (options.for_tsp and options.weight is None):
        return back
    if options.for_tsp and options.directed is None:
        table.warn(f"{quoted(table.title(back))} is not used; for arcs each way say --directed")
    return None


def stated_types(table: Table) -> list[bool] | None:
    """Return whether each edge is two-way, if a column says."""
    for i, heading in enumerate(table.headings):
        if plain(heading) == "type" and all(r.cells[i].lower() in IS_TWO_WAY for r in table.rows):
            return [IS_TWO_WAY[row.cells[i].lower()] for row in table.rows]
    return None


def apply_counts(table: Table, counts: Counts, graph: Graph) -> None:
    """Check them, and add the nodes that have no edge."""
    size, rows = counts.numbers[0], len(table.rows)
    if counts.numbers[-1] != rows and len(counts.numbers) > 1:
        cause = f"there are {rows:,} edges, but {counts.numbers[-1]:,} are declared"
        raise table.sheet.text.error(table.rows[-1].line, cause)
    if len(graph) == size or counts.numbers == [rows]:  # a lone count may be that of the edges
        return
    declared = range(size) if 0 in graph else range(1, size + 1)
    if not all(isinstance(node, int) and node in declared for node in graph):
        cause = f"the edges do not fit the {size:,} nodes that are declared"
        raise table.sheet.text.error(counts.line, cause)
    graph.add_nodes_from(declared)


def weight_without_header(table: Table, ends: tuple[int, int], options: ReadOptions) -> int | None:
    """Return the only other column that holds amounts. One of text, or of ids, is passed over."""
    others = [i for i in range(table.width) if i not in ends]
    are_stated = "from" in options.columns
    texts = [i for i in others if not any(map(is_amount, table.sample(i)))]
    if not are_stated and any(shared_values(table, i, end) for i in texts for end in ends):
        raise table.error("an edge has two nodes, and these rows have more" + table.sheet.advice())
    if not are_stated and texts and not table.may_be_connected(*ends):
        cause = f"{table.title(texts[0])} holds no weights, and the rows do not look like edges"
        raise table.error(f"{cause}; if they are places, use `nx-kleiman tsp`")
    weights = [i for i in others if i not in texts]
    unread = [i for i in texts if len(set(table.sample(i))) > 1]
    if unread and options.for_tsp and not (weights or are_stated):
        table.warn(f"{table.title(unread[0])} does not hold plain numbers, so every edge weighs 1")
    if len(table.rows) > 2 and 0 in weights and is_numbering([row.cells[0] for row in table.rows]):
        weights.remove(0)
    if len(weights) > 1 and (options.for_tsp or not are_stated):
        both = {"from": ends[0], "to": ends[1]}
        advice = " or ".join(table.flag_for(both | {"weight": i}) for i in weights[:3])
        cause = f"the rows have {table.width} cells, and an edge has two nodes and a weight"
        if not are_stated:
            raise table.error(f"{cause}; say {advice}")
        table.warn(f"several columns may hold the weights, so every edge weighs 1; say {advice}")
    return weights[0] if len(weights) == 1 else None


def weight_column(table: Table, ends: tuple[int, int], options: ReadOptions) -> int | None:
    """Return the column of the weights, or None if the edges have none."""
    if options.weight is not None:
        return requested_columns(table, {"weight": options.weight})["weight"]
    others = [i for i in range(table.width) if i not in ends]
    if not table.has_header:
        if konect_kind(table.sheet.text):  # whose fourth column is a time
            return (
                others[0] if others and "unweighted" not in table.sheet.text.content[:99] else None
            )
        return weight_without_header(table, ends, options)
    known = plainly_named(table.headings).get("weight")
    if known is not None and plain(table.headings[known]) == "weight":
        return known

    def is_weight(column: int, cell: str) -> bool:
        """A clock time may be an hour of the day, unless its heading says that it is a weight."""
        if ":" in cell and not is_weight_name(table.headings[column]):
            return False
        return is_amount(cell)

    reverses = {reverse_of(table, i) for i in others[:MAX_COLUMNS]}
    others = [i for i in others if i not in reverses]
    numeric = [
        i
        for i in others
        if (
            i == known
            or is_weight(i, table.rows[0].cells[i])
            or table.mostly(i, partial(is_weight, i))
        )
        and plain(table.headings[i]) not in ("", "id", "key", "index")
        and not is_row_number(table, i)
    ]
    likely = [i for i in numeric if i == known or is_weight_name(table.headings[i])] or numeric
    # Only a bare number can be a rival to one; of two that have a reverse, the plainer is meant.
    likely = [i for i in likely if table.mostly(i, is_number)] or likely
    likely = [i for i in likely if reverse_of(table, i) is not None][:1] or likely
    if len(likely) > 1 and options.for_tsp:
        advice = " or ".join(as_flag("--weight", table.handle(i)) for i in likely[:5])
        raise table.error(f"several columns may hold the weights; say {advice}")
    unread = [i for i in others if i not in numeric and is_weight_name(table.headings[i])]
    if unread and not likely and options.for_tsp:
        table.warn(
            f"{quoted(table.title(unread[0]))} does not hold plain numbers, so every edge weighs 1"
        )
    return likely[0] if len(likely) == 1 else known
