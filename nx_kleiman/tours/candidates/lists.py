"""Candidate lists: the few edges at each city that the search may add."""

from dataclasses import dataclass

import numpy as np

from nx_kleiman.kernel.arrays import Doubles, Ints, as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.bounds.one_tree import OneTree
from nx_kleiman.tours.candidates.neighbors import (
    Arcs,
    Near,
    blocks_of,
    first_of_each_row,
    joined,
    least_in_rows,
)
from nx_kleiman.tours.groundwork import Groundwork

BY_ALPHA = 3
BY_REDUCED_COST = 8


@dataclass
class Candidates:
    """Rows sorted by cost: the weight, with `leaving` at the tail and `entering` at the head."""

    graph: Adjacency
    leaving: Doubles
    entering: Doubles
    is_symmetric: bool
    largest_penalty: float


def graph_of(size: int, arcs: Arcs, both_ways: bool, meter: Meter) -> Adjacency:
    return from_arcs(size, as_ints(arcs[0]), as_ints(arcs[1]), both_ways, meter)


def sorted_lists(
    ground: Groundwork, arcs: Arcs, leaving: Floats, entering: Floats, meter: Meter
) -> Candidates:
    if ground.has_free_end:  # any city may become an end
        everyone = np.arange(ground.weights.size)
        arcs = joined(arcs, (everyone, np.full_like(everyone, ground.weights.size)))
    graph = graph_of(ground.size, arcs, False, meter)
    costs = ground.weights.of_arcs(graph) + entering[np.asarray(graph.heads)]
    graph = graph_of(
        ground.size, first_of_each_row(graph, ground.size, [costs], meter), False, meter
    )
    largest = float(max(np.abs(leaving).max(), np.abs(entering).max()))
    return Candidates(
        graph, as_doubles(leaving), as_doubles(entering), ground.is_symmetric, largest
    )


def by_alpha(ground: Groundwork, near: Near, order: Ints, rounds: int, meter: Meter) -> Candidates:
    """Choose among the near edges and those of a tour, which keeps the graph connected."""
    size = ground.weights.size
    route = np.asarray(ground.chain.lift_order(order))
    graph = graph_of(size, joined(near.arcs, (route[:-1], route[1:])), True, meter)
    weights = ground.weights.of_arcs(graph)
    tree = OneTree(graph, as_doubles(weights), meter)
    # The steps begin at what a tour's edge weighs beyond a city's lightest, and end at 1% of that.
    lightest = np.minimum.reduceat(weights, np.asarray(graph.first)[:-1])
    first_step = abs(float(ground.weights.along(order).mean() - lightest.mean()))
    tree.ascend(rounds, first_step, 0.01 ** (1 / max(rounds, 1)))
    penalty = np.zeros(ground.size)
    penalty[:size] = np.asarray(tree.penalty)
    keys = [np.maximum(np.asarray(tree.alphas()), 0), weights + penalty[np.asarray(graph.heads)]]
    arcs = joined(first_of_each_row(graph, BY_ALPHA, keys, meter), near.spread)
    return sorted_lists(ground, arcs, penalty, penalty, meter)


def by_reduced_cost(ground: Groundwork, random: Random, meter: Meter) -> Candidates:
    matrix = ground.weights.matrix
    assert matrix is not None
    assignment = ground.assignment
    leaving, entering = np.asarray(assignment.leaving), np.asarray(assignment.entering)
    everyone, groups = np.arange(ground.weights.size), []
    for block in blocks_of(everyone, len(matrix), meter):
        costs = matrix[block] + entering[everyone]
        groups.append(least_in_rows(costs, block, everyone, BY_REDUCED_COST, random))
    if ground.has_free_end:
        helper = np.array([len(matrix)])
        groups.append(least_in_rows(entering[None, :-1], helper, everyone, BY_REDUCED_COST, random))
    return sorted_lists(ground, joined(*groups), leaving, entering, meter)


def by_weight(ground: Groundwork, near: Arcs, meter: Meter) -> Candidates:
    return sorted_lists(ground, near, np.zeros(ground.size), np.zeros(ground.size), meter)
