"""Weights between many stops: exact between near ones, and never too low between the others.

A light walk goes almost only from a stop to a near one, so it loses little by this.
"""

import math

import numpy as np

from nx_kleiman.engine.work import HEAP_POP
from nx_kleiman.kernel.arrays import as_doubles, as_ints, doubles
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Dense, Sparse
from nx_kleiman.model.weights import Weights
from nx_kleiman.networks.dijkstra import Dijkstra
from nx_kleiman.networks.network import Network
from nx_kleiman.networks.via_hubs import AtLeast, ViaHubs
from nx_kleiman.tours.candidates.neighbors import NEAREST, as_rows
from nx_kleiman.tours.candidates.row_scan import RowScan

ALWAYS_EXACT, MAX_EXACT = 20, 6_000  # stops
MAX_IN_A_MATRIX = 2_000  # stops whose estimates are all worked out at the start
MIN_NEAR, MAX_NEAR = 12, 100
MIN_HUBS, MAX_HUBS = 4, 1_000
UNTIMED_PATH_STEPS = 400_000_000  # two or three seconds
PATH_STEPS_PER_SECOND = 40_000_000  # of the time limit, which comes to about a quarter of it


def affordable_searches(network: Network, part: float) -> float:
    """Through the whole graph."""
    limit = network.context.budget.time_limit
    steps = UNTIMED_PATH_STEPS if limit == math.inf else limit * PATH_STEPS_PER_SECOND
    return part * steps / (HEAP_POP * network.graph.size + network.graph.arcs)


def can_afford_exact_weights(network: Network) -> bool:
    """Return whether there is time for a search from every stop."""
    count = len(network.stops)
    is_few = count <= min(MAX_EXACT, max(ALWAYS_EXACT, affordable_searches(network, 1)))
    return is_few or network.is_complete


def estimated_weights(network: Network) -> tuple[Weights, Weights]:
    """Return weights that are exact for near stops: with upper bounds for the others, and lower.

    All the stops must reach each other, and no weight may be negative.
    """
    count = len(network.stops)
    arcs = ArcList(count, MIN_NEAR * count, network.context.meter)
    # To find one more near stop for each costs about one search through the whole graph.
    near = int(np.clip(affordable_searches(network, 0.6), MIN_NEAR, MAX_NEAR))
    network.search.list_near_stops(near, arcs)
    graph, lengths = arcs.lightest_arcs()
    radii = np.maximum.reduceat(np.asarray(lengths), np.asarray(graph.first)[:-1])
    at_least = AtLeast(Sparse(graph, lengths), as_doubles(radii), not network.directed)
    lower = Weights(at_least, not network.directed, network.is_integer, heaviest=float(radii.max()))
    lower.nearest = as_rows(
        RowScan(at_least, doubles(count), network.context.meter).cheapest_arcs(graph, NEAREST),
        count,
    )
    add_neighbouring_stops(network, arcs)
    weights = closure(network, arcs) if count <= MAX_IN_A_MATRIX else by_hubs(network, arcs)
    weights.is_rounded = True
    return weights, lower


def add_neighbouring_stops(network: Network, arcs: ArcList) -> None:
    """An arc leads on from the stop nearest before it to the one after. This links clusters."""
    before, from_stop = after, to_stop = tuple(map(np.asarray, network.search.nearest_stops()))
    if network.directed:
        after, to_stop = map(np.asarray, network.search_towards(network.stops).nearest_stops())
    tails, heads = np.asarray(network.graph.tails()), np.asarray(network.graph.heads)
    links = np.flatnonzero(
        (before[tails] != after[heads]) & (before[tails] >= 0) & (after[heads] >= 0)
    )
    lengths = from_stop[tails[links]] + network.weights[links] + to_stop[heads[links]]
    arcs.extend(as_ints(before[tails[links]]), as_ints(after[heads[links]]), as_doubles(lengths))
    if not network.directed:
        arcs.add_opposites()


def closure(network: Network, arcs: ArcList) -> Weights:
    """A far pair goes by way of other stops."""
    count, meter = len(network.stops), network.context.meter
    everyone = as_ints(range(count))
    if network.directed:  # the arcs so far might not lead everywhere
        first = as_ints([0] * count)
        arcs.extend(first, everyone, network.search.lengths_from(0))
        arcs.extend(everyone, first, network.search_towards(network.stops).lengths_from(0))
    search = Dijkstra(*arcs.lightest_arcs(), everyone, meter)
    return network.weights_of_matrix(np.array([search.lengths_from(stop) for stop in range(count)]))


def by_hubs(network: Network, arcs: ArcList) -> Weights:
    stops = network.stops
    count = int(np.clip(affordable_searches(network, 0.3), MIN_HUBS, MAX_HUBS))
    hubs = stops[np.asarray(network.context.random.permutation(len(stops)))[:count]]
    onwards = network.search_between(hubs)
    entries, from_hub = (np.asarray(each)[stops] for each in onwards.nearest_stops())
    exits, to_hub = (
        np.asarray(each)[stops] for each in network.search_towards(hubs).nearest_stops()
    )
    across = np.array([onwards.lengths_from(hub) for hub in range(count)])
    if not network.directed:
        across = np.minimum(across, across.T)
    graph, lengths = arcs.lightest_arcs()
    distances = ViaHubs(
        Sparse(graph, lengths),
        as_ints(exits),
        as_ints(entries),
        as_doubles(to_hub),
        as_doubles(from_hub),
        Dense(count, as_doubles(across)),
    )
    scan = RowScan(distances, doubles(len(stops)), network.context.meter)
    nearest = as_rows(scan.cheapest_arcs(graph, NEAREST), len(stops))
    lightest = float(np.asarray(lengths).min())
    return Weights(
        distances, not network.directed, lightest=lightest, nearest=nearest, regions=exits
    )
