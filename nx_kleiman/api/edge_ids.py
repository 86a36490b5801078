"""An answer's edges, as igraph names them."""

from collections.abc import Hashable, Iterable
from typing import Any

from nx_kleiman.argument_types import Graph, Weight
from nx_kleiman.inputs.graphs.igraph_view import IgraphView
from nx_kleiman.inputs.graphs.libraries import is_igraph
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.kernel.meter import Meter


def edge_ids(
    G: Graph[Any],
    nodes: Iterable[Hashable],
    weight: Weight = "weight",
    *,
    required_edges: Iterable[Any] = (),
) -> list[int]:
    """Return the ids of an igraph graph's edges along a cycle, path or tour.

    Parameters
    ----------
    G : igraph graph
    nodes : list of vertex ids, `Vertex` objects or names
    weight : str, function or sequence
        As for `solve_tsp`. Of parallel edges the lightest counts; a cycle of two vertices gets
        two different ones.
    required_edges : iterable of edges
        As for `solve_tsp`. An edge that is named here counts before any parallel one.

    Returns
    -------
    list of int
        One id for each step.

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
    if isinstance(weight, str) and weight not in ("weight", *view.attribute_names()):
        GraphWeights(view, weight).warn_of_no_attribute()
    walk, required = list(map(view.vertex, nodes)), list(map(view.required_edge, required_edges))
    return GraphWeights(view, weight).keys_along(walk, required, may_repeat=view.size != 2)
