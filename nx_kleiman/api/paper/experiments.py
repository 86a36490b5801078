"""Algorithm G or D on its own, with switches for its parts and a view of each move."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import cast

from nx_kleiman.api.call import answer
from nx_kleiman.argument_types import Graph, NodeT, Seed, Start
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.inputs.options import checked_integer
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.kleiman.rules import Rules
from nx_kleiman.kleiman.search.solver import KleimanSearch, attempt_length
from nx_kleiman.model.problem import Pair
from nx_kleiman.results import Node, Result
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.cycles.search import CycleSearch

Arcs = list[tuple[Node, Node]]


@dataclass(frozen=True)
class Move:
    """One step of Algorithm G or D, in the caller's labels.

    Attributes
    ----------
    kind : str
        ``"start"`` (a new H0), ``"three_cycle"``, ``"potdtc"``, ``"rotation"``, ``"backtrack"``
        or ``"look_ahead"`` (several moves at once).
    order : list
        The circuit after the move.
    removed, added : list of pairs
        The arcs that the circuit lost and gained.
    pseudo_arcs : list of pairs
        The pseudo-arcs left.
    """

    kind: str
    order: list[Node]
    removed: Arcs
    added: Arcs
    pseudo_arcs: Arcs


class Reporter:
    """An observer that turns each circuit into a `Move`, in O(n) time."""

    def __init__(self, view: View, on_move: Callable[[Move], object]) -> None:
        self.view = view
        self.on_move = on_move
        self.arcs: list[Pair] = []

    def __call__(self, kind: str, order: Ints) -> None:
        vertices = as_list(order)
        arcs = list(zip(vertices, vertices[1:] + vertices[:1], strict=True))
        before = arcs if kind == "start" else self.arcs
        self.arcs = arcs
        pseudo_arcs = self.named(arc for arc in arcs if not self.view.has_edge(*arc))
        removed, added = self.without(before, arcs), self.without(arcs, before)
        self.on_move(Move(kind, self.view.numbering.named(order), removed, added, pseudo_arcs))

    def without(self, arcs: list[Pair], others: list[Pair]) -> Arcs:
        known = {*others, *(() if self.view.directed else ((v, u) for u, v in others))}
        return self.named(arc for arc in arcs if arc not in known)

    def named(self, arcs: Iterable[Pair]) -> Arcs:
        """Return the arcs with the caller's nodes in place of vertices."""
        return [(self.view.labels[u], self.view.labels[v]) for u, v in arcs]


def run_kleiman(
    G: Graph[NodeT],
    *,
    rules: Rules | None = None,
    start: Start = "greedy",
    on_move: Callable[[Move], object] | None = None,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    seed: Seed = 0,
) -> Result[NodeT]:
    """Look for a cycle by Algorithm G or D alone, on all the edges of the graph.

    Parameters
    ----------
    G : networkx or igraph graph
    rules : Rules, optional
        Which parts are in use. Without restarts or a limit, the run ends after the paper's
        4 n log n iterations.
    start : {"greedy", "random", "complement"} or list of nodes
        The first circuit. The paper's own is ``"random"``.
    on_move : callable, optional
        Gets a `Move` after each move. Watching does not change the run.
    time_limit, max_iterations, seed : optional
        As for `solve`.

    Returns
    -------
    Result
        A failed search gives ``"unknown"``; only forced edges can give ``"none"``.

    See Also
    --------
    solve : the same search, with exact solvers behind it.
    PseudoCycle : makes the moves one at a time.

    Examples
    --------
    >>> moves = []
    >>> as_published = nk.Rules(look_ahead=False, restarts=False)
    >>> G = nk.k_out_graph(30, 3, seed=1)
    >>> nk.run_kleiman(G, rules=as_published, start="random", on_move=moves.append).status
    'found'
    >>> moves[0].kind, len(moves[0].pseudo_arcs) > 20, moves[-1].pseudo_arcs
    ('start', True, [])

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000).
    """
    if not isinstance(rules, Rules | None):
        raise TypeError(f"rules must be Rules, not {rules!r}")
    if on_move is not None and not callable(on_move):
        raise TypeError(f"on_move must be a function of one argument, not {on_move!r}")
    context = Context(time_limit, seed=seed)
    view, search = view_of(G, context.meter), KleimanSearch(rules or Rules())
    if max_iterations is not None:
        search.limit_to(checked_integer(max_iterations, "max_iterations"))
    elif time_limit is None and not search.rules.restarts:
        search.limit_to(attempt_length(view.size))
    watcher = (
        None if on_move is None else Reporter(view, partial(context.budget.call_back, on_move))
    )
    alone = CycleSearch(
        view, Portfolio(context, search, exact=()), start, watcher, may_sample=False
    )
    return cast(Result, answer(view, problem_on(view), alone, context))
