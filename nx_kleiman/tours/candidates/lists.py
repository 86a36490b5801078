"""Penalties, and by them the few edges at each vertex that a search may add."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from nx_kleiman.engine.work import ASCENT_VERTEX
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.tours.bounds.one_tree import OneTree
from nx_kleiman.tours.candidates.costs import Costs
from nx_kleiman.tours.candidates.neighbors import NEAREST, Near, as_rows, cheapest_in_rows, graph_of
from nx_kleiman.tours.groundwork import Groundwork

BY_ALPHA, BY_WEIGHT, BY_REDUCED_COST = 3, 5, 6  # the lengths of the short lists
FEWEST_ROUNDS, MOST_ROUNDS = 15, 200  # of the subgradient ascent
ASCENT_PART = 0.1  # of all the work, at most


class Choice(NamedTuple):
    """The penalties, and a row of heads for each city."""

    leaving: Floats
    entering: Floats
    short: list[Indices]
    long: list[Indices]


class Lists:
    """Short lists for Lin-Kernighan, whose time grows with their length; long ones for breeding."""

    def __init__(self, ground: Groundwork, order: Ints) -> None:
        self.ground, self.ceiling = ground, ground.ceiling
        self.choice = choose(ground, order)
        self.short = self.costs_with(self.choice.short)

    @cached_property
    def long(self) -> Costs:
        return self.costs_with(self.choice.long)

    def costs_with(self, groups: list[Indices]) -> Costs:
        ground, (leaving, entering, _, _) = self.ground, self.choice
        cities = ground.weights.size
        if ground.has_helper:
            # Any city may become a free end.
            column = np.full((cities, int(ground.has_free_end)), cities)
            rows = np.hstack([*groups, column])
            ends = np.argsort(entering[:cities], kind="stable")
            groups = [np.vstack([rows, np.resize(ends, rows.shape[1])])]
        costs = Costs(
            ground.weights.distances,
            self.ceiling,
            as_doubles(leaving),
            as_doubles(entering),
            ground.fixed,
            ground.problem.directed,
        )
        costs.list_candidates(graph_of(*groups, context=ground.context), ground.context.meter)
        return costs


class Candidates:
    """The candidate lists of one call, which are chosen when a solver first asks for them."""

    def __init__(self, ground: Groundwork) -> None:
        self.ground = ground
        self.latest: Lists | None = None

    def lists(self, order: Ints) -> Lists:
        """Return them. They are chosen again if their tolerance is coarse for the best tour."""
        if self.latest is None or self.latest.short.tolerance > 1e-11 * self.ground.ceiling:
            self.latest = Lists(self.ground, order)
            self.ground.allowance.measure_from_now()
        return self.latest


def choose(ground: Groundwork, order: Ints) -> Choice:
    near, none = ground.near, np.zeros(ground.size)
    if not ground.is_symmetric and ground.assignment is not None:
        return by_reduced_cost(ground)
    penalty = none.copy()
    if ground.weights.radii is not None:
        penalty[: ground.weights.size] = ground.weights.radii
    elif ground.assignment is not None:
        penalty = (np.asarray(ground.assignment.leaving) + ground.assignment.entering) / 2
        rows = cheapest_in_rows(ground.weights, as_doubles(penalty), NEAREST, ground.context)
        near = Near(rows, rows[:, :0])
    affordable = ASCENT_PART * ground.allowance.steps_in_all() // (ASCENT_VERTEX * ground.size)
    rounds = int(min(MOST_ROUNDS, 3 * ground.size, affordable))
    # Among points, the nearest in each direction are as good, and give more varied seeds.
    if ground.is_symmetric and rounds >= FEWEST_ROUNDS and ground.weights.space is None:
        return by_alpha(ground, near, order, penalty, rounds)
    short = [near.nearest[:, :BY_WEIGHT], near.spread]
    return Choice(penalty, penalty, short, [near.nearest, near.spread])


def by_reduced_cost(ground: Groundwork) -> Choice:
    assert ground.assignment is not None
    leaving, entering = (
        np.asarray(ground.assignment.leaving),
        np.asarray(ground.assignment.entering),
    )
    rows = cheapest_in_rows(ground.weights, as_doubles(entering), NEAREST, ground.context)
    return Choice(leaving, entering, [rows[:, :BY_REDUCED_COST]], [rows])


def by_alpha(ground: Groundwork, near: Near, order: Ints, penalty: Floats, rounds: int) -> Choice:
    """Choose among the near edges and those of a tour, which keeps the graph connected."""
    weights, context = ground.weights, ground.context
    cities, nearest = weights.size, near.nearest
    route = np.asarray(order)
    route = route[route < cities]
    following = np.empty(cities, dtype=np.intc)
    following[route] = np.roll(route, -1)
    graph = graph_of(nearest, near.spread, following[:, None], context=context).undirected(
        context.meter
    )
    tree = ascended_tree(ground, graph, route, penalty[:cities], rounds)
    penalty[:cities] += np.asarray(tree.penalty)
    by_cost = as_rows(tree.best_neighbors(NEAREST, False), cities)
    best = as_rows(tree.best_neighbors(BY_ALPHA, True), cities)
    return Choice(penalty, penalty, [best, near.spread], [by_cost, near.spread])


def ascended_tree(
    ground: Groundwork, graph: Adjacency, route: Indices, penalty: Floats, rounds: int
) -> OneTree:
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    costs = (
        np.minimum(ground.weights.of_arcs(graph), ground.ceiling) + penalty[tails] + penalty[heads]
    )
    tree = OneTree(graph, as_doubles(costs), ground.context.meter)
    # The steps begin at what a tour's edge costs beyond a city's cheapest, and end at 1% of that.
    cheapest = np.minimum.reduceat(costs, np.asarray(graph.first)[:-1])
    on_route = ground.weights.along(as_ints(route), closed=False).mean() + 2 * penalty.mean()
    tree.ascend(rounds, abs(float(on_route - cheapest.mean())), 0.01 ** (1 / rounds))
    return tree
