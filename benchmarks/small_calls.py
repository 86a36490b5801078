"""Microseconds for a call on a graph of 10 nodes. To compare releases, run it with each."""

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import print_table, timed

FAMILIES = {
    "half of all edges": lambda seed: nx.gnp_random_graph(10, 0.5, seed),
    "35% of all edges": lambda seed: nx.gnp_random_graph(10, 0.35, seed),
    "cubic": lambda seed: nx.random_regular_graph(3, 10, seed),
    "40% of all arcs": lambda seed: nx.gnp_random_graph(10, 0.4, seed, directed=True),
}


def microseconds(graphs, path):
    runs = (timed(lambda: [nk.solve(G, path=path).status for G in graphs])[0] for _ in range(15))
    return f"{1e6 * min(runs) / len(graphs):.0f} µs"


def rows():
    for name, make in FAMILIES.items():
        graphs = [make(seed) for seed in range(300)]
        yield name, microseconds(graphs, False), microseconds(graphs, True)


if __name__ == "__main__":
    print_table(["10 nodes", "Cycle", "Path"], rows())
