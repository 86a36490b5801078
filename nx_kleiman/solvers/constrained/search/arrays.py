"""The costs and neighbour lists that the search needs."""

import math

import numpy as np

from nx_kleiman.kernel.arrays import Doubles, as_doubles, as_ints, doubles
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.weights import Floats, blocks_of_rows
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.tours.candidates.neighbors import graph_of, near_cities

NEAR = 12
NEAR_WITH_CHOICES = 20  # where many of a vertex's neighbours are off the route


def edge_penalty(data: RouteData) -> float:
    """Return a cost that outweighs any route's weight and prize."""
    largest = max(data.weights.upper_bound(), -data.weights.lightest, 0)
    return float(4 * (data.size * largest + np.abs(data.prizes).sum()) or 1)


def required_arcs(data: RouteData) -> Adjacency:
    """Return the required edges, an undirected one in both directions."""
    tails, heads = map(as_ints, np.asarray(data.problem.required).reshape(-1, 2).T)
    return from_arcs(data.size, tails, heads, not data.problem.directed, data.context.meter)


def members_of_groups(data: RouteData) -> Adjacency:
    """Return each group's allowed vertices as its row."""
    allowed = np.flatnonzero(data.is_allowed)
    members = allowed[np.argsort(data.group_of[allowed], kind="stable")]
    return Adjacency(as_ints(np.r_[0, np.cumsum(data.choices)]), as_ints(members))


def costs_of(data: RouteData, penalty: float) -> Floats:
    costs, required = np.minimum(data.matrix, penalty), required_arcs(data)
    costs[np.asarray(required.tails()), np.asarray(required.heads)] -= penalty
    return costs


def cost_matrices(data: RouteData, penalty: float) -> tuple[Doubles, Doubles, Doubles]:
    """Return the costs, their transpose and the durations; all empty where there is no matrix."""
    if not data.has_matrix:
        return doubles(0), doubles(0), doubles(0)
    costs = costs_of(data, penalty)
    transposed = costs if np.array_equal(costs, costs.T) else np.ascontiguousarray(costs.T)
    durations = costs
    if data.has_times:  # a missing edge has its penalty already
        durations = np.where(np.isinf(data.duration_matrix), 0, data.duration_matrix)
    return as_doubles(costs), as_doubles(transposed), as_doubles(durations)


def near_lists(data: RouteData, penalty: float) -> tuple[Adjacency, Adjacency]:
    """Return the cheapest possible arcs that leave each vertex, and those that enter it."""
    if not data.has_matrix:
        nearest = near_cities(data.weights, data.context).nearest
        rows = np.r_[nearest, np.full_like(nearest[:1], data.helper)]
        rows = np.where(data.is_allowed[rows], rows, np.arange(data.size)[:, None])
        lists = graph_of(rows, context=data.context)
        return lists, lists
    costs = np.where(data.is_possible, costs_of(data, penalty), math.inf)
    return cheapest(costs, data), cheapest(costs.T, data)


def cheapest(costs: Floats, data: RouteData) -> Adjacency:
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
