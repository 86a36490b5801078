"""The lightest tour that visits each node once."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from nx_kleiman.budget import Budget, OutOfTime, ProgressFunction
from nx_kleiman.errors import SearchLimitReached, TourInterrupted, error_for
from nx_kleiman.graphs.question import Verdict
from nx_kleiman.hamiltonian.request import Request
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.results import Node, Tour
from nx_kleiman.tsp.cities import cities_of, total
from nx_kleiman.tsp.construction import real_tour
from nx_kleiman.tsp.held_karp import HeldKarp
from nx_kleiman.tsp.problems import TspInstance
from nx_kleiman.tsp.search import TourSearch
from nx_kleiman.tsp.trip import Trip

MOST_CITIES_EXACTLY = 13


def solve_tsp(
    problem: Any,
    *,
    weight: Any = "weight",
    cycle: bool = True,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[Any] = (),
    time_limit: float | None = None,
    seed: Any = 0,
    progress: ProgressFunction | None = None,
) -> Tour:
    """Find a light tour or path that visits each node once, over real edges only.

    Up to 13 cities the answer is exact.

    Parameters
    ----------
    problem : graph, square matrix, Points or TspInstance
        A networkx or igraph graph may be directed and need not be complete. In a matrix, ``inf``
        means no edge, and the diagonal does not count.
    weight : str, function or sequence
        For a graph: an edge attribute, which is 1 where it is missing; a function of
        ``(u, v, data)``, which may return None for no edge; or, for igraph, one weight an edge.
    cycle : bool
        False asks for an open path.
    source, target : node, optional
        The first node, and the last node of a path.
    required_edges : iterable of edges
        Edges that must all lie on the answer, besides a `TspInstance`'s fixed edges.
    time_limit : float, optional
        Seconds to use. Without it the work is a fixed amount, and the answer reproducible.
    seed : int, random state or None
    progress : callable, optional
        Gets a `Progress` up to ten times a second.

    Returns
    -------
    Tour

    Raises
    ------
    NoHamiltonianCycle, NoHamiltonianPath
        If it is proved that the edges allow no tour.
    SearchLimitReached
        If time ran out before any tour was found in an incomplete graph.
    TourInterrupted
        At Ctrl-C. It is a `KeyboardInterrupt` that carries the best tour so far.
    ValueError, TypeError
        For a bad option or weight.

    Examples
    --------
    >>> tour = nk.solve_tsp([[0, 1, 9], [9, 0, 2], [3, 9, 0]])
    >>> tour.nodes, tour.weight, tour.optimal
    ([0, 1, 2, 0], 6, True)
    >>> nk.solve_tsp(nk.Points([(0, 0), (5, 0), (2, 0)]), cycle=False, source=1).nodes
    [1, 2, 0]
    """
    meter, random = Meter(Budget(time_limit, progress)), Random(seed)
    cities = cities_of(problem, weight)
    if isinstance(problem, TspInstance):
        required_edges = [*problem.fixed_edges, *required_edges]
    request = Request(cities.nodes, not cycle, source, target, required_edges)
    return find_tour(TourSearch(Trip(cities, request), random, meter))


def find_tour(search: TourSearch) -> Tour:
    trip, budget = search.trip, search.meter.budget
    request = trip.request
    if trip.cities.size == 1:
        return Tour(request.nodes.labels * (2 - request.path), 0, True, budget.seconds())
    if not trip.fixed_edges_fit():
        verdict = Verdict("contraction", None, cause="those edges branch or close a shorter cycle")
        raise error_for(request.result(verdict, 0, budget), request.path)
    if trip.cities.size <= MOST_CITIES_EXACTLY:
        return checked_tour(trip, exact_order(search), True, budget)
    try:
        with budget:
            search.run()
    except OutOfTime as error:
        if search.best is None:
            raise SearchLimitReached(request.unknown(str(error), 0, budget)) from None
    except KeyboardInterrupt:
        if search.best is None:
            raise
        raise TourInterrupted(checked_tour(trip, search.best, False, budget)) from None
    assert search.best is not None
    return checked_tour(trip, search.best, search.is_optimal(), budget)


def exact_order(search: TourSearch) -> Ints:
    trip = search.trip
    order = HeldKarp(
        trip.cities.distances, trip.size, trip.fixed.mates, not trip.is_symmetric
    ).solve()
    if order is not None:
        return order
    graph = trip.cities.incomplete_graph  # the Hamiltonian solvers say why there is none
    assert graph is not None
    real_tour(trip, graph, as_ints(range(trip.size)), search.random, search.meter)
    raise RuntimeError("two exact solvers disagree; this is a bug")


def checked_tour(trip: Trip, order: Ints, optimal: bool, budget: Budget) -> Tour:
    nodes = trip.request.checked_nodes(trip.answer(order))
    trip.cities.distances.ceiling = math.inf
    weights = trip.weights(order)
    if not np.isfinite(weights).all():
        raise RuntimeError("a tour uses a missing edge; this is a bug")
    return Tour(nodes, total(weights.tolist()), optimal, budget.seconds())


def kleiman_tsp(G: Any, weight: Any = "weight", **options: Any) -> list[Node]:
    """Return the nodes of `solve_tsp`'s tour. This fits networkx's ``method=``.

    Parameters
    ----------
    G : networkx or igraph graph
    weight : str, function or sequence
    **options
        `source`, `time_limit`, `seed` and the other keywords of `solve_tsp`.

    Examples
    --------
    >>> nx.approximation.traveling_salesman_problem(nx.cycle_graph(4), method=nk.kleiman_tsp)
    [0, 3, 2, 1, 0]
    """
    return solve_tsp(G, weight=weight, **options).nodes
