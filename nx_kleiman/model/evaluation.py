"""The one judge of an order: its objective, or the rule that it breaks."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, NamedTuple

from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.model.features import TOUR_FEATURES, WALK_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome, Violation
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import successors

if TYPE_CHECKING:  # they need numpy, which a call for a cycle does not load
    from nx_kleiman.model.rules.rule import Visits
    from nx_kleiman.model.walks.network import Itinerary
    from nx_kleiman.model.weights import Floats, Weights

# Besides the rules, each of which checks itself.
CHECKED_FEATURES = (
    TOUR_FEATURES
    | WALK_FEATURES
    | {Feature.OPTIONAL_VERTICES, Feature.PARALLEL_EDGES, Feature.EDGE_STOPS, Feature.TURNS}
    | {Feature.PRIZES, Feature.LEAST_TIME}
)


class Evaluation(NamedTuple):
    """What an order is worth. The objective is the one that solvers minimise."""

    objective: float = inf
    violation: Violation | None = None
    steps: Floats | None = None  # the weight of each step; with an itinerary, of each arc
    visits: Visits | None = None  # where there are rules
    ties: tuple[float, ...] = ()  # as `Objective.ties`


def evaluate(problem: Problem, order: Ints, itinerary: Itinerary | None = None) -> Evaluation:
    """Return an order's objective, which is 0 without weights, or the first rule that it breaks.

    A walk needs its itinerary. A tour without one takes the lightest of parallel edges.
    """
    rules = problem.rules
    checked = CHECKED_FEATURES if rules is None else CHECKED_FEATURES | rules.features()
    problem.check_features(checked, "the check of an answer")
    if violation := order_violation(problem, order):
        return Evaluation(violation=violation)
    if itinerary is not None:
        return along_arcs(problem, order, itinerary)
    assert problem.places is None
    if problem.weights is None:
        return Evaluation(0) if rules is None else under_rules(problem, order, None, None)
    steps = steps_of(problem.weights, problem, order)
    if len(steps) and steps.max() == inf:
        i = int(steps.argmax())
        return Evaluation(violation=missing_edge(order[i], order[(i + 1) % len(order)]))
    if rules is not None:
        return under_rules(problem, order, steps, None)
    return Evaluation(problem.objective.value(problem.weights.total(steps), None), steps=steps)


def steps_of(weights: Weights, problem: Problem, order: Ints) -> Floats:
    """Return the weight, or the duration, of each step of a tour."""
    steps = weights.along(order, closed=not problem.path)
    if problem.rules is not None and len(order) == 1:
        steps[:] = 0  # a route that stays where it is needs no loop
    return steps


def along_arcs(problem: Problem, order: Ints, itinerary: Itinerary) -> Evaluation:
    """Evaluate an order by the arcs that it passes."""
    import numpy as np  # which the network has loaded

    from nx_kleiman.model.walks.following import itinerary_violation, steps_along
    from nx_kleiman.model.weights import Weights

    assert problem.network is not None
    if violation := itinerary_violation(problem, np.asarray(order), itinerary):
        return Evaluation(violation=violation)
    steps = steps_along(problem.network, itinerary.arcs, not problem.path)
    if np.isinf(steps).any():
        return Evaluation(violation=Violation("makes a turn that is forbidden"))
    if problem.rules is not None:
        return under_rules(problem, order, steps, itinerary)
    return Evaluation(problem.objective.value(Weights.total(steps), None), steps=steps)


def under_rules(
    problem: Problem, order: Ints, steps: Floats | None, itinerary: Itinerary | None
) -> Evaluation:
    """Evaluate a route whose steps are sound and have these weights."""
    import numpy as np  # which the rules have loaded

    from nx_kleiman.model.rules.rule import Visits
    from nx_kleiman.model.walks.following import travel_along
    from nx_kleiman.model.weights import Weights

    assert problem.rules is not None
    travel, features = np.zeros(len(order) + 1), problem.rules.features()
    if steps is not None and Feature.TIME_WINDOWS in features:
        if problem.network is not None and itinerary is not None:
            travel = travel_along(problem.network, itinerary)
        else:
            legs = (
                steps if problem.durations is None else steps_of(problem.durations, problem, order)
            )
            travel[1 : 1 + len(legs)] = legs
    has_source = problem.source is not None or Feature.SOURCES in features
    weight = 0 if steps is None else Weights.total(steps)
    visits = Visits(np.array(order), not problem.path, has_source, weight, travel)
    if violation := problem.rules.violation(visits):
        return Evaluation(violation=violation)
    asked, cost = problem.objective, cost_of(problem, visits)
    objective = asked.value(cost, asked.prize_of(visits.stops))
    return Evaluation(objective, None, steps, visits, asked.ties(cost, weight))


def cost_of(problem: Problem, visits: Visits) -> float:
    """Return the weight, the finish or the duration of a route that keeps the rules."""
    if not problem.objective.is_about_time:
        return visits.weight
    assert problem.rules is not None
    return problem.rules.windows.time_of(visits, problem.objective.minimize)


def outcome_of(problem: Problem, order: Ints, itinerary: Itinerary | None = None) -> Outcome:
    """Return an order as an outcome, or an empty outcome if it breaks a rule."""
    objective, violation, _, _, ties = evaluate(problem, order, itinerary)
    return Outcome() if violation else Outcome(order, objective, itinerary=itinerary, ties=ties)


def missing_edge(u: int, v: int) -> Violation:
    return Violation("takes the step ({0}, {1}), which is no edge", (u, v))


def order_violation(problem: Problem, order: Ints) -> Violation | None:
    """Return what is wrong with the order itself, whatever its weights and its rules."""
    successor = successors(order, problem.size, not problem.path)
    may_skip = problem.may_skip or problem.rules is not None
    if not len(successor) or (len(order) < problem.size and not may_skip):
        return Violation("does not visit each node once")
    for u, v in problem.required_pairs() if len(problem.required) else ():
        if successor[u] != v and (problem.directed or successor[v] != u):
            return Violation("leaves out the required edge ({0}, {1})", (u, v))
    if problem.edges is not None and problem.weights is None:
        for u, v in enumerate(as_list(successor)):
            if v >= 0 and problem.edges.arc_index(u, v) < 0:
                return missing_edge(u, v)
    first, last = order[0], order[len(order) - 1]
    if problem.source not in (None, first) or problem.target not in (None, last):
        return Violation("does not begin at the source and end at the target")
    return None
