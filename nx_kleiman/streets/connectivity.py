"""The part of a street network in which one can get everywhere, and its dead ends."""

from typing import Any

import numpy as np

from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.walks.turns import TurnCost
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.cycles.connectivity import DepthFirst


def main_part(graph: Any) -> Indices:
    """Return the vertices of the largest strongly connected part."""
    parts = np.asarray(DepthFirst(view_of(graph, Meter()).read(), Meter()).component)
    return np.flatnonzero(parts == np.bincount(parts).argmax())


def main_edges(graph: Any) -> list[tuple[Any, ...]]:
    """Return the edges of a networkx graph's main part, with their keys in a multigraph."""
    nodes = list(graph)
    main = {nodes[v] for v in main_part(graph)}
    return [edge for edge in graph.edges if main.issuperset(edge[:2])]


def no_u_turns(graph: Any) -> TurnCost:
    """Return a turn cost that forbids going straight back, unless there is no other way on."""
    nodes = list(graph)
    main = {nodes[v] for v in main_part(graph)}
    # A street that never leads back into the main part is no way on.
    exits = {v: {w for w in graph[v] if w != v and (w in main or v not in main)} for v in graph}
    return lambda u, v, w: None if u == w and exits.get(v, set()) - {u} else 0
