"""Graphs that are full of short cycles or have few cycle covers, with nodes in random order."""

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import print_table, timed
from testbed.families import honeycomb, one_way, shuffled, two_cycles


def line_graph(size, seed):
    return shuffled(nx.line_graph(nx.random_regular_graph(3, size, seed)).edges, nx.Graph, seed)


def grid(side, share):
    return lambda seed: one_way(nx.grid_2d_graph(side, side), share, seed)


CYCLES = {
    **{f"One-way grid, {side**2:,} nodes, less 20%": grid(side, 0.2) for side in (20, 30, 50, 100)},
    "One-way grid, 10,000 nodes, less 5%": grid(100, 0.05),
    "One-way grid, 2,500 nodes, less 40%": grid(50, 0.4),
    "One-way triangular lattice, 2,600 nodes, less 50%": lambda seed: one_way(
        nx.triangular_lattice_graph(50, 100), 0.5, seed
    ),
    "Line graph of a cubic graph of 20,000 nodes": lambda seed: line_graph(20_000, seed),
    "Two random directed cycles on 20,000 nodes": lambda seed: two_cycles(20_000, seed),
}
PATHS = {
    "Path in a honeycomb of 80 × 80": lambda seed: honeycomb(80, 80, seed),
    "Path in a honeycomb of 30 × 200": lambda seed: honeycomb(30, 200, seed),
}


def rows(seeds=range(10, 15)):
    for name, make in (CYCLES | PATHS).items():
        times, traversals, found = [], [], 0
        for seed in seeds:
            G = make(seed)
            connected = nx.is_weakly_connected if G.is_directed() else nx.is_connected
            seconds, result = timed(nk.solve, G, path=name in PATHS, time_limit=10)
            times.append(seconds)
            traversals.append(seconds / min(timed(connected, G)[0] for _ in range(3)))
            found += result.status == "found"
        middle = len(times) // 2
        median, worst = f"{sorted(times)[middle]:.2f} s", f"{max(times):.2f} s"
        yield name, f"{found} of {len(times)}", median, worst, f"{sorted(traversals)[middle]:.0f}"


if __name__ == "__main__":
    print_table(["Graph", "Found in 10 s", "Median", "Worst", "Traversals"], rows())
