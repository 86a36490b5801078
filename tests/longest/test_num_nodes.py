"""Paths and cycles with a given number of nodes, against brute force."""

import random
from itertools import pairwise, permutations

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.engine.race import Entry
from nx_kleiman.solvers.longest.fixed import search


def weight_along(G, walk):
    """The heaviest edges for the steps, each edge once; None if there are too few."""
    left, total = G.copy(), 0
    for u, v in pairwise(walk):
        if not left.has_edge(u, v):
            return None
        key = max(left[u][v], key=lambda key: left[u][v][key]["weight"])
        total += left[u][v][key]["weight"]
        left.remove_edge(u, v, key)
    return total


def check(seed):
    rng = random.Random(seed)
    size, path = rng.randint(1, 6), rng.random() < 0.5
    G = nx.empty_graph(size, rng.choice([nx.MultiGraph, nx.MultiDiGraph]))
    for _ in range(rng.randint(1, 4 * size)):
        G.add_edge(
            *rng.choices(range(size), k=2), weight=rng.randint(-4, 9) / rng.choice([1, 1, 4])
        )
    count, (source, target) = rng.randint(1, size + 1), rng.sample([*G, None, None, None], 2)
    ends = {"source": source, "target": target} if path else {}
    walks = [
        order if path else (*order, order[0])
        for order in permutations(G, count)
        if ends.get("source") in (None, order[0]) and ends.get("target") in (None, order[-1])
    ]
    walks = [walk for walk in walks if nx.is_path(G, walk)]
    weights = [weight for walk in walks if (weight := weight_along(G, walk)) is not None]
    given = G
    if seed % 4 == 0:
        given = igraph.Graph(size, list(G.edges()), G.is_directed())
        given.es["weight"] = [weight for *_, weight in G.edges(data="weight")]
    longest = nk.longest_path if path else nk.longest_cycle
    if not weights:
        with pytest.raises(nx.NetworkXNoPath if path else nx.NetworkXNoCycle, match="nodes"):
            longest(given, weight="weight", num_nodes=count, **ends)
        return
    tour = longest(given, weight="weight", num_nodes=count, **ends)
    assert tuple(tour.nodes) in walks and tour.optimal
    assert tour.weight == weight_along(G, tour.nodes) == max(weights)


def test_agrees_with_brute_force():
    for seed in range(500):
        check(seed)


def test_branch_and_cut_alone(monkeypatch):
    def entries(problem, count):
        yield Entry(search.BranchAndCut(count), problem, 1)

    monkeypatch.setattr(search, "entries", entries)
    for seed in range(300):
        check(seed)


def test_the_cycle_lengths_of_the_dodecahedron():
    def has_cycle(count):
        try:
            return nk.longest_cycle(nx.dodecahedral_graph(), num_nodes=count).weight == count
        except nx.NetworkXNoCycle:
            return False

    assert list(filter(has_cycle, range(1, 22))) == [5, *range(8, 19), 20]


def test_long_answers():
    G = nx.grid_2d_graph(20, 20)
    assert nk.longest_path(G, num_nodes=390).weight == 389
    assert nk.longest_cycle(G, num_nodes=300).weight == 300
    with pytest.raises(nx.NetworkXNoCycle):
        nk.longest_cycle(G, num_nodes=301)
    with pytest.raises(ValueError, match="num_nodes"):
        nk.longest_path(G, num_nodes=0)
