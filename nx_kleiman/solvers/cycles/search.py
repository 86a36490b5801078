"""The search for a Hamiltonian cycle or path. It reads the caller's graph only as far as needed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from nx_kleiman.engine.solver import Context, finish
from nx_kleiman.inputs.graphs.sampling import sample_if_dense
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.search.solver import STARTS, Watcher, quick_iterations
from nx_kleiman.model.features import PATH_FEATURES
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Witness
from nx_kleiman.solvers.cycles.portfolio import Portfolio

MIN_TO_UNDIRECT = 1_000  # vertices; a smaller symmetric digraph is quick as it is
TWO_WAY_PROBES = 20  # vertices, whose first arcs show whether a digraph is nearly symmetric
MIN_TWO_WAY_PART = 0.75  # of those arcs; with fewer, the two-way arcs seldom hold a cycle


@dataclass(slots=True)
class CycleSearch:
    """The settings of one search. `start` names the first circuit, unless an order is given."""

    view: View
    portfolio: Portfolio
    start: Any = "greedy"
    watcher: Watcher | None = None
    may_sample: bool = True

    def __call__(
        self, problem: Problem, outcome: Outcome, context: Context, _: Ints | None
    ) -> None:
        problem.check_features(PATH_FEATURES, "the search for Hamiltonian cycles")
        search, order = self.portfolio.search, start_order(self.view, self.start)
        if order is None:
            search.start = self.start
        if not self.portfolio.exact:
            search.note_that_it_is_alone(problem, context)
        try:
            with context.budget.for_searching():
                outcome.improve(inspect(self.view, problem) or self.decide(problem, order))
        finally:
            outcome.iterations = search.iterations
        if not (outcome.is_settled or self.portfolio.exact):
            outcome.explanation = f"the search found none in {search.iterations:,} iterations"

    def decide(self, problem: Problem, order: Ints | None) -> Outcome:
        """Search for a cycle or path, from the given order if there is one."""
        may_guess = order is None and self.start == "greedy" and self.may_sample
        if may_guess and (outcome := try_sample(self.view, problem, self.portfolio)):
            return outcome
        problem = problem._replace(edges=self.view.read())
        if may_guess and (outcome := try_undirected(problem, self.portfolio)):
            return outcome
        return finish(self.portfolio.decide(problem, order, self.watcher))


def start_order(view: View, start: Any) -> Ints | None:
    """Return the caller's starting order as vertices, if one was given."""
    if isinstance(start, str):
        if start in STARTS:
            return None
        raise ValueError(f"start must be a list of nodes or one of {list(STARTS)}, not {start!r}")
    if not isinstance(start, Iterable):
        raise TypeError(f"start must be a name or a list of nodes, not {start!r}")
    return view.order_of(start, "start")


def inspect(view: View, problem: Problem) -> Outcome | None:
    """Settle the graphs too small for the solvers, where loops and parallel edges count."""
    if view.size == 1:
        order, lack = [0], "no loop"
        exists = problem.path or view.has_edge(0, 0)
    elif view.size == 2 and not (problem.path or view.directed):
        order, lack = [1, 0] if problem.source else [0, 1], "fewer than two edges to the other"
        exists = view.count_edges(0, 1) >= 2
    else:
        return None
    if len(problem.required) > 2 * view.size:
        return ruled_out("inspection", "those are more edges than it has steps")
    if exists:
        return found(as_ints(order), "inspection", "Inspection")
    return ruled_out("inspection", f"node {{0}} has {lack}", Witness("degree", (0,)))


def try_sample(view: View, problem: Problem, portfolio: Portfolio) -> Outcome | None:
    """Search a few edges of a dense graph. A failure there proves nothing."""
    random = portfolio.context.random
    sample = portfolio.uses_search and sample_if_dense(view, problem.required, random)
    if not sample:
        return None
    return briefly_searched(problem._replace(edges=sample), portfolio)


def try_undirected(problem: Problem, portfolio: Portfolio) -> Outcome | None:
    """Search briefly on just the two-way arcs of a digraph, and return any answer.

    Where most arcs have their opposite, the search is far quicker on those alone, undirected.
    """
    graph, meter = problem.graph, portfolio.context.meter
    is_large = problem.size >= MIN_TO_UNDIRECT
    if not (problem.directed and is_large and portfolio.uses_search) or len(problem.required):
        return None
    probed = range(0, problem.size, problem.size // TWO_WAY_PROBES)
    has_opposite = [graph.arc_index(v, u) >= 0 for u in probed for v in graph.row(u)[:4]]
    if sum(has_opposite) <= MIN_TWO_WAY_PART * len(has_opposite):
        return None
    two_way = problem._replace(edges=graph.two_way_part(meter), directed=False)
    return briefly_searched(two_way, portfolio)


def briefly_searched(problem: Problem, portfolio: Portfolio) -> Outcome | None:
    """Return what a short run of Algorithm G or D finds, or None."""
    search = portfolio.search
    limit = search.max_iterations
    search.max_iterations = min(limit, quick_iterations(problem.size))
    outcome = finish(replace(portfolio, exact=()).decide(problem))
    search.max_iterations = limit
    return None if outcome.order is None else outcome
