"""The shortest working day, beside PyVRP: on the public windows instances, and on random days.

Each figure is our duration against PyVRP's in the same time, so below 0 is better.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor
from statistics import mean

import numpy as np

import nx_kleiman as nk
from benchmarks.common import print_table
from benchmarks.constraints import instances, read
from nx_kleiman.inputs.problem_input import weights_of

SIZES = 30, 100, 300
DAYS_OF_EACH_SIZE = 12
FIRST_HELD_OUT_SEED = 120


def random_day(size, seed):
    """Seconds between random places, and windows around the times of a careless route.

    So a route exists. By the seed, the windows are narrow or wide, at all stops or at half,
    and that route pauses never, seldom or often.
    """
    rng = np.random.default_rng([size, seed])
    places = rng.random((size, 2)) * 20_000 / size**0.5  # about four hours of driving
    travel = np.rint(np.linalg.norm(places[:, None] - places, axis=2)).astype(int)
    blurred = nk.Points(places + rng.normal(0, 10_000 / size, places.shape))
    order = nk.solve_tsp(blurred, source=0, seed=seed).nodes
    service = np.r_[0, rng.integers(4_000 // size, 24_000 // size, size - 1)]
    pauses = rng.integers(0, 3_000, size) * (rng.random(size) < [0, 2, 6][seed // 2 % 3] / size)
    times = 28_800 + np.cumsum(service[order[:-1]] + travel[order[:-1], order[1:]] + pauses)
    width, share = [3_600, 14_400][seed // 6 % 2], [1, 0.5][seed % 2]
    end = int(times[-1]) + 7_200
    windows = dict.fromkeys(range(size), (21_600, end))
    for stop, time in zip(order[1:-1], times.tolist(), strict=False):
        if rng.random() < share:
            opens = time - int(rng.integers(width))
            windows[stop] = opens, opens + width
    rules = nk.Constraints(windows=windows, service=dict(enumerate(service.tolist())))
    return nk.TspInstance("day", list(range(size)), travel, constraints=rules, source=0)


def ours(instance, seconds):
    try:
        rules = nk.Constraints(minimize="duration")
        return nk.solve_tsp(instance, constraints=rules, time_limit=seconds).objective
    except nk.SearchLimitReached:
        return None


def pyvrp(instance, seconds):
    """PyVRP needs integers. No public instance has more than five decimals."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    rules, nodes, weights = instance.constraints, instance.nodes, weights_of(instance)[1]
    scale, everyone = 1 if weights.is_integer else 100_000, np.arange(len(nodes))
    matrix = np.array([weights.between(np.full_like(everyone, u), everyone) for u in everyone])
    np.fill_diagonal(matrix, 0)
    matrix = np.rint(matrix * scale).astype(int)
    windows = [[round(scale * time) for time in rules.windows[node]] for node in nodes]
    service = [round(scale * (rules.service or {}).get(node, 0)) for node in nodes]
    clients = [
        pyvrp.Client(v, tw_early=opens, tw_late=closes, service_duration=service[v])
        for v, (opens, closes) in enumerate(windows)
    ]
    vehicle = pyvrp.VehicleType(
        tw_early=windows[0][0], tw_late=windows[0][1], unit_distance_cost=0, unit_duration_cost=1
    )
    places = [pyvrp.Location(0, 0) for _ in nodes]
    data = pyvrp.ProblemData(places, clients[1:], [pyvrp.Depot(0)], [vehicle], [matrix], [matrix])
    result = pyvrp.solve(data, MaxRuntime(seconds), display=False)
    return result.best.duration() / scale if result.is_feasible() else None


def duration(solver, name, seconds):
    instance = read("windows", name) if isinstance(name, str) else random_day(*name)
    return solver(instance, seconds)


def rows(options, pool):
    first = 0 if options.tuning else FIRST_HELD_OUT_SEED
    sets = {"public": [name for name, _ in instances("windows", options.tuning)][:: options.every]}
    for size in SIZES:
        sets[f"{size} stops"] = [(size, first + seed) for seed in range(DAYS_OF_EACH_SIZE)]
    for seconds in options.limits:
        for title, names in sets.items():
            jobs = [
                [pool.submit(duration, s, name, seconds) for s in (ours, pyvrp)] for name in names
            ]
            pairs = [[job.result() for job in both] for both in jobs]
            found = [sum(value is not None for value in side) for side in zip(*pairs, strict=True)]
            more = [100 * (own / other - 1) for own, other in pairs if own and other]
            counts = sum(each < -1e-3 for each in more), sum(each > 1e-3 for each in more)
            figures = (f"{mean(more):+.2f}%", f"{max(more):+.2f}%") if more else ("", "")
            yield title, f"{seconds:g} s", len(names), *found, *counts, *figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limits", nargs="+", type=float, default=[1, 10])
    parser.add_argument("--every", type=int, default=1, help="take only every so many public ones")
    parser.add_argument("--tuning", action="store_true", help="run the instances for tuning")
    with ProcessPoolExecutor(2) as pool:
        header = ["Set", "Limit", "Days", "Ours found", "PyVRP found", "Shorter", "Longer"]
        print_table([*header, "Mean", "Worst"], rows(parser.parse_args(), pool))
