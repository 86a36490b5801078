"""Lower bounds on a route's objective, from relaxations that forget most of its rules."""

import math

import numpy as np

from nx_kleiman.model.distances import Coordinates
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.tours.candidates.neighbors import near_cities

MAX_FOR_ASSIGNMENT = 600  # vertices; scipy's solver cannot be interrupted
ROUNDING = 1e-11  # of the sizes of a sum's terms


def cheapest_entries(data: RouteData) -> Floats:
    """Return, for each vertex, a cost that no step into it is below; 0 if it is never entered."""
    if data.has_matrix:
        entries: Floats = np.where(data.is_possible, data.step_costs, math.inf).min(axis=0)
    elif data.counts_time:
        entries = data.service.copy()
    else:
        entries = np.full(data.size, data.weights.lightest)
        rule = data.weights.distances
        if (
            isinstance(rule, Coordinates)
            and rule.is_straight
            and len(rule.coordinates) <= 3 * rule.size
        ):
            nearest = near_cities(data.weights, data.context).nearest[:, 0]
            entries[:-1] = data.weights.between(np.arange(data.helper), nearest)
        if data.start == data.helper:  # some vertex is entered for nothing
            entries[data.helper] = min(0, -entries[:-1].max())
            return entries
    entries[data.helper] = 0
    if data.problem.path:
        entries[data.start] = 0
    elif np.count_nonzero(~data.is_optional) <= 1:  # the route may stay at its start
        may_stay = np.arange(data.size) == data.start if data.start >= 0 else data.is_allowed
        entries[may_stay] = np.minimum(entries[may_stay], 0)
    return entries


def by_group(values: Floats, data: RouteData) -> Floats:
    """Return the least value that each group can add, which is at most 0 for an optional one."""
    lowest = np.where(data.is_optional, 0, math.inf)
    np.minimum.at(lowest, data.group_of[data.is_allowed], values[data.is_allowed])
    return lowest


def safe_sum(terms: Floats) -> float:
    """Return a sum that rounding has not raised; -inf if a term is infinite."""
    return (
        float(terms.sum() - ROUNDING * np.abs(terms).sum())
        if np.isfinite(terms).all()
        else -math.inf
    )


def relaxed_bound(data: RouteData) -> float:
    """Return a bound from each visit's cheapest step, or from the assignment problem.

    A budget is relaxed as by Lagrange: for any price of weight that is not negative, the prize is
    at most the price of the budget plus what each group can gain at that price.
    """
    entries = cheapest_entries(data)
    if not data.maximizes_prize:
        bound = safe_sum(np.r_[by_group(entries - data.prizes, data), entries[data.helper]])
        is_small = data.size <= MAX_FOR_ASSIGNMENT and data.choices.max() <= 1
        bound = data.fixed_cost + (max(bound, assignment_bound(data)) if is_small else bound)
        return max(bound, bound_from_openings(data)) if data.counts_time else bound
    is_priced = (entries > 0) & (entries < math.inf) & (data.prizes > 0)
    ratios = np.sort(data.prizes[is_priced] / entries[is_priced])
    bound = safe_sum(by_group(-data.prizes, data))
    for price in ratios[:: 1 + len(ratios) // 30] if data.budget < math.inf else ():
        rest = price * (entries[data.helper] - data.budget)
        bound = max(bound, safe_sum(np.r_[by_group(price * entries - data.prizes, data), rest]))
    return bound


def bound_from_openings(data: RouteData) -> float:
    """Return a bound on a time: no route ends before the last opening, and the service there.

    Nor can it leave after the first closing.
    """
    sure = np.flatnonzero(data.is_sure)
    finish = (data.earliest + data.service)[sure].max(initial=-math.inf)
    departure = data.latest[sure].min(initial=math.inf) if data.minimize == "duration" else 0
    return safe_sum(np.r_[finish, -departure, by_group(-data.prizes, data)])


def assignment_bound(data: RouteData) -> float:
    """Return the cost of the cheapest cycle cover, in which a skipped vertex has a loop."""
    from scipy.optimize import linear_sum_assignment  # which is slow to load

    costs = np.where(data.is_possible, data.step_costs - data.prizes, math.inf)
    np.fill_diagonal(costs, np.where(data.is_sure, math.inf, 0))
    if np.count_nonzero(data.is_sure) < 2:
        return -math.inf
    if data.start != data.end:
        costs[data.end, data.start] = -data.prizes[data.start]
    try:
        terms = costs[linear_sum_assignment(costs)]
    except ValueError:  # there is no cover; other solvers will say why
        return -math.inf
    largest = np.abs(costs[np.isfinite(costs)]).max()
    return safe_sum(terms) - 1e-15 * data.size**2 * float(largest)
