"""Routes with rules, on public instances, beside PyVRP.

Of each set, every other instance was used in tuning. The tables show the others.
"""

import argparse
import csv
import gzip
from concurrent.futures import ProcessPoolExecutor
from statistics import mean

import numpy as np

import nx_kleiman as nk
from benchmarks.common import data_folder, print_table
from nx_kleiman.inputs.problem_input import weights_of

SETS = "order", "pickups", "groups", "prizes", "windows"
MIN_PICKUP_NODES = 200


def lines_of(path):
    return gzip.decompress(path.read_bytes()).decode().splitlines()


def read_pickups(path):
    rows = [line.split() for line in lines_of(path)[1:]]
    rows = [row for row in rows if len(row) >= 3]
    points = nk.Points({int(row[0]): (float(row[1]), float(row[2])) for row in rows}, "EUC_2D")
    before = [(int(row[0]), int(row[4])) for row in rows[1:] if row[3] == "0"]
    return nk.TspInstance(
        path.name, points.nodes, points, constraints=nk.Constraints(before=before)
    )


def read(kind, name):
    reader = read_pickups if kind == "pickups" else nk.read_tsp
    return reader(data_folder() / kind / name)


def is_large_and_whole(instance):
    """A few files of pickups lack their last node."""
    return len(instance) >= MIN_PICKUP_NODES and len(instance) % 2 == 1


def instances(kind, for_tuning=False):
    """The names and the best known values."""
    with (data_folder() / kind / "best.csv").open() as stream:
        rows = [(row["file"], float(row["best"])) for row in csv.DictReader(stream)]
    if kind == "pickups":
        rows = [row for row in rows if is_large_and_whole(read(kind, row[0]))]
    return rows[0 if for_tuning else 1 :: 2]


def ours(instance, seconds):
    try:
        return nk.solve_tsp(instance, time_limit=seconds).objective
    except nk.SearchLimitReached:
        return None


def pyvrp(instance, seconds):
    """PyVRP needs a depot, so for groups it is given the first node of a quick tour of ours."""
    import pyvrp
    from pyvrp.stop import MaxRuntime

    rules, nodes, weights = instance.constraints, instance.nodes, weights_of(instance)[1]
    scale, everyone = 1 if weights.is_integer else 10_000, np.arange(len(nodes))
    matrix = np.array([weights.between(np.full_like(everyone, u), everyone) for u in everyone])
    np.fill_diagonal(matrix, 0)
    matrix, number = np.rint(matrix * scale).astype(int), {node: v for v, node in enumerate(nodes)}
    depot, clients, vehicle, more = 0, [], {}, {}
    if rules.windows:
        windows = [[round(scale * time) for time in rules.windows[node]] for node in nodes]
        clients = [pyvrp.Client(v, tw_early=a, tw_late=b) for v, (a, b) in enumerate(windows)][1:]
        vehicle["tw_late"] = windows[0][1]
    elif rules.prizes:
        unit = 10 * int(matrix.max())  # so that any prize outweighs any detour
        prizes = [round(unit * rules.prizes[node]) for node in nodes]
        clients = [pyvrp.Client(v, prize=p, required=False) for v, p in enumerate(prizes)][1:]
        vehicle["max_distance"] = round(scale * rules.budget)
    elif rules.groups:
        first = nk.solve_tsp(instance, time_limit=0.5).nodes[0]
        depot, more["groups"] = number[first], []
        for g, group in enumerate(group for group in rules.groups if first not in group):
            more["groups"].append(
                pyvrp.ClientGroup([*range(len(clients), len(clients) + len(group))])
            )
            clients += [pyvrp.Client(number[node], required=False, group=g) for node in group]
    else:
        more["shipments"] = [pyvrp.Shipment(number[a], number[b]) for a, b in rules.before]
    places, fleet = [pyvrp.Location(0, 0) for _ in nodes], [pyvrp.VehicleType(**vehicle)]
    data = pyvrp.ProblemData(
        places, clients, [pyvrp.Depot(depot)], fleet, [matrix], [matrix], **more
    )
    params = pyvrp.SolveParams(
        penalty=pyvrp.PenaltyParams(max_penalty=1e7 if rules.prizes else 1e5)
    )
    result = pyvrp.solve(data, MaxRuntime(seconds), display=False, params=params)
    if not result.is_feasible():
        return None
    if rules.prizes:
        return result.best.prizes() / unit + rules.prizes[nodes[0]]
    return result.best.distance() / scale


def excess(solver, kind, name, best, seconds):
    """In percent; None if the solver found no route."""
    value = solver(read(kind, name), seconds)
    if value is None:
        return None
    return 100 * (1 - value / best if kind == "prizes" else value / best - 1)


def rows(options, pool):
    for kind in options.sets:
        chosen = instances(kind, options.tuning)[:: options.every]
        peers = [pyvrp] if kind != "order" and not options.alone else []
        for seconds in options.limits:
            for solver in ours, *peers:
                jobs = [pool.submit(excess, solver, kind, *each, seconds) for each in chosen]
                values = [job.result() for job in jobs]
                found = [value for value in values if value is not None]
                name = "nx-kleiman" if solver is ours else "PyVRP"
                figures = (f"{mean(found):.2f}%", f"{max(found):.2f}%") if found else ("", "")
                yield kind, f"{seconds:g} s", name, f"{len(found)} of {len(values)}", *figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=SETS)
    parser.add_argument("--limits", nargs="+", type=float, default=[1, 10])
    parser.add_argument("--every", type=int, default=1, help="take only every so many instances")
    parser.add_argument("--tuning", action="store_true", help="run the half for tuning")
    parser.add_argument("--alone", action="store_true", help="leave out PyVRP")
    with ProcessPoolExecutor(2) as pool:
        header = ["Set", "Limit", "Solver", "Routes found", "Mean excess", "Worst"]
        print_table(header, rows(parser.parse_args(), pool))
