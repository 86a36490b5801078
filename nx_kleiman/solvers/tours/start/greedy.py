"""The first tour."""

import numpy as np

from nx_kleiman.engine.solver import finish
from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_ints, doubles
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.model.objectives.objective import LEAST_WEIGHT
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.weights import LARGEST_WEIGHT, Floats, Indices
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.tours.candidates.costs import Costs
from nx_kleiman.solvers.tours.candidates.neighbors import as_rows, near_points, opposite_points
from nx_kleiman.solvers.tours.candidates.row_scan import RowScan
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.start.parameters import EDGES_PER_CITY
from nx_kleiman.solvers.tours.start.seeder import Seeder

ENDS_PER_BLOCK = 1_000
CITIES_PER_BLOCK = 100_000  # so that no numpy call keeps the deadline waiting


def instant_tour(data: TourData) -> Ints:
    """Return a tour at once.

    Something to return at any deadline: the cities as they come, which for points is a curve.
    """
    paths, order = data.required_paths(), np.arange(data.weights.size)
    paths.try_edges(as_ints(order[:-1]), as_ints(order[1:]))
    return paths.chained()


def chained(data: TourData, paths: Paths, costs: Costs) -> Ints:
    """Return the tour that goes on from each path to the nearest, from the helper or city 0."""
    start = data.size - 1 if data.has_helper else 0
    return Seeder(costs, data.context.random).nearest_neighbor_tour(paths, start)


def quick_greedy_tour(data: TourData, costs: Costs) -> Ints:
    """Take the lightest edges that fit, and chain the paths. That work grows with their square."""
    paths, cities = data.required_paths(), np.arange(data.weights.size, dtype=np.intc)
    take_lightest_first(data, paths, cities, data.near.nearest[:, :EDGES_PER_CITY])
    return chained(data, paths, costs)


def greedy_tour(data: TourData) -> Ints:
    """Take the lightest edges that fit, then those between the ends that are left, and so on."""
    paths = data.required_paths()
    cities: Indices = np.arange(data.weights.size, dtype=np.intc)
    rows = data.near.nearest
    while True:
        links = paths.links
        take_lightest_first(data, paths, cities, rows[:, :EDGES_PER_CITY])
        if paths.links in (links, data.size - 1) or data.weights.arcs is not None:
            return paths.chained()
        cities, rows = rows_between_ends(data, paths)


def take_lightest_first(data: TourData, paths: Paths, cities: Indices, rows: Indices) -> None:
    """Add the edges from these cities to their rows that keep paths, the lightest first."""
    meter, tails, heads = data.context.meter, np.repeat(cities, rows.shape[1]), rows.ravel()
    weights = data.weights.between(tails, heads)
    meter.spend(NUMPY_ELEMENT * len(tails))
    order = rough_order(weights - weights.min(initial=LARGEST_WEIGHT))
    for start in range(0, len(order), CITIES_PER_BLOCK):
        block = order[start : start + CITIES_PER_BLOCK]
        meter.spend(NUMPY_ELEMENT * len(block))
        paths.try_edges(as_ints(tails[block]), as_ints(heads[block]))


def rough_order(weights: Floats) -> Indices:
    """Return the order of weights from 0 up, by the leading half of their bits.

    A stable `argsort` is far slower.
    """
    leading_bits = np.abs(weights).view(np.int64) >> 32
    keys = (leading_bits << 32) | np.arange(len(weights))
    return np.sort(keys) & 0xFFFFFFFF


def rows_between_ends(data: TourData, paths: Paths) -> tuple[Indices, Indices]:
    """Return the cities that can still be left, and for each a row of those that can be entered."""
    weights, context = data.weights, data.context
    need = np.asarray(paths.need)[: weights.size]
    tails = heads = np.flatnonzero(need)
    if not data.is_symmetric:
        is_entered = np.asarray(paths.is_entered)[: weights.size]
        tails, heads = np.flatnonzero(need + is_entered == 2), np.flatnonzero(is_entered == 0)
    if not (len(tails) and len(heads)):
        return tails[:0], np.empty((0, 1), np.intc)
    if weights.space is not None and data.is_symmetric:
        return tails, tails[
            near_points(weights.space[tails], EDGES_PER_CITY, False, context).nearest
        ]
    if weights.directions is not None and data.is_symmetric:
        return tails, tails[
            opposite_points(weights.directions[tails], EDGES_PER_CITY, context).nearest
        ]
    scan = RowScan(weights.distances, doubles(weights.size), context.meter)
    blocks = 1
    if weights.regions is not None:  # too many ends to compare each with all
        blocks += min(len(tails), len(heads)) // ENDS_PER_BLOCK
        tails, heads = (
            ends[np.argsort(weights.regions[ends], kind="stable")] for ends in (tails, heads)
        )
    pairs = zip(np.array_split(tails, blocks), np.array_split(heads, blocks), strict=True)
    rows = [scan.cheapest(as_ints(some), as_ints(others), EDGES_PER_CITY) for some, others in pairs]
    return tails, as_rows(np.concatenate(rows), len(tails))


def mended(data: TourData, order: Ints) -> Outcome:
    """Return an outcome whose order uses only real edges, if there is one.

    Where edges are missing, the solvers for cycles mend an order or prove that none can.
    """
    if data.problem.edges is None:
        return Outcome(order)
    chain = data.chain
    unweighted = chain.original._replace(weights=None, objective=LEAST_WEIGHT)
    portfolio = Portfolio(data.context, KleimanSearch())
    outcome = finish(portfolio.decide(unweighted, chain.lift_order(order)))
    return outcome if outcome.order is None else Outcome(chain.lower_order(outcome.order))
