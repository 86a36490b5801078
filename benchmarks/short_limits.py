"""Tours of random points in milliseconds, beside fast-tsp; and proofs of small tours a second."""

import argparse
from statistics import median

import numpy as np
from scipy.spatial.distance import cdist

import nx_kleiman as nk
from benchmarks.common import print_table, timed
from benchmarks.tour_peers import by_fast_tsp

SIDE = 40_000  # so that every distance is within fast-tsp's range
SIZES, LIMITS = [50, 200, 500, 1_000, 2_000, 5_000], [1, 3, 10, 30, 200]


def instance(size, seed):
    """The same distances as a matrix of integers and as points."""
    points = np.random.default_rng([size, seed]).integers(0, SIDE, (size, 2))
    return (cdist(points, points) + 0.5).astype(np.int64), nk.Points(points, "EUC_2D")


def ours(problem, seconds, seed):
    took, tour = timed(nk.solve_tsp, problem, time_limit=seconds, seed=seed)
    return took, tour.nodes[:-1]


def rows(sizes, limits, seeds):
    """The excess is over our own tour from a run of 1 ms for each city."""
    for size in sizes:
        runs = {limit: ([], [], []) for limit in limits}
        for seed in seeds:
            matrix, points = instance(size, seed)
            best = nk.solve_tsp(points, time_limit=size / 1_000).weight
            for limit in limits:
                solvers = (ours, matrix), (ours, points), (by_fast_tsp, matrix)
                for (solve, problem), own in zip(solvers, runs[limit], strict=True):
                    took, order = solve(problem, limit / 1_000, seed)
                    own.append((matrix[order, np.roll(order, -1)].sum() / best - 1, took))
        for limit in limits:
            medians = (map(median, zip(*own, strict=True)) for own in runs[limit])
            yield size, f"{limit} ms", *(f"{a:.2%} in {1e3 * b:.1f} ms" for a, b in medians)


def proofs_a_second(size, count):
    problems = [instance(size, seed)[0] for seed in range(count)]
    seconds, tours = timed(lambda: [nk.solve_tsp(matrix, gap=0) for matrix in problems])
    assert all(tour.optimal for tour in tours)
    return f"{count / seconds:.1f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="*", default=SIZES)
    parser.add_argument("--limits", type=int, nargs="*", default=LIMITS, help="in milliseconds")
    parser.add_argument("--seeds", type=int, nargs=2, default=[100, 109], help="a range")
    parser.add_argument("--proofs", action="store_true", help="only the proofs")
    options = parser.parse_args()
    proofs_a_second(50, 1)  # the imports are not timed
    if options.proofs:
        counts = {20: 200, 50: 100, 100: 30}
        print_table(
            ["Cities", "Proofs a second"], ((n, proofs_a_second(n, counts[n])) for n in counts)
        )
    else:
        header = ["Cities", "Limit", "A matrix", "`Points`", "fast-tsp"]
        print_table(header, rows(options.sizes, options.limits, range(*options.seeds)))
