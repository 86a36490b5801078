"""Walks along required edges, with turns, and with stops between corners."""

import random
import resource
import sys

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import nx_kleiman as nk
from benchmarks.common import data_folder, print_table, timed
from nx_kleiman.streets.connectivity import no_u_turns


def main_part(G):
    parts = nx.strongly_connected_components if G.is_directed() else nx.connected_components
    return G.subgraph(max(parts(G), key=len)).copy()


def town(size, one_way=0.0, seed=0):
    """Random corners, with about half of the sides of their triangulation as streets."""
    rng, points = (
        random.Random(seed),
        100 * size**0.5 * np.random.default_rng(seed).random((size, 2)),
    )
    G = nx.Graph(
        edge for a, b, c in Delaunay(points).simplices.tolist() for edge in ((a, b), (b, c), (c, a))
    )
    nx.set_edge_attributes(
        G, {e: float(np.hypot(*(points[e[0]] - points[e[1]]))) for e in G.edges}, "weight"
    )
    tree = nx.minimum_spanning_tree(G)
    G.remove_edges_from([e for e in G.edges if not tree.has_edge(*e) and rng.random() < 0.75])
    nx.set_node_attributes(G, {v: {"x": x, "y": y} for v, (x, y) in enumerate(points.tolist())})
    if not one_way:
        return G
    D = G.to_directed()
    D.remove_edges_from([e[:: rng.choice([1, -1])] for e in G.edges if rng.random() < one_way])
    return main_part(D)


def row(title, function, *arguments, **options):
    seconds, walk = timed(function, *arguments, **options)
    return title, f"{seconds:.2f} s", "optimal" if walk.optimal else walk.gap and f"{walk.gap:.2%}"


def every_edge():
    D = town(7_500, one_way=0.2)
    nx.set_edge_attributes(D, {(u, v): round(w) for u, v, w in D.edges(data="weight")}, "weight")
    yield row(f"Every arc of {D.size():,}", nk.solve_walk, D, required_edges=D.edges)
    nx.set_node_attributes(D, {v: D.out_degree(v) - D.in_degree(v) for v in D}, "demand")
    yield "The same flow by `nx.min_cost_flow`", f"{timed(nx.min_cost_flow, D)[0]:.2f} s", ""
    for size in 1_000, 12_000:
        G = town(size)
        yield row(
            f"Every edge, {size:,} nodes", nk.solve_walk, G, required_edges=G.edges, time_limit=9.5
        )


def turns():
    G = nx.grid_2d_graph(63, 63)
    seconds, walk = timed(
        nk.solve_walk, G, required_edges=G.edges, turn_cost=lambda u, v, w: 10 * (u == w)
    )
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1_000
    excess = walk.weight / nk.solve_walk(G, required_edges=G.edges).weight - 1
    title = f"Every edge of a 63 × 63 grid, with a cost on U-turns, in {megabytes:.0f} MB"
    yield title, f"{seconds:.2f} s", f"{excess:.2%} over the walk without that cost"
    D = town(900, one_way=0.3)
    for limit in 0.3, 1.3:
        title = f"Either way along {D.size():,} arcs, with a limit of {limit} s"
        yield row(
            title, nk.solve_walk, D, required_edges=D.edges, either_way=True, time_limit=limit
        )


def some_edges():
    D = town(2_500, one_way=0.2)
    arcs = random.Random(0).sample(list(D.edges), 500)
    yield row("500 arcs of a town", nk.solve_walk, D, required_edges=arcs, time_limit=9.5)
    for path in sorted((data_folder() / "streets").glob("*.graphml*")):
        G = main_part(nk.read_graph(path, weight="length"))
        yield row(
            f"Either way along {path.name}",
            nk.solve_walk,
            G,
            required_edges=G.edges,
            either_way=True,
            time_limit=9.5,
        )


def stops():
    G = town(12_000, one_way=0.2)
    chosen = random.Random(0).sample(list(G), 200)
    yield row(
        "200 stops without U-turns, 12,000 nodes", nk.solve_walk, G, chosen, turn_cost=no_u_turns(G)
    )
    G = town(34_000).to_directed()
    places = np.random.default_rng(1).random((1_000, 2)) * 18_000
    yield (
        f"`split_streets`, 1,000 places on {G.size():,} arcs",
        f"{timed(nk.split_streets, G, places)[0]:.2f} s",
        "",
    )


if __name__ == "__main__":
    tables = [
        each
        for each in (turns, every_edge, some_edges, stops)
        if each.__name__ in sys.argv or not sys.argv[1:]
    ]
    print_table(["Walk", "Time", "Proved within"], (row for table in tables for row in table()))
