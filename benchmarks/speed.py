"""Whole calls on random graphs, beside one traversal of the same graph and beside CP-SAT."""

import argparse
import gc
import random
import subprocess
import sys
import tracemalloc
from statistics import median

import igraph
import networkx as nx

import nx_kleiman as nk
from benchmarks.common import cp_sat, print_table, timed
from testbed.families import FAMILIES, knight_graph


def traverse(G):
    return nx.is_weakly_connected(G) if G.is_directed() else nx.is_connected(G)


def in_turn(*calls, rounds=3):
    """The median seconds of each call; they take turns, so that noise hits all alike."""
    gc.collect()
    times = [[timed(call)[0] for call in calls] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def settled():
    def row(name, family):
        counts = [
            sum(nk.solve(family(n, seed), time_limit=10).status != "unknown" for seed in range(20))
            for n in (1_000, 10_000)
        ]
        return name, *(f"{count} of 20" for count in counts)

    print_table(["Family", "1,000 nodes", "10,000 nodes"], map(row, FAMILIES, FAMILIES.values()))


def measure_large(family, size, seed):
    G = family(size, seed)
    ours, traversal = in_turn(lambda: nk.solve(G), lambda: traverse(G), rounds=3 - 2 * (size > 1e5))
    return ours, traversal, ours / traversal, nk.solve(G).status


def large(size, seeds):
    def row(name, family):
        *runs, statuses = zip(
            *(measure_large(family, size, seed) for seed in range(seeds)), strict=True
        )
        ours, traversal, ratio = map(median, runs)
        found = f"{statuses.count('found')} of {seeds}"
        return name, f"{ours:.3f} s", f"{traversal:.3f} s", f"{ratio:.2f}", found

    header = [f"{size:,} nodes", "Call", "Traversal", "Traversals", "With a cycle"]
    print_table(header, map(row, FAMILIES, FAMILIES.values()))


def on_igraph():
    def row(name, family):
        G = family(100_000, 0)
        same = igraph.Graph(len(G), list(G.edges), directed=G.is_directed())
        # The two list neighbours in different orders, so one seed would compare their luck.
        calls = [lambda H=H: [nk.solve(H, seed=seed) for seed in range(5)] for H in (same, G)]
        ours, theirs = in_turn(*calls, rounds=9)
        return name, f"{ours / 5:.3f} s", f"{theirs / 5:.3f} s", f"{ours / theirs:.2f}"

    header = ["100,000 nodes", "igraph", "networkx", "Ratio"]
    print_table(header, map(row, FAMILIES, FAMILIES.values()))


def memory():
    def row(name, family):
        tracemalloc.start()
        G = family(100_000, 0)
        graph = tracemalloc.get_traced_memory()[0]
        tracemalloc.reset_peak()
        nk.solve(G)
        extra = tracemalloc.get_traced_memory()[1] - graph
        tracemalloc.stop()
        return name, f"{graph / 1e6:.0f} MB", f"{extra / 1e6:.0f} MB", f"{extra / graph:.2f}"

    header = ["100,000 nodes", "Graph", "Peak extra", "Ratio"]
    print_table(header, map(row, FAMILIES, FAMILIES.values()))


def against_cp_sat():
    def row(name, family):
        graphs = [family(1_000, seed) for seed in range(3)]
        ours = [in_turn(lambda G=G: nk.solve(G))[0] for G in graphs]
        theirs = [timed(cp_sat, G, 5)[0] for G in graphs]
        ratio = median(b / a for a, b in zip(ours, theirs, strict=True))
        return name, f"{1e3 * median(ours):.2f} ms", f"{median(theirs):.2f} s", f"{ratio:,.0f}"

    header = ["1,000 nodes", "Call", "CP-SAT, stopped at 5 s", "Times faster"]
    print_table(header, map(row, FAMILIES, FAMILIES.values()))


def special():
    dense = nx.gnp_random_graph(3_000, 0.5, seed=0)
    cubics = [nx.random_regular_graph(3, 20, random.Random(seed)) for seed in range(1_000)]
    cases = [
        (
            "G(3000, 1/2), beside one pass over its edges",
            [dense],
            lambda G: sum(1 for _ in G.edges),
        ),
        ("1,000 cubic graphs of 20 nodes", cubics, traverse),
        ("Knight's tour, 100 × 100", [knight_graph(100, 100)], traverse),
        ('"None" for the 101 × 101 grid', [nx.grid_2d_graph(101, 101)], traverse),
    ]

    def row(name, graphs, baseline):
        ours, theirs = in_turn(
            lambda: [nk.solve(G) for G in graphs], lambda: [baseline(G) for G in graphs]
        )
        return name, f"{1e3 * ours:.1f} ms", f"{1e3 * theirs:.1f} ms", f"{ours / theirs:.2f}"

    print_table(["Case", "Call", "Traversal", "Ratio"], (row(*case) for case in cases))


def counting():
    knights, grid = knight_graph(6, 6), nx.grid_2d_graph(8, 8)
    cases = {
        "List the 6 × 6 knight's tours": lambda: len(list(nk.all_hamiltonian_cycles(knights))),
        "Count the 8 × 8 grid's cycles": lambda: nk.count_hamiltonian_cycles(grid),
    }
    rows = ((name, f"{call():,}", f"{in_turn(call)[0]:.3f} s") for name, call in cases.items())
    print_table(["Case", "Cycles", "Time"], rows)


def importing():
    """What the package adds to `import networkx`, by Python's own timer."""

    def microseconds():
        command = [sys.executable, "-X", "importtime", "-c", "import nx_kleiman._info"]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        return int(report.splitlines()[-1].split("|")[1])

    print_table(
        ["Added to `import networkx`"],
        [[f"{median(microseconds() for _ in range(9)) / 1e3:.1f} ms"]],
    )


def dispatching():
    """What the package adds to a networkx call, beside a process that sees no backend."""
    hide = "import importlib.metadata; importlib.metadata.entry_points = lambda group: []"
    measure = """
import timeit, networkx as nx
G = nx.path_graph(2)
print(min(timeit.repeat(lambda: nx.is_connected(G), number=10_000, repeat=20)) / 10_000)
"""

    def microseconds(script):
        return 1e6 * float(subprocess.check_output([sys.executable, "-c", script]))

    added = median(microseconds(measure) - microseconds(hide + measure) for _ in range(3))
    print_table(["Added to a networkx call"], [[f"{added:.1f} µs"]])


TABLES = {
    "settled": settled,
    "large": lambda: large(100_000, 5),
    "million": lambda: large(1_000_000, 1),
    "igraph": on_igraph,
    "memory": memory,
    "cp-sat": against_cp_sat,
    "special": special,
    "counting": counting,
    "import": importing,
    "dispatch": dispatching,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"of {', '.join(TABLES)}; by default all")
    nk.solve(nx.petersen_graph())  # the imports are not timed
    for table in parser.parse_args().tables or TABLES:
        TABLES[table]()
