"""Optimal tours with `gap=0`, beside CP-SAT. A run can be resumed."""

import argparse
from statistics import median

import numpy as np
from ortools.sat.python import cp_model

import nx_kleiman as nk
from benchmarks.common import Log, print_table, timed
from benchmarks.instances import instances, matrix_of

# Each: its folder, range of sizes, seconds, gap, and whether CP-SAT runs too.
CASES = {
    "default": ("tsplib/tsp", range(101), None, None, False),
    "small": ("tsplib/tsp", range(100), 30, 0, False),
    "middle": ("tsplib/tsp", range(100, 201), 30, 0, True),
    "large": ("tsplib/tsp", range(201, 1_001), 60, 0, False),
    "asymmetric": ("tsplib/atsp", range(1_000), 30, 0, False),
}


def by_cp_sat(matrix, seconds):
    """The seconds of its solve alone, on one thread, and whether it proved a tour."""
    model, pairs = cp_model.CpModel(), np.argwhere(~np.eye(len(matrix), dtype=bool)).tolist()
    arcs = [(u, v, model.new_bool_var("")) for u, v in pairs]
    model.add_circuit(arcs)
    model.minimize(sum(int(matrix[u, v]) * is_used for u, v, is_used in arcs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, seconds
    solver.parameters.linearization_level = 2  # on one thread it otherwise adds no subtour cuts
    took, status = timed(solver.solve, model)
    return took, status == cp_model.OPTIMAL


def measure(instance, seconds, gap, with_peer):
    problem = instance.read()
    took, tour = timed(nk.solve_tsp, problem, time_limit=seconds, gap=gap)
    # The listed optimum leaves fixed edges out.
    assert problem.fixed_edges or tour.bound <= instance.best_known <= tour.weight
    record = {"seconds": took, "proved": tour.optimal, "gap": tour.gap}
    if with_peer:
        record["peer_seconds"], record["peer_proved"] = by_cp_sat(matrix_of(problem), seconds)
    print(instance.name, record, flush=True)
    return record


def row_of(case, log):
    folder, sizes, seconds, gap, with_peer = CASES[case]
    records = []
    for instance in instances(folder, sizes):
        if (name := f"{case} {instance.name}") not in log.records:
            log.add({"name": name, **measure(instance, seconds, gap, with_peer)})
        records.append(log.records[name])
    proved, peer = [record["seconds"] for record in records if record["proved"]], ""
    if with_peer:
        ratio = median(record["seconds"] / record["peer_seconds"] for record in records)
        peer = (
            f"{sum(record['peer_proved'] for record in records)} proved; median ratio {ratio:.3f}"
        )
    return (
        case,
        f"{len(proved)} of {len(records)}",
        f"{median(proved):.2f} s",
        f"{max(proved):.2f} s",
        peer,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(CASES)}; by default all")
    parser.add_argument("--fresh", action="store_true", help="forget earlier runs")
    options = parser.parse_args()
    log = Log("proofs", options.fresh)
    rows = [row_of(case, log) for case in options.cases or CASES]
    print_table(["Case", "Proved", "Median proof", "Longest proof", "CP-SAT"], rows)


if __name__ == "__main__":
    main()
