"""Parallel edges, views and subclasses."""

import warnings

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from tests.oracles import assert_answer, exists, lightest_weight, random_graph

pytestmark = pytest.mark.filterwarnings("error")
EDGES, WEIGHTS = [(0, 1), (0, 1), (1, 2), (2, 0)], [1, 50, 1, 1]


@pytest.mark.parametrize("directed", [False, True])
def test_a_required_edge_is_the_one_that_is_named(directed):
    g = igraph.Graph(EDGES, directed=directed, edge_attrs={"weight": WEIGHTS})
    G = g.to_networkx(nx.MultiDiGraph if directed else nx.MultiGraph)
    for graph, heavy, light in (
        (g, 1, 0),
        (g, g.es[1], g.es[0]),
        (G, (0, 1, 1), (0, 1, 0)),
        (G, (0, 1, G[0][1][1]), (0, 1, 0, G[0][1][0])),
    ):
        assert nk.solve_tsp(graph, required_edges=[heavy]).weight == 52
        assert nk.solve_tsp(graph, required_edges=[heavy, (0, 1), heavy]).weight == 52
        assert nk.solve_tsp(graph, required_edges=[light]).weight == 3
        for path in False, True:
            assert nk.solve(graph, path=path, required_edges=[heavy, light]).status == "none"
        with pytest.raises(nk.NoHamiltonianCycle):
            nk.solve_tsp(graph, required_edges=[heavy, light])
    assert nk.edge_ids(g, [0, 1, 2, 0], required_edges=[1]) == [1, 2, 3]


def test_two_nodes_can_take_two_named_edges_but_not_three():
    g = igraph.Graph([(0, 1)] * 3, edge_attrs={"weight": [1, 20, 300]})
    assert [nk.solve_tsp(g, required_edges=e).weight for e in ([], [2], [1, 2])] == [2, 301, 320]
    assert nk.is_hamiltonian(g, required_edges=[1, 2])
    assert not nk.is_hamiltonian(g, required_edges=[0, 1, 2])


def test_a_key_that_no_edge_has():
    with pytest.warns(nk.InputWarning, match=r"none of the keys \[0, 1\]"):
        nk.solve(nx.MultiGraph(EDGES), required_edges=[(0, 1, "third")])


def test_a_one_sided_view_is_solved_as_its_copy():
    warnings.simplefilter("ignore", nk.InputWarning)
    for seed in range(200):
        G = nx.Graph(random_graph(seed, (3, 7)))
        view = nx.subgraph_view(G, filter_edge=lambda u, v, seed=seed: (u * 5 + v + seed) % 3 > 0)
        result = nk.solve(view)
        assert (result.status == "found") == exists(view.copy())
        if result.nodes:
            assert_answer(view.copy(), result.nodes)
            assert_answer(view.copy(), nk.solve_tsp(view).nodes)


def test_a_view_whose_directions_disagree_gets_a_warning():
    with pytest.warns(nk.InputWarning, match=r"shows the edge \(0, 1\) but not \(1, 0\)"):
        assert nk.is_hamiltonian(nx.subgraph_view(nx.cycle_graph(5), filter_edge=int.__lt__))
    D = nx.DiGraph()
    D.add_weighted_edges_from([(0, 1, 9), (1, 0, 2), (1, 2, 3), (3, 2, 4), (0, 3, 5)])
    with pytest.warns(nk.InputWarning, match="weighs 9, but weighs 2 the other way"):
        tour = nk.solve_tsp(D.to_undirected(as_view=True), required_edges=[(0, 1), (2, 1)])
    assert tour.weight == 14


@pytest.mark.parametrize("kept", [None, "text", nx.path_graph(2), "itself"])
def test_a_subclass_may_have_its_own_graph_attribute(kept):
    class Own(nx.Graph):
        pass

    G = Own(nx.cycle_graph(5))
    G._graph = G if kept == "itself" else kept
    for graph in G, G.subgraph(range(5)):
        assert_answer(G, nk.hamiltonian_cycle(graph))


def test_a_subclass_may_give_its_rows_another_meaning():
    class Complement(nx.Graph):
        def __getitem__(self, node):
            return {v: {} for v in self if v != node and v not in self._adj[node]}

    assert nk.hamiltonian_path(Complement(nx.path_graph(4)), source=1) == [1, 3, 0, 2]


def test_a_weight_of_none_hides_an_edge():
    G = nx.complete_graph(5)
    nx.set_edge_attributes(G, {(u, v): u * v for u, v in G.edges}, "weight")
    G[1][4]["weight"] = None
    tour = nk.solve_tsp(G)
    G.remove_edge(1, 4)
    assert tour.weight == lightest_weight(G)
