"""Is there a Hamiltonian cycle or path, and which?"""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from nx_kleiman.budget import Budget, ProgressFunction
from nx_kleiman.errors import error_for
from nx_kleiman.graphs.adapters import is_graph, view_of
from nx_kleiman.hamiltonian.call import answer
from nx_kleiman.hamiltonian.portfolio import EXACT_SOLVERS, Portfolio
from nx_kleiman.hamiltonian.request import Request
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.search import Search
from nx_kleiman.options import whole_number
from nx_kleiman.results import Node, Result


def solve(
    G: Any,
    method: str = "kleiman",
    *,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: str | Iterable[Node] = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Any = 0,
    progress: ProgressFunction | None = None,
) -> Result:
    """Find a Hamiltonian cycle or path, or prove that there is none.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. It is never changed.
    method : {"kleiman", "exact"}
        ``"kleiman"`` runs Algorithm G, or D on a digraph, and then the exact solvers beside it.
        ``"exact"`` runs only those.
    path : bool
        Ask for a path instead of a cycle.
    source, target : node, optional
        The first node, and the last node of a path.
    fallback : bool
        False leaves the exact solvers out. The search then gives up at `time_limit` or
        `max_iterations`, or without either after 200,000 + 4 n log n iterations.
    required_edges : iterable of edges
        Edges that must all lie on the answer.
    start : {"greedy", "random", "complement"} or list of nodes
        The first circuit of Algorithm G or D.
    time_limit : float, optional
        Seconds after which the status is ``"unknown"``.
    max_iterations : int, optional
        The most iterations of Algorithm G or D. The exact solvers go on after that.
    seed : int, random state or None
        The same input and seed give the same answer, unless `time_limit` cuts the search short.
    progress : callable, optional
        Gets a `Progress` up to ten times a second.

    Returns
    -------
    Result

    Raises
    ------
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.
    ValueError, TypeError
        For a bad option.

    Examples
    --------
    >>> nk.solve(nx.dodecahedral_graph()).status
    'found'
    >>> nk.solve(nx.grid_2d_graph(3, 3)).reason
    'There is no Hamiltonian cycle: the graph is bipartite, with sides of 4 and 5 nodes.'

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    if method not in ("kleiman", "exact"):
        raise ValueError(f"method must be 'kleiman' or 'exact', not {method!r}")
    if method == "exact" and not fallback:
        raise ValueError("method='exact' with fallback=False leaves no solver")
    meter = Meter(Budget(time_limit, progress))
    search = Search(Random(seed), meter)
    if max_iterations is not None:
        search.limit_to(whole_number(max_iterations, "max_iterations"))
    portfolio = Portfolio(search, meter, method == "kleiman", EXACT_SOLVERS if fallback else ())
    view = view_of(G, meter)
    return answer(view, Request(view, path, source, target, required_edges), portfolio, start)


def nodes_of(result: Result, path: bool) -> list[Node]:
    if result.nodes is None:
        raise error_for(result, path)
    return result.nodes


def hamiltonian_cycle(G: Any, method: str = "kleiman", **options: Any) -> list[Node]:
    """Return a cycle through every node once, as a closed list such as ``[a, b, c, a]``.

    Parameters
    ----------
    G : networkx or igraph graph
    method : {"kleiman", "exact"}
    **options
        `source`, `fallback`, `time_limit`, `seed` and the other keywords of `solve`.

    Raises
    ------
    NoHamiltonianCycle
        If it is proved that there is none.
    SearchLimitReached
        If the search gave up.

    Examples
    --------
    >>> nk.hamiltonian_cycle(nx.cycle_graph("abcd"), source="c")
    ['c', 'd', 'a', 'b', 'c']
    """
    return nodes_of(solve(G, method, path=False, **options), False)


def directed_hamiltonian_cycle(D: Any, method: str = "kleiman", **options: Any) -> list[Node]:
    """Do as `hamiltonian_cycle`, but refuse an undirected graph.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is undirected.

    Examples
    --------
    >>> nk.directed_hamiltonian_cycle(nx.DiGraph([(1, 3), (3, 2), (2, 1), (1, 2)]))
    [1, 3, 2, 1]
    """
    if is_graph(D) and not D.is_directed():
        raise nx.NetworkXNotImplemented("the graph is undirected; use hamiltonian_cycle")
    return hamiltonian_cycle(D, method, **options)


def hamiltonian_path(
    G: Any,
    source: Node | None = None,
    target: Node | None = None,
    method: str = "kleiman",
    **options: Any,
) -> list[Node]:
    """Return a path through every node once.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.
    method : {"kleiman", "exact"}
    **options
        `fallback`, `time_limit`, `seed` and the other keywords of `solve`.

    Raises
    ------
    NoHamiltonianPath
        If it is proved that there is none.
    SearchLimitReached
        If the search gave up.

    Examples
    --------
    >>> nk.hamiltonian_path(nx.cycle_graph(5), source=0, target=1)
    [0, 4, 3, 2, 1]
    """
    return nodes_of(solve(G, method, path=True, source=source, target=target, **options), True)


def is_hamiltonian(G: Any, method: str = "kleiman", **options: Any) -> bool:
    """Return whether the graph has a Hamiltonian cycle. It is never a guess.

    Parameters
    ----------
    G : networkx or igraph graph
    method : {"kleiman", "exact"}
    **options
        The keywords of `solve`.

    Raises
    ------
    SearchLimitReached
        If the search gave up.

    Examples
    --------
    >>> nk.is_hamiltonian(nx.petersen_graph())
    False
    """
    result = solve(G, method, **options)
    if result.status == "unknown":
        raise error_for(result, False)
    return result.status == "found"
