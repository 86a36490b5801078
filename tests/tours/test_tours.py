"""solve_tsp on every kind of input, against brute force and known optima."""

import csv
import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise

import igraph
import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.inputs.problem_input import weights_of
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import from_matrix
from nx_kleiman.solvers.tours import portfolio
from nx_kleiman.solvers.tours.subsets import solver as subsets
from tests.oracles import all_orders, assert_answer, exact_weight, lightest_weight, questions_for

WEIGHTS = {
    "whole": lambda rng: rng.randint(0, 9),
    "negative": lambda rng: rng.randint(-50, 20),
    "fractions": lambda rng: rng.random() / 1000,
    "billions": lambda rng: 10**12 + rng.randint(0, 99),
}


def weighted_graph(seed, size, density=None):
    rng = random.Random(seed)
    density = density or rng.choice([0.6, 1])
    G = nx.gnp_random_graph(size, density, rng, directed=rng.random() < 0.5)
    draw = WEIGHTS[rng.choice(list(WEIGHTS))]
    nx.set_edge_attributes(G, {edge: draw(rng) for edge in G.edges}, "weight")
    return G


def as_kind(kind, G):
    if kind == "igraph":
        return igraph.Graph.from_networkx(G)
    if kind == "networkx":
        return G
    matrix = nx.to_numpy_array(G, nonedge=math.inf)
    return matrix if kind == "array" else matrix.tolist()


def solve(problem, path=False, required=(), **ends):
    return nk.solve_tsp(problem, cycle=not path, required_edges=required, **ends)


def assert_best(G, problem, question):
    weights = [nx.path_weight(G, walk, "weight") for walk in all_orders(G, **question)]
    if not weights:
        with pytest.raises(nk.NoHamiltonianPath if question.get("path") else nk.NoHamiltonianCycle):
            solve(problem, **question)
        return None
    tour = solve(problem, **question)
    assert_answer(G, tour.nodes, **question)
    assert tour.weight == pytest.approx(nx.path_weight(G, tour.nodes, "weight"), rel=1e-14)
    assert tour.weight == pytest.approx(min(weights), rel=1e-14)
    return tour


@pytest.mark.parametrize("kind", ["networkx", "igraph", "array", "lists"])
def test_small_problems_are_solved_exactly(kind):
    for seed in range(80):
        G = weighted_graph(seed, 3 + seed % 5)
        if kind in ("array", "lists") and G.is_directed() and nx.reciprocity(G) == 1:
            G[0][next(iter(G[0]))]["weight"] += 0.5  # a symmetric matrix is undirected
        for question in questions_for(G, seed):
            tour = assert_best(G, as_kind(kind, G), question)
            assert tour is None or tour.optimal


def test_the_search_itself_finds_the_optimum_of_small_problems(monkeypatch):
    monkeypatch.setattr(subsets, "MAX_CITIES", 4)
    for seed in range(90):
        G = weighted_graph(seed, 5 + seed % 3)
        for question in questions_for(G, seed):
            assert_best(G, G, question)


@pytest.mark.parametrize("metric", ["euclidean", "manhattan"])
@pytest.mark.parametrize("width", [1, 2, 3, 5])
def test_points(metric, width, monkeypatch):
    monkeypatch.setattr(subsets, "MAX_CITIES", 4)
    places = np.random.default_rng(width).random((7, width))
    G = nx.Graph()
    for u, v in combinations(range(7), 2):
        G.add_edge(u, v, weight=np.linalg.norm(places[u] - places[v], 1 + (metric == "euclidean")))
    for question in questions_for(G, width):
        assert_best(G, nk.Points(places, metric), question)


def test_the_search_agrees_with_the_exact_solver(monkeypatch):
    graphs = [weighted_graph(seed, 13, 0.7) for seed in range(40)]
    best = [nk.solve_tsp(G, cycle=seed % 2).weight for seed, G in enumerate(graphs)]
    monkeypatch.setattr(subsets, "MAX_CITIES", 4)
    found = [nk.solve_tsp(G, cycle=seed % 2) for seed, G in enumerate(graphs)]
    hits = [tour.weight == pytest.approx(b, rel=1e-14) for tour, b in zip(found, best, strict=True)]
    assert sum(hits) >= 38
    assert all(hit for hit, tour in zip(hits, found, strict=True) if tour.optimal)


@pytest.mark.parametrize("directed", [False, True])
def test_a_sparse_graph_with_a_planted_tour(directed):
    G = nk.k_in_k_out_digraph(300, 3, 0) if directed else nk.k_out_graph(300, 3, 0)
    nx.set_edge_attributes(G, 10, "km")
    nx.add_cycle(G, random.Random(0).sample(range(300), 300), km=1)
    assert nk.solve_tsp(G, weight="km").weight == 300
    for question in questions_for(G, 1):
        assert_answer(G, solve(G, weight="km", **question).nodes, **question)


def test_a_sparse_graph_without_a_tour():
    with pytest.raises(nk.NoHamiltonianCycle) as caught:
        nk.solve_tsp(nx.grid_2d_graph(11, 11))
    assert caught.value.result.witness.kind == "bipartite"
    assert nk.solve_tsp(nx.grid_2d_graph(11, 11), cycle=False).weight == 120


def test_open_paths_are_optimised_as_paths():
    points = nk.Points([(x,) for x in random.Random(0).sample(range(100), 100)])
    at = {x: i for i, (x,) in enumerate(points.coordinates.tolist())}
    assert nk.solve_tsp(points, cycle=False).weight == 99
    assert nk.solve_tsp(points, cycle=False, source=at[10]).weight == 109
    assert nk.solve_tsp(points, cycle=False, source=at[10], target=at[95]).weight == 113


def test_a_required_edge_that_is_missing():
    matrix = np.ones((20, 20))
    matrix[3, 4] = math.inf
    for problem in matrix, matrix[:5, :5], nx.DiGraph(matrix):
        with pytest.raises(ValueError, match=r"required edge \(3, 4\)"):
            nk.solve_tsp(problem, required_edges=[(3, 4)])


def test_tiny_problems():
    assert nk.solve_tsp([[5]]).nodes == [0, 0] and nk.solve_tsp([[5]], cycle=False).nodes == [0]
    tour = nk.solve_tsp(nx.Graph([("a", "b", {"weight": 2})]))
    assert (tour.nodes, tour.weight, tour.optimal) == (["a", "b", "a"], 4, True)
    with pytest.raises(nk.NoHamiltonianCycle):
        nk.solve_tsp(nx.DiGraph([(0, 1)]))
    with pytest.raises(nx.NetworkXPointlessConcept):
        nk.solve_tsp([])


def test_points_that_coincide_or_lie_on_the_earth():
    assert nk.solve_tsp(nk.Points([(1, 1)] * 500)).weight == 0
    assert nk.solve_tsp(nk.Points([(0, 0), (0, 3), (4, 0)] * 100)).weight == 12
    equator = nk.Points([(0, 7 * i % 360 - 180) for i in range(360)], "haversine")
    assert nk.solve_tsp(equator).weight == pytest.approx(2 * math.pi * 6371.0088)


def test_weights_by_any_name_function_or_type():
    G = nx.MultiGraph(
        [(0, 1, {7: Fraction(1, 2)}), (0, 1, {7: 3}), (1, 2, {7: Decimal(2)}), (2, 0)]
    )
    assert nk.solve_tsp(G, weight=7).weight == 3.5
    assert nk.solve_tsp(G, weight=None).weight == 3
    ring = nk.solve_tsp(
        nx.complete_graph(20), weight=lambda u, v, _: 2 if (u - v) % 20 in (1, 19) else None
    )
    assert ring.weight == 40 and all((u - v) % 20 in (1, 19) for u, v in pairwise(ring.nodes))


@pytest.mark.parametrize("values", [(0, 1e-320, 1e-300), (1, 2, 1e290), (1, 2, 1e18, -1e15), (-3,)])
def test_weights_of_very_different_sizes(values):
    for seed in range(2, 4):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(14, 0.4, rng, directed=seed % 2)
        nx.add_cycle(G, range(14))
        nx.set_edge_attributes(G, {edge: rng.choice(values) for edge in G.edges}, "weight")
        tour = nk.solve_tsp(G, cycle=seed % 3)
        assert_answer(G, tour.nodes, path=seed % 3 == 0)
        assert tour.optimal or len(values) > 1
        assert exact_weight(G, tour.nodes) == pytest.approx(tour.weight, rel=1e-15, abs=0)
        best = lightest_weight(G, path=seed % 3 == 0)
        assert exact_weight(G, tour.nodes) == pytest.approx(best, rel=1e-9, abs=0)


def test_one_huge_weight_does_not_drown_the_small_ones():
    places = np.random.default_rng(0).random((40, 2))
    matrix = np.linalg.norm(places[:, None] - places, axis=2)
    best = nk.solve_tsp(matrix).weight
    matrix[matrix > 0.6] = 1e30
    assert nk.solve_tsp(matrix).weight == pytest.approx(best)


@pytest.mark.parametrize(
    ("problem", "place"),
    [
        ([[0, "1"], [1, 0]], "row 0, column 1 is '1'"),
        ([[0, 1], [-math.inf, 0]], "row 1, column 0"),
        ([[0, 1e300], [1, 0]], "row 0, column 1 is 1e.300; the limit"),
        ([[0, 10**400], [1, 0]], "row 0, column 1"),
        ([[0, 1, 2], [1, 0]], "not square: row 0"),
        (np.zeros((3, 2)), "not square"),
        (np.zeros((2, 2, 2)), "not square"),
        (nx.Graph([("a", "b", {"weight": "far"})]), r"edge \('a', 'b'\) is 'far'"),
        (nx.Graph([("a", "b", {"weight": math.nan})]), r"edge \('a', 'b'\) is NaN"),
    ],
)
def test_bad_weights_are_named(problem, place):
    with pytest.raises(ValueError, match=place):
        nk.solve_tsp(problem)


@pytest.mark.parametrize(
    "arguments",
    [
        ([(0, 0), (1,)],),
        ([(0, math.nan)],),
        ([(math.inf, 0)],),
        ([(91, 0)], "haversine"),
        ([], "x"),
    ],
)
def test_bad_points(arguments):
    with pytest.raises(ValueError):
        nk.Points(*arguments)


def test_the_same_seed_gives_the_same_tour_and_no_time_gives_some_tour():
    places = np.random.default_rng(0).random((150, 2))
    points, reports = nk.Points(places), []
    tour = nk.solve_tsp(points, progress=reports.append)
    assert tour.nodes == nk.solve_tsp(points).nodes
    assert reports[0].weight >= tour.weight - 1e-9
    assert sorted(nk.solve_tsp(points, time_limit=0).nodes[1:]) == list(range(150))


def optima(data):
    with open(data / "tsplib/optima.csv") as stream:
        return {row["file"]: int(row["optimum"]) for row in csv.DictReader(stream)}


def test_each_published_tour_weighs_its_optimum(data):
    checked = 0
    for name, optimum in optima(data).items():
        if (path := (data / "tsplib" / name).with_suffix(".opt.tour")).exists():
            tour = np.array(nk.read_tour(path)) - 1
            weights = weights_of(nk.read_tsp(data / "tsplib" / name))[1]
            assert weights.between(tour[:-1], tour[1:]).sum() == optimum, name
            checked += 1
    assert checked == len(list((data / "tsplib/tsp").glob("*.opt.tour"))) > 0


def test_tsplib_tours_are_near_their_optima(data):
    for name, optimum in optima(data).items():
        if (data / "tsplib" / name).stat().st_size < 40_000 and len(
            instance := nk.read_tsp(data / "tsplib" / name)
        ) <= 100:
            tour = nk.solve_tsp(instance)
            assert optimum <= tour.weight <= 1.015 * optimum, name
            assert tour.weight == optimum or not tour.optimal


def test_fixed_edges_of_a_file(data):
    tour = nk.solve_tsp(nk.read_tsp(data / "tsplib/tsp/linhp318.tsp"))
    assert {1, 214} in map(set, pairwise(tour.nodes))


def test_whole_weights_are_summed_exactly():
    B = 2**52
    tour = nk.solve_tsp([[B, B, B + 1], [B + 1, B, B], [B, B, B]])
    assert (tour.weight, tour.optimal) == (3 * B, True)
    for seed in range(60):
        rng = random.Random(seed)
        G = nx.complete_graph(4 + seed % 5, nx.DiGraph if seed % 2 else nx.Graph)
        weights = {edge: rng.choice([-1, 1]) * (2**53 - rng.randint(1, 4)) for edge in G.edges}
        nx.set_edge_attributes(G, weights, "weight")
        tour = nk.solve_tsp(G, cycle=seed % 3)
        assert tour.optimal and tour.weight == lightest_weight(G, path=seed % 3 == 0)


@pytest.mark.parametrize("kind", [list, np.array, lambda rows: nx.DiGraph(np.array(rows))])
def test_weights_that_a_float_must_round_prove_nothing(kind):
    B = 2**60
    with pytest.warns(nk.InputWarning, match="rounded"):
        assert not nk.solve_tsp(kind([[0, B, B + 1], [B + 1, 0, B], [B, B, 0]])).optimal


@pytest.mark.parametrize("kind", ["networkx", "igraph", "lists"])
def test_the_deadline_cuts_the_reading_of_weights_short(kind, no_grace):
    G, question = weighted_graph(0, 150, 1), {"path": True, "source": 7, "required": [(9, 3)]}
    with pytest.warns(nk.InputWarning, match="before the search began"):
        tour = solve(as_kind(kind, G), time_limit=0, **question)
    assert_answer(G, tour.nodes, **question)
    assert tour.weight == pytest.approx(exact_weight(G, tour.nodes)) and not tour.optimal
    G.remove_edges_from(pairwise(range(150)))
    with pytest.raises(nk.SearchLimitReached, match="time limit"):
        nk.solve_tsp(as_kind(kind, G), time_limit=0)


def test_wide_clusters_are_put_in_order_first(monkeypatch):
    rng = np.random.default_rng(0)
    centres = rng.random((40, 2))
    points = nk.Points(centres.repeat(100, axis=0) + rng.normal(0, 0.006, (4_000, 2)))
    monkeypatch.setattr(portfolio, "untimed_steps", lambda _: 10**6)
    sizes, search_part = [], portfolio.search_part
    monkeypatch.setattr(
        portfolio,
        "search_part",
        lambda data, part, share: sizes.append(part.size) or search_part(data, part, share),
    )
    nk.solve_tsp(points)
    assert 30 <= sizes[0] <= 400


@pytest.mark.parametrize("cell", [(0, 399), (399, 0), (200, 201), (398, 399), (130, 120)])
def test_one_odd_cell_of_a_large_matrix_is_noticed(cell):
    matrix = np.add.outer(range(400), range(400)).astype(float)
    np.fill_diagonal(matrix, np.inf)
    plain = from_matrix(matrix, Meter())
    assert plain.is_symmetric and plain.is_integer and (plain.lightest, plain.heaviest) == (1, 797)
    matrix[cell] = -0.5
    odd = from_matrix(matrix, Meter())
    assert not odd.is_symmetric and not odd.is_integer and odd.lightest == -0.5


@pytest.mark.parametrize("question", [{}, {"path": True, "source": 3}, {"required": [(0, 1)]}])
@pytest.mark.parametrize("kind", ["networkx", "igraph", "array"])
def test_nearly_symmetric_weights_start_from_a_symmetric_tour(kind, question, monkeypatch):
    points = np.random.default_rng(0).random((250, 2))
    points[1] = points[0] + 0.01
    lengths = np.linalg.norm(points[:, None] - points, axis=2)
    D = nx.empty_graph(250, nx.DiGraph)
    for u, row in enumerate(lengths):
        heads = row.argsort()[1 : None if kind == "array" else 13].tolist()
        D.add_weighted_edges_from((u, v, row[v] * (1 + 0.02 * (u < v))) for v in heads)
    monkeypatch.setattr(portfolio, "untimed_steps", lambda _: 10**6)
    offers, offer = {}, portfolio.TourData.offer

    def spy(data, order, solver, outcome):
        offers[solver] = data.weights.along(order).sum()
        offer(data, order, solver, outcome)

    monkeypatch.setattr(portfolio.TourData, "offer", spy)
    tour = solve(as_kind(kind, D), **question)
    assert_answer(D, tour.nodes, **question)
    assert offers["symmetrised"] <= 1.02 * tour.weight


def test_the_default_goes_on_while_it_gains_quickly():
    def steps_taken(gain):
        context, weight = Context(), 1.0
        limit = WorkLimit(context, 1_000)
        while not limit.is_spent():
            context.meter.spend(50)
            limit.note_weight(weight := weight * (1 - gain))
        return context.meter.work

    assert (steps_taken(0.0001), steps_taken(0.01)) == (1_000, 5_000)
