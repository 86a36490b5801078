"""The first tour."""

import math
from dataclasses import replace

import numpy as np

from nx_kleiman.cycles.portfolio import Portfolio
from nx_kleiman.engine.shares import NUMPY_ELEMENT
from nx_kleiman.engine.solver import finish
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.candidates.neighbors import Arcs, Indices, near_in_matrix, near_points
from nx_kleiman.tours.groundwork import Groundwork


def instant_tour(ground: Groundwork) -> Ints:
    """Something to return at any deadline: points in strips, other cities as they come."""
    space, order = ground.weights.space, np.arange(ground.weights.size)
    if space is not None and np.ptp(space[:, 0]) > 0:
        across = (space[:, 0] - space[:, 0].min()) / np.ptp(space[:, 0])
        strip = (across * math.sqrt(len(space) / 2)).astype(int)
        order = np.lexsort((np.where(strip % 2, -space[:, -1], space[:, -1]), strip))
    paths = ground.required_paths()
    paths.try_edges(as_ints(order[:-1]), as_ints(order[1:]))
    return paths.chained()


def greedy_tour(ground: Groundwork, noise: float) -> Ints:
    """Take the lightest edges that fit, then those between the ends that are left, and so on."""
    random, meter = ground.context.random, ground.context.meter
    arcs, paths = ground.near.arcs, ground.required_paths()
    while True:
        links = paths.links
        meter.spend(NUMPY_ELEMENT * len(arcs[0]))
        weights = ground.weights.between(*arcs) - ground.weights.lightest
        if noise:
            weights *= 1 + noise * np.random.default_rng(random.bits()).random(len(weights))
        meter.spend(NUMPY_ELEMENT * len(weights))
        order = rough_order(weights)
        meter.spend(NUMPY_ELEMENT * len(order))
        paths.try_edges(as_ints(arcs[0][order]), as_ints(arcs[1][order]))
        meter.spend(2 * NUMPY_ELEMENT * len(order))
        if paths.links in (links, ground.size - 1) or ground.weights.is_sparse:
            return paths.chained()
        arcs = arcs_between_ends(ground, paths)


def rough_order(weights: Floats) -> Indices:
    """Of weights from 0 up, by the leading half of their bits. A stable `argsort` is far slower."""
    leading_bits = np.abs(weights).view(np.int64) >> 32
    keys = (leading_bits << 32) | np.arange(len(weights))
    return np.sort(keys) & 0xFFFFFFFF


def arcs_between_ends(ground: Groundwork, paths: Paths) -> Arcs:
    weights, random, meter = ground.weights, ground.context.random, ground.context.meter
    need = np.asarray(paths.need)[: weights.size]
    tails = heads = np.flatnonzero(need)
    if not ground.is_symmetric:
        is_entered = np.asarray(paths.is_entered)[: weights.size]
        tails, heads = np.flatnonzero(need + is_entered == 2), np.flatnonzero(is_entered == 0)
    if not (len(tails) and len(heads)):
        return tails[:0], heads[:0]
    if weights.matrix is not None:
        return near_in_matrix(weights.matrix, tails, heads, random, meter)
    assert weights.space is not None
    return near_points(weights.space, tails, 0, random, meter).arcs


def offer_greedy_tour(
    ground: Groundwork, outcome: Outcome, solver: str, noise: float = 0
) -> Ints | None:
    """Where edges are missing, the solvers for cycles mend the tour or prove that none can."""
    order, chain = greedy_tour(ground, noise), ground.chain
    if ground.problem.edges is not None:
        portfolio = Portfolio(ground.context, KleimanSearch())
        unweighted = replace(chain.original, weights=None)
        mended = finish(portfolio.decide(unweighted, chain.lift_order(order)))
        if mended.order is None:
            outcome.improve(mended)
            return None
        order = chain.lower_order(mended.order)
    ground.offer(order, solver, outcome)
    return order
