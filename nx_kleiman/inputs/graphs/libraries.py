"""Tell the graph libraries apart, and choose the view for a graph."""

import sys
from typing import Any

import networkx as nx

from nx_kleiman.inputs.graphs.conversion import converted, is_rustworkx
from nx_kleiman.inputs.graphs.igraph_view import IgraphView
from nx_kleiman.inputs.graphs.networkx_view import NetworkxView
from nx_kleiman.inputs.graphs.numbered import NumberedGraph, NumberedView
from nx_kleiman.inputs.graphs.view import View, WeightedView
from nx_kleiman.kernel.meter import Meter


def is_igraph(graph: object) -> bool:
    """Return whether this is an igraph graph, without importing igraph."""
    # Whoever holds an igraph graph has imported igraph.
    igraph = sys.modules.get("igraph")
    return igraph is not None and isinstance(graph, igraph.Graph)


def is_graph(graph: object) -> bool:
    """Return whether this is a graph of a library that we read."""
    return isinstance(graph, nx.Graph) or is_igraph(graph) or is_rustworkx(graph)


def weighted_view_of(graph: Any, meter: Meter) -> WeightedView:
    """Return the view of a graph that has at least one node."""
    if not is_graph(copy := converted(graph)):
        kinds = "a networkx, igraph or rustworkx graph, or a scipy sparse array"
        raise TypeError(f"expected {kinds}, not {type(graph).__name__}")
    if copy is not graph:
        snapshot = NetworkxView(nx.freeze(copy), meter)
        snapshot.is_copy = True
        return checked(snapshot)
    kind = NetworkxView if isinstance(graph, nx.Graph) else IgraphView
    return checked(kind(graph, meter))


def checked(view: WeightedView) -> WeightedView:
    if view.size == 0:
        raise nx.NetworkXPointlessConcept("the graph has no nodes")
    return view


def view_of(graph: Any, meter: Meter) -> View:
    """Return the view of a caller's graph."""
    if isinstance(graph, NumberedGraph):
        return NumberedView(graph, meter)
    return weighted_view_of(graph, meter)
