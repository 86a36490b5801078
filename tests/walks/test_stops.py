"""traveling_salesman_problem, which has networkx's meaning."""

import random
from itertools import pairwise, permutations

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.walks import estimates


def test_agrees_with_brute_force():
    for seed in range(150):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(9, 0.2, rng, directed=seed % 2)
        nx.add_cycle(G, range(9))
        nx.set_edge_attributes(G, {edge: rng.randint(0, 9) for edge in G.edges}, "km")
        stops, cycle = rng.sample(range(9), rng.randint(1, 5)), seed % 3 > 0
        far = dict(nx.all_pairs_dijkstra_path_length(G, weight="km"))
        orders = (order + order[:cycle] for order in permutations(stops))
        best = min(sum(far[u][v] for u, v in pairwise(order)) for order in orders)
        walk = nk.traveling_salesman_problem(G, "km", stops, cycle)
        assert set(stops) <= set(walk) and (not cycle or walk[0] == walk[-1])
        assert nx.path_weight(G, walk, "km") == best


def test_a_tree_is_walked_round():
    G = nx.random_labeled_tree(80, seed=0)
    assert len(nk.traveling_salesman_problem(G)) == 2 * 79 + 1
    assert len(nk.traveling_salesman_problem(G, cycle=False)) == 2 * 79 + 1 - nx.diameter(G)
    walk = nk.traveling_salesman_problem(G, nodes=[5], cycle=False, source=1, target=2)
    assert (walk[0], walk[-1]) == (1, 2) and 5 in walk


def test_few_stops_in_a_large_graph():
    walk = nk.traveling_salesman_problem(nx.path_graph(100_000), nodes=[10, 500, 20])
    assert len(walk) == 2 * 490 + 1


def test_negative_arcs():
    D = nx.DiGraph([(0, 1, {"weight": -2}), (1, 2, {"weight": 3}), (2, 0, {"weight": 1})])
    assert nk.traveling_salesman_problem(D) == [0, 1, 2, 0]
    with pytest.raises(ValueError, match="negative"):
        nk.traveling_salesman_problem(D.to_undirected())


@pytest.mark.parametrize(
    ("G", "options", "error"),
    [
        (nx.path_graph(3, nx.DiGraph), {}, nx.NetworkXError),
        (nx.empty_graph(3), {}, nx.NetworkXError),
        (nx.path_graph(3), {"nodes": [7]}, nx.NodeNotFound),
        (nx.path_graph(3), {"nodes": []}, nx.NetworkXPointlessConcept),
        (nx.path_graph(3), {"method": nx.approximation.christofides}, ValueError),
    ],
)
def test_errors(G, options, error):
    with pytest.raises(error):
        nk.traveling_salesman_problem(G, **options)


def test_a_cycle_of_weight_zero_is_not_negative():
    for seed in range(100):
        rng = random.Random(seed)
        height = [rng.randint(0, 30) / 10 for _ in range(8)]  # every cycle then weighs 0
        D = nx.gnp_random_graph(8, 0.3, rng, directed=True)
        nx.add_cycle(D, range(8))
        for u, v, data in D.edges(data=True):
            data["weight"] = round(height[v] - height[u], 1)
        walk = nk.traveling_salesman_problem(D)
        assert set(walk) == set(D) and nx.path_weight(D, walk, "weight") == pytest.approx(0)


def test_negative_arcs_agree_with_networkx():
    refused = 0
    for seed in range(150):
        rng = random.Random(seed)
        D = nx.gnp_random_graph(7, 0.3, rng, directed=True)
        nx.add_cycle(D, range(7))
        nx.set_edge_attributes(D, {edge: rng.randint(-3, 9) for edge in D.edges}, "weight")
        if nx.negative_edge_cycle(D):
            refused += 1
            with pytest.raises(ValueError, match="negative"):
                nk.traveling_salesman_problem(D, nodes=[0, 3])
        else:
            best = nx.bellman_ford_path_length(D, 0, 3) + nx.bellman_ford_path_length(D, 3, 0)
            walk = nk.traveling_salesman_problem(D, nodes=[0, 3])
            assert nx.path_weight(D, walk, "weight") == best
    assert 20 < refused < 130


def test_the_deadline_reaches_the_search_for_potentials(no_grace):
    D = nx.cycle_graph(16_000, nx.DiGraph)
    D[0][1]["weight"] = -1
    with pytest.raises(nk.SearchLimitReached, match="time limit"):
        nk.traveling_salesman_problem(D, nodes=range(0, 16_000, 2), time_limit=0.05)


def test_a_closed_walk_starts_at_the_first_of_the_nodes():
    assert nk.traveling_salesman_problem(nx.path_graph(5), nodes=[3, 1]) == [3, 2, 1, 2, 3]


def test_only_the_stops_need_to_reach_each_other():
    G = nx.DiGraph([(1, 2), (2, 3), (3, 1), (2, 9)])
    assert nk.traveling_salesman_problem(G, nodes=[1, 3]) == [1, 2, 3, 1]
    assert nk.solve_walk(G, [9, 3], cycle=False).nodes == [3, 1, 2, 9]
    with pytest.raises(nx.NetworkXError, match="node 9 is cut off"):
        nk.solve_walk(G, [9, 1, 3])
    G.add_edge(2, 8)
    with pytest.raises(nx.NetworkXError, match="is cut off"):
        nk.solve_walk(G, [9, 1, 8], cycle=False)


@pytest.mark.parametrize("most_in_a_matrix", [0, 2_000])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("are_clustered", [False, True])
def test_estimates_give_nearly_the_exact_walk(
    most_in_a_matrix, directed, are_clustered, monkeypatch
):
    rng, G = random.Random(1), nx.grid_2d_graph(40, 40)
    G = G.to_directed() if directed else G
    nx.set_edge_attributes(G, {edge: rng.randint(5, 20) for edge in G.edges}, "weight")
    stops = rng.sample([(x, y) for x, y in G if not are_clustered or x % 16 < 6 > y % 16], 110)
    exact = nk.solve_walk(G, stops)
    monkeypatch.setattr(estimates, "MAX_EXACT", 0)
    monkeypatch.setattr(estimates, "MAX_NEAR", 12)
    monkeypatch.setattr(estimates, "MAX_HUBS", 15)
    monkeypatch.setattr(estimates, "MAX_IN_A_MATRIX", most_in_a_matrix)
    walk = nk.solve_walk(G, stops)
    assert exact.bound <= walk.weight <= 1.05 * exact.weight  # 0 to 4.5% by the hubs drawn
    assert walk.bound is None or walk.bound <= exact.weight
    assert walk.stops[0] == stops[0] and sorted(walk.stops[1:]) == sorted(stops)
    assert walk.weight == sum(walk.legs) == nx.path_weight(G, walk.nodes, "weight")
    assert walk.legs == [nx.dijkstra_path_length(G, *leg) for leg in nx.utils.pairwise(walk.stops)]
    assert nk.solve_walk(G, stops, initial=exact.stops).weight <= exact.weight
