"""A walk over shortest paths, which may pass a node again."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Literal

import networkx as nx

from nx_kleiman.api.call import answer
from nx_kleiman.api.tours import kleiman_tsp
from nx_kleiman.argument_types import Graph, NodeT, Seed, Weight
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import NoClosedWalk, NoOpenWalk, error_for, warn
from nx_kleiman.inputs.options import checked_gap, checked_integer
from nx_kleiman.inputs.walks.stops import GivenStops
from nx_kleiman.inputs.walks.turns import TurnCost
from nx_kleiman.inputs.walks.walk_input import WalkInput
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Result, Walk
from nx_kleiman.solvers.walks.postman.solver import CUT_OFF
from nx_kleiman.solvers.walks.search import search
from nx_kleiman.streets.two_way import as_streets


def solve_walk(
    G: Graph[NodeT],
    nodes: Iterable[Hashable] | None = None,
    *,
    stops: GivenStops | None = None,
    weight: Weight = "weight",
    cycle: bool = True,
    source: Hashable | None = None,
    target: Hashable | None = None,
    gap: float | None = None,
    time_limit: float | None = None,
    seed: Seed = 0,
    workers: int = 1,
    progress: ProgressFunction | None = None,
    maximize: bool = False,
    initial: Iterable[Hashable] | None = None,
    constraints: Constraints | None = None,
    required_edges: Iterable[Any] = (),
    either_way: bool = False,
    turn_cost: TurnCost | None = None,
) -> Walk[NodeT]:
    """Find a light round of some stops in a network, such as a city's streets.

    It goes from stop to stop by shortest paths, and so may pass a node more than once.

    Parameters
    ----------
    G : networkx or igraph graph
        Only the stops need to reach each other.
    nodes : iterable of nodes, optional
        The stops; by default every node, or none if there are `required_edges`. A closed walk
        starts at the first of them that it must visit.
    stops : mapping from name to node, or what `read_stops` returns, optional
        In place of `nodes`: stops with names, of which several may share a node. `source`,
        `target`, `initial`, `constraints` and the answer's `stops` then use the names. The rules
        that `read_stops` read are obeyed.
    weight, cycle, source, target, gap, time_limit, seed, workers, progress : optional
        As for `solve_tsp`.
    maximize : bool
        Ask for the heaviest order of the stops. The paths between them stay the shortest.
    initial : list of nodes, optional
        A walk, or an order of the stops, to start from, as for `solve_tsp`. It is not
        supported with `required_edges` or `turn_cost`, and neither is `maximize`.
    constraints : Constraints, optional
        Rules for the stops. The nodes of its groups and prizes are stops too.
    required_edges : iterable of edges
        Edges to pass, as ``(u, v)`` or ``(u, v, key)``: an arc in its direction, an undirected edge
        in either. ``G.edges`` asks for every street.
    either_way : bool
        Let one of two opposite arcs do for both, unless their ``osmid`` or ``geometry`` shows that
        they are two one-way streets.
    turn_cost : callable, optional
        ``turn_cost(u, v, w)`` is what it adds to go from u through v to w, or None where that is
        forbidden. It counts at stops too, and where a closed walk joins its own start.

    Returns
    -------
    Walk

    Raises
    ------
    NetworkXError
        If no walk joins the stops and the required edges. It names some that are cut off.
    NoHamiltonianCycle, NoHamiltonianPath
        If it is proved that no walk keeps the constraints.
    SearchLimitReached
        If the shortest paths alone take longer than `time_limit`.

    See Also
    --------
    no_u_turns, read_stops, write_route, write_map

    Examples
    --------
    >>> walk = nk.solve_walk(nx.DiGraph([(1, 2), (2, 3), (3, 1), (2, 9)]), [1, 3])
    >>> walk.nodes, walk.stops, walk.legs, walk.optimal
    ([1, 2, 3, 1], [1, 3, 1], [2, 1], True)

    A hotel is called at twice:

    >>> stops = {"depot": 0, "drop off": 1, "shop": 2, "collect": 1}
    >>> rules = nk.Constraints(before=[("drop off", "shop"), ("shop", "collect")])
    >>> nk.solve_walk(nx.path_graph(3), stops=stops, constraints=rules).served
    ['depot', 'drop off', 'shop', 'collect']
    """
    context = Context(
        time_limit, progress, seed, checked_integer(workers, "workers", 1), checked_gap(gap)
    )
    required = list(required_edges)
    if either_way and not required:
        warn("either_way is not used: it is for required_edges")
    pairing = as_streets if either_way else None
    given = WalkInput(G, weight, required, pairing, turn_cost, context.meter)
    if not given.is_plain and (maximize or initial is not None):
        raise ValueError("maximize and initial are not supported with required_edges or turn_cost")
    if stops is None:
        given.stop_at_nodes(nodes, (source, target), constraints)
    elif nodes is None:
        given.stop_at_names(stops, constraints)
    else:
        raise ValueError("stops stands in place of nodes; give one of them")
    problem = given.problem(not cycle, source, target, bool(maximize))
    walk = answer(given.nodes, problem, search, context, given, given.first_order(initial, problem))
    if isinstance(walk, Walk):
        return walk
    assert isinstance(walk, Result)
    if walk.solved_by != CUT_OFF:
        raise error_for(walk, problem.path)
    if given.is_plain and problem.rules is not None:
        raise (NoOpenWalk if problem.path else NoClosedWalk)(walk)
    raise nx.NetworkXError(walk.reason)


def traveling_salesman_problem(
    G: Graph[NodeT],
    weight: Weight = "weight",
    nodes: Iterable[Hashable] | None = None,
    cycle: bool = True,
    method: Literal["kleiman"] | Callable[..., Any] | None = "kleiman",
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    maximize: bool = False,
    initial: Iterable[Hashable] | None = None,
    workers: int = 1,
    gap: float | None = None,
    stops: GivenStops | None = None,
    constraints: Constraints | None = None,
    required_edges: Iterable[Any] = (),
    either_way: bool = False,
    turn_cost: TurnCost | None = None,
) -> list[NodeT]:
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
    time_limit, seed, progress, workers, gap : optional
        As for `solve_tsp`.
    stops, constraints, required_edges, either_way, turn_cost : optional
        As for `solve_walk`.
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
