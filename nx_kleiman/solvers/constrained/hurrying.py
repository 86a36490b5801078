"""Routes on which a step can be made the light way or the fast way.

With the lightest way for every step, the problem is a restriction. With the weight of the lightest
and the time of the fastest it is a relaxation, whose routes become real ones by hurrying.
"""

import math

import numpy as np

from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Reduction
from nx_kleiman.model.rules.windows import TimeWindows
from nx_kleiman.model.weights import Weights
from nx_kleiman.solvers.constrained import portfolio
from nx_kleiman.solvers.constrained.completion import completed

RELAXATION_PART = 0.4  # of the time limit
TOO_SLOW = "the lightest ways are too slow, and the fastest too heavy"


def search(
    relaxation: Reduction,
    restriction: Reduction,
    outcome: Outcome,
    context: Context,
    initial: Ints | None,
) -> None:
    """Solve the relaxation, for a bound and a route in time; then the restriction."""
    budget = context.budget

    def solve(reduction: Reduction) -> None:
        start = None if initial is None else reduction.lower_order(initial)
        if reduction is relaxation:
            start = completed(reduction.simpler, start, context)
        elif start is not None and evaluate(reduction.simpler, start).violation:
            start = None  # the relaxation has used it
        with reduced(reduction, outcome, budget) as simpler:
            portfolio.search(reduction.simpler, simpler, context, start)

    with budget.for_part(RELAXATION_PART):
        solve(relaxation)
    if outcome.is_settled or (
        initial is not None and budget.given_limit == 0 and outcome.order is not None
    ):
        return
    if outcome.order is not None or outcome.explanation == TOO_SLOW:
        solve(restriction)
    elif budget.time_limit < math.inf:  # the restriction's windows would be harder still
        solve(relaxation)


def steps_to_hurry(relaxed: Problem, order: Ints, slow_durations: Weights) -> list[bool]:
    """Return for each step of a relaxed route whether it must take the fast way.

    It takes the light way if the windows ahead can still be kept by the fast ways.
    """
    assert relaxed.rules is not None and relaxed.durations is not None
    windows, stops = relaxed.rules.get(TimeWindows), np.array(relaxed.in_turn(order))
    assert windows is not None
    if len(order) == 1:
        return [False] * (len(stops) - 1)
    fast, slow = (
        (windows.service[stops[:-1]] + each.between(stops[:-1], stops[1:])).tolist()
        for each in (relaxed.durations, slow_durations)
    )
    earliest, deadlines = windows.earliest[stops].tolist(), windows.latest[stops].tolist()
    for i in reversed(range(len(fast))):
        deadlines[i] = min(deadlines[i], deadlines[i + 1] - fast[i])
    is_free_start = relaxed.path and relaxed.source is None
    time = max(windows.clock_at(None if is_free_start else order[0]), earliest[0])
    hurries = []
    for i in range(len(fast)):
        hurries.append(fast[i] < slow[i] and time + slow[i] > deadlines[i + 1])
        time = max(time + (fast[i] if hurries[-1] else slow[i]), earliest[i + 1])
    return hurries
