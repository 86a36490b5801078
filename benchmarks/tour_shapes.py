"""Tours of shapes that are off the plane: by default, and with a short limit. And their bounds."""

import sys

import networkx as nx
import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import nx_kleiman as nk
from benchmarks.common import print_table, timed

rng = np.random.default_rng(7)


def clusters(count, size, spread):
    centres = rng.random((count, 2)).repeat(size // count, axis=0)
    return nk.Points(centres + rng.normal(0, spread, (size, 2)))


def parallel_lines(size):
    return nk.Points(np.c_[rng.random(size), rng.integers(0, 6, size) / 5])


def crossing_lines(size):
    starts, ends = rng.random((2, 5, 2))[:, rng.integers(0, 5, size)]
    return nk.Points(starts + (ends - starts) * rng.random((size, 1)))


def flow_shop():
    ends = rng.integers(1, 100, (3_000, 10)).cumsum(axis=1)
    starts = np.c_[np.zeros(len(ends), int), ends[:, :-1]]
    return np.array([(row - starts).max(axis=1) for row in ends])


def sparse_digraph():
    D = nk.k_in_k_out_digraph(2_000, 2, seed=1)
    for *_, data in D.edges(data=True):
        data["weight"] = int(rng.integers(1, 1_000))
    return D


def nearest_arcs(size):
    """Each point has arcs to its 12 nearest."""
    points = rng.random((size, 2)) * 100_000
    D = nx.empty_graph(size, nx.DiGraph)
    for u, row in enumerate(zip(*KDTree(points).query(points, range(2, 14)), strict=True)):
        D.add_weighted_edges_from((u, int(v), round(d)) for d, v in zip(*row, strict=True))
    return D


def bits(as_points):
    rows = np.random.default_rng(7).integers(0, 2, (1_000, 150))
    return nk.Points(rows, "manhattan") if as_points else pdist(rows, "cityblock")


SHAPES = {
    "20,000 normal points in 32 dimensions": (lambda: nk.Points(rng.normal(size=(20_000, 32))), 10),
    "2,000 normal points in 64 dimensions": (lambda: nk.Points(rng.normal(size=(2_000, 64))), 1),
    "30,000 points in 300 tight clusters": (lambda: clusters(300, 30_000, 0.001), 3),
    "The same, three times as wide": (lambda: clusters(300, 30_000, 0.003), 3),
    "A no-wait flow shop of 3,000 jobs": (flow_shop, 3),
    "A random asymmetric matrix of 4,000": (lambda: rng.integers(1, 10**6, (4_000, 4_000)), 3),
    "A weighted 2-in-2-out digraph of 2,000": (sparse_digraph, 3),
    "3,000 points with arcs to their 12 nearest": (lambda: nearest_arcs(3_000), 3),
    "1,000 rows of 150 bits, as `Points`": (lambda: bits(as_points=True), 1),
    "The same from `pdist`": (lambda: bits(as_points=False), 1),
}
HARD_TO_BOUND = {
    "40 clusters": lambda size: clusters(40, size, 0.003),
    "6 parallel lines": parallel_lines,
    "5 crossing lines": crossing_lines,
}


def bound_rows():
    for name, make in HARD_TO_BOUND.items():
        yield (
            name,
            *(f"{nk.solve_tsp(make(n), time_limit=10).gap:.2%}" for n in (1_000, 2_000, 5_000)),
        )


def rows(long_limit, chosen):
    for name, (make, limit) in (list(SHAPES.items())[i] for i in chosen):
        problem = make()
        seconds, default = timed(nk.solve_tsp, problem)
        short, long = (nk.solve_tsp(problem, time_limit=each) for each in (limit, long_limit))
        best = min(tour.weight for tour in (default, short, long))
        excess = [f"{tour.weight / best - 1:.2%}" for tour in (default, short)]
        bound = max((tour.bound for tour in (default, short, long) if tour.bound), default=0)
        yield (
            name,
            f"{excess[0]} in {seconds:.1f} s",
            f"{excess[1]} in {limit} s",
            f"{1 - bound / best:.1%}" if bound else "no bound",
        )


if __name__ == "__main__":
    long_limit, *chosen = map(int, sys.argv[1:] or [30])
    header = ["Shape", "Excess by default", "With a limit", "Bound short by"]
    print_table(header, rows(long_limit, chosen or range(len(SHAPES))))
    print_table(["Gap in 10 s", "1,000 points", "2,000", "5,000"], bound_rows())
