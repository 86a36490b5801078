"""JSON: a node-link graph, GeoJSON, a list of records or rows, or a dict by name."""

import json
from dataclasses import replace
from typing import Any

import networkx as nx

from nx_kleiman.formats.graphs.attributes import requested_name
from nx_kleiman.formats.graphs.builder import GraphBuilder, as_multigraph
from nx_kleiman.formats.graphs.documents import content_of_graph
from nx_kleiman.formats.json_files.matrices import lists_in, matrices_in, names_a_matrix, names_for
from nx_kleiman.formats.json_files.replies import (
    check_square,
    kind_of_weight,
    warn_of_diagonal,
    warn_of_unread_keys,
)
from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.parsing import parsed_by_library
from nx_kleiman.formats.places.geojson import is_geojson, read_geojson
from nx_kleiman.formats.tables.columns import coordinate_pairs
from nx_kleiman.formats.tables.reader import read_sheet
from nx_kleiman.formats.tables.sheet import sheet_of_records, sheet_of_values
from nx_kleiman.formats.text import Text, as_flag, quoted
from nx_kleiman.inputs.matrices.matrix import Matrix
from nx_kleiman.inputs.tsp_instance import TspInstance


def read_json(text: Text, options: ReadOptions) -> FileContent:
    """Read a graph, a matrix or places from JSON."""
    with parsed_by_library(text, "JSON"):
        data = loaded(text)
        graph = graph_in(data, options.keeps_parallel_edges) if isinstance(data, dict) else None
    if graph is not None:
        return content_of_graph(graph, text, options)
    text.unit = "item"
    if is_geojson(data):
        return read_geojson(text, options, data)
    options = replace(options, format=None)
    if (reading := read_matrices(text, options, data)) is not None:
        return reading
    if isinstance(data, dict):
        return read_dict(text, options, data)
    return read_list(text, options, data)


def loaded(text: Text) -> Any:
    """Return a file's JSON value, or a list of them if it has one on each line."""
    try:
        return json.loads(text.content)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise
        return [json.loads(line) for _, line in text.lines()]  # one record a line


def graph_in(data: dict[str, Any], keeps_parallel_edges: bool) -> Graph | None:
    """Return the graph, if the data is in one of the forms that networkx writes."""
    graph: Graph
    if isinstance(data.get("elements"), dict):
        graph, edges = nx.cytoscape_graph({"data": [], **data}), data["elements"]["edges"]
        records = [edge["data"] for edge in edges]
        return with_every_edge(graph, records, "source", "target", keeps_parallel_edges)
    key = next((key for key in ("links", "edges", "adjacency") if key in data), None)
    if key is None or not isinstance(data.get("nodes"), list):
        return None
    nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
    if key == "adjacency":
        graph = nx.adjacency_graph(data)
    else:
        roles = "source", "target", "weight"
        edges = [e if isinstance(e, dict) else dict(zip(roles, e, strict=False)) for e in data[key]]
        tail, head = ("from", "to") if edges and "source" not in edges[0] else roles[:2]
        data = data | {"nodes": nodes, key: edges}
        graph = nx.node_link_graph(data, edges=key, source=tail, target=head)
        graph = with_every_edge(graph, edges, tail, head, keeps_parallel_edges)
    if len(graph) != len(nodes):
        raise ValueError("a node is declared twice, or an edge names one that is not declared")
    return graph


def with_every_edge(
    graph: Graph, records: list[dict[str, Any]], tail: str, head: str, is_wanted: bool
) -> Graph:
    """Restore the parallel edges that networkx merges in a file which declares no multigraph."""
    if not is_wanted or graph.size() == len(records):
        return graph
    graph = as_multigraph(nx.create_empty_copy(graph))
    for record in records:
        ends = (record[end] for end in (tail, head))
        u, v = (tuple(end) if isinstance(end, list) else end for end in ends)
        graph.add_edges_from([(u, v, {k: record[k] for k in record if k not in (tail, head)})])
    return graph


def is_table(value: Any) -> bool:
    """Return a list of records, or of rows."""
    kinds = set(map(type, value)) if isinstance(value, list) else set()
    return kinds in ({dict}, {list})


def read_list(text: Text, options: ReadOptions, items: Any) -> FileContent:
    """Read a list of records or of rows as a table."""
    if not is_table(items):
        raise text.error(None, "this JSON holds no graph, and no list of places, edges or rows")
    if isinstance(items[0], dict):
        return read_sheet(sheet_of_records(text, items), replace(options, header="names"))
    return read_sheet(sheet_of_values(text, enumerate(items, 1)), options)


def read_dict(text: Text, options: ReadOptions, data: dict[str, Any]) -> FileContent:
    """Read an object that holds a table, in any of pandas' layouts, or nested weights."""
    values = list(data.values())
    if isinstance(data.get("columns"), list) and is_table(data.get("data")):  # pandas' "split"
        return read_list(text, options, [data["columns"], *data["data"]])
    if tables := [key for key in data if is_table(data[key])]:
        return read_one_table(text, options, data, tables)
    if values and all(isinstance(value, dict) for value in values):
        if coordinate_pairs(list(values[0])):
            return read_list(text, options, [{"name": key} | data[key] for key in data])
        if not coordinate_pairs(list(data)):
            return read_nested(text, options, data)
        rows = [[column.get(row) for column in values] for row in values[0]]  # pandas' "columns"
        return read_list(text, options, [list(data), *rows])
    if not (values and all(isinstance(value, list) for value in values)):
        return read_list(text, options, None)
    if coordinate_pairs(list(data)) and len(set(map(len, values))) == 1:
        return read_list(text, options, [list(data), *map(list, zip(*values, strict=True))])
    if all(str(head) in data or isinstance(head, str) for heads in values for head in heads):
        return read_lists(text, options, data)
    rows = [[key, *data[key]] for key in data]
    return read_list(text, replace(options, format="places", header="none"), rows)


def read_matrices(text: Text, options: ReadOptions, data: Any) -> FileContent | None:
    """Read a routing service's reply, or a matrix with its names beside it, if the data has one."""
    matrices = matrices_in(data)
    if matrices or any(is_table(items) for _, items in lists_in(data)):
        check_square(text, data)
    is_another_table = isinstance(data, dict) and is_table(data.get(options.weight))
    if not matrices or (is_another_table and options.weight not in matrices):
        return None
    key = chosen_key(text, list(matrices), options)
    check_weight(text, key, options)
    rows, options = matrices[key], replace(options, format="matrix", weight=None)
    warn_of_unread_keys(text, data, key)
    warn_of_diagonal(text, rows)
    if names := names_for(data, len(rows)):
        rows = [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
        options = replace(options, header="names")
    return replace(read_list(text, options, rows), origin=f"from {key}")


def chosen_key(text: Text, keys: list[str], options: ReadOptions) -> str:
    """Return the key of the table that --weight names, or of the only one."""
    if len(keys) > 1 and options.weight is None:
        advice = " or ".join(as_flag("--weight", key) for key in keys[:4])
        raise text.error(None, f"this JSON holds several tables; say {advice}")
    # A service may call it distances, distanceMeters or travelDistance.
    like = [key for key in keys if (options.weight or "").lower() in key.lower()]
    if not like and (kind := kind_of_weight(options.weight or "")):
        like = [key for key in keys if kind_of_weight(key) == kind]
    if len(like) == 1 or len(keys) == 1:
        return (like or keys)[0]
    return str(requested_name(text, keys, options.weight))


def check_weight(text: Text, key: str, options: ReadOptions) -> None:
    """Refuse a matrix of another kind than the caller asked for, and warn of one that may be."""
    if options.weight is None or options.weight.lower() in key.lower():
        return
    asked, found = kind_of_weight(options.weight), kind_of_weight(key)
    if asked and found and asked != found:
        raise text.error(None, f"there are no {asked}, only the {found} in {quoted(key)}")
    if not (asked and found):
        text.warn(None, f"there is no {quoted(options.weight)}, so {quoted(key)} is read")


def read_one_table(
    text: Text, options: ReadOptions, data: dict[str, Any], keys: list[str]
) -> FileContent:
    """Read the table in an object such as {"stops": [...]}."""
    key = chosen_key(text, keys, options)
    warn_of_unread_keys(text, {other: data[other] for other in data if other != key}, key)
    if len(keys) > 1:
        options = replace(options, weight=None)
    if names_a_matrix(key) and isinstance(data[key][0], list):
        check_weight(text, key, options)
        options = replace(options, format="matrix")
    elif key in ("edges", "links"):
        options = replace(options, format="edges")
    return read_list(text, options, data[key])


def read_nested(text: Text, options: ReadOptions, data: dict[str, dict[str, Any]]) -> FileContent:
    """Read weights as {a: {b: weight}}, or attributes as `nx.to_dict_of_dicts` gives them."""
    if options.for_tsp and not any(
        isinstance(v, dict) for row in data.values() for v in row.values()
    ):
        try:
            matrix = Matrix(data, missing=text.mark_of_no_edge(options.missing))
        except ValueError as error:
            raise text.error(None, str(error)) from None
        return FileContent(TspInstance(text.name, matrix.nodes, matrix), "from nested objects")
    graph: Graph = nx.DiGraph()
    graph.add_nodes_from(data)
    for u, row in data.items():
        for v, value in row.items():
            graph.add_edges_from([(u, v, value if isinstance(value, dict) else {"weight": value})])
    is_mutual = all(graph.get_edge_data(v, u) == own for u, v, own in graph.edges(data=True))
    return content_of_graph(graph.to_undirected() if is_mutual else graph, text, options)


def read_lists(text: Text, options: ReadOptions, data: dict[str, list[Any]]) -> FileContent:
    """Read a list of neighbours for each node."""
    builder = GraphBuilder(text, options)
    builder.graph.add_nodes_from(data)
    for item, (u, heads) in enumerate(data.items(), 1):
        for v in heads:
            builder.add(item, u, str(v))
    return FileContent(builder.finished(lists_neighbours=True), "as adjacency lists")
