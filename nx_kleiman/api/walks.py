"""networkx's travelling salesman: a walk over shortest paths, which may pass a node again."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from nx_kleiman.api.answers import gave_up
from nx_kleiman.api.tour_call import find_tour
from nx_kleiman.api.tours import kleiman_tsp
from nx_kleiman.engine.budget import OutOfTime, ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, TourInterrupted
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import from_matrix
from nx_kleiman.results import Node, Tour
from nx_kleiman.tours.shortest_paths import ShortestPaths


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
) -> list[Node]:
    """Return a light walk that passes the given nodes, as networkx's function of this name does.

    It goes from one to the next by shortest paths, and so may pass a node more than once.

    Parameters
    ----------
    G : networkx or igraph graph
    weight : str, function or sequence
        As for `solve_tsp`.
    nodes : iterable of nodes, optional
        By default all.
    cycle : bool
        False asks for the lightest open walk, not merely a cycle without its longest edge.
    method : "kleiman"
    source, target : node, optional
        The first node, and the last node of an open walk.
    time_limit, seed, progress : optional
        As for `solve_tsp`.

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
    context = Context(time_limit, progress, seed)
    budget, view = context.budget, view_of(G, Meter())
    first, last = view.optional_vertex(source), view.optional_vertex(target)
    wanted = range(view.size) if nodes is None else map(view.vertex, nodes)
    stops = sorted({*wanted, *(end for end in (first, last) if end is not None)})
    if not stops:
        raise nx.NetworkXPointlessConcept("there are no nodes to visit")
    numbered = Nodes(stops, view.directed, Meter())
    problem = problem_on(numbered, not cycle, first, last)
    paths = ShortestPaths(view, weight, stops)
    paths.check_connected()
    try:
        with budget:
            paths.find(budget)
        problem.weights = from_matrix(paths.lengths)
        return paths.walk(find_tour(numbered, problem, context).nodes)
    except OutOfTime as error:
        raise SearchLimitReached(gave_up(f"{error} while finding shortest paths", budget)) from None
    except TourInterrupted as interrupt:
        tour = interrupt.tour
        raise TourInterrupted(
            Tour(paths.walk(tour.nodes), tour.weight, False, tour.seconds)
        ) from None
