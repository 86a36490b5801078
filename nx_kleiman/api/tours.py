"""The lightest tour that visits each node once."""

from collections.abc import Hashable, Iterable
from typing import Any

from nx_kleiman.api import tour_answers  # noqa: F401  (or a first call's time would go to loading it)
from nx_kleiman.api.call import answer
from nx_kleiman.argument_types import NodeT, Seed, TourProblem, Weight
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import error_for
from nx_kleiman.inputs.initial import listed_order
from nx_kleiman.inputs.options import checked_gap, checked_integer
from nx_kleiman.inputs.problem_input import input_of
from nx_kleiman.inputs.rules.constraints import combined
from nx_kleiman.inputs.rules.on_vertices import with_rules
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.model.objectives.objective import MOST_WEIGHT
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Result, Tour
from nx_kleiman.solvers.constrained.dispatch import search


def solve_tsp(
    problem: TourProblem[NodeT],
    *,
    weight: Weight = "weight",
    cycle: bool = True,
    source: Hashable | None = None,
    target: Hashable | None = None,
    required_edges: Iterable[Any] = (),
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    gap: float | None = None,
    maximize: bool = False,
    initial: Iterable[Hashable] | None = None,
    workers: int = 1,
    constraints: Constraints | None = None,
) -> Tour[NodeT]:
    """Find a light tour or path that visits each node once, over real edges only.

    It comes with a proved bound on the optimum. Up to about 100 cities, it is most often proved
    optimal.

    Parameters
    ----------
    problem : graph, table of distances, Matrix, Points or TspInstance
        A networkx or igraph graph may be directed and need not be complete. A table is anything
        that `Matrix` takes; its nodes are a dict's keys, and otherwise positions from 0.
    weight : str, function or sequence
        For a graph: an edge attribute, which is 1 where it is missing; a function of
        ``(u, v, data)``, which may return None for no edge; or, for igraph, one weight an edge.
        Of parallel edges the lightest counts, or with `maximize` the heaviest.
    cycle : bool
        False asks for an open path.
    source, target : node, optional
        The first node, and the last node of a path.
    required_edges : iterable of edges
        Edges that must all lie on the answer, besides a `TspInstance`'s fixed edges. A
        multigraph's ``(u, v, key)`` or igraph's edge id picks one of several parallel edges.
    time_limit : float, optional
        Seconds to use. Without it the work is counted, and the answer reproducible.
    seed : int, random state or None
    progress : callable, optional
        Gets a `Progress` up to ten times a second. If it raises `StopIteration`, the call ends as
        at its time limit.
    gap : float, optional
        Go on until the tour is proved within this fraction of the optimum; 0 asks for an optimal
        tour. A `time_limit` still ends the call, with the best tour and bound so far.
    maximize : bool
        Ask for the heaviest tour.
    initial : list of nodes, optional
        A tour or path to start from, open or closed. The answer is never worse. Nodes that it
        leaves out, or at which it breaks a rule, are inserted where they cost least; with
        ``time_limit=0`` the others keep their order.
    workers : int
        The threads that search. Without `time_limit`, the same `seed` and `workers` give the same
        tour.
    constraints : Constraints, optional
        An order of visits, groups, prizes or time windows, besides those of a `TspInstance`.

    Returns
    -------
    Tour

    Raises
    ------
    NoHamiltonianCycle, NoHamiltonianPath
        If it is proved that the edges or the constraints allow no tour.
    SearchLimitReached
        If no tour was found in an incomplete graph or under constraints, and none is ruled out.
    TourInterrupted
        At Ctrl-C. It is a `KeyboardInterrupt` that carries the best tour so far.
    ValueError, TypeError
        For a bad option or weight.

    Warns
    -----
    InputWarning
        Where the input probably means something else, such as a `weight` that no edge has.

    See Also
    --------
    traveling_salesman_problem : a walk, which may pass a node again or visit only some.
    Points, read_tsp

    Notes
    -----
    A population of tours, seeded by Lin and Kernighan's search, breeds by edge assembly
    crossover. Its size follows from `time_limit`, so more time gives a lighter tour. Branch-and-cut
    runs beside it, and the call returns as soon as the tour is proved.

    References
    ----------
    S. Lin and B. W. Kernighan, Operations Research 21 (1973).

    Y. Nagata and S. Kobayashi, INFORMS Journal on Computing 25 (2013).

    Examples
    --------
    >>> tour = nk.solve_tsp([[0, 1, 9], [9, 0, 2], [3, 9, 0]])
    >>> tour.nodes, tour.weight, tour.optimal
    ([0, 1, 2, 0], 6, True)
    >>> nk.solve_tsp(nk.Points([(0, 0), (5, 0), (2, 0)]), cycle=False, source=1).nodes
    [1, 2, 0]
    """
    context = Context(
        time_limit, progress, seed, checked_integer(workers, "workers", 1), checked_gap(gap)
    )
    given = input_of(problem, weight, context.meter, bool(maximize))
    nodes = given.nodes
    if isinstance(problem, TspInstance):
        source = problem.source if source is None else source
        if target is None and problem.target is not None:
            cycle, target = False, problem.target
    given.required = [nodes.required_edge(e) for e in (*given.fixed_edges, *required_edges)]
    asked = problem_on(nodes, not cycle, source, target, given.required)
    if maximize:
        asked = asked._replace(objective=MOST_WEIGHT)
    given.constraints = combined(given.constraints, constraints)
    if given.constraints is not None:
        asked = with_rules(asked, nodes, given.constraints)
        given.take_rules(asked)
    start = listed_order(nodes, initial)
    tour = answer(nodes, asked, search, context, given, start)
    if isinstance(tour, Result):
        raise error_for(tour, asked.path)
    return tour


def kleiman_tsp(
    G: TourProblem[NodeT],
    weight: Weight = "weight",
    *,
    cycle: bool = True,
    source: Hashable | None = None,
    target: Hashable | None = None,
    required_edges: Iterable[Any] = (),
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    gap: float | None = None,
    maximize: bool = False,
    initial: Iterable[Hashable] | None = None,
    workers: int = 1,
    constraints: Constraints | None = None,
) -> list[NodeT]:
    """Return the nodes of `solve_tsp`'s tour. This fits networkx's ``method=``.

    Parameters
    ----------
    G : networkx or igraph graph
    weight, cycle, source, target, required_edges, time_limit, seed, progress : optional
        As for `solve_tsp`.
    gap, maximize, initial, workers, constraints : optional
        As for `solve_tsp`.

    Returns
    -------
    list of nodes
        The tour, closed as in ``[a, b, c, a]``, or the open path.

    Raises
    ------
    NoHamiltonianCycle, NoHamiltonianPath, SearchLimitReached
        As `solve_tsp` does.

    See Also
    --------
    solve_tsp : also gives the weight, and whether it is optimal.

    Examples
    --------
    >>> nx.approximation.traveling_salesman_problem(nx.cycle_graph(4), method=nk.kleiman_tsp)
    [0, 3, 2, 1, 0]
    """
    options = dict(locals())
    return solve_tsp(options.pop("G"), **options).nodes
