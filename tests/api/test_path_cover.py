"""Covers by paths, against brute force and matchings."""

import random
from functools import cache

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk


def fewest_paths(G):
    @cache
    def gaps_after(last, left):
        return min((gaps_after(v, left - {v}) + (not G.has_edge(last, v)) for v in left), default=0)

    return 1 + min(gaps_after(v, frozenset(G) - {v}) for v in G)


def assert_cover(G, cover):
    assert sorted(v for path in cover.paths for v in path) == sorted(G)
    assert all(nx.is_path(G, path) for path in cover.paths)
    assert cover.bound <= len(cover.paths) and cover.optimal == (cover.bound == len(cover.paths))


def test_agrees_with_brute_force():
    for seed in range(400):
        rng = random.Random(seed)
        size = rng.randint(1, 9)
        G = nx.empty_graph(size, rng.choice([nx.MultiGraph, nx.MultiDiGraph]))
        for _ in range(rng.randint(0, size)):  # short cycles mislead the matching
            nx.add_cycle(G, rng.sample(range(size), rng.randint(1, min(3, size))))
        G.add_edges_from(rng.choices(range(size), k=2) for _ in range(rng.randint(0, 3)))
        given = G if seed % 4 else igraph.Graph(size, list(G.edges()), G.is_directed())
        cover, hurried = nk.path_cover(given, seed=seed), nk.path_cover(given, time_limit=0)
        assert_cover(G, cover)
        assert_cover(G, hurried)
        assert hurried.bound <= cover.bound == len(cover.paths) == fewest_paths(G)


@pytest.mark.parametrize("seed", range(3))
def test_forests_and_dags_are_optimal(seed):
    tree = nx.random_labeled_rooted_forest(2_000, seed=seed)
    arcs = nx.fast_gnp_random_graph(2_000, 0.002, seed, directed=True).edges
    dag = nx.DiGraph((u, v) for u, v in arcs if u < v)
    for G in tree, dag:
        assert_cover(G, cover := nk.path_cover(G))
        assert cover.optimal
    with_triangle = nx.disjoint_union(tree, nx.cycle_graph(3))  # which leaves it to the matching
    assert nk.path_cover(with_triangle).bound == 1 + len(nk.path_cover(tree).paths)
    split = nx.Graph((u, -1 - v) for u, v in dag.edges)
    matching = nx.bipartite.maximum_matching(split, [v for v in split if v >= 0])
    assert len(cover.paths) == len(dag) - len(matching) // 2


@pytest.mark.parametrize(
    ("G", "paths"),
    [
        (nx.windmill_graph(9, 4), 8),
        (nx.grid_2d_graph(30, 30), 1),
        (nx.complete_bipartite_graph(20, 50), 30),
        (nx.disjoint_union_all([nx.petersen_graph()] * 20), 20),
    ],
)
def test_known_covers(G, paths):
    assert_cover(G, cover := nk.path_cover(G))
    assert (len(cover.paths), cover.optimal) == (paths, True)


@pytest.mark.parametrize("directed", [False, True])
def test_a_sparse_random_graph_is_near_its_bound(directed):
    G = nx.fast_gnp_random_graph(5_000, 3 / 5_000, 0, directed)
    assert_cover(G, cover := nk.path_cover(G))
    assert len(cover.paths) <= 1.01 * cover.bound


def test_a_none_points_to_the_nearest_answers():
    with pytest.raises(nk.NoHamiltonianCycle, match="longest_cycle and path_cover"):
        nk.hamiltonian_cycle(nx.petersen_graph())
