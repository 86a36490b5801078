"""Rules on 10,000 points, an order of visits in a grid, and proofs for groups and prizes."""

import resource
import sys
from itertools import pairwise

import networkx as nx
import numpy as np

import nx_kleiman as nk
from benchmarks.common import print_table, timed
from benchmarks.constraints import instances, read


def large():
    rng = np.random.default_rng(0)
    points = nk.Points(rng.random((10_000, 2)) * 1_000)
    plain = nk.solve_tsp(points, time_limit=1)

    def windows(slowness):
        """They lie around the times of a tour that is so much slower than a good one."""
        arrivals = zip(plain.nodes[1:-1], (slowness * np.cumsum(plain.legs)).tolist(), strict=False)
        return {v: (t - rng.uniform(0, 500), t + rng.uniform(0, 500)) for v, t in arrivals}

    for title, rules in {
        "1,000 pairs": {
            "before": rng.permutation(range(1, 10_000))[:2_000].reshape(-1, 2).tolist()
        },
        "prizes": {"prizes": dict.fromkeys(range(1, 10_000), 1), "budget": plain.weight / 2},
        "windows that leave a quarter to spare": {"windows": windows(1.25)},
        "windows that only a nearly optimal tour keeps": {"windows": windows(1)},
    }.items():
        try:
            tour = nk.solve_tsp(points, constraints=nk.Constraints(**rules), time_limit=9.5)
        except nk.SearchLimitReached:
            yield f"10,000 points with {title}", "9.5 s", "gave up"
            continue
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        stops, share = len(tour.nodes) - 1, tour.weight / plain.weight
        result = f"{stops:,} stops, {share:.2f} of the plain tour's weight; {peak} MB"
        yield f"10,000 points with {title}", f"{tour.seconds:.1f} s", result


def marks():
    G, times = nx.grid_2d_graph(10, 10), []
    for seed in range(10):
        path = nk.hamiltonian_path(G, start="random", seed=seed)
        chosen = [path[i] for i in sorted(np.random.default_rng(seed).choice(100, 12, False))]
        rules = nk.Constraints(before=pairwise(chosen))
        times.append(timed(nk.hamiltonian_path, G, constraints=rules)[0])
    yield (
        "12 marks in a 10 × 10 grid",
        f"{np.median(times):.2f} s",
        f"the slowest of 10: {max(times):.2f} s",
    )


def proofs(seconds=20, every=3):
    for kind in "groups", "prizes":
        small = [each for name, _ in instances(kind) if len(each := read(kind, name)) <= 110][
            ::every
        ]
        tours = [nk.solve_tsp(each, gap=0, time_limit=seconds) for each in small]
        proved = f"{sum(tour.optimal for tour in tours)} of {len(tours)} within {seconds} s"
        yield (
            f"Proofs for {kind}, up to 110 nodes",
            f"{np.median([t.seconds for t in tours]):.1f} s",
            proved,
        )


if __name__ == "__main__":
    tables = [
        each for each in (large, marks, proofs) if each.__name__ in sys.argv or not sys.argv[1:]
    ]
    print_table(["Problem", "Time", "Result"], (row for table in tables for row in table()))
