"""From an outcome with weights to the `Tour` or `Walk` that the caller gets."""

import math
from itertools import pairwise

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
    if problem.may_skip:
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
    nodes, (objective, _, steps) = checked(outcome.order, problem, given.nodes)
    assert steps is not None
    weights, sign = problem.weighted, -1 if problem.maximize else 1
    weight, bound, gap, optimal = sign * objective, None, None, False
    if outcome.bound > -math.inf and not weights.is_rounded:
        bound = sign * min(outcome.bound, objective)
        gap = 0.0 if weight == bound else abs(weight - bound) / abs(weight) if weight else math.inf
        optimal = weight == bound if weights.is_integer else gap <= TOLERANCE
    number = int if isinstance(weight, int) else float
    edges = given.edges_along(problem, outcome.order)
    if problem.stops is None:
        legs = list(map(number, steps.tolist()))
        return Tour(nodes, weight, optimal, budget.seconds(), bound, gap, legs, edges=edges)
    assert outcome.visits is not None
    legs = [number(weights.total(steps[i:j])) for i, j in pairwise(outcome.visits)]
    stops = [nodes[i] for i in outcome.visits]
    return Walk(nodes, weight, optimal, budget.seconds(), bound, gap, legs, stops, edges=edges)
