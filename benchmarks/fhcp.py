"""The FHCP Challenge Set, one core a graph. A run goes on where the last one stopped."""

import argparse
import csv
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import nx_kleiman as nk
from benchmarks.common import Log, data_folder, print_table


def measure(name, time_limit):
    G = nk.read_graph(data_folder() / "fhcp" / f"{name}.hcp.gz")
    result = nk.solve(G, time_limit=time_limit)
    assert result.status != "none", f"{name} is Hamiltonian"
    return {"name": name, "solver": result.solved_by, "seconds": result.seconds}


def family_rows(index, records, time_limit):
    families = sorted({row["family"] for row in index})
    for family in [*families, "all"]:
        rows = [row for row in index if family in (row["family"], "all")]
        own = [records[row["name"]] for row in rows]
        solved = [record for record in own if record["solver"] and record["seconds"] <= time_limit]
        solvers = Counter(record["solver"] for record in solved)
        published = [row["published_cegar_seconds"] for row in rows]
        yield (
            family,
            len(rows),
            sum(record["seconds"] <= 1 for record in solved),
            len(solved),
            sum(time[:1].isdigit() and float(time) <= time_limit for time in published),
            ", ".join(f"{solver} {count}" for solver, count in solvers.most_common()),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--every", type=int, default=1, help="take every so many graphs")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--fresh", action="store_true", help="forget earlier runs")
    options = parser.parse_args()
    with open(data_folder() / "fhcp/index.csv") as stream:
        index = list(csv.DictReader(stream))[:: options.every]
    log = Log("fhcp", options.fresh)

    def is_open(name):
        record = log.records.get(name)
        return not record or not (record["solver"] or record["seconds"] >= options.time_limit)

    names = [row["name"] for row in index if is_open(row["name"])]
    with ProcessPoolExecutor(options.jobs) as pool:
        for record in pool.map(partial(measure, time_limit=options.time_limit), names):
            log.add(record)
    limit = f"{options.time_limit:g} s"
    header = ["Family", "Graphs", "In 1 s", f"In {limit}", f"Published, {limit}", "Solved by"]
    print_table(header, family_rows(index, log.records, options.time_limit))


if __name__ == "__main__":
    main()
