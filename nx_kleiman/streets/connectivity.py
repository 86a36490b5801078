"""The part of a street network in which one can get everywhere, and its dead ends."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.argument_types import Graph
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.walks.turns import TurnCost
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import Indices
from nx_kleiman.results import Node
from nx_kleiman.solvers.cycles.connectivity import DepthFirst


def main_part(graph: Any) -> Indices:
    """Return the vertices of the largest strongly connected part."""
    return np.flatnonzero(in_main_part(view_of(graph, Meter()).read()))


def in_main_part(adjacency: Adjacency) -> NDArray[np.bool_]:
    """Return for each vertex whether it is in the largest strongly connected part."""
    parts = np.asarray(DepthFirst(adjacency, Meter()).component)
    return np.asarray(parts == np.bincount(parts).argmax())


def main_edges(graph: Any) -> list[tuple[Any, ...]]:
    """Return the edges of a networkx graph's main part, with their keys in a multigraph."""
    nodes = list(graph)
    main = {nodes[v] for v in main_part(graph)}
    return [edge for edge in graph.edges if main.issuperset(edge[:2])]


def no_u_turns(G: Graph[Any]) -> TurnCost:
    """Return a `turn_cost` for `solve_walk` that allows a U-turn only at a dead end.

    Parameters
    ----------
    G : networkx or igraph graph
        A street that never leads back into its largest strongly connected part is no way on.

    Examples
    --------
    >>> G = nx.cycle_graph(5)
    >>> nk.solve_walk(G, [0, 1], turn_cost=nk.no_u_turns(G)).weight
    5
    """
    view = view_of(G, Meter())
    adjacency = view.read()
    is_main = in_main_part(adjacency)
    tails, heads = np.asarray(adjacency.tails()), np.asarray(adjacency.heads)
    is_exit = (tails != heads) & (is_main[heads] | ~is_main[tails])
    exits: dict[Node, set[Node]] = {label: set() for label in view.labels}
    for tail, head in zip(tails[is_exit].tolist(), heads[is_exit].tolist(), strict=True):
        exits[view.labels[tail]].add(view.labels[head])
    return partial(cost_of_turn, exits)  # which, unlike a closure, another process can be sent


def cost_of_turn(exits: dict[Node, set[Node]], u: Node, v: Node, w: Node) -> float | None:
    """Return None for a U-turn at a corner that has another exit, and otherwise 0."""
    return None if u == w and exits.get(v, set()) - {u} else 0
