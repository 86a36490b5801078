"""A walk over shortest paths, which may pass a node again."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import networkx as nx

from nx_kleiman.api.call import answer
from nx_kleiman.api.tours import kleiman_tsp
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.options import checked_gap, checked_integer
from nx_kleiman.inputs.problem_input import GraphInput
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.networks.closure import search
from nx_kleiman.results import Node, Result, Walk


def solve_walk(
    G: Any,
    nodes: Iterable[Node] | None = None,
    *,
    weight: Any = "weight",
    cycle: bool = True,
    source: Node | None = None,
    target: Node | None = None,
    gap: float | None = None,
    time_limit: float | None = None,
    seed: Any = 0,
    workers: int = 1,
    progress: ProgressFunction | None = None,
    maximize: bool = False,
    initial: Iterable[Node] | None = None,
) -> Walk:
    """Find a light round of some stops in a network, such as a city's streets.

    It goes from stop to stop by shortest paths, and so may pass a node more than once.

    Parameters
    ----------
    G : networkx or igraph graph
        Only the stops need to reach each other.
    nodes : iterable of nodes, optional
        The stops; by default every node. A closed walk starts at the first of them.
    weight, cycle, source, target, gap, time_limit, seed, workers, progress : optional
        As for `solve_tsp`.
    maximize : bool
        Ask for the heaviest order of the stops. The paths between them stay the shortest.
    initial : list of nodes, optional
        A walk, or an order of the stops, to start from. The answer is never worse.

    Returns
    -------
    Walk
        It has a `bound` where there was time for the distances between all pairs of stops.

    Raises
    ------
    NetworkXError
        If no walk joins the stops. It names one that is cut off.
    SearchLimitReached
        If the shortest paths alone take longer than `time_limit`.

    See Also
    --------
    read_stops, write_route, write_map

    Examples
    --------
    >>> walk = nk.solve_walk(nx.DiGraph([(1, 2), (2, 3), (3, 1), (2, 9)]), [1, 3])
    >>> walk.nodes, walk.stops, walk.legs, walk.optimal
    ([1, 2, 3, 1], [1, 3, 1], [2, 1], True)
    """
    context = Context(
        time_limit, progress, seed, checked_integer(workers, "workers", 1), checked_gap(gap)
    )
    given = GraphInput(G, weight, context.meter)
    view = given.view
    first, last = view.optional_vertex(source), view.optional_vertex(target)
    wanted = list(range(view.size) if nodes is None else map(view.vertex, nodes))
    if cycle and first is None and wanted:
        first = wanted[0]
    stops = sorted({*wanted, *(end for end in (first, last) if end is not None)})
    if not stops:
        raise nx.NetworkXPointlessConcept("there are no nodes to visit")
    numbered = Nodes(stops, view.directed, Meter())
    on_stops = problem_on(numbered, not cycle, first, last)
    problem = replace(on_stops, size=view.size, source=first, target=last, stops=as_ints(stops))
    problem.maximize, start = bool(maximize), None
    if initial is not None:
        # The stops count where the walk first comes to them, but a fixed last one comes last.
        passed = dict.fromkeys(filter(set(stops).__contains__, map(view.vertex, initial)))
        order = numbered.order_of(sorted(passed, key=lambda v: v == last), "initial")
        start = as_ints(numbered.numbering.named(fitted_order(order, on_stops, numbered)))
    walk = answer(view, problem, search, context, given, start)
    if isinstance(walk, Result):
        raise nx.NetworkXError(walk.reason) if walk.status == "none" else SearchLimitReached(walk)
    assert isinstance(walk, Walk)
    return walk


def traveling_salesman_problem(
    G: Any,
    weight: Any = "weight",
    nodes: Iterable[Node] | None = None,
    cycle: bool = True,
    method: Any = "kleiman",
    *,
    source: Node | None = None,
    target: Node | None = None,
    time_limit: float | None = None,
    seed: Any = 0,
    progress: ProgressFunction | None = None,
    maximize: bool = False,
    initial: Iterable[Node] | None = None,
    workers: int = 1,
) -> list[Node]:
    """Return a light walk that passes the given nodes, as networkx's function of this name does.

    It goes from one to the next by shortest paths, and so may pass a node more than once.

    Parameters
    ----------
    G : networkx or igraph graph
    weight : str, function or sequence
        As for `solve_tsp`.
    nodes : iterable of nodes, optional
        By default all. A closed walk starts at the first of them.
    cycle : bool
        False asks for the lightest open walk, not merely a cycle without its longest edge.
    method : "kleiman"
    source, target : node, optional
        The first node, and the last node of an open walk.
    time_limit, seed, progress, workers : optional
        As for `solve_tsp`.
    maximize : bool
        Ask for the heaviest order of the nodes. The paths between them stay the shortest.
    initial : list of nodes, optional
        A walk, or an order of the nodes, to start from. The answer is never worse.

    Returns
    -------
    list of nodes
        Every node that the walk passes, in order.

    Raises
    ------
    NetworkXError
        If no walk joins the nodes. It names one that is cut off.
    SearchLimitReached
        If the shortest paths alone take longer than `time_limit`.

    See Also
    --------
    solve_walk : also gives the order of the stops, the legs, the weight and a bound.
    solve_tsp : a tour that visits each node just once.

    Examples
    --------
    >>> nk.traveling_salesman_problem(nx.path_graph(5), nodes=[1, 3])
    [1, 2, 3, 2, 1]
    """
    options = dict(locals())
    if options.pop("method") not in (None, "kleiman", kleiman_tsp):
        raise ValueError(f"method must be 'kleiman', not {method!r}; networkx takes the others")
    return solve_walk(**options).nodes
