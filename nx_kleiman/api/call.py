"""The one path from a public function's arguments to its checked answer."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from nx_kleiman.api.answers import result_of
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import TourInterrupted, warn
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Result, Tour

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.inputs.problem_input import WeightedInput

# It improves the outcome, perhaps from the caller's own order, until it ends or is interrupted.
Search = Callable[[Problem, Outcome, Context, Ints | None], None]


def answer(
    nodes: Nodes,
    problem: Problem,
    search: Search,
    context: Context,
    weighted: WeightedInput | None = None,
    initial: Ints | None = None,
) -> Result | Tour:
    """Read the weights if there are any, search, and check what the search leaves.

    Returns
    -------
    Result or Tour
        A `Tour` if the problem has weights and an order was found.
    """
    outcome, budget, timeout = Outcome(), context.budget, None
    if weighted is not None:
        from nx_kleiman.api import tour_answers
    try:
        if weighted is not None:
            with budget.with_grace(context.meter):
                problem = weighted.completed(problem)
            problem = tour_answers.prepared(problem, outcome, context)
            initial = tour_answers.fitted_start(initial, problem)
        search(problem, outcome, context, initial)
    except OutOfTime as error:
        timeout = str(error)
    except KeyboardInterrupt:
        if weighted is None or outcome.order is None:
            raise
        raise TourInterrupted(tour_answers.tour_of(outcome, problem, weighted, budget)) from None
    if weighted is not None and timeout and outcome.order is None:
        problem, outcome = tour_answers.unsearched(problem, weighted, initial, timeout)
    if weighted is None or outcome.order is None:
        return result_of(outcome, problem, nodes, budget, timeout)
    tour = tour_answers.tour_of(outcome, problem, weighted, budget)
    is_proved = tour.optimal or (tour.gap is not None and tour.gap <= (context.gap or 0))
    if context.gap is not None and not (is_proved or timeout):
        cause = "the problem is beyond the solver's memory or precision"
        warn(f"the gap of {context.gap:g} could not be proved: {cause}")
    return tour
