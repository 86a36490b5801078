"""The longest path and the longest cycle."""

from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, TypeVar, cast

import networkx as nx

from nx_kleiman.api.call import Search, answer
from nx_kleiman.argument_types import Graph, NodeT, Seed, Weight
from nx_kleiman.engine.budget import ProgressFunction
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, warn
from nx_kleiman.inputs.graphs.libraries import weighted_view_of
from nx_kleiman.inputs.options import checked_gap, checked_integer
from nx_kleiman.inputs.problem_input import GraphInput
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.objectives.objective import MOST_WEIGHT
from nx_kleiman.results import Node, Tour
from nx_kleiman.solvers.longest.fixed.search import search as fixed_search
from nx_kleiman.solvers.longest.search import search

Function = TypeVar("Function", bound=Callable[..., Tour])


def warns_of_unused_weights(function: Function) -> Function:
    """Warn where `weight` is left out though edges have one. A default could not tell that."""

    @wraps(function)
    def with_warning(G: Any, *arguments: Any, **options: Any) -> Tour:
        if "weight" not in options and "weight" in weighted_view_of(G, Meter()).attribute_names():
            warn('edges are counted, not weighed; say weight="weight", or weight=None to count')
        return function(G, *arguments, **options)

    return cast(Function, with_warning)


@warns_of_unused_weights
def longest_path(
    G: Graph[NodeT],
    source: Hashable | None = None,
    target: Hashable | None = None,
    *,
    weight: Weight = None,
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    num_nodes: int | None = None,
    gap: float | None = None,
) -> Tour[NodeT]:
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
    num_nodes : int, optional
        Ask for the heaviest path with exactly so many nodes.
    gap : float, optional
        Stop once it is proved that no path is longer by more than this fraction.

    Returns
    -------
    Tour
        No path is longer than its `bound`, and it is `optimal` if its `weight` meets that. Where
        no edge adds length, the path may be a single node.

    Raises
    ------
    NetworkXNoPath
        If no path leads from the source to the target, or none has `num_nodes`.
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
    context = Context(time_limit, progress, seed, gap=checked_gap(gap) or 0)
    return longest(G, weight, context, num_nodes, True, source, target)


@warns_of_unused_weights
def longest_cycle(
    G: Graph[NodeT],
    *,
    weight: Weight = None,
    time_limit: float | None = None,
    seed: Seed = 0,
    progress: ProgressFunction | None = None,
    num_nodes: int | None = None,
    gap: float | None = None,
) -> Tour[NodeT]:
    """Find the longest cycle that passes no node twice.

    Parameters
    ----------
    G : networkx or igraph graph
        As in `networkx.simple_cycles`, a loop is a cycle, and so are two parallel edges or two
        opposite arcs.
    weight, time_limit, seed, progress, num_nodes, gap : optional
        As for `longest_path`.

    Returns
    -------
    Tour
        Its `nodes` are closed, as in ``[a, b, c, a]``. No cycle is longer than its `bound`, and it
        is `optimal` if its `weight` meets that.

    Raises
    ------
    NetworkXNoCycle
        If the graph has no cycle, or none with `num_nodes`.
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
    return longest(
        G, weight, Context(time_limit, progress, seed, gap=checked_gap(gap) or 0), num_nodes, False
    )


def longest(
    G: Any,
    weight: Any,
    context: Context,
    count: int | None,
    path: bool,
    source: Node = None,
    target: Node = None,
) -> Tour:
    """Search for the heaviest path or cycle, and return it checked."""
    given = GraphInput(G, weight, context.meter, maximize=True)
    problem = problem_on(given.nodes, path, source, target)
    problem = problem._replace(objective=MOST_WEIGHT, may_skip=True)
    finder: Search = search
    if count is not None:
        finder = partial(fixed_search, checked_integer(count, "num_nodes", 1))
    tour = answer(given.nodes, problem, finder, context, given)
    if isinstance(tour, Tour):
        if count not in (None, len(tour.nodes) - (not path)):
            raise RuntimeError("an answer has the wrong number of nodes; this is a bug")
        return tour
    if tour.status == "unknown":
        raise SearchLimitReached(tour)
    size = "" if count is None else f" of {count} nodes"
    if not path:
        raise nx.NetworkXNoCycle(f"the graph has no cycle{size}")
    ends = "".join(
        f" {word} {end!r}" for word, end in (("from", source), ("to", target)) if end is not None
    )
    raise nx.NetworkXNoPath(f"no path{size} leads{ends}" if ends else f"there is no path{size}")
