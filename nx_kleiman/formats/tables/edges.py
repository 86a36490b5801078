"""A table with an edge in each row."""

from nx_kleiman.formats.content import Graph, Reading, Wishes
from nx_kleiman.formats.graphs.builder import GraphBuilder, konect_kind, stated_direction
from nx_kleiman.formats.tables.columns import (
    Roles,
    is_row_number,
    plain,
    plainly_named,
    wished_columns,
)
from nx_kleiman.formats.tables.counts import Counts
from nx_kleiman.formats.tables.sheet import is_number, labels_of
from nx_kleiman.formats.tables.table import Table
from nx_kleiman.formats.text import as_flag, quoted
from nx_kleiman.inputs.vocabulary import is_weight_name

IS_TWO_WAY = {"directed": False, "undirected": True, "mutual": True}  # Gephi's column Type


def read_edges(table: Table, roles: Roles, wishes: Wishes, counts: Counts | None) -> Reading:
    text, ends = table.sheet.text, (roles["from"], roles["to"])
    nodes = labels_of(text, table.cells(*ends))
    if konect_kind(text) == "bip":  # each side is numbered from 1
        nodes = [f"{'LR'[i % 2]}{node}" for i, node in enumerate(nodes)]
    index = weight_column(table, ends, wishes)
    weights = None if index is None else table.sheet.numbers(table.cells(index), "a weight")
    no_edge = text.mark_of_no_edge(wishes.missing)
    two_way = stated_types(table)
    directed = stated_direction(text) if two_way is None else not all(two_way)
    builder = GraphBuilder(text, wishes, directed)
    for i, row in enumerate(table.rows):
        u, v, weight = nodes[2 * i], nodes[2 * i + 1], weights[i] if weights else None
        if weight is not None and weight == no_edge:
            builder.graph.add_nodes_from([u, v])
        else:
            builder.add(row.line, u, v, weight, two_way is not None and two_way[i])
    if counts is not None:
        apply_counts(table, counts, builder.graph)
    weight_name = None if index is None else table.title(index)
    return Reading(builder.graph, table.origin(*ends), weight_name)


def stated_types(table: Table) -> list[bool] | None:
    """Whether each edge is two-way, if a column says."""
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


def weight_column(table: Table, ends: tuple[int, int], wishes: Wishes) -> int | None:
    if wishes.weight is not None:
        return wished_columns(table, {"weight": wishes.weight})["weight"]
    others = [i for i in range(table.width) if i not in ends]
    if not table.has_header:
        if konect_kind(table.sheet.text):  # whose fourth column is a time
            return (
                others[0] if others and "unweighted" not in table.sheet.text.content[:99] else None
            )
        if len(others) > 1 and not wishes.columns:
            raise table.error(
                "an edge has two nodes and at most a weight; say --columns from=1,to=2,weight=3"
            )
        return others[0] if len(others) == 1 else None
    known = plainly_named(table.headings).get("weight")
    if known is not None and plain(table.headings[known]) == "weight":
        return known
    numeric = [
        i
        for i in others
        if (i == known or is_number(table.rows[0].cells[i]) or table.mostly(i, is_number))
        and plain(table.headings[i]) not in ("", "id", "key", "index")
        and not is_row_number(table, i)
    ]
    likely = [i for i in numeric if i == known or is_weight_name(table.headings[i])] or numeric
    if len(likely) > 1 and wishes.for_tsp:
        advice = " or ".join(as_flag("--weight", table.handle(i)) for i in likely[:5])
        raise table.error(f"several columns may hold the weights; say {advice}")
    unread = [i for i in others if i not in numeric and is_weight_name(table.headings[i])]
    if unread and not likely and wishes.for_tsp:
        table.warn(
            f"{quoted(table.title(unread[0]))} does not hold plain numbers, so every edge weighs 1"
        )
    return likely[0] if len(likely) == 1 else known
