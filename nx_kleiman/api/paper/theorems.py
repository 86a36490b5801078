"""Theorem G and Corollary 1, as functions."""

from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx

from nx_kleiman.api.paper.pseudo_cycle import PseudoCycle
from nx_kleiman.argument_types import Graph
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.circuit.circuit import Circuit
from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle
from nx_kleiman.kleiman.search.start import complement_start
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import as_undirected_cycle
from nx_kleiman.results import Node


def admissible_steps(
    start: Iterable[Hashable], target: Iterable[Hashable]
) -> list[tuple[tuple[Node, ...], ...]]:
    """Return at most n/2 admissible permutations that turn one cyclic order into another.

    Each gives at least two more nodes their final successors, and takes none away (Theorem G).

    Parameters
    ----------
    start, target : list of nodes
        Two orders of the same nodes; they may be closed.

    Returns
    -------
    list
        Each step is a tuple of cycles, for ``PseudoCycle.apply(*step)``.

    Raises
    ------
    ValueError
        If the two orders do not list the same nodes, each once.

    See Also
    --------
    PseudoCycle : applies the steps.

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000), Theorem G.

    Examples
    --------
    >>> nk.admissible_steps([1, 4, 3, 2, 5], [1, 2, 3, 4, 5])
    [((1, 3), (4, 2))]
    """
    target = list(target)
    nodes = Nodes(list(dict.fromkeys(target)), True, Meter())  # vertex v belongs before v + 1
    try:
        nodes.order_of(target, "target")
        order = nodes.order_of(start, "start")
    except nx.NodeNotFound:
        raise ValueError("start and target must have the same nodes") from None
    circuit = Circuit(order)
    steps = [step_at(circuit, a) for a in range(nodes.size - 1) if circuit.successor(a) != a + 1]
    return [tuple(tuple(nodes.labels[v] for v in cycle) for cycle in step) for step in steps]


def step_at(circuit: Circuit, a: int) -> tuple[tuple[int, ...], ...]:
    """Give a, the first vertex with a wrong successor, its right one; and one more vertex too."""
    # The arc (a, a + 1) skips a stretch of H. The target leaves that by some arc (c, c + 1).
    b, c = circuit.predecessor(a + 1), circuit.successor(a)
    while circuit.clockwise(a, (c + 1) % circuit.size, a + 1):
        c += 1
    d = circuit.predecessor((c + 1) % circuit.size)
    if b == c:
        apply_three_cycle(circuit, a, b, d)
        return ((a, b, d),)
    apply_potdtc(circuit, a, b, c, d)
    return (a, b), (c, d)


def meets_necessary_condition(G: Graph[Any], order: Iterable[Hashable] | None = None) -> bool:
    """Return whether each pseudo-arc vertex lies on an admissible permutation (Corollary 1).

    Two arcs of the graph must define the permutation, and one of them leave the vertex. False
    proves that there is no Hamiltonian cycle; True proves nothing.

    Parameters
    ----------
    G : networkx or igraph graph
    order : list of nodes, optional
        The circuit H. By default it is the complement start, in which nearly every step is a
        pseudo-arc.

    Returns
    -------
    bool

    Raises
    ------
    ValueError
        If `order` does not list each node once.

    See Also
    --------
    is_hamiltonian : the full answer.

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000), Corollary 1.

    Examples
    --------
    >>> nk.meets_necessary_condition(nx.star_graph(5))
    False
    >>> nk.meets_necessary_condition(nx.petersen_graph())  # which has no cycle either
    True
    """
    meter = Meter()
    view = view_of(G, meter)
    graph = view.read()
    if order is None and view.size >= 3:
        chain = as_undirected_cycle(Problem(view.size, graph, view.directed), meter)
        start = complement_start(chain.simpler, Random(0), meter)
        order = view.numbering.named(chain.lift_order(start))
    H = PseudoCycle(G, view.labels if order is None else order)
    circuit = Circuit(view.order_of(H.order, "order"))
    return all(lies_on_permutation(graph, circuit, view.vertex(a)) for a, _ in H.pseudo_arcs)


def lies_on_permutation(graph: Adjacency, circuit: Circuit, a: int) -> bool:
    """Return whether an arc (a, x) skips a stretch of H that another arc leaves."""
    for x in graph.row(a):
        c = circuit.successor(a)
        while c != x:
            if any(w != x and not circuit.clockwise(a, w, x) for w in graph.row(c)):
                return True
            c = circuit.successor(c)
    return False
