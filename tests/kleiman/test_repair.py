"""`PseudoCycle.repair`, through long sequences of edits."""

import random
from collections import Counter
from contextlib import suppress
from itertools import pairwise, permutations

import igraph
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_kleiman as nk


def is_cycle(G, order):
    return sorted(order, key=repr) == sorted(G, key=repr) and nx.is_path(G, [*order, order[0]])


def has_cycle(G):
    first, *rest = G
    return any(is_cycle(G, [first, *order]) for order in permutations(rest))


def edit(G, rng, labels):
    """Make one random edit, and return the nodes that `changed` must hold."""
    kind, absent = rng.random(), [node for node in labels if node not in G]
    if kind < 0.15 and len(G) > 3:
        node = rng.choice(list(G))
        G.remove_node(node)
        return [node]
    if kind < 0.3 and absent:
        node, others = rng.choice(absent), list(G)
        G.add_edges_from((node, v) for v in rng.sample(others, min(4, len(others))))
        G.add_edges_from((v, node) for v in rng.sample(others, min(4, len(others))))
        return [node]
    if kind < 0.6 and G.edges:
        edge = rng.choice(list(G.edges))[:2]
        G.remove_edge(*edge)
        return list(edge)
    G.add_edge(*rng.choices(list(G), k=2))
    return []


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph]))
def test_agrees_with_brute_force(seed, kind):
    rng, labels = random.Random(seed), [0, 1, 2, 3, "e", (5,), 60]
    G = nx.complete_graph(labels[:5], kind)
    H = nk.PseudoCycle(G, list(G))
    for _ in range(50):
        changed = [node for _ in range(rng.randint(1, 3)) for node in edit(G, rng, labels)]
        try:
            H.repair(None if rng.random() < 0.1 else changed, seed=seed)
        except nk.NoHamiltonianCycle:
            assert not has_cycle(G)
            steps = nx.utils.pairwise(H.order, cyclic=True)
            assert set(H.pseudo_arcs) == {step for step in steps if not G.has_edge(*step)}
        else:
            assert is_cycle(G, H.order) and H.is_hamiltonian


@pytest.mark.parametrize("make", [nk.k_out_graph, nk.k_in_k_out_digraph])
def test_a_large_graph_is_mended_without_the_full_solver(make, monkeypatch):
    G, rng = make(2000, 5, seed=0), random.Random(0)
    H = nk.PseudoCycle(G, nk.hamiltonian_cycle(G))
    monkeypatch.setattr("nx_kleiman.api.paper.pseudo_cycle.hamiltonian_cycle", None)
    for i in range(60):
        u = rng.choice(list(G))
        changed = [u, H.successor(u)]
        G.remove_edge(*changed)
        H.repair(changed + edit(G, rng, range(2000 + i)))
        assert is_cycle(G, H.order)


def test_igraph_after_edits_and_renumbering():
    g = igraph.Graph.Lattice([8, 8], nei=2)
    H = nk.PseudoCycle(g, nk.hamiltonian_cycle(g))
    edge = 5, H.successor(5)
    for change in lambda: g.delete_edges([edge]), lambda: g.delete_vertices(5):
        change()
        H.repair(edge)
        assert is_cycle(g.to_networkx(), H.order)


def test_giving_up_leaves_it_ready_for_another_repair():
    G = nx.grid_2d_graph(150, 150)
    H = nk.PseudoCycle(G, list(G))
    with pytest.raises(nk.SearchLimitReached):
        H.repair([], time_limit=0)
    assert not H.is_hamiltonian
    H.repair([])
    assert is_cycle(G, H.order)


def links_of(order, directed):
    return Counter(map(tuple if directed else frozenset, pairwise([*order, order[0]])))


@pytest.mark.parametrize("directed", [False, True])
def test_the_changed_links_are_returned(directed):
    for seed in range(150):
        rng, size = random.Random(seed), 6 + seed % 40
        G = nx.gnp_random_graph(size, max(0.3, 5 / size), seed, directed)
        nx.add_cycle(G, range(size))
        H, changed = nk.PseudoCycle(G, range(size)), [0, 1]
        G.remove_edge(0, 1)
        for v in rng.sample(range(size), seed % 3):
            G.remove_node(v)
            changed.append(v)
        for v in range(size, size + seed % 4):
            G.add_edges_from(e for u in rng.sample(list(G), 4) for e in ((u, v), (v, u)))
            changed.append(v)
        with suppress(nk.NoHamiltonianCycle):
            removed, added = H.repair(changed if seed % 5 else None)
            before, after = links_of(range(size), directed), links_of(H.order, directed)
            key = tuple if directed else frozenset
            assert Counter(map(key, removed)) == before - after
            assert Counter(map(key, added)) == after - before


@pytest.mark.parametrize("changed", [["peer 70"], [70], [69, 70, 71], None])
def test_igraphs_vertices_are_followed_through_a_deletion(changed):
    G = nx.circulant_graph(200, [1, 2, 17])
    graph = igraph.Graph(200, list(G.edges))
    if changed is None or changed == ["peer 70"]:
        graph.vs["name"] = [f"peer {v}" for v in G]
    order = [v * 17 % 200 for v in range(200)]
    ours, theirs = nk.PseudoCycle(graph, order), nk.PseudoCycle(G, order)
    graph.delete_vertices(70)
    G.remove_node(70)
    removed, added = ours.repair(changed)
    nk.verify(graph, [*ours.order, ours.order[0]])
    assert len(removed) == len(added) + 1 <= len(theirs.repair([70]).removed) + 1
    assert {(53, 70), (70, 87)} <= set(removed) and all(graph.are_adjacent(*e) for e in added)
