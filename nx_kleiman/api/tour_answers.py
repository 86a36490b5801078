"""From an outcome with weights to the `Tour` or `Walk` that the caller gets."""

import math
from collections.abc import Sequence
from itertools import pairwise
from operator import neg
from typing import Any

import numpy as np

from nx_kleiman.api.answers import checked
from nx_kleiman.engine.budget import Budget
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import warn
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.problem_input import ProblemInput, WeightedInput
from nx_kleiman.inputs.walks.labels import NamedStops
from nx_kleiman.inputs.walks.walk_input import WalkInput
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.evaluation import cost_of, evaluate
from nx_kleiman.model.objectives.most_stops import MostStops
from nx_kleiman.model.outcome import TOLERANCE, Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rules.rule import Visits
from nx_kleiman.model.rules.windows import TimeWindows
from nx_kleiman.model.times.timetable import Timetable
from nx_kleiman.model.weights import LARGEST_EXACT, Floats, Weights
from nx_kleiman.results import Node, Tour, Walk
from nx_kleiman.solvers.tours.start.plain import plain_order

BONUS_TOLERANCE = 1e-5  # of the usual one, since the bonuses of `MostStops` swell every value
MAX_UNSEARCHED = 50_000  # steps; to look up more single weights would itself take too long


def prepared(problem: Problem, outcome: Outcome, context: Context) -> Problem:
    """Return a problem that has been read, with its whole objective. Set how that is judged."""
    objective, budget = problem.objective, context.budget
    rounding = 0 if problem.has_integer_objective() else TOLERANCE / 2
    if not isinstance(objective, MostStops):
        outcome.tolerance = max(context.gap or 0, rounding)
        budget.lift_weight = neg if objective.sign < 0 else float
        return problem
    whole = objective.with_bonus(cost_range(problem))
    outcome.tolerance = rounding * BONUS_TOLERANCE
    budget.lift_weight = lambda value: whole.sign * whole.without_bonus(value)
    budget.reports_bounds = False
    return problem._replace(objective=whole)


def cost_range(problem: Problem) -> float:
    """Return a number that no cost of a route that is worth taking is above, or differs by."""
    if not problem.objective.is_about_time:
        return weight_range(problem)
    assert problem.rules is not None
    windows, network = problem.rules.windows, problem.network
    if network is None:
        travel = weight_range(problem._replace(weights=problem.durations or problem.weights))
    elif network.durations is None:
        travel = network.pace * weight_range(problem)
    else:
        travel = 2 * (problem.size + 1) * float(network.durations.sum())
    return float(2 * np.abs(windows.finite_times).max(initial=0) + windows.service.sum() + travel)


def weight_range(problem: Problem) -> float:
    """Return a number by which no two routes that are worth taking differ in weight."""
    if problem.network is None:
        lightest, heaviest = (
            min(problem.weighted.lightest, 0),
            max(problem.weighted.upper_bound(), 0),
        )
        return problem.size * (heaviest - lightest)
    # On the way from one stop to the next, no arc comes twice.
    weights, turns = problem.network.weights, problem.network.turns
    turn = 0 if turns is None else np.abs(turns[np.isfinite(turns)]).max(initial=0)
    return 2 * (problem.size + 1) * float((np.abs(weights[np.isfinite(weights)]) + turn).sum())


def fitted_start(initial: Ints | None, problem: Problem) -> Ints | None:
    """Return the caller's order as the search takes it. A walk's has been fitted already."""
    if initial is None or problem.places is not None:
        return initial
    return fitted_order(initial, problem)


def unsearched(
    problem: Problem, given: WeightedInput, initial: Ints | None, timeout: str
) -> tuple[Problem, Outcome]:
    """Return the nodes about as they come, if that is an answer. There was no time for a search.

    The problem that comes with them has the weights of their steps.
    """
    is_unread = problem.weights is None
    if problem.may_skip or (is_unread and problem.rules is not None):
        return problem, Outcome()
    if is_unread and isinstance(given, ProblemInput) and not given.states_direction:
        problem = problem._replace(directed=True)  # as the table may turn out to be
    is_whole = initial is not None and (len(initial) == problem.size or problem.rules is not None)
    order = fitted_start(initial, problem) if is_whole else plain_order(problem)
    if (
        order is None
        or len(order) > MAX_UNSEARCHED
        or not (read := given.with_steps(problem, order))
    ):
        return problem, Outcome()
    weighed, itinerary = read
    if evaluate(weighed, order, itinerary).violation:
        return problem, Outcome()
    warn(f"{timeout} before the search began, so the answer has not been improved at all")
    return weighed, Outcome(order, itinerary=itinerary)


def tour_of(outcome: Outcome, problem: Problem, given: WeightedInput, budget: Budget) -> Tour:
    """Check an outcome's order and weigh it. Only here is an answer called optimal."""
    assert outcome.order is not None
    nodes, (minimized, _, steps, visits, _) = checked(
        outcome.order, problem, given.nodes, outcome.itinerary
    )
    assert steps is not None
    weight, asked, lower = Weights.total(steps), problem.objective, outcome.bound
    if isinstance(asked, MostStops):
        assert visits is not None
        shortfall = asked.shortfall(minimized, lower, problem.has_integer_objective())
        asked = asked.then
        minimized = asked.value(cost_of(problem, visits), asked.prize_of(visits.stops))
        lower = minimized - shortfall
    objective = asked.sign * minimized
    bound, gap, optimal = None, None, False
    is_rounded = any(each.is_rounded for each in (problem.weights, problem.network) if each)
    if lower > -math.inf and not is_rounded:
        bound = asked.sign * min(lower, minimized)
        gap = abs(objective - bound) / abs(objective) if objective else math.inf
        gap = 0.0 if objective == bound else gap
        optimal = objective == bound if problem.has_integer_objective() else gap <= TOLERANCE
    details: dict[str, Any] = {"edges": given.edges_along(problem, outcome), "objective": objective}
    if not problem.may_skip:
        details["skipped"] = skipped(outcome.order, problem, given.nodes)
    if isinstance(given, WalkInput):
        nodes, legs, rows, of_a_walk = rows_of_walk(outcome, problem, given, steps)
        details |= of_a_walk
    else:
        legs, rows = steps.tolist(), range(len(steps) + 1)
    if visits is not None and problem.rules is not None:
        details["prize"], details["minimized"] = asked.prize_of(visits.stops), asked.minimize
        if windows := problem.rules.get(TimeWindows):
            details |= times_of(windows, visits, windows.timetable(visits, asked.minimize), rows)
    legs = list(map(int if isinstance(weight, int) else float, legs))
    kind = Tour if problem.places is None else Walk
    return kind(nodes, weight, optimal, budget.seconds(), bound, gap, legs, **details)


def times_of(
    windows: TimeWindows, visits: Visits, timetable: Timetable, rows: Sequence[int]
) -> dict[str, list[Any]]:
    """Return a tour's `times`, `waits` and `departures`, in the caller's kind of time.

    `rows` picks them from the timetable. Row -1 is where a walk sets out before its first stop.
    """
    starts = np.array([*timetable.starts, timetable.departure])
    waits, service = [*timetable.waits, 0.0], np.r_[windows.service[visits.stops], 0, 0]
    return {
        "times": [windows.clock.moment(starts.item(row)) for row in rows],
        "waits": [windows.clock.span(waits[row]) for row in rows],
        "departures": [windows.clock.moment(starts.item(row) + service.item(row)) for row in rows],
    }


def skipped(order: Ints, problem: Problem, nodes: Nodes) -> list[Node]:
    """Return the labels of the stops that an order leaves out."""
    if len(order) == problem.size:
        return []
    return [nodes.labels[v] for v in np.setdiff1d(np.arange(problem.size), order).tolist()]


def rows_of_walk(
    outcome: Outcome, problem: Problem, given: WalkInput, steps: Floats
) -> tuple[list[Node], list[float], Sequence[int], dict[str, Any]]:
    """Return a walk's nodes, its legs, its rows in the timetable, and a `Walk`'s own fields.

    Its `stops` are those at nodes, and its two ends even where nothing is served there.
    """
    assert outcome.order is not None and outcome.itinerary is not None
    (network, places), order, end = problem.walk, np.asarray(outcome.order), len(steps)
    nodes = [given.view.labels[v] for v in outcome.itinerary.vertices(network).tolist()]
    rows = np.flatnonzero(~places.is_edge[order]).tolist()  # of each stop in the timetable
    positions = outcome.itinerary.positions[rows].tolist()
    stops = [given.nodes.labels[stop] for stop in order[rows].tolist()]
    served = list(dict.fromkeys(stops))
    if not rows or positions[0] > 0:
        stops, positions, rows = [nodes[0], *stops], [0, *positions], [-1, *rows]
    if not problem.path or positions[-1] < end:
        stops.append(nodes[-1] if problem.path else stops[0])
        positions, rows = [*positions, end], [*rows, len(order)]
    values = steps.tolist()
    legs = [math.fsum(values[i:j]) for i, j in pairwise(positions)]
    if max(map(abs, legs), default=0) >= LARGEST_EXACT:  # where a float would round an integer
        legs = [Weights.total(steps[i:j]) for i, j in pairwise(positions)]
    at = [nodes[i] for i in positions] if isinstance(given.nodes, NamedStops) else None
    return nodes, legs, rows, {"stops": stops, "served": served, "places": at}
