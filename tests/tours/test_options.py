"""`maximize`, `initial` and `workers`, and the shapes that need care."""

import threading

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import cdist

import nx_kleiman as nk
from tests.tours.test_tours import weighted_graph


def plane(size, seed=0):
    return np.random.default_rng(seed).random((size, 2))


def length(points, nodes):
    return np.linalg.norm(np.diff(points[nodes], axis=0), axis=1).sum()


@pytest.mark.parametrize("size", [5, 11, 30])
def test_the_heaviest_tour_is_the_lightest_under_negated_weights(size):
    for seed in range(8):
        G = weighted_graph(seed, size, density=1)
        negated = G.copy()
        for _, _, data in negated.edges(data=True):
            data["weight"] *= -1
        cycle = seed % 2 == 0
        heaviest = nk.solve_tsp(G, maximize=True, cycle=cycle)
        assert heaviest.weight == pytest.approx(-nk.solve_tsp(negated, cycle=cycle).weight)


def test_the_heaviest_tour_of_points_is_that_of_their_matrix():
    points = plane(150)
    one, other = (
        nk.solve_tsp(p, maximize=True) for p in (nk.Points(points), cdist(points, points))
    )
    assert one.weight == pytest.approx(length(points, one.nodes))
    assert one.weight == pytest.approx(other.weight, rel=1e-3)


@pytest.mark.parametrize("cycle", [True, False])
def test_the_answer_is_never_worse_than_the_initial_tour(cycle):
    points = nk.Points(plane(300))
    good = nk.solve_tsp(points, cycle=cycle)
    assert nk.solve_tsp(points, cycle=cycle, time_limit=0).weight > good.weight
    for initial in good.nodes, good.nodes[:300], iter(good.nodes[::-1]):
        again = nk.solve_tsp(points, cycle=cycle, time_limit=0, initial=initial)
        assert again.weight == pytest.approx(good.weight)


@pytest.mark.parametrize("initial", [[], [0, 1, 1, 3, 4], [0, 1, 2, 3, 9]])
def test_an_initial_that_is_no_order_of_nodes_is_refused(initial):
    with pytest.raises((ValueError, nx.NodeNotFound), match=r"initial|9"):
        nk.solve_tsp(nx.complete_graph(5), initial=initial)


def test_an_initial_tour_with_a_missing_edge_is_not_used_in_silence():
    G = nx.complete_graph(5)
    G.remove_edge(0, 2)
    with pytest.warns(nk.InputWarning, match="initial is not used"):
        assert nk.solve_tsp(G, initial=[0, 2, 1, 3, 4]).weight == 5


@pytest.mark.parametrize("workers", [2, 5])
def test_the_same_seed_and_workers_give_the_same_tour(workers):
    points, threads = plane(2_200), threading.active_count()
    one, other = (nk.solve_tsp(nk.Points(points), workers=workers, seed=4) for _ in range(2))
    assert one.nodes == other.nodes
    assert one.weight == pytest.approx(length(points, one.nodes))
    assert one.weight < 0.7124 * (2_200**0.5 + 0.33) * 1.03
    assert threading.active_count() <= threads


@pytest.mark.parametrize("workers", [0, -1, 1.5, "2"])
def test_bad_workers(workers):
    with pytest.raises((TypeError, ValueError), match="workers"):
        nk.solve_tsp([[0, 1], [1, 0]], workers=workers)


@pytest.mark.parametrize("as_problem", [nk.Points, lambda points: cdist(points, points)])
@pytest.mark.parametrize("spread", [0, 1e-7])
def test_stops_that_crowd_into_sites_cost_what_the_sites_cost(as_problem, spread):
    sites, rng = plane(12), np.random.default_rng(1)
    stops = rng.permutation(np.repeat(sites, 20, axis=0)) + rng.normal(0, spread, (240, 2))
    exact = nk.solve_tsp(nk.Points(sites)).weight
    assert nk.solve_tsp(as_problem(stops)).weight == pytest.approx(exact, rel=1e-4)


def test_merged_stops_keep_their_ends_and_required_edges():
    stops = np.repeat(plane(10), 12, axis=0)
    nodes = nk.solve_tsp(
        nk.Points(stops), cycle=False, source=5, target=6, required_edges=[(7, 100)]
    ).nodes
    assert sorted(nodes) == list(range(120)) and (nodes[0], nodes[-1]) == (5, 6)
    assert abs(nodes.index(7) - nodes.index(100)) == 1


def test_the_backend_takes_init_cycle():
    G = weighted_graph(1, 8, density=1).to_undirected()
    solve = nx.approximation.traveling_salesman_problem
    assert set(solve(G, backend="kleiman", init_cycle=[*range(8), 0], workers=2)) == set(G)
