"""The longest path and the longest cycle."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import networkx as nx

from nx_kleiman.api.call import answer
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, warn
from nx_kleiman.inputs.graphs.libraries import weighted_view_of
from nx_kleiman.inputs.problem_input import GraphInput
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.rules.objectives import MOST_WEIGHT
from nx_kleiman.results import Node, Tour
from nx_kleiman.solvers.longest.search import search

Function = TypeVar("Function", bound=Callable[..., Tour])


def warns_of_unused_weights(function: Function) -> Function:
    """Tell a `weight` that was left out from ``weight=None``, which one default cannot do."""

    @wraps(function)
    def with_warning(G: Any, *arguments: Any, **options: Any) -> Tour:
        if "weight" not in options and "weight" in weighted_view_of(G, Meter()).attribute_names():
            warn('edges are counted, not weighed; say weight="weight", or weight=None to count')
        return function(G, *arguments, **options)

    return cast(Function, with_warning)


@warns_of_unused_weights
def longest_path(
    G: Any,
    source: Node | None = None,
    target: Node | None = None,
    *,
    weight: Any = None,
    time_limit: float | None = None,
    seed: Any = 0,
    progress: ProgressFunction | None = None,
) -> Tour:
    """Find the longest path that passes no node twice.

    Parameters
    ----------
    G : networkx or igraph graph
        It may be directed. Of parallel edges the heaviest counts.
    source, target : node, optional
        The first node and the last, which must differ.
    weight : str, function or sequence, optional
        As for `solve_tsp`. Weights may be negative. By default every edge counts 1, with a
        warning if edges have a ``weight``; None counts them without one.
    time_limit : float, optional
        Seconds to use. Without it the search goes on until its path is proved the longest.
    seed : int, random state or None
    progress : callable, optional
        Gets a `Progress` up to ten times a second.

    Returns
    -------
    Tour
        No path is longer than its `bound`, and it is `optimal` if its `weight` meets that. Where
        no edge adds length, the path may be a single node.

    Raises
    ------
    NetworkXNoPath
        If no path leads from the source to the target.
    SearchLimitReached
        If time ran out before the graph was read and a first path found.
    TourInterrupted
        At Ctrl-C. It is a `KeyboardInterrupt` that carries the best path so far.

    See Also
    --------
    longest_cycle
    hamiltonian_path : a path through every node, or the proof that there is none.

    Notes
    -----
    A tree or a DAG takes linear time. Other graphs are cut into blocks or strong components, in
    which rotations find long paths and branch-and-cut proves the bound.

    Examples
    --------
    >>> path = nk.longest_path(nx.grid_2d_graph(4, 4), (0, 0), (3, 3))
    >>> path.weight, path.optimal
    (14, True)
    """
    return longest(G, weight, Context(time_limit, progress, seed, gap=0), True, source, target)


@warns_of_unused_weights
def longest_cycle(
    G: Any,
    *,
    weight: Any = None,
    time_limit: float | None = None,
    seed: Any = 0,
    progress: ProgressFunction | None = None,
) -> Tour:
    """Find the longest cycle that passes no node twice.

    Parameters
    ----------
    G : networkx or igraph graph
        As in `networkx.simple_cycles`, a loop is a cycle, and so are two parallel edges or two
        opposite arcs.
    weight, time_limit, seed, progress : optional
        As for `longest_path`.

    Returns
    -------
    Tour
        Its `nodes` are closed, as in ``[a, b, c, a]``. No cycle is longer than its `bound`, and it
        is `optimal` if its `weight` meets that.

    Raises
    ------
    NetworkXNoCycle
        If the graph has no cycle.
    SearchLimitReached, TourInterrupted
        As `longest_path` does.

    See Also
    --------
    longest_path
    hamiltonian_cycle : a cycle through every node, or the proof that there is none.

    Examples
    --------
    >>> cycle = nk.longest_cycle(nx.petersen_graph())
    >>> cycle.weight, cycle.optimal
    (9, True)
    """
    return longest(G, weight, Context(time_limit, progress, seed, gap=0), False, None, None)


def longest(G: Any, weight: Any, context: Context, path: bool, source: Node, target: Node) -> Tour:
    """Search for the heaviest path or cycle, and return it checked."""
    given = GraphInput(G, weight, context.meter, maximize=True)
    problem = problem_on(given.nodes, path, source, target)
    problem = problem._replace(objective=MOST_WEIGHT, may_skip=True)
    tour = answer(given.nodes, problem, search, context, given)
    if isinstance(tour, Tour):
        return tour
    if tour.status == "unknown":
        raise SearchLimitReached(tour)
    if path:
        raise nx.NetworkXNoPath(f"no path leads from {source!r} to {target!r}")
    raise nx.NetworkXNoCycle("the graph has no cycle")
