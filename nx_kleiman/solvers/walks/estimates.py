"""Weights between many stops: exact between near ones, and never too low between the others.

A light walk goes almost only from a stop to a near one, so it loses little by this.
"""

import math

import numpy as np

from nx_kleiman.engine.work import HEAP_POP
from nx_kleiman.kernel.arrays import as_doubles, as_ints, doubles
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.matrix.dense import Dense
from nx_kleiman.model.weights import NEAREST, Weights
from nx_kleiman.solvers.tours.candidates.neighbors import as_rows
from nx_kleiman.solvers.tours.candidates.row_scan import RowScan
from nx_kleiman.solvers.walks.dijkstra import Dijkstra
from nx_kleiman.solvers.walks.shortest_paths import ShortestPaths
from nx_kleiman.solvers.walks.via_hubs import AtLeast, ViaHubs

ALWAYS_EXACT, MAX_EXACT = 20, 6_000  # stops
MAX_IN_A_MATRIX = 2_000  # stops whose estimates are all worked out at the start
MIN_NEAR, MAX_NEAR = 12, 100
MIN_HUBS, MAX_HUBS = 4, 1_000
UNTIMED_PATH_STEPS = 400_000_000  # two or three seconds
PATH_STEPS_PER_SECOND = 40_000_000  # of the time limit, which comes to about a quarter of it


def affordable_searches(paths: ShortestPaths, part: float) -> float:
    """Return how many searches through the whole graph this part of the budget allows."""
    limit = paths.context.budget.time_limit
    steps = UNTIMED_PATH_STEPS if limit == math.inf else limit * PATH_STEPS_PER_SECOND
    return part * steps / (HEAP_POP * paths.graph.size + paths.graph.arcs)


def can_afford_exact_weights(paths: ShortestPaths) -> bool:
    """Return whether there is time for a search from every stop."""
    count = len(paths.stops)
    is_few = count <= min(MAX_EXACT, max(ALWAYS_EXACT, affordable_searches(paths, 1)))
    return is_few or paths.direct_weights is not None


def estimated_weights(paths: ShortestPaths) -> tuple[Weights, Weights]:
    """Return weights that are exact for near stops: with upper bounds for the others, and lower.

    All the stops must reach each other, and no weight may be negative.
    """
    count = len(paths.stops)
    arcs = ArcList(count, MIN_NEAR * count, paths.context.meter)
    # To find one more near stop for each costs about one search through the whole graph.
    near = int(np.clip(affordable_searches(paths, 0.6), MIN_NEAR, MAX_NEAR))
    paths.search.list_near_stops(near, arcs)
    graph, lengths = arcs.lightest_arcs()
    radii = np.maximum.reduceat(np.asarray(lengths), np.asarray(graph.first)[:-1])
    at_least = AtLeast(Sparse(graph, lengths), as_doubles(radii), not paths.directed)
    lower = Weights(at_least, not paths.directed, paths.is_integer, heaviest=float(radii.max()))
    lower.nearest = as_rows(
        RowScan(at_least, doubles(count), paths.context.meter).cheapest_arcs(graph, NEAREST),
        count,
    )
    add_neighbouring_stops(paths, arcs)
    weights = closure(paths, arcs) if count <= MAX_IN_A_MATRIX else by_hubs(paths, arcs)
    weights.is_rounded = True  # no bound on them would hold, so no solver looks for one
    return weights, lower


def add_neighbouring_stops(paths: ShortestPaths, arcs: ArcList) -> None:
    """Link the stop nearest before each of the graph's arcs to the one nearest after it.

    That joins clusters of stops, which have only each other among their nearest.
    """
    before, from_stop = after, to_stop = tuple(map(np.asarray, paths.search.nearest_stops()))
    if paths.directed:
        after, to_stop = map(np.asarray, paths.search_towards(paths.stops).nearest_stops())
    tails, heads = np.asarray(paths.graph.tails()), np.asarray(paths.graph.heads)
    links = np.flatnonzero(
        (before[tails] != after[heads]) & (before[tails] >= 0) & (after[heads] >= 0)
    )
    lengths = from_stop[tails[links]] + paths.weights[links] + to_stop[heads[links]]
    arcs.extend(as_ints(before[tails[links]]), as_ints(after[heads[links]]), as_doubles(lengths))
    if not paths.directed:
        arcs.add_opposites()


def closure(paths: ShortestPaths, arcs: ArcList) -> Weights:
    """Return weights under which a far pair goes by way of other stops."""
    count, meter = len(paths.stops), paths.context.meter
    everyone = as_ints(range(count))
    if paths.directed:  # the arcs so far might not lead everywhere
        first = as_ints([0] * count)
        arcs.extend(first, everyone, paths.search.lengths_from(0))
        arcs.extend(everyone, first, paths.search_towards(paths.stops).lengths_from(0))
    search = Dijkstra(*arcs.lightest_arcs(), everyone, meter)
    return paths.weights_of_matrix(np.array([search.lengths_from(stop) for stop in range(count)]))


def by_hubs(paths: ShortestPaths, arcs: ArcList) -> Weights:
    """Return weights under which a far pair goes by way of two hubs, of a random few stops."""
    stops = paths.stops
    count = int(np.clip(affordable_searches(paths, 0.3), MIN_HUBS, MAX_HUBS))
    hubs = stops[np.asarray(paths.context.random.permutation(len(stops)))[:count]]
    onwards = paths.search_between(hubs)
    entries, from_hub = (np.asarray(each)[stops] for each in onwards.nearest_stops())
    exits, to_hub = (np.asarray(each)[stops] for each in paths.search_towards(hubs).nearest_stops())
    across = np.array([onwards.lengths_from(hub) for hub in range(count)])
    if not paths.directed:
        across = np.minimum(across, across.T)
    graph, lengths = arcs.lightest_arcs()
    distances = ViaHubs(
        Sparse(graph, lengths),
        as_ints(exits),
        as_ints(entries),
        as_doubles(to_hub),
        as_doubles(from_hub),
        Dense(np.ascontiguousarray(across, float)),
    )
    scan = RowScan(distances, doubles(len(stops)), paths.context.meter)
    nearest = as_rows(scan.cheapest_arcs(graph, NEAREST), len(stops))
    lightest = float(np.asarray(lengths).min())
    return Weights(distances, not paths.directed, lightest=lightest, nearest=nearest, regions=exits)
