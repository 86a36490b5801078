"""One call: read the caller's graph as far as needed, and run the solvers on it."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from nx_kleiman.budget import OutOfTime
from nx_kleiman.graphs.question import Verdict
from nx_kleiman.graphs.sampling import sample_if_dense
from nx_kleiman.graphs.view import View
from nx_kleiman.hamiltonian.portfolio import Portfolio
from nx_kleiman.hamiltonian.race import finish
from nx_kleiman.hamiltonian.request import Request
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.search import STARTS, UNLIMITED, Watcher, attempt_length
from nx_kleiman.results import Result, Witness

OUT_OF_MEMORY = "every solver reached its limit of memory"


def answer(
    view: View,
    request: Request,
    portfolio: Portfolio,
    start: Any,
    watcher: Watcher | None = None,
    may_sample: bool = True,
) -> Result:
    search, budget = portfolio.search, portfolio.meter.budget
    order = start_order(view, start)
    if order is None:
        search.start = start
    if not portfolio.exact and search.max_iterations == UNLIMITED and budget.time_limit == math.inf:
        search.limit_to(200_000 + attempt_length(view.size))
    verdict = inspect(view, request)
    try:
        with budget:
            if not verdict and order is None and start == "greedy" and may_sample:
                verdict = try_sample(view, request, portfolio)
            if not verdict:
                verdict = finish(portfolio.decide(request.question(view.read()), order, watcher))
    except OutOfTime as error:
        return request.unknown(str(error), search.iterations, budget)
    if verdict:
        return request.result(verdict, search.iterations, budget)
    cause = f"the search found none in {search.iterations:,} iterations"
    return request.unknown(OUT_OF_MEMORY if portfolio.exact else cause, search.iterations, budget)


def start_order(view: View, start: Any) -> Ints | None:
    if not isinstance(start, Iterable):
        raise TypeError(f"start must be a name or a list of nodes, not {start!r}")
    if not isinstance(start, str):
        return view.order_of(start, "start")
    if start not in STARTS:
        raise ValueError(f"start must be a list of nodes or one of {list(STARTS)}, not {start!r}")
    return None


def inspect(view: View, request: Request) -> Verdict | None:
    """Settle the graphs too small for the solvers, where loops and parallel edges count."""
    if view.size == 1:
        if request.path or view.has_edge(0, 0):
            return Verdict("inspection", as_ints([0]))
        return Verdict("inspection", None, Witness("degree", (0,)), "node {0} has no loop")
    if view.size == 2 and not (request.path or view.directed):
        if view.count_edges(0, 1) >= 2:
            return Verdict("inspection", as_ints([1, 0] if request.source else [0, 1]))
        cause = "node {0} has fewer than two edges to the other"
        return Verdict("inspection", None, Witness("degree", (0,)), cause)
    return None


def try_sample(view: View, request: Request, portfolio: Portfolio) -> Verdict | None:
    """Search a few edges of a dense graph. A failure there proves nothing."""
    search = portfolio.search
    sample = portfolio.uses_search and sample_if_dense(view, request.required, search.random)
    if not sample:
        return None
    limit = search.max_iterations
    search.max_iterations = min(limit, 200 + sample.size // 10)
    verdict = finish(replace(portfolio, exact=()).decide(request.question(sample)))
    search.max_iterations = limit
    return verdict if verdict and verdict.order is not None else None
