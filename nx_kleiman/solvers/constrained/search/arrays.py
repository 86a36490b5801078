"""The costs and neighbour lists that the search needs."""

import math
from typing import NamedTuple

import numpy as np

from nx_kleiman.kernel.arrays import Doubles, as_doubles, as_ints, doubles
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.weights import Floats, blocks_of_rows
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.tours.candidates.neighbors import graph_of, near_cities

NEAR = 12
NEAR_WITH_CHOICES = 20  # where many of a vertex's neighbours are off the route
TIE_PRICE = 1e-5  # of a usual step's weight beside its time, where the route is to be quick
WAITING_WITHIN_A_BUDGET = 0.1  # of the weight that could be travelled in that time


class Prices(NamedTuple):
    """What the search pays for a unit of weight, of travel time and of waiting."""

    weight: float
    travel: float
    waiting: float

    def of_steps(self, data: RouteData, tails: object, heads: object) -> Floats:
        """Return what these steps cost, or inf where there is no edge."""
        weights = self.weight * data.weights.between(tails, heads)
        if not self.travel:
            return weights
        return weights + self.travel * (data.durations or data.weights).between(tails, heads)


def prices_for(data: RouteData) -> Prices:
    """Return the prices under which the cheapest route is the best.

    A budget needs the true weights, so there the waiting only breaks ties.
    """
    if not data.is_about_time:
        return Prices(1, 0, 0)
    if data.budget < math.inf:
        return Prices(1, 0, WAITING_WITHIN_A_BUDGET / usual_pace(data))
    return Prices(TIE_PRICE * usual_pace(data), 1, 1)


def usual_pace(data: RouteData) -> float:
    """Return about how long a unit of weight takes."""
    tails = np.arange(data.helper)
    heads = np.roll(tails, 1)
    if data.problem.edges is not None:
        tails, heads = np.asarray(data.problem.edges.tails()), np.asarray(data.problem.edges.heads)
    pairs = (each.between(tails, heads) for each in (data.weights, data.durations or data.weights))
    weight, duration = (float(np.abs(each[np.isfinite(each)]).sum()) for each in pairs)
    return duration / weight if weight and duration else 1


def edge_penalty(data: RouteData, prices: Prices) -> float:
    """Return a cost that outweighs any route's weight, time and prize."""
    largest = prices.weight * max(data.weights.upper_bound(), -data.weights.lightest, 0)
    others = np.abs(data.prizes).sum()
    if data.is_about_time:
        largest += prices.travel * max((data.durations or data.weights).upper_bound(), 0)
        horizon = np.abs(data.windows.finite_times - data.clock).max(initial=0)
        others += prices.waiting * (horizon + data.service.sum())
    return float(4 * (data.size * largest + others) or 1)


def required_arcs(data: RouteData) -> Adjacency:
    """Return the required edges, an undirected one in both directions."""
    tails, heads = map(as_ints, np.asarray(data.problem.required).reshape(-1, 2).T)
    return from_arcs(data.size, tails, heads, not data.problem.directed, data.context.meter)


def members_of_groups(data: RouteData) -> Adjacency:
    """Return each group's allowed vertices as its row."""
    allowed = np.flatnonzero(data.is_allowed)
    members = allowed[np.argsort(data.group_of[allowed], kind="stable")]
    return Adjacency(as_ints(np.r_[0, np.cumsum(data.choices)]), as_ints(members))


def costs_of(data: RouteData, prices: Prices, penalty: float) -> Floats:
    """Return the cost of every arc, with the penalty for a missing or a required one."""
    costs = prices.weight * data.matrix + data.duration_matrix if prices.travel else data.matrix
    costs, required = np.minimum(costs, penalty), required_arcs(data)
    costs[np.asarray(required.tails()), np.asarray(required.heads)] -= penalty
    return costs


def cost_matrices(
    data: RouteData, prices: Prices, penalty: float
) -> tuple[Doubles, Doubles, Doubles]:
    """Return the costs, their transpose and the durations; all empty where there is no matrix."""
    if not data.has_matrix:
        return doubles(0), doubles(0), doubles(0)
    costs = costs_of(data, prices, penalty)
    transposed = costs if np.array_equal(costs, costs.T) else np.ascontiguousarray(costs.T)
    durations = costs
    if data.has_times:  # a missing edge has its penalty already
        durations = np.where(np.isinf(data.duration_matrix), 0, data.duration_matrix)
    return as_doubles(costs), as_doubles(transposed), as_doubles(durations)


def near_lists(data: RouteData, prices: Prices, penalty: float) -> tuple[Adjacency, Adjacency]:
    """Return the cheapest possible arcs that leave each vertex, and those that enter it."""
    if not data.has_matrix:
        nearest = near_cities(data.weights, data.context).nearest
        rows = np.r_[nearest, np.full_like(nearest[:1], data.helper)]
        rows = np.where(data.is_allowed[rows], rows, np.arange(data.size)[:, None])
        lists = graph_of(rows, context=data.context)
        return lists, lists
    costs = np.where(data.is_possible, costs_of(data, prices, penalty), math.inf)
    return cheapest(costs, data), cheapest(costs.T, data)


def cheapest(costs: Floats, data: RouteData) -> Adjacency:
    """Return the few cheapest finite cells of each row, the cheapest first."""
    count = min(NEAR if data.is_sure[:-1].all() else NEAR_WITH_CHOICES, data.size - 1)
    # Among equal costs, each row begins at another place.
    shuffled = np.asarray(data.context.random.permutation(data.size))
    heads, lengths = [], [0]
    for rows in blocks_of_rows(data.size, data.size, data.context.meter):
        shuffled = np.roll(shuffled, data.context.random.below(data.size))
        block = costs[rows][:, shuffled]
        best = np.argpartition(block, count - 1, axis=1)[:, :count]
        best = np.take_along_axis(
            best, np.take_along_axis(block, best, 1).argsort(kind="stable"), 1
        )
        is_arc = np.isfinite(np.take_along_axis(block, best, 1))
        heads.append(shuffled[best][is_arc])
        lengths += is_arc.sum(axis=1).tolist()
    return Adjacency(as_ints(np.cumsum(lengths)), as_ints(np.concatenate(heads)))
