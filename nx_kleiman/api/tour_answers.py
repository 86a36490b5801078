"""From an outcome with weights to the `Tour` or `Walk` that the caller gets."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from nx_kleiman.api.answers import checked
from nx_kleiman.engine.budget import Budget
from nx_kleiman.errors import warn
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.problem_input import ProblemInput
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import TOLERANCE, Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Tour, Walk
from nx_kleiman.tours.start.plain import plain_order

MAX_UNSEARCHED = 50_000  # steps; to look up more single weights would itself take too long


def fitted_start(initial: Ints | None, problem: Problem, nodes: Nodes) -> Ints | None:
    """Return the caller's order as the search takes it. A walk's is an order of stops already."""
    return (
        initial
        if initial is None or problem.stops is not None
        else fitted_order(initial, problem, nodes)
    )


def unsearched(
    problem: Problem, given: ProblemInput, initial: Ints | None, timeout: str
) -> Outcome:
    """Return the nodes about as they come, if that is an answer. There was no time for a search."""
    if problem.may_skip or (
        problem.rules is not None and (problem.weights is None or problem.stops is not None)
    ):
        return Outcome()
    problem.directed |= problem.weights is None and not given.states_direction
    order = plain_order(problem) if initial is None else fitted_start(initial, problem, given.nodes)
    if order is None or len(order) > MAX_UNSEARCHED:
        return Outcome()
    if problem.stops is not None and initial is not None and not problem.path:
        order = as_ints([*order, order[0]])
    if problem.weights is None:
        given.read_steps_into(problem, order)
    if evaluate(problem, order).violation:
        return Outcome()
    warn(f"{timeout} before the search began, so the answer has not been improved at all")
    return Outcome(order, visits=list(range(len(order))))


def tour_of(outcome: Outcome, problem: Problem, given: ProblemInput, budget: Budget) -> Tour:
    """Check an outcome's order and weigh it. Only here is an answer called optimal."""
    assert outcome.order is not None
    visits, rules = outcome.visits if problem.stops is not None else None, problem.rules
    nodes, (minimized, _, steps, times, waits) = checked(
        outcome.order, problem, given.nodes, visits
    )
    assert steps is not None
    weights, sign = problem.weighted, -1 if problem.is_maximized() else 1
    weight, objective, bound, gap, optimal = (
        weights.total(steps),
        sign * minimized,
        None,
        None,
        False,
    )
    if outcome.bound > -math.inf and not weights.is_rounded:
        bound = sign * min(outcome.bound, minimized)
        gap = abs(objective - bound) / abs(objective) if objective else math.inf
        gap = 0.0 if objective == bound else gap
        optimal = objective == bound if problem.has_integer_objective() else gap <= TOLERANCE
    number = int if isinstance(weight, int) else float
    details: dict[str, Any] = {"edges": given.edges_along(problem, outcome.order)}
    details |= {"objective": objective, "times": times, "waits": waits}
    if rules is not None and rules.prizes is not None:
        order = np.asarray(outcome.order)
        details["prize"] = rules.prize_of(np.unique(order if visits is None else order[visits]))
    summary = nodes, weight, optimal, budget.seconds(), bound, gap
    if visits is None:
        return Tour(*summary, list(map(number, steps.tolist())), **details)
    legs = [number(weights.total(steps[i:j])) for i, j in pairwise(visits)]
    return Walk(*summary, legs, [nodes[i] for i in visits], **details)
