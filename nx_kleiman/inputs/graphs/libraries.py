"""Tell the graph libraries apart, and choose the view for a graph."""

import sys
from typing import Any

import networkx as nx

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
    return isinstance(graph, nx.Graph) or is_igraph(graph)


def weighted_view_of(graph: Any, meter: Meter) -> WeightedView:
    """Return the view of a graph that has at least one node."""
    if not is_graph(graph):
        raise TypeError(f"expected a networkx or igraph graph, not {type(graph).__name__}")
    view = NetworkxView(graph, meter) if isinstance(graph, nx.Graph) else IgraphView(graph, meter)
    if view.size == 0:
        raise nx.NetworkXPointlessConcept("the graph has no nodes")
    return view


def view_of(graph: Any, meter: Meter) -> View:
    """Return the view of a caller's graph."""
    if isinstance(graph, NumberedGraph):
        return NumberedView(graph, meter)
    return weighted_view_of(graph, meter)
