"""Graphs in the plane, with nodes and edges in random order, in traversals."""

import argparse
import random
from math import isqrt

import networkx as nx
import numpy as np
from scipy.spatial import ConvexHull, KDTree

import nx_kleiman as nk
from benchmarks.common import print_table, timed


def lattice(size, steps):
    side = isqrt(size) // 2 * 2
    return [
        (x * side + y, (x + dx) * side + y + dy)
        for x in range(side)
        for y in range(side)
        for dx, dy in steps
        if 0 <= x + dx < side and 0 <= y + dy < side
    ]


def square(size):
    return lattice(size, [(0, 1), (1, 0)])


def triangular(size):
    return lattice(size, [(0, 1), (1, 0), (1, 1)])


def with_obstacles(size):
    """A tenth of the 2 × 2 blocks are gone. The largest connected part of the rest has a cycle."""
    side, rng = isqrt(size) // 2 * 2, random.Random(0)
    is_gone = [[rng.random() < 0.1 for _ in range(side // 2)] for _ in range(side // 2)]
    G = nx.Graph(
        e for e in square(size) if not any(is_gone[v // side // 2][v % side // 2] for v in e)
    )
    part = max(nx.connected_components(G), key=len)
    return [edge for edge in G.edges if edge[0] in part]


def sphere(size):
    points = np.random.default_rng(0).normal(size=(size, 3))
    return ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True))


def delaunay(size):
    return [(face[i - 1], face[i]) for face in sphere(size).simplices.tolist() for i in range(3)]


def mesh_dual(size):
    return [(u, v) for u, row in enumerate(sphere(size // 10).neighbors.tolist()) for v in row]


def nearest(size):
    points = np.random.default_rng(0).random((size, 2))
    return [(u, v) for u, *row in KDTree(points).query(points, 13)[1].tolist() for v in row]


# Each: its edges, its class, and whether a path is asked for.
FAMILIES = {
    "square": (square, nx.Graph, False),
    "square, path": (square, nx.Graph, True),
    "directed": (lambda n: lattice(n, [(0, 1), (1, 0), (0, -1), (-1, 0)]), nx.DiGraph, False),
    "obstacles": (with_obstacles, nx.Graph, False),
    "triangular": (triangular, nx.Graph, False),
    "triangular, path": (triangular, nx.Graph, True),
    "knight": (lambda n: lattice(n, [(1, 2), (2, 1), (1, -2), (2, -1)]), nx.Graph, False),
    "Delaunay": (delaunay, nx.Graph, False),
    "12 nearest": (nearest, nx.Graph, False),
    "mesh dual, a fifth of the size": (mesh_dual, nx.Graph, False),
}


def shuffled(edges, kind):
    rng, G = random.Random(0), kind()
    nodes = list({v for edge in edges for v in edge})
    rng.shuffle(nodes)
    rng.shuffle(edges)
    G.add_nodes_from(nodes)
    G.add_edges_from(edges)
    return G


def row_of(name, size):
    edges, kind, path = FAMILIES[name]
    G, solve = shuffled(edges(size), kind), nk.solve
    traverse = nx.is_weakly_connected if G.is_directed() else nx.is_connected
    traversal = min(timed(traverse, G)[0] for _ in range(2))
    took, result = timed(solve, G, path=path, time_limit=30 * traversal)
    return name, f"{len(G):,}", result.status, f"{took:.2f} s", f"{took / traversal:.1f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--size", type=int, default=100_000)
    options = parser.parse_args()
    rows = (row_of(name, options.size) for name in options.families)
    print_table(["Family", "Nodes", "Status", "Call", "Traversals"], rows)
