"""TSPLIB beside fast-tsp at equal time and beside networkx. A run can be resumed."""

import argparse
import csv
import resource
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from multiprocessing import get_context
from statistics import mean
from unittest.mock import patch

import fast_tsp
import networkx as nx
import numpy as np

import nx_kleiman as nk
from benchmarks.common import Log, data_folder, print_table, timed
from nx_kleiman.inputs.subjects import weights_of
from nx_kleiman.tours.local.solver import IteratedLocalSearch

PEERS = ["nx-kleiman", "without Section VI", "fast-tsp"]
# Each: its title, folder, range of sizes, seconds and solvers.
CASES = {
    "small": [("Under 1,000 cities", "tsp", range(1_000), 1, PEERS)],
    "middle": [("1,000 to 6,000", "tsp", range(1_000, 6_001), s, PEERS) for s in (1, 10)],
    "asymmetric": [("Asymmetric", "atsp", range(1_000), s, PEERS[:2]) for s in (1, 5)],
    "large": [("pla85900", "tsp", range(50_000, 100_000), 60, PEERS[:1])],
    "networkx": [("Up to 150 cities", "tsp", range(151), None, ["nx-kleiman", "networkx"])],
}


def matrix_of(instance):
    weights, everyone = weights_of(instance)[1], np.arange(len(instance))
    matrix = np.array([weights.between(np.full_like(everyone, v), everyone) for v in everyone])
    np.fill_diagonal(matrix, 0)
    return matrix.astype(np.uint32)


def by_ours(instance, seconds):
    return timed(lambda: nk.solve_tsp(instance, time_limit=seconds).nodes)


def without_section_vi(instance, seconds):
    with patch.object(IteratedLocalSearch, "uses_good_moves", False):
        return by_ours(instance, seconds)


def by_fast_tsp(instance, seconds):
    """Its matrix is built before the clock starts. A fixed edge becomes far the lightest."""
    matrix = matrix_of(instance)
    for u, v in instance.fixed_edges:
        matrix += matrix.max()
        np.fill_diagonal(matrix, 0)
        matrix[u - 1, v - 1] = matrix[v - 1, u - 1] = 0
    if matrix.max() > 65_535:  # the most that it takes
        matrix = np.rint(matrix * (65_535 / matrix.max())).astype(np.uint32)
    took, order = timed(fast_tsp.find_tour, matrix, seconds, max_threads=1)
    return took, [v + 1 for v in [*order, order[0]]]


def by_networkx(instance, _):
    """Its answer is a walk, which may pass a city twice."""
    matrix = matrix_of(instance)
    G = nx.complete_graph(instance.nodes)
    nx.set_edge_attributes(G, {(u, v): int(matrix[u - 1, v - 1]) for u, v in G.edges}, "weight")
    return timed(nx.approximation.traveling_salesman_problem, G)


SOLVERS = dict(
    zip(PEERS, [by_ours, without_section_vi, by_fast_tsp], strict=True), networkx=by_networkx
)


def measure(name, row, seconds, solver):
    instance = nk.read_tsp(data_folder() / "tsplib" / row["file"])
    took, nodes = SOLVERS[solver](instance, seconds)
    assert set(nodes) == set(instance.nodes) and nodes[0] == nodes[-1]
    # The listed optimum leaves fixed edges out.
    fixed = list(map(set, instance.fixed_edges))
    tails, heads = np.array([step for step in pairwise(nodes) if set(step) not in fixed]).T - 1
    excess = 100 * (weights_of(instance)[1].between(tails, heads).sum() / int(row["optimum"]) - 1)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    return {"name": name, "excess": excess, "seconds": took, "megabytes": megabytes}


def rows_of(case, index, log, jobs):
    title, folder, sizes, seconds, solvers = case
    rows = [r for r in index if r["file"].startswith(folder) and int(r["nodes"]) in sizes]
    runs = {
        f"{r['file']} {seconds} {solver}": (r, seconds, solver) for r in rows for solver in solvers
    }
    with ProcessPoolExecutor(jobs, get_context("spawn")) as pool:
        futures = [
            pool.submit(measure, name, *runs[name]) for name in runs if name not in log.records
        ]
        for future in futures:
            log.add(future.result())
    for solver in solvers:
        records = [log.records[name] for name in runs if runs[name][2] == solver]
        excess = [record["excess"] for record in records]
        yield (
            title,
            f"{seconds} s" if seconds else "none",
            solver,
            f"{mean(excess):.3f}%",
            f"{max(excess):.2f}%",
            f"{excess.count(0)} of {len(excess)}",
            f"{max(record['seconds'] for record in records):.2f} s",
        )
    if len(rows) == 1:
        print(f"Peak memory of the process: {records[0]['megabytes']:.0f} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(CASES)}; by default all")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--fresh", action="store_true", help="forget earlier runs")
    options = parser.parse_args()
    with open(data_folder() / "tsplib/optima.csv") as stream:
        index = list(csv.DictReader(stream))
    log = Log("tsp", options.fresh)
    cases = [case for name in options.cases or CASES for case in CASES[name]]
    header = ["Instances", "Limit", "Solver", "Mean excess", "Worst", "Optimal", "Longest call"]
    print_table(header, (row for case in cases for row in rows_of(case, index, log, options.jobs)))


if __name__ == "__main__":
    main()
