"""Tours beside fast-tsp, LKH and networkx. A run can be resumed."""

import argparse
import resource
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import mean, median

import numpy as np

import nx_kleiman as nk
from benchmarks.common import Log, print_table, timed
from benchmarks.instances import instances, matrix_of
from benchmarks.shapes import SHAPES, shape
from benchmarks.tour_peers import PEERS
from nx_kleiman.inputs.problem_input import weights_of

OURS = "nx-kleiman"
MIDDLE = range(1_000, 5_001)
# Each: its folder, range of sizes, seconds and solvers.
CASES = {
    "small": [("tsplib/tsp", range(1_000), 1, [OURS, "fast-tsp"])],
    "short": [("waterloo", MIDDLE, seconds, [OURS, "fast-tsp"]) for seconds in (0.2, 1)],
    "middle": [("waterloo", MIDDLE, 10, [OURS, "fast-tsp"])],
    "bounds": [("tsplib/tsp", range(1_000, 6_001), 10, [OURS])],
    "asymmetric": [("tsplib/atsp", range(1_000), 1, [OURS])],
    "networkx": [("tsplib/tsp", range(151), None, [OURS, "networkx"])],
}
# Each: its points, seconds and workers.
LARGE = [(100_000, 3, 1), (100_000, 5, 1), (100_000, 3, 2), (1_000_000, 30, 2)]


def on_instance(instance, seconds, solver, seed):
    problem, bound = instance.read(), None
    if solver == OURS:
        took, tour = timed(nk.solve_tsp, problem, time_limit=seconds, seed=seed)
        order, bound = np.array(tour.nodes[:-1]) - 1, tour.bound
    else:  # its matrix is built before the clock starts
        took, order = PEERS[solver](matrix_of(problem), seconds, seed)
    assert set(order) == set(range(instance.size))
    weight = weights_of(problem)[1].between(np.array(order), np.roll(order, -1)).sum()
    excess, shortfall = weight / instance.best_known - 1, 1 - (bound or 0) / instance.best_known
    assert shortfall >= 0
    return {"excess": 100 * excess, "shortfall": 100 * shortfall, "seconds": took}


def on_shape(name, seconds, solver, seed):
    matrix, maximize = shape(name, seed)
    if solver == OURS:
        tour = nk.solve_tsp(matrix, time_limit=seconds, maximize=maximize, seed=seed)
        order = tour.nodes[:-1]
    else:
        order = PEERS[solver](matrix.max() - matrix if maximize else matrix, seconds, seed)[1]
    return {"cost": int(matrix[order, np.roll(order, -1)].sum()) * (-1 if maximize else 1)}


def on_random_points(size, seconds, workers, seed):
    points = np.random.default_rng(seed).random((size, 2))
    solve, started = nk.solve_tsp, time.process_time()
    took, tour = timed(solve, nk.Points(points), time_limit=seconds, workers=workers, seed=seed)
    return {
        "seconds": took,
        "excess": 100 * (tour.weight / (0.7124 * (size**0.5 + 0.33)) - 1),
        "cores": (time.process_time() - started) / took,
        "megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000,
    }


class Runner:
    """Each run has a process of its own, so that its peak memory is its own too."""

    def __init__(self, options):
        self.log, self.seeds = Log("tsp", options.fresh), range(options.seeds)

    def __call__(self, function, *arguments):
        name = f"{function.__name__} {arguments}"
        if name not in self.log.records:
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                self.log.add({"name": name, **pool.submit(function, *arguments).result()})
        return self.log.records[name]


def instance_rows(run, folder, sizes, seconds, solvers):
    records = {solver: [] for solver in solvers}
    # The peers take no fixed edges, which only linhp318 has.
    for instance in (each for each in instances(folder, sizes) if each.name != "linhp318"):
        for solver in solvers:
            records[solver] += [run(on_instance, instance, seconds, solver, s) for s in run.seeds]
    for solver, runs in records.items():
        excess = [record["excess"] for record in runs]
        yield (
            f"{folder}, {sizes[0]:,} to {sizes[-1]:,}",
            f"{seconds} s" if seconds else "none",
            solver,
            f"{mean(excess):.4f}%",
            f"{max(excess):.2f}%",
            f"{excess.count(0)} of {len(excess)}",
            f"{median(record['shortfall'] for record in runs):.2f}%" if solver == OURS else "",
            f"{max(record['seconds'] for record in runs):.2f} s",
        )


def shape_rows(run):
    for name in SHAPES:
        entrants = [(0.2, OURS), (1, OURS), (10, OURS), (10, "LKH")]
        costs = np.array(
            [[run(on_shape, name, *e, s)["cost"] for e in entrants] for s in run.seeds]
        )
        best = costs.min(axis=1, keepdims=True)
        yield name, *(f"{excess:.3%}" for excess in ((costs - best) / abs(best)).mean(axis=0))


def large_rows(run):
    for size, seconds, workers in LARGE:
        runs = [run(on_random_points, size, seconds, workers, seed) for seed in run.seeds]
        keys = "seconds", "excess", "cores", "megabytes"
        means = [f"{mean(record[key] for record in runs):.2f}" for key in keys]
        yield f"{size:,}", seconds, workers, *means


def main():
    names = [*CASES, "shapes", "large"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(names)}; by default all")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--fresh", action="store_true", help="forget earlier runs")
    options = parser.parse_args()
    run = Runner(options)
    for name in options.cases or names:
        if name == "shapes":
            print_table(["Shape", "0.2 s", "1 s", "10 s", "LKH, 10 s"], shape_rows(run))
        elif name == "large":
            header = ["Points", "Limit", "Workers", "Seconds", "% over", "Cores", "MB"]
            print_table(header, large_rows(run))
        else:
            header = [
                "Instances",
                "Limit",
                "Solver",
                "Mean excess",
                "Worst",
                "Best known",
                "Bound short by",
                "Longest call",
            ]
            print_table(header, (row for case in CASES[name] for row in instance_rows(run, *case)))


if __name__ == "__main__":
    main()
