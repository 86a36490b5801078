"""Is there a Hamiltonian cycle or path, and which?"""

from collections.abc import Hashable, Iterable
from functools import partial
from typing import Any, cast

import networkx as nx

from nx_kleiman.api.call import Search, answer
from nx_kleiman.argument_types import Graph, Method, NodeT, Seed, Start
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import error_for, warn
from nx_kleiman.inputs.graphs.libraries import is_graph, view_of
from nx_kleiman.inputs.options import checked_integer
from nx_kleiman.inputs.rules.constraints import only_order
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node, Result
from nx_kleiman.solvers.cycles.portfolio import EXACT_SOLVERS, Portfolio
from nx_kleiman.solvers.cycles.search import CycleSearch


def solve(
    G: Graph[NodeT],
    method: Method = "kleiman",
    *,
    path: bool = False,
    source: Hashable | None = None,
    target: Hashable | None = None,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: Start = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    certify: bool = False,
    constraints: Constraints | None = None,
) -> Result[NodeT]:
    """Find a Hamiltonian cycle or path, or prove that there is none.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. It is never changed.
    method : {"kleiman", "exact"}
        ``"kleiman"`` runs the search built on Algorithm G, or D on a digraph, and then the exact
        solvers beside it.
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
        Gets a `Progress` up to ten times a second. If it raises `StopIteration`, the call ends as
        at its time limit.
    certify : bool
        Give every ``"none"`` a witness for `verify`, or else say ``"unknown"`` at the time limit.
    constraints : Constraints, optional
        An order of visits, in `before`, and `positions`. The other rules need weights, and so
        `solve_tsp`.

    Returns
    -------
    Result
        Its `status` is ``"found"``, ``"none"`` (proved) or ``"unknown"`` (gave up).

    Raises
    ------
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.
    ValueError, TypeError
        For a bad option.

    See Also
    --------
    hamiltonian_cycle, hamiltonian_path : return just the nodes, or raise an error.
    solve_many : solves many graphs, on several cores if you wish.
    solve_tsp : finds the lightest cycle or path.

    Notes
    -----
    The problem is NP-complete, so without `time_limit` a hard graph can take very long. Weights
    are ignored. One node is a cycle only with a loop, and two only with two edges between them.

    By default a greedy start and a look-ahead, which are not in the paper, do most of the work on
    an easy graph. `Result.reason` says who found the answer.

    Examples
    --------
    >>> nk.solve(nx.dodecahedral_graph()).status
    'found'
    >>> print(*nk.solve(nx.grid_2d_graph(3, 3)).reason.split(". "), sep=".\\n")
    There is no Hamiltonian cycle: the graph is bipartite, with sides of 4 and 5 nodes.
    For the nearest answers, see longest_cycle and path_cover.

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    if method not in ("kleiman", "exact"):
        raise ValueError(f"method must be 'kleiman' or 'exact', not {method!r}")
    if method == "exact" and not fallback:
        raise ValueError("method='exact' with fallback=False leaves no solver")
    if method == "exact" and not (isinstance(start, str) and start == "greedy"):
        warn("start is not used: it is for Algorithm G or D, which method='exact' leaves out")
    context, search = Context(time_limit, progress, seed), KleimanSearch()
    if max_iterations is not None:
        search.limit_to(checked_integer(max_iterations, "max_iterations"))
    portfolio = Portfolio(context, search, method == "kleiman", EXACT_SOLVERS if fallback else ())
    view = view_of(G, context.meter)
    required = list(required_edges)
    problem = problem_on(view, path, source, target, required)
    finder: Search = CycleSearch(view, portfolio, start)
    if constraints is not None and (rules := only_order(constraints, "use solve_tsp")):
        from nx_kleiman.inputs.rules.on_vertices import with_rules
        from nx_kleiman.solvers.census.ordered import in_order  # which loads numpy

        if not fallback:
            raise ValueError("fallback=False is not supported together with constraints")
        problem = with_rules(problem, view, rules)
        finder = partial(in_order, view, finder)
    result = cast(Result, answer(view, problem, finder, context))
    if certify and problem.rules is not None and result.status == "none" and result.witness is None:
        warn("certify is not supported for a none that rests on constraints")
    elif certify and result.status == "none" and result.witness is None:
        from nx_kleiman.api.proofs import certified, question_of  # most calls need none of it

        return certified(result, question_of(G, path, source, target, required), context.budget)
    return result


def nodes_of(result: Result, path: bool) -> list[Node]:
    if result.nodes is None:
        raise error_for(result, path)
    return result.nodes


def hamiltonian_cycle(
    G: Graph[NodeT],
    method: Method = "kleiman",
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: Start = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    constraints: Constraints | None = None,
) -> list[NodeT]:
    """Return a cycle through every node once.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. It is never changed.
    method : {"kleiman", "exact"}
        ``"exact"`` runs only the solvers that can also prove that there is none.
    source : node, optional
        The first node.
    target : None
        A cycle has no last node of its own; see `hamiltonian_path`.
    required_edges : iterable of edges
        Edges that must all lie on the answer.
    time_limit : float, optional
        Seconds after which the search gives up.
    fallback, start, max_iterations, seed, progress, constraints : optional
        As for `solve`.

    Returns
    -------
    list of nodes
        The cycle, closed as in ``[a, b, c, a]``.

    Raises
    ------
    NoHamiltonianCycle
        If it is proved that there is none. Its `result` says why.
    SearchLimitReached
        If the search gave up.
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.

    See Also
    --------
    solve : the same search, which returns a `Result` in every case.
    hamiltonian_path, is_hamiltonian, all_hamiltonian_cycles

    Notes
    -----
    The problem is NP-complete, so without `time_limit` a hard graph can take very long.

    Examples
    --------
    >>> nk.hamiltonian_cycle(nx.cycle_graph("abcd"), source="c")
    ['c', 'd', 'a', 'b', 'c']

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    return nodes_of(solve(**locals()), path=False)


def directed_hamiltonian_cycle(
    D: Graph[NodeT],
    method: Method = "kleiman",
    *,
    source: Hashable | None = None,
    target: Hashable | None = None,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: Start = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    constraints: Constraints | None = None,
) -> list[NodeT]:
    """Return a cycle that follows a digraph's arcs through every node once.

    Parameters
    ----------
    D : directed networkx or igraph graph
        It is never changed.
    method : {"kleiman", "exact"}
        ``"exact"`` runs only the solvers that can also prove that there is none.
    source : node, optional
        The first node.
    target : None
        A cycle has no last node of its own; see `hamiltonian_path`.
    required_edges : iterable of edges
        Edges that must all lie on the answer.
    time_limit : float, optional
        Seconds after which the search gives up.
    fallback, start, max_iterations, seed, progress, constraints : optional
        As for `solve`.

    Returns
    -------
    list of nodes
        The cycle, closed as in ``[a, b, c, a]``.

    Raises
    ------
    NetworkXNotImplemented
        If the graph is undirected.
    NoHamiltonianCycle
        If it is proved that there is none. Its `result` says why.
    SearchLimitReached
        If the search gave up.
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.

    See Also
    --------
    hamiltonian_cycle : the same, for undirected graphs too.

    Examples
    --------
    >>> nk.directed_hamiltonian_cycle(nx.DiGraph([(1, 3), (3, 2), (2, 1), (1, 2)]))
    [1, 3, 2, 1]

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    options = dict(locals())
    if is_graph(D) and not cast(Any, D).is_directed():
        raise nx.NetworkXNotImplemented("the graph is undirected; use hamiltonian_cycle")
    return hamiltonian_cycle(options.pop("D"), **options)


def hamiltonian_path(
    G: Graph[NodeT],
    source: Hashable | None = None,
    target: Hashable | None = None,
    method: Method = "kleiman",
    *,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: Start = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    constraints: Constraints | None = None,
) -> list[NodeT]:
    """Return a path through every node once.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. It is never changed.
    source, target : node, optional
        The first and the last node. Each is free unless given.
    method : {"kleiman", "exact"}
        ``"exact"`` runs only the solvers that can also prove that there is none.
    required_edges : iterable of edges
        Edges that must all lie on the answer.
    time_limit : float, optional
        Seconds after which the search gives up.
    fallback, start, max_iterations, seed, progress, constraints : optional
        As for `solve`.

    Returns
    -------
    list of nodes

    Raises
    ------
    NoHamiltonianPath
        If it is proved that there is none. Its `result` says why.
    SearchLimitReached
        If the search gave up.
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.

    See Also
    --------
    solve : with ``path=True`` the same search, which returns a `Result` in every case.
    hamiltonian_cycle, all_hamiltonian_paths

    Notes
    -----
    The problem is NP-complete, but a digraph without cycles takes only linear time.

    Examples
    --------
    >>> nk.hamiltonian_path(nx.cycle_graph(5), source=0, target=1)
    [0, 4, 3, 2, 1]

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    return nodes_of(solve(**locals(), path=True), path=True)


def is_hamiltonian(
    G: Graph[Any],
    method: Method = "kleiman",
    *,
    path: bool = False,
    source: Hashable | None = None,
    target: Hashable | None = None,
    fallback: bool = True,
    required_edges: Iterable[Any] = (),
    start: Start = "greedy",
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    constraints: Constraints | None = None,
) -> bool:
    """Return whether the graph has a Hamiltonian cycle. It is never a guess.

    Parameters
    ----------
    G : networkx or igraph graph
        Directed or not. It is never changed.
    method : {"kleiman", "exact"}
        ``"exact"`` runs only the solvers that can also prove that there is none.
    path : bool
        Ask about a path instead of a cycle.
    source, target : node, optional
        The first node, and the last node of a path.
    required_edges : iterable of edges
        Edges that must all lie on the answer.
    time_limit : float, optional
        Seconds after which the search gives up.
    fallback, start, max_iterations, seed, progress, constraints : optional
        As for `solve`.

    Returns
    -------
    bool
        True if one was found and checked, False if it is proved that there is none.

    Raises
    ------
    SearchLimitReached
        If the search gave up.
    NodeNotFound
        If a given node is not in the graph.
    NetworkXPointlessConcept
        If the graph has no nodes.

    See Also
    --------
    solve : also gives the cycle, or the reason why there is none.

    Examples
    --------
    >>> nk.is_hamiltonian(nx.petersen_graph())
    False
    """
    result = solve(**locals())
    if result.status == "unknown":
        raise error_for(result, path)
    return result.status == "found"
