"""Short edges at each city, from which the first tour and the candidate lists are drawn."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.shares import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import CELLS_A_BLOCK, Floats, Weights
from nx_kleiman.tours.candidates.kd_tree import KdTree

Indices = NDArray[np.integer[Any]]
Arcs = tuple[Indices, Indices]  # tails and heads
NEAREST, BY_QUADRANT, SPREAD = 6, 2, 6


class Near(NamedTuple):
    arcs: Arcs
    spread: Arcs  # those of them that are the shortest in some direction, and so link clusters


def first_of_each_row(graph: Adjacency, count: int, keys: list[Floats], meter: Meter) -> Arcs:
    """So many arcs at each vertex, in order: the least by the first key, then the next."""
    tails, heads, first = (
        np.asarray(graph.tails()),
        np.asarray(graph.heads),
        np.asarray(graph.first),
    )
    kept = []
    for block in blocks_of(np.arange(graph.size), 4 + 4 * graph.arcs // graph.size, meter):
        places = np.arange(first[block[0]], first[block[-1] + 1])
        order = np.lexsort([key[places] for key in (*keys[::-1], tails)])
        kept.append(places[order][places - first[tails[places]] < count])
    places = np.concatenate(kept)
    return tails[places], heads[places]


def joined(*groups: Arcs) -> Arcs:
    return np.concatenate([g[0] for g in groups]), np.concatenate([g[1] for g in groups])


def near_points(
    space: Floats, among: Indices, by_quadrant: int, random: Random, meter: Meter
) -> Near:
    tree = KdTree(as_doubles(space[among]), len(among), random, meter)
    rows = among[np.asarray(tree.neighbors(NEAREST, by_quadrant))].reshape(len(among), -1)
    return Near(arcs_of(among, rows), arcs_of(among, rows[:, NEAREST :: by_quadrant or 1]))


def arcs_of(tails: Indices, rows: Indices) -> Arcs:
    tails, heads = np.repeat(tails, rows.shape[1]), rows.ravel()
    return tails[tails != heads], heads[tails != heads]


def blocks_of(rows: Indices, width: int, meter: Meter) -> Any:
    step = max(1, CELLS_A_BLOCK // width)
    for start in range(0, len(rows), step):
        meter.spend(NUMPY_ELEMENT * step * width)
        yield rows[start : start + step]


def least_in_rows(
    costs: Floats, tails: Indices, heads: Indices, count: int, random: Random
) -> Arcs:
    """Ties go by chance, so that equal rows do not all choose the same columns."""
    count = min(count, len(heads))
    last = np.partition(costs, count - 1, axis=1)[:, count - 1 : count]
    chance = np.random.default_rng(random.bits()).random(costs.shape, dtype=np.float32)
    keys = np.where(costs < last, -1, np.where(costs == last, chance, 2))
    columns = np.argpartition(keys, count - 1, axis=1)[:, :count]
    real = np.isfinite(np.take_along_axis(costs, columns, axis=1)).ravel()
    return np.repeat(tails, count)[real], heads[columns.ravel()][real]


def near_in_matrix(
    matrix: Floats, tails: Indices, heads: Indices, random: Random, meter: Meter
) -> Arcs:
    return joined(
        *(
            least_in_rows(matrix[block][:, heads], block, heads, NEAREST + 2, random)
            for block in blocks_of(tails, len(matrix), meter)
        )
    )


def spread_in_matrix(matrix: Floats, meter: Meter) -> Arcs:
    """What quadrants do for points: each time the nearest city that no chosen one is nearer to."""
    groups = []
    for block in blocks_of(np.arange(len(matrix)), len(matrix), meter):
        rows, each = matrix[block], np.arange(len(block))
        for _ in range(SPREAD):
            nearest = rows.argmin(axis=1)
            real = np.isfinite(rows[each, nearest])
            groups.append((block[real], nearest[real]))
            rows[matrix[nearest] <= rows] = rows[each, nearest] = math.inf
    return joined(*groups)


def near_arcs(weights: Weights, random: Random, meter: Meter) -> Near:
    everyone = np.arange(weights.size, dtype=np.intc)
    if weights.space is not None:
        by_quadrant = BY_QUADRANT if weights.space.shape[1] < 3 else 1
        return near_points(weights.space, everyone, by_quadrant, random, meter)
    nothing = everyone[:0], everyone[:0]
    if weights.matrix is not None:
        near = near_in_matrix(weights.matrix, everyone, everyone, random, meter)
        spread = spread_in_matrix(weights.matrix, meter) if weights.is_symmetric else nothing
        return Near(joined(near, spread), spread)
    assert weights.arcs is not None
    return Near(
        first_of_each_row(weights.arcs, 16, [weights.of_arcs(weights.arcs)], meter), nothing
    )
