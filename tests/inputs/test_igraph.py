"""igraph graphs, with igraph's conventions."""

from itertools import pairwise

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from tests.oracles import as_options, assert_answer, assert_result, questions_for, random_graph


def as_igraph(G):
    return igraph.Graph(len(G), list(G.edges()), directed=G.is_directed())


def test_agrees_with_brute_force():
    for seed in range(300):
        G = random_graph(seed, (1, 8))
        g = as_igraph(G)
        for question in questions_for(G, seed):
            assert_result(G, nk.solve(g, **as_options(question)), **question)
        assert nk.count_hamiltonian_cycles(g) == nk.count_hamiltonian_cycles(G)
        assert g.get_edgelist() == as_igraph(G).get_edgelist()


def test_large_sparse_and_dense_graphs():
    for G in nk.k_out_graph(9000, 3, 0), nk.frieze_digraph(5000, 1), nx.complete_graph(500):
        assert_answer(G, nk.hamiltonian_path(as_igraph(G), 7), path=True, source=7)


def test_names_vertices_and_edges_go_in_and_ids_come_out():
    g = igraph.Graph.Ring(4)
    g.vs["name"] = list("abcd")
    assert nk.hamiltonian_path(g, "b", g.vs[2]) == [1, 0, 3, 2]
    assert nk.hamiltonian_path(g, 0, required_edges=[0, g.es[1], ("c", "d")]) == [0, 1, 2, 3]
    assert nk.traveling_salesman_problem(g, nodes=["a", "b"]) == [0, 1, 0]
    for stranger in "z", 4, -1, igraph.Graph.Ring(4).vs[0]:
        with pytest.raises(nx.NodeNotFound):
            nk.solve(g, source=stranger)


def test_weights_by_name_sequence_or_function():
    g = igraph.Graph([(0, 1), (1, 2), (2, 0), (0, 1), (1, 1)])
    assert nk.solve_tsp(g).weight == 3
    g.es["km"] = weights = [5, 2, 3, 4, 0]
    for weight in "km", weights, lambda u, v, data: data["km"]:
        tour = nk.solve_tsp(g, weight=weight)
        assert tour.weight == 9 and sorted(nk.edge_ids(g, tour.nodes, weight)) == [1, 2, 3]
    with pytest.raises(ValueError, match="2 weights for 5 edges"):
        nk.solve_tsp(g, weight=[1, 2])


def test_edge_ids():
    for seed in range(200):
        g = as_igraph(random_graph(seed, (1, 6)))
        if cycle := nk.solve(g).nodes:
            edges = nk.edge_ids(g, cycle)
            assert len(set(edges)) == g.vcount()
            for edge, step in zip(g.es[edges], pairwise(cycle), strict=True):
                assert edge.tuple == step or (not g.is_directed() and edge.tuple == step[::-1])
    with pytest.raises(ValueError, match="no edge"):
        nk.edge_ids(igraph.Graph.Ring(4), [0, 2])
