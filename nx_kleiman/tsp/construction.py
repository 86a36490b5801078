"""The first tour."""

import math

import numpy as np

from nx_kleiman.errors import error_for
from nx_kleiman.graphs.adjacency import Adjacency
from nx_kleiman.hamiltonian.call import OUT_OF_MEMORY
from nx_kleiman.hamiltonian.portfolio import Portfolio
from nx_kleiman.hamiltonian.race import finish
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.search import Search
from nx_kleiman.tsp.cities import Floats
from nx_kleiman.tsp.fragments import Fragments
from nx_kleiman.tsp.neighbors import Arcs, Indices, near_in_matrix, near_points
from nx_kleiman.tsp.trip import Trip


def instant_tour(trip: Trip) -> Ints:
    """Something to return at any deadline: points in strips, other cities as they come."""
    space, order = trip.cities.space, np.arange(trip.cities.size)
    if space is not None and np.ptp(space[:, 0]) > 0:
        across = (space[:, 0] - space[:, 0].min()) / np.ptp(space[:, 0])
        strip = (across * math.sqrt(len(space) / 2)).astype(int)
        order = np.lexsort((np.where(strip % 2, -space[:, -1], space[:, -1]), strip))
    fragments = trip.fragments()
    fragments.link_greedily(as_ints(order[:-1]), as_ints(order[1:]))
    return fragments.order()


def greedy_tour(trip: Trip, arcs: Arcs, random: Random, meter: Meter, noise: float = 0) -> Ints:
    """Take the lightest edges that fit, then those between the ends that are left, and so on."""
    fragments = trip.fragments()
    while True:
        links = fragments.links
        meter.spend(10 * len(arcs[0]))
        weights = trip.cities.weights(*arcs) - trip.cities.lightest
        if noise:
            weights *= 1 + noise * np.random.default_rng(random.bits()).random(len(weights))
        meter.spend(10 * len(weights))
        order = rough_order(weights)
        meter.spend(10 * len(order))
        fragments.link_greedily(as_ints(arcs[0][order]), as_ints(arcs[1][order]))
        meter.spend(20 * len(order))
        if fragments.links in (links, trip.size - 1) or trip.cities.arcs is not None:
            return fragments.order()
        arcs = arcs_between_ends(trip, fragments, random, meter)


def rough_order(weights: Floats) -> Indices:
    """Of weights from 0 up, by the leading half of their bits. A stable `argsort` is far slower."""
    keys = np.abs(weights).view(np.int64) >> 32 << 32 | np.arange(len(weights))
    return np.sort(keys) & 0xFFFFFFFF


def arcs_between_ends(trip: Trip, fragments: Fragments, random: Random, meter: Meter) -> Arcs:
    cities = trip.cities
    is_open = np.asarray(fragments.mates).reshape(-1, 2)[: cities.size] < 0
    tails = np.flatnonzero(is_open[:, 1])
    heads = tails if trip.is_symmetric else np.flatnonzero(is_open[:, 0])
    if not (len(tails) and len(heads)):
        return tails[:0], heads[:0]
    if cities.matrix is not None:
        return near_in_matrix(cities.matrix, tails, heads, random, meter)
    assert cities.space is not None
    return near_points(cities.space, tails, 0, random, meter).arcs


def real_tour(trip: Trip, graph: Adjacency, order: Ints, random: Random, meter: Meter) -> Ints:
    """Let the Hamiltonian solvers mend a tour that uses missing edges, or prove that none can."""
    search, request = Search(random, meter), trip.request
    start = as_ints([v for v in as_list(order) if v < graph.size])
    verdict = finish(Portfolio(search, meter).decide(request.question(graph), start))
    if verdict is None:
        raise error_for(request.unknown(OUT_OF_MEMORY, search.iterations, meter.budget), False)
    if verdict.order is None:
        raise error_for(request.result(verdict, search.iterations, meter.budget), request.path)
    return as_ints(as_list(verdict.order) + [graph.size] * request.path)
