"""Walks on large networks."""

import tracemalloc

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import dijkstra

import nx_kleiman as nk
from benchmarks.common import print_table, timed


def with_megabytes(function, *arguments):
    """Its value, and the memory that it keeps and that it takes at most."""
    tracemalloc.start()
    value, (kept, peak) = function(*arguments), tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return value, kept / 1e6, peak / 1e6


def weighted(G, random):
    lengths = random.integers(50, 200, G.size()).tolist()
    nx.set_edge_attributes(G, dict(zip(G.edges, lengths, strict=True)), "weight")
    return G


def one_way_streets(side, random):
    """Inner streets run one way, in turn; the four outer ones run both ways."""
    G = nx.grid_2d_graph(side, side).to_directed()
    for (x, y), (to_x, to_y) in list(G.edges):
        street, step = (y, to_x - x) if y == to_y else (x, to_y - y)
        if 0 < street < side - 1 and step == (-1) ** street:
            G.remove_edge((x, y), (to_x, to_y))
    return weighted(G, random)


def full_matrix(G, stops):
    number = {node: i for i, node in enumerate(G)}
    adjacency, rows = nx.to_scipy_sparse_array(G), [number[stop] for stop in stops]
    return np.array([dijkstra(adjacency, indices=row)[rows] for row in rows])


def rows():
    random, solve = np.random.default_rng(0), nk.solve_walk
    G, kept, _ = with_megabytes(lambda: weighted(nx.grid_2d_graph(700, 700), random))
    stops = [divmod(int(i), 700) for i in random.choice(len(G), 1_000, replace=False)]
    traversal = min(timed(nx.is_connected, G)[0] for _ in range(2))
    took, walk = timed(solve, G, stops)
    memory = f"{with_megabytes(solve, G, stops)[2]:.0f} MB beside the graph's {kept:.0f}"
    print(f"{took:.1f} s, {took / traversal:.1f} traversals, {memory}", flush=True)
    excess = walk.weight / nk.solve_tsp(full_matrix(G, stops)).weight - 1
    yield (
        "1,000 stops, 700 × 700 grid",
        f"{took:.1f} s",
        f"{excess:.2%} over the full matrix's tour",
    )
    took, walk = timed(solve, nx.grid_2d_graph(200, 200), time_limit=10)
    yield (
        "all of a 200 × 200 grid",
        f"{took:.1f} s",
        f"{walk.weight / 40_000 - 1:.2%} over the optimum",
    )
    G = one_way_streets(110, random)
    took, walk = timed(solve, G, time_limit=10)
    yield f"all {len(G):,} nodes of one-way streets", f"{took:.1f} s", f"{len(walk.nodes):,} steps"


if __name__ == "__main__":
    print_table(["Walk", "Call", "Result"], rows())
