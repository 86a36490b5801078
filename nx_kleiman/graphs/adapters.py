"""Choose the view for a graph; name an answer's edges as igraph does."""

import sys
from collections.abc import Iterable
from typing import Any

import networkx as nx

from nx_kleiman.graphs.igraph_view import IgraphView
from nx_kleiman.graphs.networkx_view import NetworkxView
from nx_kleiman.graphs.view import View
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.results import Node


def is_igraph(graph: object) -> bool:
    # Whoever holds an igraph graph has imported igraph.
    igraph = sys.modules.get("igraph")
    return igraph is not None and isinstance(graph, igraph.Graph)


def is_graph(graph: object) -> bool:
    return isinstance(graph, nx.Graph) or is_igraph(graph)


def view_of(graph: Any, meter: Meter) -> View:
    """The view of a graph that has at least one node."""
    if not is_graph(graph):
        raise TypeError(f"expected a networkx or igraph graph, not {type(graph).__name__}")
    view = NetworkxView(graph, meter) if isinstance(graph, nx.Graph) else IgraphView(graph, meter)
    if view.size == 0:
        raise nx.NetworkXPointlessConcept("the graph has no nodes")
    return view


def edge_ids(G: Any, nodes: Iterable[Node], weight: Any = "weight") -> list[int]:
    """Return the ids of an igraph graph's edges along a cycle, path or tour.

    Parameters
    ----------
    G : igraph graph
    nodes : list of vertex ids, `Vertex` objects or names
    weight : str, function or sequence
        As for `solve_tsp`. Of parallel edges the lightest counts; a cycle of two vertices gets
        two different ones.

    Raises
    ------
    ValueError
        If no edge leads from one of the nodes to the next.

    Examples
    --------
    >>> import igraph
    >>> g = igraph.Graph([(0, 1), (0, 2), (1, 2)])
    >>> nk.edge_ids(g, [0, 1, 2, 0])
    [0, 2, 1]
    """
    if not is_igraph(G):
        raise TypeError(f"only igraph graphs have edge ids, not {type(G).__name__}")
    view = IgraphView(G, Meter())
    return view.edges_along([view.vertex(node) for node in nodes], weight)
