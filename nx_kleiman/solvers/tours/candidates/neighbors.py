"""Short edges at each city, from which the first tour and the candidate lists are drawn."""

from contextlib import closing
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.kernel.arrays import Doubles, Ints, as_doubles, as_ints, doubles, ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency, from_rows
from nx_kleiman.model.matrix.dense import Dense
from nx_kleiman.model.weights import NEAREST, Floats, Indices, Weights
from nx_kleiman.solvers.tours.candidates.kd_tree import KdTree
from nx_kleiman.solvers.tours.candidates.parameters import (
    MANY,
    MAX_TREE_DIMENSIONS,
    MIN_POINTS_PER_THREAD,
    NEAREST_OF_MANY,
    SPREAD,
)
from nx_kleiman.solvers.tours.candidates.row_scan import RowScan

SPREAD_STEPS_PER_CELL = 0.3
ROWS_PER_PRODUCT, PRODUCTS_PER_STEP = 128, 8


class NearNeighbors(NamedTuple):
    """A row for each city, padded with the city itself."""

    nearest: Indices  # in rising order
    spread: Indices  # the nearest in each direction, which link clusters


def as_rows(flat: object, count: int) -> Indices:
    """Return a flat array as rows of so many."""
    return np.asarray(flat).reshape(count, -1)


def graph_of(*groups: Indices, context: Context) -> Adjacency:
    """Return the graph of several groups of rows, side by side."""
    rows = np.hstack(groups, dtype=np.intc)
    return from_rows(len(rows), as_ints(rows), context.meter)


def near_points(space: Floats, count: int, by_quadrant: bool, context: Context) -> NearNeighbors:
    """Return each point's nearest points."""
    if space.shape[1] > MAX_TREE_DIMENSIONS and len(space) > count:
        nearest = nearest_by_products(space, count, context)
        return NearNeighbors(nearest, nearest[:, :0])
    tree = KdTree(as_doubles(space), len(space), context.random, context.meter)
    flat = ints(len(space) * (count + (1 << min(space.shape[1], 3) if by_quadrant else 0)))
    threads = min(context.workers, 1 + len(space) // MIN_POINTS_PER_THREAD)
    meters = [Meter(context.budget.check) for _ in range(threads)]
    cuts = pairwise(len(space) * i // threads for i in range(threads + 1))
    with closing(WorkerPool(threads)) as pool:
        jobs = zip(map(tree.twin, meters), cuts, strict=True)
        pool.run([partial(twin.write_neighbors, count, flat, *cut) for twin, cut in jobs])
    context.meter.spend(sum(meter.work for meter in meters))
    rows = as_rows(flat, len(space))
    return NearNeighbors(rows[:, :count], rows[:, count:])


def nearest_by_products(space: Floats, count: int, context: Context) -> Indices:
    """Compare all pairs by matrix products, since a tree prunes nothing in high dimensions.

    A row's nearest all lie in its chunks with the lowest minima, so only those are sorted.
    """
    size, centred = len(space), space - np.median(space, axis=0)
    points = (centred / (np.abs(centred).max() or 1)).astype(np.float32)
    chunks = max(count, int(np.sqrt(size * count)))
    others = np.zeros((space.shape[1] + 1, -(-size // chunks) * chunks), np.float32)
    others[:-1, :size], others[-1], others[-1, :size] = -2 * points.T, 1e30, (points**2).sum(axis=1)
    points, nearest = np.c_[points, np.ones(size, np.float32)], np.empty((size, count), np.intc)
    for start in range(0, size, ROWS_PER_PRODUCT):
        squares = points[start : start + ROWS_PER_PRODUCT] @ others
        own = np.arange(len(squares))
        squares[own, start + own] = 2e30
        minima = squares.reshape(len(own), -1, chunks).min(axis=1)
        best_chunks = np.argpartition(minima, count - 1, axis=1)[:, :count]
        heads = (best_chunks[:, None] + np.arange(0, others.shape[1], chunks)[:, None]).reshape(
            len(own), -1
        )
        best = np.take_along_axis(squares, heads, 1).argsort(axis=1)[:, :count]
        nearest[start + own] = np.take_along_axis(heads, best, 1)
        context.meter.spend(squares.size // PRODUCTS_PER_STEP)
    return np.where(nearest < size, nearest, np.arange(size, dtype=np.intc)[:, None])


def opposite_points(directions: Floats, count: int, context: Context) -> NearNeighbors:
    """Return, for each direction, those that are most nearly its opposite."""
    tree = KdTree(as_doubles(directions), len(directions), context.random, context.meter)
    rows = as_rows(tree.nearest_to(as_doubles(-directions), count), len(directions))
    return NearNeighbors(rows, rows[:, :0])


def cheapest_in_rows(weights: Weights, entering: Doubles, count: int, context: Context) -> Indices:
    """Return each vertex's cheapest arcs, leaving or entering."""
    scan, everyone = (
        RowScan(weights.distances, entering, context.meter),
        as_ints(range(weights.size)),
    )
    if weights.arcs is not None:
        return as_rows(scan.cheapest_arcs(weights.arcs, count), weights.size)
    return as_rows(scan.cheapest(everyone, everyone, count), weights.size)


def near_cities(weights: Weights, context: Context) -> NearNeighbors:
    """Return each city's near neighbours, in the fastest way that the weights allow."""
    count = NEAREST if weights.size <= MANY else NEAREST_OF_MANY
    if weights.nearest is not None:
        return NearNeighbors(weights.nearest, weights.nearest[:, :0])
    if weights.space is not None:
        return near_points(weights.space, count, True, context)
    if weights.directions is not None:
        return opposite_points(weights.directions, count, context)
    if isinstance(weights.distances, Dense):
        nearest = as_rows(weights.distances.nearest, weights.size)
    else:
        nearest = cheapest_in_rows(weights, doubles(weights.size), count, context)
    return NearNeighbors(nearest, nearest[:, :0])


def with_spread(
    near: NearNeighbors, weights: Weights, order: Ints, steps: float, context: Context
) -> NearNeighbors:
    """Add neighbours in other directions for a full, symmetric matrix. A first tour needs none.

    If the steps are too few to look through every row, the ends of a tour's long edges come first.
    """
    shortcuts = weights.nearest, weights.space, weights.directions, weights.arcs
    if not weights.is_symmetric or any(each is not None for each in shortcuts):
        return near
    legs, looks_far = weights.along(order), np.zeros(len(order), np.intc)
    affordable = int(max(0, steps) / (SPREAD_STEPS_PER_CELL * weights.size))
    longer = np.maximum(legs, np.concatenate([legs[-1:], legs[:-1]]))
    looks_far[np.asarray(order)[np.argsort(-longer, kind="stable")[:affordable]]] = 1
    scan = RowScan(weights.distances, doubles(weights.size), context.meter)
    spread = scan.spread(as_ints(near.nearest), as_ints(looks_far), SPREAD)
    return NearNeighbors(near.nearest, as_rows(spread, weights.size))
