"""Counting, listing and drawing cycles, beside Graphillion; puzzles; chains; covers by paths."""

import math
import random
from collections import Counter
from contextlib import suppress
from itertools import islice

import networkx as nx
from graphillion import GraphSet

import nx_kleiman as nk
from benchmarks.common import print_table, timed
from nx_kleiman.api.counting import CensusCall
from nx_kleiman.solvers.census.sampling import chain_answers


def best_of(times, function, *arguments, **options):
    return min((timed(function, *arguments, **options) for _ in range(times)), key=lambda t: t[0])


def graphillions_cycles(G):
    GraphSet.set_universe(sorted(G.edges), traversal="as-is")  # row by row, its best order
    cycles = GraphSet.cycles(is_hamilton=True)
    return cycles, cycles.len()


def draws_a_second(draws, count):
    next(draws)
    return count / timed(list, islice(draws, count))[0]


def counts():
    G = nx.grid_2d_graph(12, 12)
    theirs, (_, expected) = best_of(5, graphillions_cycles, G)
    ours, count = best_of(5, nk.count_hamiltonian_cycles, G)
    assert count == expected
    yield "count the cycles of the 12 × 12 grid", f"{ours:.2f} s", f"Graphillion: {theirs:.2f} s"
    took, count = timed(nk.count_hamiltonian_cycles, nx.grid_2d_graph(14, 14), time_limit=60)
    yield "of the 14 × 14 grid", f"{took:.1f} s", f"{count:.3g}"
    G = nx.tournament.random_tournament(16, seed=1)
    took, count = best_of(2, nk.count_hamiltonian_paths, G)
    yield "the paths of a tournament of 16 nodes", f"{took:.3f} s", f"{count:,}"
    took, count = timed(nk.count_hamiltonian_paths, nx.complete_graph(20, nx.DiGraph))
    assert count == math.factorial(20)
    yield "of the complete digraph of 20 nodes", f"{took:.2f} s", "20!"
    took, cycles = timed(list, nk.all_hamiltonian_cycles(nx.generalized_petersen_graph(99, 2)))
    yield "list the cycles of GP(99, 2)", f"{took:.3f} s", f"{len(cycles)}"


def cutoffs():
    graphs = {
        "100 × 100 grid": nx.grid_2d_graph(100, 100),
        "cubic graph of 20,000 nodes": nx.random_regular_graph(3, 20_000, seed=0),
        "2-in-2-out digraph of 10,000": nk.k_in_k_out_digraph(10_000, 2, seed=0),
        "complete graph of 1,000": nx.complete_graph(1_000),
        "GP(999, 2)": nx.generalized_petersen_graph(999, 2),
    }
    for name, G in graphs.items():
        solve, (took, _) = (
            best_of(3, nk.solve, G)[0],
            best_of(3, nk.count_hamiltonian_cycles, G, cutoff=2),
        )
        yield f"`cutoff=2`, {name}", f"{took:.3f} s", f"{took / solve:.1f} solves"


def draws():
    G = nx.grid_2d_graph(10, 10)
    ours = draws_a_second(nk.random_hamiltonian_cycles(G), 2_000)
    theirs = draws_a_second(graphillions_cycles(G)[0].rand_iter(), 50)
    yield (
        "uniform draws from the 10 × 10 grid",
        f"{ours:,.0f} a second",
        f"Graphillion: {theirs:,.0f}",
    )
    G = nx.gnp_random_graph(40, 0.9, seed=0, directed=True)
    yield "a gift draw among 40", f"{timed(next, nk.random_hamiltonian_cycles(G))[0]:.3f} s", ""
    G = nx.grid_2d_graph(100, 100)
    for kind, draw in (
        ("path", nk.random_hamiltonian_paths),
        ("cycle", nk.random_hamiltonian_cycles),
    ):
        took = timed(next, draw(G, uniform=False))[0]
        yield f"a {kind} of the 100 × 100 grid, `uniform=False`", f"{took:.1f} s", ""
    asked = {"required_edges": (), "constraints": None, "time_limit": None}
    census, count, each = CensusCall(nx.grid_2d_graph(6, 6), False, **asked).census(), 1072, 50
    took, orders = timed(list, islice(chain_answers(census, census.first), each * count))
    seen = Counter(min(tuple(order)[1:], tuple(order)[:0:-1]) for order in orders)
    ratio = sum((times - each) ** 2 for times in seen.values()) / each / (count - 1)
    result = f"{len(seen):,} of {count:,} cycles; χ² is {ratio:.2f} of a uniform draw's"
    yield f"{each * count:,} draws of the Markov chain from the 6 × 6 grid", f"{took:.1f} s", result


def puzzles():
    grid = nx.grid_2d_graph(9, 9)
    for name, G in ("Numbrix", grid), ("Hidato", nx.strong_product(*[nx.path_graph(9)] * 2)):
        times = []
        for seed, path in enumerate(islice(nk.random_hamiltonian_paths(G, uniform=False), 20)):
            clues = {path[i]: i for i in random.Random(seed).sample(range(81), 30)}
            rules = nk.Constraints(positions=clues)
            took = timed(nk.hamiltonian_path, G, constraints=rules)[0]
            times.append(
                took + timed(nk.count_hamiltonian_paths, G, constraints=rules, cutoff=2)[0]
            )
        what = f"solve a 9 × 9 {name} with 30 clues, and test it for uniqueness"
        yield what, f"{sorted(times)[10]:.2f} s", f"the slowest of 20: {max(times):.2f} s"


def chains():
    def cycle_lengths(G):
        for count in range(1, len(G) + 1):
            with suppress(nx.NetworkXNoCycle):
                yield nk.longest_cycle(G, num_nodes=count).weight

    took, lengths = best_of(2, lambda: list(cycle_lengths(nx.dodecahedral_graph())))
    yield "all cycle lengths of the dodecahedron", f"{took:.3f} s", f"{len(lengths)} lengths"
    chip, rng = nx.Graph(), random.Random(0)
    for edge in nx.hexagonal_lattice_graph(4, 5).edges:
        chip.add_weighted_edges_from((end, edge, rng.uniform(0.9, 1)) for end in edge)
    for count in 10, 20, 40, 90:
        took, tour = timed(nk.longest_path, chip, weight="weight", num_nodes=count)
        what = f"the best {count} nodes of a heavy-hexagon lattice of {len(chip)}"
        yield what, f"{took:.3f} s", "optimal" if tour.optimal else "not proved"


def covers():
    def row(name, G, peer=""):
        took, cover = timed(nk.path_cover, G)
        result = f"{len(cover.paths):,} paths; the bound is {cover.bound:,}{peer}"
        return f"`path_cover`, {name}", f"{took:.2f} s", result

    size = 100_000
    tree = nx.random_labeled_tree(size, seed=0)
    side = [v for v, colour in nx.bipartite.color(tree).items() if colour]
    theirs = timed(nx.bipartite.maximum_matching, tree, side)[0]
    yield row("a tree of 100,000 nodes", tree, f"; networkx's matching: {theirs:.2f} s")
    arcs = nx.fast_gnp_random_graph(size, 6 / size, seed=0).edges
    split = nx.Graph((u, -1 - v) for u, v in arcs)
    theirs = timed(nx.bipartite.maximum_matching, split, [v for v in split if v >= 0])[0]
    yield row("a DAG of 100,000", nx.DiGraph(list(arcs)), f"; networkx's matching: {theirs:.2f} s")
    for kind, directed in ("", False), (", directed", True):
        yield row(
            f"G(n, 3/n) of 100,000{kind}", nx.fast_gnp_random_graph(size, 3 / size, 0, directed)
        )


if __name__ == "__main__":
    parts = counts(), cutoffs(), draws(), puzzles(), chains(), covers()
    print_table(["Question", "Time", "Result"], (row for part in parts for row in part))
