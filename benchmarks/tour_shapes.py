"""Tours of shapes that are off the plane: by default, and with a short limit."""

import sys

import numpy as np

import nx_kleiman as nk
from benchmarks.common import print_table, timed

rng = np.random.default_rng(7)


def clusters():
    return nk.Points(rng.random((300, 2)).repeat(100, axis=0) + rng.normal(0, 1e-3, (30_000, 2)))


def flow_shop():
    ends = rng.integers(1, 100, (3_000, 10)).cumsum(axis=1)
    starts = np.c_[np.zeros(len(ends), int), ends[:, :-1]]
    return np.array([(row - starts).max(axis=1) for row in ends])


def sparse_digraph():
    D = nk.k_in_k_out_digraph(2_000, 2, seed=1)
    for *_, data in D.edges(data=True):
        data["weight"] = int(rng.integers(1, 1_000))
    return D


SHAPES = {
    "20,000 normal points in 32 dimensions": (lambda: nk.Points(rng.normal(size=(20_000, 32))), 10),
    "2,000 normal points in 64 dimensions": (lambda: nk.Points(rng.normal(size=(2_000, 64))), 1),
    "30,000 points in 300 tight clusters": (clusters, 3),
    "A no-wait flow shop of 3,000 jobs": (flow_shop, 3),
    "A random asymmetric matrix of 4,000": (lambda: rng.integers(1, 10**6, (4_000, 4_000)), 3),
    "A weighted 2-in-2-out digraph of 2,000": (sparse_digraph, 3),
}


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
