"""Penalties, and by them the few edges at each vertex that a search may add."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nx_kleiman.engine.work import ASCENT_VERTEX
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import NEAREST, Floats, Indices
from nx_kleiman.solvers.tours.bounds.one_tree import OneTree
from nx_kleiman.solvers.tours.candidates.costs import Costs
from nx_kleiman.solvers.tours.candidates.neighbors import (
    NearNeighbors,
    as_rows,
    cheapest_in_rows,
    graph_of,
    with_spread,
)
from nx_kleiman.solvers.tours.candidates.parameters import (
    ASCENT_PART,
    BY_ALPHA,
    BY_REDUCED_COST,
    BY_WEIGHT,
    BY_WEIGHT_IN_HASTE,
    HASTY_STEPS_PER_VERTEX,
    MAX_ROUNDS,
    MIN_FOR_ALPHA,
    MIN_ROUNDS,
    SPREAD_PART,
)
from nx_kleiman.solvers.tours.data import TourData


class CandidateRows(NamedTuple):
    """The penalties, and a row of heads for each city."""

    leaving: Floats
    entering: Floats
    short: list[Indices]
    long: list[Indices]


class CandidateLists:
    """The candidate neighbours of each vertex.

    Short lists for Lin-Kernighan, whose time grows with their length; long ones for breeding.
    """

    def __init__(self, data: TourData, order: Ints) -> None:
        self.data, self.ceiling = data, data.ceiling
        self.choice = choose(data, order)
        self.short = self.costs_with(self.choice.short)

    @cached_property
    def long(self) -> Costs:
        return self.costs_with(self.choice.long)

    def costs_with(self, groups: list[Indices]) -> Costs:
        """Return the costs whose candidates are these groups of rows."""
        return costs_of(self.data, groups, self.choice.leaving, self.choice.entering, self.ceiling)


def costs_of(
    data: TourData, groups: list[Indices], leaving: Floats, entering: Floats, ceiling: float
) -> Costs:
    """Return the costs with these penalties, and with these groups of rows as candidates."""
    cities = data.weights.size
    if data.has_helper:
        # Any city may become a free end.
        column = np.full((cities, int(data.has_free_end)), cities)
        rows = np.hstack([*groups, column])
        ends = np.argsort(entering[:cities], kind="stable")
        groups = [np.vstack([rows, np.resize(ends, rows.shape[1])])]
    penalties = as_doubles(leaving), as_doubles(entering)
    costs = Costs(data.weights.distances, ceiling, *penalties, data.fixed, data.problem.directed)
    costs.list_candidates(graph_of(*groups, context=data.context), data.context.meter)
    return costs


class Candidates:
    """The candidate lists of one call, which are chosen when a solver first asks for them."""

    def __init__(self, data: TourData) -> None:
        self.data = data
        self.latest: CandidateLists | None = None

    @cached_property
    def plain(self) -> Costs:
        """The weights, with each city's nearest as its candidates. They need no tour."""
        none = np.zeros(self.data.size)
        return costs_of(self.data, [self.data.near.nearest], none, none, math.inf)

    def lists(self, order: Ints) -> CandidateLists:
        """Return them. They are chosen again if their tolerance is coarse for the best tour."""
        if self.latest is None or self.latest.short.tolerance > 1e-11 * self.data.ceiling:
            self.latest = CandidateLists(self.data, order)
            self.data.work_limit.measure_from_now()
        return self.latest


def choose(data: TourData, order: Ints) -> CandidateRows:
    """Return the penalties and the candidates that the work limit allows."""
    near, none, steps = data.near, np.zeros(data.size), data.work_limit.steps_left()
    if not data.is_symmetric and data.assignment is not None:
        return by_reduced_cost(data)
    penalty = none.copy()
    if data.weights.radii is not None:
        penalty[: data.weights.size] = data.weights.radii
    elif data.assignment is not None:
        penalty = (np.asarray(data.assignment.leaving) + data.assignment.entering) / 2
        rows = cheapest_in_rows(data.weights, as_doubles(penalty), NEAREST, data.context)
        near = NearNeighbors(rows, rows[:, :0])
    else:
        near = with_spread(near, data.weights, order, SPREAD_PART * steps, data.context)
    affordable = ASCENT_PART * steps // (ASCENT_VERTEX * data.size)
    rounds = int(min(MAX_ROUNDS, 3 * data.size, affordable))
    # Among points, the nearest in each direction are as good, and give more varied seeds.
    if (
        data.is_symmetric
        and rounds >= MIN_ROUNDS
        and data.weights.space is None
        and data.size > MIN_FOR_ALPHA
    ):
        return by_alpha(data, near, order, penalty, rounds)
    is_hasty = near.spread.size and steps < HASTY_STEPS_PER_VERTEX * data.size
    short = [near.nearest[:, : BY_WEIGHT_IN_HASTE if is_hasty else BY_WEIGHT], near.spread]
    return CandidateRows(penalty, penalty, short, [near.nearest, near.spread])


def by_reduced_cost(data: TourData) -> CandidateRows:
    """Return candidates by their reduced costs in the assignment problem."""
    assert data.assignment is not None
    leaving, entering = (
        np.asarray(data.assignment.leaving),
        np.asarray(data.assignment.entering),
    )
    rows = cheapest_in_rows(data.weights, as_doubles(entering), NEAREST, data.context)
    return CandidateRows(leaving, entering, [rows[:, :BY_REDUCED_COST]], [rows])


def by_alpha(
    data: TourData, near: NearNeighbors, order: Ints, penalty: Floats, rounds: int
) -> CandidateRows:
    """Choose among the near edges and those of a tour, which keeps the graph connected."""
    weights, context = data.weights, data.context
    cities, nearest = weights.size, near.nearest
    route = np.asarray(order)
    route = route[route < cities]
    following = np.empty(cities, dtype=np.intc)
    following[route] = np.roll(route, -1)
    graph = graph_of(nearest, near.spread, following[:, None], context=context).undirected(
        context.meter
    )
    tree = ascended_tree(data, graph, route, penalty[:cities], rounds)
    penalty[:cities] += np.asarray(tree.penalty)
    by_cost = as_rows(tree.best_neighbors(NEAREST, False), cities)
    best = as_rows(tree.best_neighbors(BY_ALPHA, True), cities)
    return CandidateRows(penalty, penalty, [best, near.spread], [by_cost, near.spread])


def ascended_tree(
    data: TourData, graph: Adjacency, route: Indices, penalty: Floats, rounds: int
) -> OneTree:
    """Return a graph's 1-tree after so many rounds of Held and Karp's ascent."""
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    costs = np.minimum(data.weights.of_arcs(graph), data.ceiling) + penalty[tails] + penalty[heads]
    tree = OneTree(graph, as_doubles(costs), data.context.meter)
    # The steps begin at what a tour's edge costs beyond a city's cheapest, and end at 1% of that.
    cheapest = np.minimum.reduceat(costs, np.asarray(graph.first)[:-1])
    on_route = data.weights.along(as_ints(route), closed=False).mean() + 2 * penalty.mean()
    tree.ascend(rounds, abs(float(on_route - cheapest.mean())), 0.01 ** (1 / rounds))
    return tree
