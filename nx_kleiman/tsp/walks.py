"""networkx's travelling salesman: a walk over shortest paths, which may pass a node again."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.budget import Budget, OutOfTime, ProgressFunction
from nx_kleiman.errors import SearchLimitReached, TourInterrupted
from nx_kleiman.graphs.adapters import view_of
from nx_kleiman.graphs.nodes import Nodes
from nx_kleiman.graphs.view import View
from nx_kleiman.hamiltonian.request import Request, gave_up
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.limits import MOST_MATRIX_CELLS
from nx_kleiman.results import Node, Tour
from nx_kleiman.tsp.cities import Floats, from_matrix, weighted_arcs
from nx_kleiman.tsp.questions import find_tour, kleiman_tsp
from nx_kleiman.tsp.search import TourSearch
from nx_kleiman.tsp.trip import Trip

ARCS_A_SLICE = 2_000_000


class ShortestPaths:
    """From each stop, and from no other vertex."""

    def __init__(self, view: View, weight: Any, stops: list[int]) -> None:
        from scipy.sparse import csr_array

        if len(stops) * view.size > MOST_MATRIX_CELLS:
            raise ValueError(
                f"shortest paths from {len(stops):,} of {view.size:,} nodes need over "
                f"{MOST_MATRIX_CELLS:,} cells; pass fewer nodes, or use solve_tsp"
            )
        tails, heads, weights = weighted_arcs(view, weight)
        self.has_negative = bool((weights < 0).any())
        arcs = tails.astype(np.intc), heads.astype(np.intc)
        self.graph = csr_array((weights, arcs), shape=(view.size, view.size))
        self.view, self.stops = view, stops
        self.row_of = np.full(view.size, -1)
        self.row_of[stops] = np.arange(len(stops))
        # Until a stop's paths are known, its own edges stand in for them.
        self.lengths: Floats = np.full((len(stops), len(stops)), math.inf)
        direct = (self.row_of[tails] >= 0) & (self.row_of[heads] >= 0)
        self.lengths[self.row_of[tails[direct]], self.row_of[heads[direct]]] = weights[direct]
        self.is_complete = int(direct.sum()) == len(stops) * (len(stops) - 1)
        self.before: list[Any] = []  # for each stop that is done, each vertex's predecessor

    def check_connected(self) -> None:
        from scipy.sparse.csgraph import connected_components

        count, part = connected_components(self.graph, connection="strong")
        if self.view.directed and count > 1:
            raise nx.NetworkXError("G is not strongly connected")
        if len(set(part[self.stops])) > 1:
            raise nx.NetworkXError("G is not connected: no walk joins all the nodes")

    def find(self, budget: Budget) -> None:
        """A complete graph can do without, so there this stops at a third of the time limit."""
        from scipy.sparse.csgraph import NegativeCycleError, dijkstra, johnson

        search: Any = johnson if self.has_negative else dijkstra
        step = max(1, ARCS_A_SLICE // (self.graph.nnz + 20 * self.view.size))
        for start in range(0, len(self.stops), step):
            if start and self.is_complete and budget.seconds() > budget.time_limit / 3:
                break
            if start:
                budget.check()
            sources = self.stops[start : start + step]
            try:
                lengths, before = search(self.graph, indices=sources, return_predecessors=True)
            except NegativeCycleError:
                raise ValueError("a cycle of negative weight leaves no lightest walk") from None
            self.lengths[start : start + step] = lengths[:, self.stops]
            self.before += list(before)
            budget.report("shortest_paths")
        if not self.view.directed:
            self.lengths = np.minimum(self.lengths, self.lengths.T)
        np.fill_diagonal(self.lengths, math.inf)

    def leg(self, u: int, v: int) -> list[int]:
        """The vertices after u on the way to v."""
        if self.row_of[u] >= len(self.before):
            is_known_backwards = not self.view.directed and self.row_of[v] < len(self.before)
            return [*self.leg(v, u)[-2::-1], v] if is_known_backwards else [v]
        backwards, before = [v], self.before[self.row_of[u]]
        while (previous := int(before[backwards[-1]])) != u:
            backwards.append(previous)
        return backwards[::-1]

    def walk(self, stops: list[int]) -> list[Node]:
        walk = stops[:1] + [v for u, w in pairwise(stops) if u != w for v in self.leg(u, w)]
        if not all(self.view.has_edge(u, v) for u, v in pairwise(walk)):
            raise RuntimeError("a walk failed its check: the graph changed, or this is a bug")
        return [self.view.labels[v] for v in walk]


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

    Raises
    ------
    NetworkXError
        If a digraph is not strongly connected, or no walk joins the nodes.
    SearchLimitReached
        If the shortest paths alone take longer than `time_limit`.

    Examples
    --------
    >>> nk.traveling_salesman_problem(nx.path_graph(5), nodes=[1, 3])
    [1, 2, 3, 2, 1]
    """
    if method not in (None, "kleiman", kleiman_tsp):
        raise ValueError(f"method must be 'kleiman', not {method!r}; networkx takes the others")
    budget, random, view = Budget(time_limit, progress), Random(seed), view_of(G, Meter())
    first, last = view.optional_vertex(source), view.optional_vertex(target)
    wanted = range(view.size) if nodes is None else map(view.vertex, nodes)
    stops = sorted({*wanted, *(end for end in (first, last) if end is not None)})
    if not stops:
        raise nx.NetworkXPointlessConcept("there are no nodes to visit")
    numbered = Nodes(stops, view.directed, Meter())
    request = Request(numbered, not cycle, first, last)
    paths = ShortestPaths(view, weight, stops)
    paths.check_connected()
    try:
        with budget:
            paths.find(budget)
        trip = Trip(from_matrix(paths.lengths, numbered), request)
        return paths.walk(find_tour(TourSearch(trip, random, Meter(budget))).nodes)
    except OutOfTime as error:
        raise SearchLimitReached(gave_up(f"{error} while finding shortest paths", budget)) from None
    except TourInterrupted as interrupt:
        tour = interrupt.tour
        raise TourInterrupted(
            Tour(paths.walk(tour.nodes), tour.weight, False, tour.seconds)
        ) from None
