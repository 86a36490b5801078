"""Which solver for a route under rules runs when."""

import math
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate, outcome_of
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.constrained.conflicts import plain_conflict, remedy_for
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.constrained.due_dates import routes_by_windows
from nx_kleiman.solvers.constrained.exact.bounds import relaxed_bound
from nx_kleiman.solvers.constrained.exact.solvers import (
    Beams,
    BranchAndCut,
    OrderedSat,
    RelaxedBound,
)
from nx_kleiman.solvers.constrained.search.solver import RouteSearch

MAX_ALWAYS_EXACT = 15  # groups, each of one vertex or more
SMALL_WIDTH = 1_000
# Without a time limit, the search gets the lesser of two sums.
SMALL_STEPS_PER_VERTEX = 1_000_000
LARGE_STEPS, LARGE_STEPS_PER_VERTEX = 120_000_000, 50_000  # a second or two
MIN_RULED_OUT = 0.3  # of the arcs; then the rules leave few enough states for a beam to pay


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best route. However this ends, the outcome holds the best so far."""
    problem.check_features(RouteSearch.handles, "the search under constraints")
    budget = context.budget
    if initial is not None:
        outcome.improve(outcome_of(problem, initial))
        if budget.given_limit == 0:  # the caller wants that order kept
            return
    steps = min(
        SMALL_STEPS_PER_VERTEX * problem.size, LARGE_STEPS + LARGE_STEPS_PER_VERTEX * problem.size
    )
    work_limit = WorkLimit(context, steps, budget.time_limit)
    with closing(WorkerPool(context.workers)) as worker_pool:
        with budget.with_grace(context.meter):  # a small problem gets a route at any limit
            data = RouteData(problem, context)
            try:
                outcome.improve(plain_conflict(data) or trivial_outcome(problem))
                if outcome.is_settled:
                    return
                annealing = RouteSearch(data, work_limit, worker_pool)
                for _ in annealing.build(outcome, is_afresh=False):
                    budget.check()
            finally:
                if lacks_a_route := outcome.order is None and not outcome.is_settled:
                    for route in routes_by_windows(data):
                        data.offer(route, "due_dates", outcome)
        with budget.for_searching():
            if lacks_a_route and data.has_times and outcome.order is not None:
                for _ in annealing.build_cautiously(outcome):
                    budget.check()
            # Many routes share the best time. A bound that met it would end the race at the first
            # of them, and not at the lightest, so it is given afterwards.
            bound = relaxed_bound(data) if is_bound_withheld(data) else -math.inf
            try:
                for _ in race(entries(data, annealing, outcome), outcome, context):
                    if work_limit.is_spent() and not goes_on(data, outcome):
                        break
            finally:
                data.prove(bound, outcome)
    if outcome.order is None and not outcome.is_ruled_out:
        outcome.explanation = "the search found none; with a time_limit it searches for that long"
        outcome.explanation += remedy_for(data)


def trivial_outcome(problem: Problem) -> Outcome:
    """Settle a problem of one vertex, or of two whose parallel edges are both required."""
    if problem.size > 1 and not problem.weighted.short_cycles:
        return Outcome()
    order = as_ints(np.roll(range(problem.size), problem.source or 0))
    objective, violation, *_ = evaluate(problem, order)
    return (
        ruled_out("inspection", "the only order breaks one")
        if violation
        else Outcome(order, objective, objective)
    )


def is_bound_withheld(data: RouteData) -> bool:
    """Return whether ties matter more than an early end. With a `gap` above 0 they do not."""
    return data.is_about_time and not data.context.gap


def is_small(data: RouteData) -> bool:
    """Return whether the problem is always solved exactly."""
    return bool(np.count_nonzero(data.choices) <= MAX_ALWAYS_EXACT)


def goes_on(data: RouteData, outcome: Outcome) -> bool:
    """Return whether the exact solvers run to their end, once the annealing has had its work."""
    is_existence = outcome.order is None and data.problem.edges is not None
    return is_small(data) or data.context.gap is not None or is_existence


def entries(data: RouteData, annealing: RouteSearch, outcome: Outcome) -> Iterator[Entry]:
    """Yield the solvers that suit the problem, each with its share."""
    problem, wants_proof = data.problem, data.context.gap is not None
    beams = Beams(data, annealing.instance, SMALL_WIDTH if is_small(data) else 1)
    if is_small(data):
        yield Entry(beams, problem, shares.ALONE)
    if not is_bound_withheld(data):
        yield Entry(RelaxedBound(data), problem, shares.ALONE)
    yield Entry(annealing, problem, shares.ANNEALING_SHARE)
    is_ordered = len(data.before) > 0 or data.has_times
    if not is_small(data) and is_ordered and beams.supports(problem):
        is_tight = 1 - data.is_possible[:-1, :-1].mean() > MIN_RULED_OUT
        if is_tight or wants_proof or (problem.directed and not data.has_times):
            yield Entry(
                beams, problem, shares.ANNEALING_SHARE if wants_proof else shares.BEAM_SHARE
            )
    if problem.edges is not None and outcome.order is None:
        yield Entry(OrderedSat(data), problem, shares.PROOF_SHARE)
    if wants_proof:
        start = SMALL_STEPS_PER_VERTEX * problem.size / 4 / shares.ANNEALING_SHARE
        yield Entry(BranchAndCut(data), problem, shares.PROOF_SHARE, spent=start)
