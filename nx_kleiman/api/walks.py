"""networkx's travelling salesman: a walk over shortest paths, which may pass a node again."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from math import inf
from typing import Any

import networkx as nx

from nx_kleiman.api.answers import gave_up
from nx_kleiman.api.tour_call import find_tour
from nx_kleiman.api.tours import kleiman_tsp
from nx_kleiman.engine.budget import Budget, OutOfTime, ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, TourInterrupted, warn
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.limits import MOST_MATRIX_CELLS
from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.inputs.options import whole_number
from nx_kleiman.inputs.subjects import GraphSubject
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import from_matrix
from nx_kleiman.results import Node
from nx_kleiman.tours.start.plain import plain_order
from nx_kleiman.tours.walks.shortest_paths import ShortestPaths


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
        If a digraph is not strongly connected, or no walk joins the nodes.
    SearchLimitReached
        If the shortest paths alone take longer than `time_limit`.

    See Also
    --------
    solve_tsp : a tour that visits each node just once.

    Examples
    --------
    >>> nk.traveling_salesman_problem(nx.path_graph(5), nodes=[1, 3])
    [1, 2, 3, 2, 1]
    """
    if method not in (None, "kleiman", kleiman_tsp):
        raise ValueError(f"method must be 'kleiman', not {method!r}; networkx takes the others")
    context = Context(time_limit, progress, seed, whole_number(workers, "workers", 1))
    subject = GraphSubject(G, weight, context.meter)
    view = subject.view
    first, last = view.optional_vertex(source), view.optional_vertex(target)
    wanted = list(range(view.size) if nodes is None else map(view.vertex, nodes))
    if cycle and first is None and wanted:
        first = wanted[0]
    stops = sorted({*wanted, *(end for end in (first, last) if end is not None)})
    if not stops:
        raise nx.NetworkXPointlessConcept("there are no nodes to visit")
    if len(stops) * view.size > MOST_MATRIX_CELLS:
        raise ValueError(
            f"shortest paths from {len(stops):,} of {view.size:,} nodes need over "
            f"{MOST_MATRIX_CELLS:,} cells; pass fewer nodes, or use solve_tsp"
        )
    numbered = Nodes(stops, view.directed, Meter())
    problem = problem_on(numbered, not cycle, first, last)
    problem.maximize = bool(maximize)
    order = None if initial is None else first_visits(map(view.vertex, initial), numbered, last)
    return find_walk(subject, numbered, problem, order, context)


def first_visits(walk: Iterable[int], stops: Nodes, last: int | None) -> Ints:
    """The stops in the order in which a walk first comes to them, but a fixed last one last."""
    wanted = set(stops.labels)
    visits = sorted(dict.fromkeys(v for v in walk if v in wanted), key=lambda v: v == last)
    return stops.order_of(visits, "initial")


def find_walk(
    subject: GraphSubject, stops: Nodes, problem: Problem, initial: Ints | None, context: Context
) -> list[Node]:
    """The problem is on the stops alone, whose labels are vertices of the graph."""
    view, budget = subject.view, context.budget
    try:
        with budget.for_reading():
            paths = ShortestPaths(subject.weights.arcs(), view.directed, stops.labels, context)
            paths.check_connected()
            paths.find()
            problem.weights = from_matrix(paths.lengths, context.meter)
    except OutOfTime as error:
        return unsearched_walk(subject, stops, problem, initial, budget, str(error))
    problem.weights.is_rounded = subject.weights.checker.has_rounded
    try:
        return checked_walk(view, paths.walk(find_tour(stops, problem, context, initial).nodes))
    except TourInterrupted as interrupt:
        walk = checked_walk(view, paths.walk(interrupt.tour.nodes))
        raise TourInterrupted(
            replace(interrupt.tour, nodes=walk, optimal=False, legs=None)
        ) from None


def unsearched_walk(
    subject: GraphSubject,
    stops: Nodes,
    problem: Problem,
    initial: Ints | None,
    budget: Budget,
    cause: str,
) -> list[Node]:
    """The stops as they come, if an edge leads from each to the next."""
    cause += " while finding shortest paths"
    order = plain_order(problem) if initial is None else fitted_order(initial, problem, stops)
    assert order is not None
    walk = stops.checked_nodes(problem, order)
    if any(subject.weight_of(RequiredEdge(u, v)) == inf for u, v in pairwise(walk)):
        raise SearchLimitReached(gave_up(cause, budget))
    warn(f"{cause}, so the walk has not been improved at all")
    return checked_walk(subject.view, walk)


def checked_walk(view: View, walk: list[int]) -> list[Node]:
    if not all(view.has_edge(u, v) for u, v in pairwise(walk)):
        raise RuntimeError("a walk failed its check: the graph changed, or this is a bug")
    return [view.labels[v] for v in walk]
