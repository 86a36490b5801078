"""Proofs of 100 to 1,000 cities, beside another built checkout and Concorde's recorded times."""

import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

from benchmarks.common import data_folder, print_table
from benchmarks.instances import instances

LIMIT = 60
# It runs in the checkout's folder. The first call loads HiGHS.
PROGRAM = f"""
import json, sys, time, networkx, numpy, nx_kleiman as nk
nk.solve_tsp(nk.Points(numpy.random.default_rng(0).random((130, 2))), gap=0)
problem = nk.read_tsp(sys.argv[1])
started = time.perf_counter()
tour = nk.solve_tsp(problem, gap=0, time_limit={LIMIT})
print(json.dumps([time.perf_counter() - started, tour.optimal]))
"""


def proof(checkout, file):
    """The seconds, and whether the tour was proved."""
    command = [sys.executable, "-c", PROGRAM, next(data_folder().resolve().glob(f"tsplib/{file}*"))]
    return json.loads(subprocess.run(command, cwd=checkout, capture_output=True, check=True).stdout)


def rows(other):
    with open(data_folder() / "tsplib/concorde.csv") as stream:
        recorded = {row["file"]: float(row["concorde_seconds"]) for row in csv.DictReader(stream)}
    to_other, to_concorde = [], []
    for file in [*recorded, "tsp/d657.tsp"]:
        runs = [proof(checkout, file) for checkout in (Path(__file__).parent.parent, other)]
        if all(is_proved for _, is_proved in runs) and file in recorded:
            to_other.append(runs[0][0] / runs[1][0])
            to_concorde.append(runs[0][0] / recorded[file])
        times = (f"{seconds:.2f} s" if is_proved else "unproved" for seconds, is_proved in runs)
        yield Path(file).stem, *times, recorded.get(file, "")
    ratios = (f"{geometric_mean(each):.2f}" for each in (to_other, to_concorde))
    yield f"Our time over theirs, on the {len(to_other)} that all prove", "", *ratios


def large_rows():
    for instance in instances("tsplib/tsp", range(1_001, 2_401)):
        seconds, is_proved = proof(Path(__file__).parent.parent, instance.file[len("tsplib/") :])
        yield instance.name, f"{seconds:.1f} s" if is_proved else "unproved"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", nargs="?", help="without it, 1,001 to 2,400 cities are tried")
    if checkout := parser.parse_args().checkout:
        print_table(["Instance", "Here", "There", "Concorde"], rows(checkout))
    else:
        print_table(["Instance", "Proof"], large_rows())
