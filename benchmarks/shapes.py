"""Seeded problems of the shapes that trouble tour solvers. Each is a matrix of integers."""

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

SIDE = 30_000  # so that every weight is below 65,536, the most that fast-tsp takes


def whole(matrix):
    np.fill_diagonal(matrix, 0)
    return np.rint(matrix).astype(np.int64)


def sites(random, spread):
    """100 sites with 20 stops each, in a random order."""
    points = np.repeat(random.uniform(0, SIDE, (100, 2)), 20, axis=0)
    points = random.permutation(points + random.normal(0, spread, points.shape))
    return whole(cdist(points, points))


def streets(random, side=80, stops=1_000):
    """Shortest ways on a grid of streets, in which two of three inner streets run one way."""
    crossings = np.arange(side * side).reshape(side, side)
    tails, heads = [], []
    for grid in crossings, crossings.T:
        for number, street in enumerate(grid):
            ways = [1, -1] if number in (0, side - 1) else [[1], [-1], [1, -1]][random.integers(3)]
            for way in ways:
                tails += list(street[::way][:-1])
                heads += list(street[::way][1:])
    blocks = coo_matrix((random.integers(50, 200, len(tails)), (tails, heads)))
    chosen = random.choice(side * side, stops, replace=False)
    return whole(dijkstra(blocks, indices=chosen)[:, chosen])


def stacker_crane(random, jobs=1_000):
    """From where one load is put down to where the next is picked up, and on to its place."""
    sources = random.uniform(0, SIDE, (jobs, 2))
    targets = sources + random.uniform(-SIDE / 10, SIDE / 10, (jobs, 2))
    return whole(cdist(targets, sources) + np.linalg.norm(targets - sources, axis=1))


def plane(random, cities=1_000):
    points = random.uniform(0, SIDE, (cities, 2))
    return whole(cdist(points, points))


def random_symmetric(random, cities=1_000):
    upper = np.triu(random.uniform(1, SIDE, (cities, cities)))
    return whole(upper + upper.T)


# Each shape's generator, and whether its heaviest tour is wanted.
SHAPES = {
    "equal stops": (lambda random: sites(random, 0), False),
    "nearly equal stops": (lambda random: sites(random, 10), False),
    "streets": (streets, False),
    "random asymmetric": (lambda random: whole(random.uniform(1, SIDE, (1_000, 1_000))), False),
    "stacker crane": (stacker_crane, False),
    "heaviest in the plane": (plane, True),
    "heaviest on streets": (streets, True),
    "random symmetric": (random_symmetric, False),
}


def shape(name, seed):
    generator, maximize = SHAPES[name]
    return generator(np.random.default_rng(seed)), maximize
