"""A few graphs of each family on which the solvers for cycles are compared.

Each family is a function that returns its graphs. One whose name starts with "path" asks for paths.
"""

import csv
from functools import partial

import networkx as nx

import nx_kleiman as nk
from benchmarks import cliffs, lattices
from benchmarks.common import data_folder, timed
from testbed.families import FAMILIES as RANDOM_FAMILIES
from testbed.families import flower_snark, gadget_graph, knight_graph


def fhcp(family, count=3):
    """So many graphs, evenly spread over the family's smaller two thirds."""
    with open(data_folder() / "fhcp/index.csv") as stream:
        names = [row["name"] for row in csv.DictReader(stream) if family in row["family"]]
    chosen = [names[2 * len(names) * (i + 1) // (3 * count)] for i in range(count)]
    return [nk.read_graph(data_folder() / "fhcp" / f"{name}.hcp.gz") for name in chosen]


def snarks():
    lines = (data_folder() / "snarks/snarks30.g6").read_bytes().split()
    return [nx.from_graph6_bytes(line) for line in lines[::200]]


def lattice(name, size=10_000):
    edges, kind, _ = lattices.FAMILIES[name]
    return [lattices.shuffled(edges(size), kind)]


def seeded(make, *arguments, count=3):
    return lambda: [make(*arguments, seed) for seed in range(20, 20 + count)]


def layered_digraph(seed):
    """Strong components in a row, with arcs that skip some of them."""
    D = nx.disjoint_union_all(nk.k_in_k_out_digraph(40, 3, seed + i) for i in range(60))
    D.add_edges_from((v, w) for v in D for w in (v + 40, v + 97) if w in D)
    return D


FHCP = ["combined", "flower", "petersen", "other", "domset", "insanity", "nqueens", "unium"]
FAMILIES = {
    **{f"FHCP {name}": partial(fhcp, name) for name in [*FHCP, "uniquely"]},
    "60 gadgets": seeded(gadget_graph, 60),
    "snarks of 30": snarks,
    "flower snarks": lambda: [flower_snark(15), flower_snark(101)],
    "cubic, 20": seeded(RANDOM_FAMILIES["cubic"], 20, count=1_000),
    **{f"{name}, 10,000": seeded(make, 10_000) for name, make in RANDOM_FAMILIES.items()},
    "dense": seeded(nx.gnp_random_graph, 1_500, 0.5, count=1),
    **{name: partial(lattice, name) for name in ("square", "directed", "knight", "Delaunay")},
    "mesh dual": partial(lattice, "mesh dual, a fifth of the size"),
    "without a tour": lambda: [nx.grid_2d_graph(41, 41), knight_graph(4, 200)],
    "one-way grid": seeded(cliffs.grid(40, 0.2)),
    "two cycles": seeded(cliffs.two_cycles, 20_000),
    "path, one-way grid": seeded(cliffs.grid(30, 0.1)),
    "path, honeycomb": seeded(cliffs.honeycomb, 30, 30),
    "path, layers": seeded(layered_digraph),
}


def seconds_for(settle, graphs, family, time_limit):
    """The time for all the graphs. One that is not settled counts as the limit."""
    runs = (timed(settle, G, family.startswith("path"), time_limit) for G in graphs)
    return sum(
        min(seconds, time_limit) if is_settled else time_limit for seconds, is_settled in runs
    )


def settle(G, path, time_limit):
    return nk.solve(G, path=path, time_limit=time_limit).status != "unknown"
