"""What the benchmarks share."""

import hashlib
import json
import os
import sys
import time
from pathlib import Path

import nx_kleiman

RESULTS = Path(__file__).parent / "results"
PICTURES = Path(__file__).parent.parent / "docs" / "pictures"


def data_folder():
    if not os.environ.get("NX_KLEIMAN_DATA"):
        sys.exit("Set NX_KLEIMAN_DATA to the folder of public instances; see docs/benchmarks.md.")
    return Path(os.environ["NX_KLEIMAN_DATA"])


def timed(function, *arguments, **options):
    """The seconds that a call takes, and its value."""
    started = time.perf_counter()
    value = function(*arguments, **options)
    return time.perf_counter() - started, value


def print_table(header, rows):
    """A Markdown table, printed row by row as the rows are measured."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def code_version():
    """A digest of the package that is being measured, and of the benchmarks."""
    digest = hashlib.sha256()
    for folder in Path(nx_kleiman.__file__).parent, Path(__file__).parent:
        for path in sorted([*folder.rglob("*.py"), *folder.rglob("*.pxd")]):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


class Log:
    """Records by name, in a file of JSON lines, so that a run of the same code can be resumed."""

    def __init__(self, name, fresh=False):
        RESULTS.mkdir(exist_ok=True)
        self.path = RESULTS / f"{name}-{code_version()}.jsonl"
        if fresh:
            self.path.unlink(missing_ok=True)
        lines = self.path.read_text().splitlines() if self.path.exists() else []
        self.records = {record["name"]: record for record in map(json.loads, lines)}

    def add(self, record):
        self.records[record["name"]] = record
        with self.path.open("a") as stream:
            stream.write(json.dumps(record) + "\n")


def cp_sat(G, time_limit=60):
    """Whether OR-Tools finds a cycle with `add_circuit`, on one thread; None at the limit."""
    from ortools.sat.python import cp_model

    number = {node: i for i, node in enumerate(G)}
    model = cp_model.CpModel()
    arcs = [(number[u], number[v]) for u in G for v in G.adj[u]]
    model.add_circuit([(u, v, model.new_bool_var("")) for u, v in arcs])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = time_limit
    status = solver.solve(model)
    return None if status == cp_model.UNKNOWN else status != cp_model.INFEASIBLE
