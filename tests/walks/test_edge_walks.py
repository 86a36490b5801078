"""Walks along required edges and with turns, beyond the reach of brute force."""

import doctest
import gzip
import math
import random

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.walks.postman import solver as postman
from tests.processes import ROOT


def random_streets(rng, size, edges, kind):
    G = nx.cycle_graph(size, kind) if rng.random() < 0.8 else nx.empty_graph(size, kind)
    G.add_edges_from((rng.randrange(size), rng.randrange(size)) for _ in range(edges))
    for *_, data in G.edges(data=True):
        data["weight"] = rng.randint(0, 9)
    return G


@pytest.mark.parametrize("seed", range(60))
def test_the_postman_agrees_with_the_exact_search_over_groups(seed, monkeypatch):
    rng = random.Random(seed)
    G = random_streets(rng, 5, 4, rng.choice([nx.MultiGraph, nx.MultiDiGraph]))
    options = {"required_edges": G.edges, "cycle": seed % 2 == 0, "either_way": seed % 3 == 0}
    options["source"] = rng.choice([None, 0])
    try:
        exact = nk.solve_walk(G, **options).weight
    except nx.NetworkXError:
        exact = None
    monkeypatch.setattr(postman, "MIN_EDGES", 0)
    if exact is None:
        with pytest.raises(nx.NetworkXError):
            nk.solve_walk(G, **options)
    else:
        walk = nk.solve_walk(G, **options)
        assert walk.bound <= walk.weight == exact


def test_every_edge_against_networkx_matching():
    G, rng = nx.random_regular_graph(3, 60, seed=1), random.Random(1)
    nx.set_edge_attributes(G, {edge: rng.uniform(1, 9) for edge in G.edges}, "weight")
    far = dict(nx.all_pairs_dijkstra_path_length(G))
    pairs = nx.Graph((u, v, {"weight": far[u][v]}) for u in G for v in G if u < v)
    best = G.size("weight") + sum(far[u][v] for u, v in nx.min_weight_matching(pairs))
    for graph, edges in (G, G.edges), (g := igraph.Graph.from_networkx(G), g.get_edgelist()):
        walk = nk.solve_walk(graph, required_edges=edges)
        assert walk.optimal and math.isclose(walk.weight, best)


def test_every_arc_against_networkx_flow():
    D, rng = nk.k_in_k_out_digraph(80, 2, seed=1), random.Random(1)
    nx.set_edge_attributes(D, {arc: rng.randint(1, 99) for arc in D.edges}, "weight")
    nx.set_node_attributes(D, {v: D.out_degree(v) - D.in_degree(v) for v in D}, "demand")
    walk = nk.solve_walk(D, required_edges=D.edges)
    assert walk.optimal and walk.weight == D.size("weight") + nx.min_cost_flow_cost(D)


def test_edges_that_are_cut_off_are_named():
    D = nx.DiGraph([(0, 1), (1, 2), (2, 0), (2, "pier")])
    with pytest.raises(nx.NetworkXError, match=r"edge \(2, 'pier'\) cannot be reached"):
        nk.solve_walk(D, required_edges=D.edges)


@pytest.mark.parametrize("turn_cost", [None, lambda u, v, w: 0])
def test_a_stop_is_served_when_first_passed_unless_that_breaks_a_rule(turn_cost):
    G = nx.path_graph(5)
    rules = nk.Constraints(before=[(4, 2)], windows={3: (5, None)}, service=1)
    walk = nk.solve_walk(G, constraints=rules, turn_cost=turn_cost)
    assert (walk.stops, walk.times, walk.optimal) == (
        [0, 1, 3, 4, 2, 0],
        [0, 2, 5, 7, 10, 13],
        True,
    )
    rules = nk.Constraints(prizes={2: 5, 4: 3})
    walk = nk.solve_walk(G, [0], constraints=rules, turn_cost=turn_cost)
    assert (walk.stops, walk.objective, walk.prize) == ([0, 2, 0], -1, 5)


def test_many_stops_have_a_true_bound(monkeypatch):
    G, rng = nx.grid_2d_graph(25, 25), random.Random(0)
    nx.set_edge_attributes(G, {edge: rng.randint(1, 9) for edge in G.edges}, "weight")
    stops = rng.sample(list(G), 80)
    best = nk.solve_walk(G, stops, gap=0).weight
    monkeypatch.setattr("nx_kleiman.solvers.walks.estimates.UNTIMED_PATH_STEPS", 0)
    assert 0.9 * best < nk.solve_walk(G, stops).bound <= best


def test_with_turns_the_postman_gives_the_bound():
    G = nx.grid_2d_graph(5, 5)
    walk = nk.solve_walk(G, required_edges=G.edges, turn_cost=lambda u, v, w: None if u == w else 0)
    assert walk.bound == 48 <= walk.weight
    assert all(u != w for u, w in zip(walk.nodes, walk.nodes[2:], strict=False))


def u_turns(walk):
    return sum(u == w for u, w in zip(walk.nodes, [*walk.nodes[2:], walk.nodes[1]], strict=False))


@pytest.mark.parametrize("cost", [5, None])
@pytest.mark.parametrize("cycle", [True, False])
def test_every_street_of_a_large_grid_without_u_turns(cost, cycle):
    G = nx.grid_2d_graph(30, 30)
    plain = nk.solve_walk(G, required_edges=G.edges, cycle=cycle)
    walk = nk.solve_walk(
        G, required_edges=G.edges, cycle=cycle, turn_cost=lambda u, v, w: cost if u == w else 0
    )
    assert (walk.weight, walk.optimal) == (plain.weight, True)


def test_a_postman_turns_round_only_where_that_saves_weight():
    tree = nx.random_labeled_tree(60, seed=1)
    walk = nk.solve_walk(tree, required_edges=tree.edges)
    assert u_turns(walk) == sum(degree == 1 for _, degree in tree.degree)
    for side in 3, 12:  # by the dynamic programme, and by the postman
        G = nx.grid_2d_graph(side, side)
        assert u_turns(nk.solve_walk(G, required_edges=G.edges)) == 0


def test_either_way_pairs_arcs_as_osmnx_does(data, tmp_path):
    import osmnx

    packed = (data / "streets/helsinki-drive.graphml.gz").read_bytes()
    (path := tmp_path / "helsinki.graphml").write_bytes(gzip.decompress(packed))
    G = osmnx.truncate.largest_component(osmnx.load_graphml(path), strongly=True)
    walk = nk.solve_walk(G, required_edges=G.edges, either_way=True, weight="length")
    passed = osmnx.convert.to_undirected(G.edge_subgraph(walk.edges).copy())
    assert walk.optimal and passed.size() == osmnx.convert.to_undirected(G).size()


def test_the_manuals_turn_cost_runs_on_helsinki(data, tmp_path):
    import osmnx

    page = (ROOT / "docs/routes.md").read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_examples(page)
    [source] = [each.source for each in examples if each.source.startswith("def turn_cost")]
    packed = (data / "streets/helsinki-drive.graphml.gz").read_bytes()
    (path := tmp_path / "helsinki.graphml").write_bytes(gzip.decompress(packed))
    names = {"G": osmnx.bearing.add_edge_bearings(osmnx.load_graphml(path))}
    exec(source, names)
    G = names["G"]
    stops = [
        v for v in sorted(max(nx.strongly_connected_components(G), key=len)) if G.degree(v) == 8
    ]
    assert nx.number_of_selfloops(G) > 0
    assert nk.solve_walk(G, stops[:5], weight="length", turn_cost=names["turn_cost"]).optimal
