"""A walk over shortest paths, which may pass a node again."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

import networkx as nx

from nx_kleiman.api.call import answer
from nx_kleiman.api.tours import kleiman_tsp
from nx_kleiman.api.walks.edges import walk_over
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import error_for, warn
from nx_kleiman.inputs.graphs.streets import Streets
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.options import checked_gap, checked_integer
from nx_kleiman.inputs.problem_input import GraphInput
from nx_kleiman.inputs.rules.constraints import Constraints, combined
from nx_kleiman.inputs.rules.on_vertices import add_walk_rules
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.networks.closure import NAME, search
from nx_kleiman.networks.states import States, TurnCost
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
    constraints: Constraints | None = None,
    required_edges: Iterable[Any] = (),
    either_way: bool = False,
    turn_cost: TurnCost | None = None,
) -> Walk:
    """Find a light round of some stops in a network, such as a city's streets.

    It goes from stop to stop by shortest paths, and so may pass a node more than once.

    Parameters
    ----------
    G : networkx or igraph graph
        Only the stops need to reach each other.
    nodes : iterable of nodes, optional
        The stops; by default every node, or none if there are `required_edges`. A closed walk
        starts at the first of them that it must visit.
    weight, cycle, source, target, gap, time_limit, seed, workers, progress : optional
        As for `solve_tsp`.
    maximize : bool
        Ask for the heaviest order of the stops. The paths between them stay the shortest.
    initial : list of nodes, optional
        A walk, or an order of the stops, to start from. The answer is never worse. It is not
        supported with `required_edges` or `turn_cost`, and neither is `maximize`.
    constraints : Constraints, optional
        Rules for the stops. The nodes of its groups and prizes are stops too.
    required_edges : iterable of edges
        Edges to pass, as ``(u, v)`` or ``(u, v, key)``: an arc in its direction, an undirected edge
        in either. ``G.edges`` asks for every street.
    either_way : bool
        Let one of two opposite arcs do for both.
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
    view, given.constraints = given.view, combined(None, constraints)
    required, rules = list(required_edges), given.constraints
    if either_way and not required:
        warn("either_way is not used: it is for required_edges")
    states = None
    if required or turn_cost is not None:
        if maximize or initial is not None:
            raise ValueError(
                "maximize and initial are not supported with required_edges or turn_cost"
            )
        if not (turn_cost is None or callable(turn_cost)):
            raise TypeError(f"turn_cost must be a function of three nodes, not {turn_cost!r}")
        streets = Streets(given.weights)
        states = States(streets, streets.choices_for(required, bool(either_way)), turn_cost)
    every_node = range(0 if required else view.size)
    wanted = list(every_node if nodes is None else map(view.vertex, nodes))
    problem = walk_problem(view, wanted, not cycle, source, target, rules, states)
    problem.maximize = bool(maximize)
    if rules is not None or states is not None:
        add_walk_rules(problem, view, rules or Constraints())
    if states is not None:
        walk = walk_over(states, problem, given, context)
    else:
        walk = answer(view, problem, search, context, given, first_order(initial, problem, view))
    if isinstance(walk, Result):
        is_cut_off = walk.status == "none" and (rules is None or walk.solved_by == NAME)
        raise nx.NetworkXError(walk.reason) if is_cut_off else error_for(walk, problem.path)
    assert isinstance(walk, Walk)
    return walk


def walk_problem(
    view: Nodes,
    wanted: list[int],
    path: bool,
    source: Node | None,
    target: Node | None,
    rules: Constraints | None,
    states: States | None,
) -> Problem:
    """Return the problem with its stops and its ends."""
    first, last = view.optional_vertex(source), view.optional_vertex(target)
    named = [] if rules is None else [*chain(*rules.groups), *(rules.prizes or ())]
    choices = dict.fromkeys(map(view.vertex, named))
    if not path and first is None:
        starts = [v for v in wanted if v not in choices]
        if rules is not None and set(rules.stated()) - {"groups", "prizes", "budget"}:
            starts = [*wanted, *choices]  # order and time count from the first node
        if states is not None and states.choices:
            starts.append(states.streets.arcs[states.choices[0][0]].tail)
        first = next(iter(starts), None)
    stops = sorted({*wanted, *choices, *(end for end in (first, last) if end is not None)})
    if not stops and states is None:
        raise nx.NetworkXPointlessConcept("there are no nodes to visit")
    on_stops = problem_on(Nodes(stops, view.directed, Meter()), path, first, last)
    return replace(on_stops, size=view.size, source=first, target=last, stops=as_ints(stops))


def first_order(initial: Iterable[Node] | None, problem: Problem, view: Nodes) -> Ints | None:
    """Return the stops as the caller's walk first comes to them; a fixed last one comes last."""
    if initial is None:
        return None
    assert problem.stops is not None
    numbered = Nodes(as_list(problem.stops), view.directed, Meter())
    passed = dict.fromkeys(filter(set(numbered.labels).__contains__, map(view.vertex, initial)))
    in_turn = sorted(passed, key=lambda v: v == problem.target)
    if problem.rules is not None:
        return as_ints(in_turn)
    on_stops = problem_on(numbered, problem.path, problem.source, problem.target)
    order = fitted_order(numbered.order_of(in_turn, "initial"), on_stops, numbered)
    return as_ints(numbered.numbering.named(order))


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
