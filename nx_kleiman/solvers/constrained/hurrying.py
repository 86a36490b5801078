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
from nx_kleiman.model.times.timetable import earliest_timetable, first_start, last_start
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

    objective = relaxation.simpler.objective
    if objective.is_about_time and objective.counts_cost:  # hurrying costs such a route nothing
        solve(relaxation)
        return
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

    It takes the light way if the fast ways can still keep the windows ahead and, where the route
    is to be quick, its end.
    """
    stops, visits = np.array(relaxed.in_turn(order)), evaluate(relaxed, order).visits
    if len(order) == 1 or visits is None:
        return [False] * (len(stops) - 1)
    assert relaxed.rules is not None and relaxed.durations is not None
    windows, objective = relaxed.rules.windows, relaxed.objective
    fast, slow = (
        (windows.service[stops[:-1]] + each.between(stops[:-1], stops[1:])).tolist()
        for each in (relaxed.durations, slow_durations)
    )
    steps = windows.steps(visits)
    if objective.minimize == "duration":
        starts = windows.timetable(visits, "duration").starts
    else:
        starts = earliest_timetable(windows.clock_of(visits), steps).starts
    open_at = [own for _, own in steps[: len(stops)]]
    deadlines = [math.inf] * len(stops)  # the latest start from which the fast ways will do
    deadlines[-1] = starts[len(fast)] if objective.is_about_time else open_at[-1][-1][1]
    for i in reversed(range(len(fast))):
        deadlines[i] = max(starts[i], last_start(deadlines[i + 1] - fast[i], open_at[i]))
    time, hurries = starts[0], []
    for i in range(len(fast)):
        hurries.append(fast[i] < slow[i] and time + slow[i] > deadlines[i + 1])
        time = first_start(time + (fast[i] if hurries[-1] else slow[i]), open_at[i + 1])
    return hurries
