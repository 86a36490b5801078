"""Graphs of rustworkx and scipy, copied into networkx. It imports neither library."""

import sys
from collections.abc import Mapping
from typing import Any

import networkx as nx


def is_rustworkx(graph: object) -> bool:
    """Return whether this is a rustworkx graph. Whoever holds one has imported rustworkx."""
    library = sys.modules.get("rustworkx")
    return library is not None and isinstance(graph, library.PyGraph | library.PyDiGraph)


def is_sparse(table: object) -> bool:
    """Return whether this is a scipy sparse array."""
    library = sys.modules.get("scipy.sparse")
    return library is not None and bool(library.issparse(table))


def converted(graph: Any) -> Any:
    """Return a rustworkx graph or a sparse array as a networkx graph, and all else as it is."""
    if is_rustworkx(graph):
        return of_rustworkx(graph)
    return of_sparse(graph) if is_sparse(graph) else graph


def of_rustworkx(graph: Any) -> Any:
    """Return a rustworkx graph as one of networkx.

    Nodes are indices, and so are the keys of parallel edges.

    A payload that is a mapping holds the attributes. Any other payload of an edge is its weight.
    """
    kinds: Any = nx.Graph, nx.MultiGraph
    if isinstance(graph, sys.modules["rustworkx"].PyDiGraph):
        kinds = nx.DiGraph, nx.MultiDiGraph
    copy: Any = kinds[1]() if graph.has_parallel_edges() else kinds[0]()
    copy.add_nodes_from(
        (v, graph[v] if isinstance(graph[v], dict) else {}) for v in graph.node_indices()
    )
    for index, (u, v, payload) in graph.edge_index_map().items():
        data = payload if isinstance(payload, Mapping) else {"weight": payload}
        ends = (u, v, index) if copy.is_multigraph() else (u, v)
        copy.add_edges_from([(*ends, {} if payload is None else dict(data))])
    return copy


def of_sparse(array: Any) -> Any:
    """Return a scipy sparse array as a networkx graph.

    Each stored entry is an edge, as in scipy's routines. A symmetric array is undirected.
    """
    if len(array.shape) != 2 or array.shape[0] != array.shape[1]:
        raise ValueError(f"an adjacency array must be square, not of the shape {array.shape}")
    entries = array.tocoo(copy=True)
    entries.sum_duplicates()
    values = entries.data.astype(int) if entries.dtype == bool else entries.data
    weights = dict(
        zip(
            zip(entries.row.tolist(), entries.col.tolist(), strict=True),
            values.tolist(),
            strict=True,
        )
    )
    is_symmetric = all(weights.get((v, u)) == weight for (u, v), weight in weights.items())
    copy: Any = nx.empty_graph(array.shape[0], nx.Graph if is_symmetric else nx.DiGraph)
    copy.add_weighted_edges_from((u, v, weight) for (u, v), weight in weights.items())
    return copy
