"""One call for a cycle or path: read the caller's graph as far as needed, and run the solvers."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from nx_kleiman.api.answers import result_of, unknown
from nx_kleiman.cycles.portfolio import OUT_OF_MEMORY, Portfolio
from nx_kleiman.engine import shares
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import finish
from nx_kleiman.inputs.graphs.sampling import sample_if_dense
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.search.solver import STARTS, Watcher
from nx_kleiman.model.outcome import Outcome, found, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Result, Witness


def answer(
    view: View,
    problem: Problem,
    portfolio: Portfolio,
    start: Any,
    watcher: Watcher | None = None,
    may_sample: bool = True,
) -> Result:
    search, budget = portfolio.search, portfolio.context.budget
    order = start_order(view, start)
    if order is None:
        search.start = start
    if not portfolio.exact:
        search.note_that_it_is_alone(problem, portfolio.context)
    outcome = inspect(view, problem)
    try:
        with budget.for_searching():
            may_guess = order is None and start == "greedy" and may_sample
            if outcome is None and may_guess:
                outcome = try_sample(view, problem, portfolio)
            if outcome is None:
                problem.edges = view.read()
                outcome = try_undirected(problem, portfolio) if may_guess else None
            if outcome is None:
                outcome = finish(portfolio.decide(problem, order, watcher))
    except OutOfTime as error:
        return unknown(str(error), problem, budget, search.iterations)
    if outcome.is_settled:
        return result_of(outcome, problem, view, budget, search.iterations)
    cause = f"the search found none in {search.iterations:,} iterations"
    return unknown(OUT_OF_MEMORY if portfolio.exact else cause, problem, budget, search.iterations)


def start_order(view: View, start: Any) -> Ints | None:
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
    return briefly_searched(replace(problem, edges=sample), portfolio)


def try_undirected(problem: Problem, portfolio: Portfolio) -> Outcome | None:
    """Where most arcs have their opposite, the search is far quicker on those alone, undirected."""
    graph, meter = problem.graph, portfolio.context.meter
    is_large = problem.size >= shares.FEWEST_TO_UNDIRECT
    if not (problem.directed and is_large and portfolio.uses_search) or len(problem.required):
        return None
    probed = range(0, problem.size, problem.size // shares.TWO_WAY_PROBES)
    has_opposite = [graph.place(v, u) >= 0 for u in probed for v in graph.row(u)[:4]]
    if sum(has_opposite) <= shares.LEAST_TWO_WAY_PART * len(has_opposite):
        return None
    two_way = replace(problem, edges=graph.two_way_part(meter), directed=False)
    return briefly_searched(two_way, portfolio)


def briefly_searched(problem: Problem, portfolio: Portfolio) -> Outcome | None:
    search = portfolio.search
    limit = search.max_iterations
    enough = shares.SAMPLE_ITERATIONS + problem.size // shares.SAMPLE_VERTICES_AN_ITERATION
    search.max_iterations = min(limit, enough)
    outcome = finish(replace(portfolio, exact=()).decide(problem))
    search.max_iterations = limit
    return None if outcome.order is None else outcome
