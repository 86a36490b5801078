"""One call for a tour: run the solvers, and check the best tour that they leave."""

import math
from itertools import pairwise

import numpy as np

from nx_kleiman.api.answers import result_of, unknown
from nx_kleiman.cycles.portfolio import OUT_OF_MEMORY
from nx_kleiman.engine.budget import Budget, OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, TourInterrupted, error_for, warn
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.inputs.subjects import Subject
from nx_kleiman.inputs.validator import add_weights
from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, total
from nx_kleiman.results import Node, Tour
from nx_kleiman.tours.portfolio import search
from nx_kleiman.tours.start.plain import plain_order

MOST_UNSEARCHED = 50_000  # vertices; to look up more single weights would itself take too long
TOLERANCE = 1e-9  # a tour with fractional weights is optimal if it is this near its bound


def answer(
    subject: Subject,
    problem: Problem,
    required: list[RequiredEdge],
    initial: Ints | None,
    context: Context,
) -> Tour:
    try:
        with context.budget.with_grace():
            add_weights(problem, subject, required)
    except OutOfTime as error:
        problem.directed |= not subject.states_direction
        order = (
            plain_order(problem)
            if initial is None
            else fitted_order(initial, problem, subject.nodes)
        )
        return unsearched_tour(subject, problem, required, order, context.budget, str(error))
    tour = find_tour(subject.nodes, problem, context, initial)
    named = {edge.key: edge for edge in required if edge.key is not None}
    if problem.size == 2 and named and not (problem.path or problem.directed):
        # Both steps join the same two nodes, which one weight for the pair cannot tell apart.
        edges = [*named.values(), RequiredEdge(0, 1)][:2]
        legs = np.array([subject.weight_of(edge) for edge in edges])
        return tour_with(tour.nodes, legs, total(legs) if tour.optimal else None, context.budget)
    return tour


def unsearched_tour(
    subject: Subject,
    problem: Problem,
    required: list[RequiredEdge],
    order: Ints | None,
    budget: Budget,
    cause: str,
) -> Tour:
    """When the time does not suffice to read the weights: the nodes about as they come."""
    cause += " while reading the weights"
    if problem.size <= MOST_UNSEARCHED and order is not None:
        vertices = as_list(order)
        steps = pairwise(vertices if problem.path else [*vertices, vertices[0]])
        keys = {(u, v): key for u, v, key in required}
        if not problem.directed:
            keys |= {(v, u): key for u, v, key in required}
        legs = []
        for u, v in steps:
            legs.append(subject.weight_of(RequiredEdge(u, v, keys.get((u, v)))))
            if not math.isfinite(legs[-1]):
                break
        else:
            warn(f"{cause}, so the tour has not been improved at all")
            nodes = subject.nodes.checked_nodes(problem, order)
            return tour_with(nodes, np.array(legs), None, budget)
    raise SearchLimitReached(unknown(cause, problem, budget))


def find_tour(
    nodes: Nodes, problem: Problem, context: Context, initial: Ints | None = None
) -> Tour:
    budget = context.budget
    if initial is not None:
        initial = fitted_order(initial, problem, nodes)
    if problem.size == 1:
        return tour_with(
            nodes.labels * (1 if problem.path else 2), np.zeros(1 - problem.path), 0, budget
        )
    assert problem.weights is not None
    outcome = Outcome(
        tolerance=max(context.gap or 0, 0 if problem.weights.is_whole else TOLERANCE / 2)
    )
    cause = OUT_OF_MEMORY
    try:
        search(problem, outcome, context, initial)
    except OutOfTime as error:
        cause = str(error)
    except KeyboardInterrupt:
        if outcome.order is None:
            raise
        raise TourInterrupted(tour_of(outcome, initial, problem, nodes, budget)) from None
    if outcome.is_ruled_out:
        raise error_for(result_of(outcome, problem, nodes, budget), problem.path)
    if outcome.order is None:
        raise SearchLimitReached(unknown(cause, problem, budget))
    if context.gap is not None and not outcome.is_settled and cause == OUT_OF_MEMORY:
        cause = "the problem is beyond the solver's memory or precision"
        warn(f"the gap of {context.gap:g} could not be proved: {cause}")
    return tour_of(outcome, initial, problem, nodes, budget)


def tour_of(
    outcome: Outcome, initial: Ints | None, problem: Problem, nodes: Nodes, budget: Budget
) -> Tour:
    assert outcome.order is not None and problem.weights is not None
    problem.weights.distances.ceiling = math.inf
    sign, order = -1 if problem.maximize else 1, outcome.order
    legs = problem.weights.along(order, not problem.path)
    if initial is not None:  # a reduction may have rounded its weight
        its_legs = problem.weights.along(initial, not problem.path)
        if sign * total(its_legs) < sign * total(legs):
            order, legs = initial, its_legs
    if not np.isfinite(legs).all():
        raise RuntimeError("a tour uses a missing edge; this is a bug")
    bound = None if outcome.bound == -math.inf else sign * min(outcome.bound, sign * total(legs))
    return tour_with(nodes.checked_nodes(problem, order), legs, bound, budget)


def tour_with(nodes: list[Node], legs: Floats, bound: float | None, budget: Budget) -> Tour:
    """The one place where a tour is called optimal. A whole bound is an int, as a weight is."""
    weight, gap, optimal = total(legs), None, False
    if bound is not None:
        gap = 0.0 if weight == bound else abs(weight - bound) / abs(weight) if weight else math.inf
        optimal = weight == bound if isinstance(bound, int) else gap <= TOLERANCE
    listed = list(map(int, legs.tolist())) if isinstance(weight, int) else legs.tolist()
    return Tour(nodes, weight, optimal, budget.seconds(), bound, gap, listed)
