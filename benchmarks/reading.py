"""Time and memory of the readers at two sizes and on hostile files, each in a fresh process."""

import gzip
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks.common import print_table

# The peak is read from /proc: `ru_maxrss` would include the peak of this parent process.
READER = """
import re, sys, time
import nx_kleiman as nk
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1000
import networkx as nx
read = eval(sys.argv[2])
before, started, outcome = peak(), time.perf_counter(), "read"
try:
    read(sys.argv[1])
except ValueError:
    outcome = "refused"
print(outcome, time.perf_counter() - started, peak() - before)
"""


def lines(rows, pattern):
    return "".join(pattern.format(*row) + "\n" for row in rows)


def usual_files(scale):
    rng, size, order = np.random.default_rng(0), 10_000 * scale, round(300 * scale**0.5)
    G = nx.gnm_random_graph(size, 5 * size, seed=0)
    edges = [(u + 1, v + 1) for u, v in G.edges]
    places = [(i + 1, *rng.integers(10**6, size=2)) for i in range(size)]
    matrix = "\n".join(" ".join(map(str, row)) for row in rng.integers(1, 9999, (order, order)))
    explicit = "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION"
    euclidean = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
    return {
        "edges.hcp": f"DIMENSION: {size}\nEDGE_DATA_SECTION\n{lines(edges, '{} {}')}-1\n",
        "edges.col": f"p edge {size} {len(edges)}\n{lines(edges, 'e {} {}')}",
        "edges.csv": f"source,target,weight\n{lines(edges, '{},{},1.5')}",
        "edges.s6": nx.to_sparse6_bytes(G).decode(),
        "edges.json": json.dumps(nx.node_link_data(G)),
        "places.tsp": f"DIMENSION: {size}\n{euclidean}\n{lines(places, '{} {} {}')}",
        "places.csv": f"name,x,y\n{lines(places, 'p{},{},{}')}",
        "matrix.atsp": f"DIMENSION: {order}\n{explicit}\n{matrix}\n",
        "matrix.csv": matrix.replace(" ", ","),
    }


HOSTILE_FILES = {
    "two-billion-nodes.hcp": b"DIMENSION: 2000000000\nEDGE_DATA_SECTION\n1 2\n-1\n",
    "four-gigabytes.txt.gz": gzip.compress(b"1 2\n" * 1_000_000) * 1_000,
}


def measure(name, data, expected, reader="nk.read_tsp"):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(data)
        words = subprocess.check_output(
            [sys.executable, "-c", READER, path, reader], text=True
        ).split()
    assert words[0] == expected
    return f"{len(data) / 1e6:.1f} MB", f"{float(words[1]):.2f} s", f"{float(words[2]):.0f} MB"


def beside_networkx(files):
    """The memory that networkx's reader takes is the graph's own."""
    rows = files["edges.csv"].partition("\n")[2].replace(",", " ").encode()
    yield (
        "`nx.read_weighted_edgelist`",
        *measure("edges.txt", rows, "read", "nx.read_weighted_edgelist"),
    )
    for name in "edges.csv", "edges.s6", "edges.hcp":
        yield (
            f"`read_graph` on {name}",
            *measure(name, files[name].encode(), "read", "nk.read_graph"),
        )


if __name__ == "__main__":
    small, large = usual_files(1), usual_files(10)
    print_table(["500,000 edges", "Size", "Time", "Memory"], beside_networkx(large))
    columns = ["Size", "Time", "Memory"]
    print_table(
        ["File", *columns, *(f"{column}, × 10" for column in columns)],
        (
            (
                name,
                *(
                    cell
                    for files in (small, large)
                    for cell in measure(name, files[name].encode(), "read")
                ),
            )
            for name in small
        ),
    )
    refusals = ((name, *measure(name, data, "refused")) for name, data in HOSTILE_FILES.items())
    print_table(["Refused file", *columns], refusals)
