"""Longest paths and cycles: famous graphs, and sparse graphs and mazes beside CP-SAT."""

import argparse
import random
from itertools import product
from math import isqrt

import networkx as nx
from ortools.sat.python import cp_model

import nx_kleiman as nk
from benchmarks.common import print_table, timed


def weighted(G, seed):
    rng = random.Random(seed)
    nx.set_edge_attributes(G, {edge: rng.randint(1, 100) for edge in G.edges}, "weight")
    return G


def maze(size, seed):
    """A random spanning tree of a grid, with a fifth of the other edges."""
    grid, rng = weighted(nx.grid_2d_graph(isqrt(size), isqrt(size)), seed), random.Random(seed)
    G = nx.Graph(nx.minimum_spanning_tree(grid).edges)
    G.add_edges_from(edge for edge in grid.edges if rng.random() < 0.2)
    return G


def one_way_maze(size, seed):
    """A maze as a digraph, which has lost a twentieth of its arcs."""
    G, rng = maze(size, seed).to_directed(), random.Random(seed)
    G.remove_edges_from([arc for arc in G.edges if rng.random() < 0.05])
    return G


def obstacles(size, seed):
    """The largest connected part of a grid that has lost a fifth of its nodes."""
    G, rng = nx.grid_2d_graph(isqrt(size * 5 // 4), isqrt(size * 5 // 4)), random.Random(seed)
    G.remove_nodes_from([node for node in G if rng.random() < 0.2])
    return G.subgraph(max(nx.connected_components(G), key=len)).copy()


FAMILIES = {
    "random": lambda n, seed: nx.gnm_random_graph(n, 3 * n // 2, seed),
    "weighted": lambda n, seed: weighted(nx.gnm_random_graph(n, 3 * n // 2, seed), seed),
    "directed": lambda n, seed: nx.gnm_random_graph(n, 5 * n // 2, seed, directed=True),
    "maze": maze,
    "one-way maze": one_way_maze,
    "obstacles": obstacles,
}


def by_cp_sat(G, cycle, seconds):
    """Its best length and whether that is proved. A node with a loop is skipped."""
    model, number = cp_model.CpModel(), {node: i for i, node in enumerate(G)}
    edges = [
        (number[u], number[v], w) for u, v, w in G.to_directed().edges(data="weight", default=1)
    ]
    arcs = {(u, v): model.new_bool_var("") for u, v, _ in edges}
    model.maximize(sum(weight * arcs[u, v] for u, v, weight in edges))
    if not G.is_directed():
        for u, v in arcs:
            if u < v:
                model.add_at_most_one(arcs[u, v], arcs[v, u])
    others = [(v, v) for v in range(len(G))]
    if not cycle:  # a path is a cycle through one more node
        others += [pair for v in range(len(G)) for pair in ((v, len(G)), (len(G), v))]
    arcs |= {pair: model.new_bool_var("") for pair in others}
    model.add_circuit([(u, v, is_used) for (u, v), is_used in arcs.items()])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, seconds
    solver.parameters.linearization_level = 2  # on one thread it otherwise adds no subtour cuts
    status = solver.solve(model)
    is_found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if is_found else 0, status == cp_model.OPTIMAL


def famous_rows():
    grid, path, cycle = weighted(nx.grid_2d_graph(6, 6), 0), nk.longest_path, nk.longest_cycle
    for name, solve, arguments, weight in [
        ("Petersen, cycle", cycle, [nx.petersen_graph()], None),
        ("Tutte, cycle", cycle, [nx.tutte_graph()], None),
        ("karate club, cycle", cycle, [nx.karate_club_graph()], None),
        ("31 × 31 grid, cycle", cycle, [nx.grid_2d_graph(31, 31)], None),
        ("weighted 6 × 6 grid, corner to corner", path, [grid, (0, 0), (5, 5)], "weight"),
    ]:
        took, answer = timed(solve, *arguments, weight=weight)
        yield name, answer.weight, answer.optimal, f"{took:.3f} s"


def sparse_rows(options):
    for family, size in product(options.families, options.sizes):
        G, cells = FAMILIES[family](size, options.seed), []
        for solve in nk.longest_path, nk.longest_cycle:
            weight = "weight" if family == "weighted" else None
            ours = solve(G, weight=weight, time_limit=options.seconds)
            remark = f"proved in {ours.seconds:.2f} s" if ours.optimal else f"≤ {ours.bound:,}"
            length, is_proved = 0, False
            if not options.alone:
                length, is_proved = by_cp_sat(G, solve is nk.longest_cycle, options.seconds)
            assert length <= ours.bound and not (is_proved and ours.weight > length)
            cells += [f"{ours.weight:,}, {remark}", f"{length:,}" + ", proved" * is_proved]
        yield family, f"{size:,}", *cells


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("families", nargs="*", default=list(FAMILIES))
    parser.add_argument("--sizes", type=int, nargs="*", default=[50, 200, 1_000, 5_000])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1, help="the solvers were tuned on 0")
    parser.add_argument("--alone", action="store_true", help="leave CP-SAT out")
    print_table(["Graph", "Length", "Proved", "Call"], famous_rows())
    header = ["Family", "Nodes", "Path", "CP-SAT's path", "Cycle", "CP-SAT's cycle"]
    print_table(header, sparse_rows(parser.parse_args()))
