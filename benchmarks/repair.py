"""Mending one lost edge of a Hamiltonian cycle: the median time, and the rows that are read."""

import random
from math import isqrt
from statistics import median

import networkx as nx

import nx_kleiman as nk
from benchmarks.common import print_table, timed

GRAPHS = {
    "3-out graph": lambda size: nk.k_out_graph(size, 3, seed=1),
    "square grid": lambda size: nx.grid_2d_graph(isqrt(size) // 2 * 2, isqrt(size) // 2 * 2),
    "3-in-3-out digraph": lambda size: nk.k_in_k_out_digraph(size, 3, seed=1),
}


def counting(H, rows):
    view = H._h.view
    read = view.neighbors
    view.neighbors = lambda v, entering: rows.append(v) or read(v, entering)


def measured(G, repairs=41):
    H, rng, nodes = nk.PseudoCycle(G, nk.hamiltonian_cycle(G)), random.Random(0), list(G)
    traversal, _ = timed(nx.is_weakly_connected if G.is_directed() else nx.is_connected, G)
    rows, times, counts = [], [], []
    counting(H, rows)
    while len(times) < repairs:
        u = rng.choice(nodes)
        edge = u, H.successor(u)
        if min(G.degree(v) for v in edge) > (5 if G.is_directed() else 3):
            G.remove_edge(*edge)
            rows.clear()
            times.append(timed(H.repair, edge)[0])
            counts.append(len(rows))
    assert nx.is_path(G, [*H.order, H.order[0]])
    return f"{1000 * median(times):.2f} ms", f"{median(times) / traversal:.4f}", median(counts)


if __name__ == "__main__":
    sizes = 10_000, 100_000, 300_000, 1_000_000
    print_table(
        ["Graph", "Nodes", "Repair", "Traversals", "Rows read"],
        ((name, f"{n:,}", *measured(make(n))) for name, make in GRAPHS.items() for n in sizes),
    )
