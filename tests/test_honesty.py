"""Every call ends, every claim is true, and every argument is honoured or refused."""

import itertools
import math
import random
import sys
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise, permutations

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_kleiman as nk
from nx_kleiman.engine import budget
from testbed.families import hard_graph

pytestmark = pytest.mark.filterwarnings("ignore::nx_kleiman.InputWarning")
WEIGHTS = {
    "ordinary": lambda rng: rng.randint(1, 99),
    "fractional": lambda rng: rng.choice([0.1, 0.2, 0.3, 0.7, 0.9]),
    "huge": lambda rng: rng.choice([1, 2, sys.maxsize, 2**53 + 1, 1e200]),
    "large": lambda rng: rng.choice([1, 3, 2**52 + 1, 2**53 - 1]),
    "tiny": lambda rng: rng.choice([0, 1e-300, 5e-324, 1e-9]),
    "level": lambda rng: 1e9 + rng.choice([0.1, 0.2, 0.7]),
    "negative": lambda rng: rng.randint(-9, 30),
    "cancelling": lambda rng: rng.choice([0, 0.001, -0.001, 1, -1, 1e12, -1e12, 0.1]),
}
seeds, kinds = st.integers(0, 10**6), st.sampled_from(sorted(WEIGHTS))


def weighted_graph(rng, size, kind, graph_class=None, density=1.0):
    G = nx.empty_graph(size, graph_class or rng.choice([nx.Graph, nx.DiGraph]))
    pairs = list((permutations if G.is_directed() else itertools.combinations)(range(size), 2))
    for u, v in pairs * (1 + G.is_multigraph()):
        if rng.random() < density:
            G.add_edge(u, v, weight=WEIGHTS[kind](rng))
    return G


def matrix_of(G):
    return [[G[u][v]["weight"] if G.has_edge(u, v) else None for v in G] for u in G]


def rules_for(G):
    """Some of each rule. The times are not the weights, which may be negative."""
    later, windows = list(G)[1:], {len(G) - 1: (3, 3 + len(G))}
    before, prizes = zip(later[::4], later[1::4], strict=False), dict.fromkeys(later[2::4], 50)
    return nk.Constraints(before=before, prizes=prizes, windows=windows, duration=lambda *_: 1)


SOLVERS = {
    "solve": lambda G, **limit: nk.solve(G, certify=True, **limit),
    "path": nk.hamiltonian_path,
    "run_kleiman": nk.run_kleiman,
    "count_cycles": nk.count_hamiltonian_cycles,
    "count_paths": nk.count_hamiltonian_paths,
    "tsp": nk.solve_tsp,
    "open_tsp": lambda G, **limit: nk.solve_tsp(matrix_of(G), cycle=False, gap=0, **limit),
    "heaviest": lambda G, **limit: nk.solve_tsp(G, maximize=True, **limit),
    "walk": nk.solve_walk,
    "few_stops": lambda G, **limit: nk.solve_walk(G, list(G)[:8], cycle=False, gap=0, **limit),
    "rules": lambda G, **limit: nk.solve_tsp(G, constraints=rules_for(G), source=0, **limit),
    "open_rules": lambda G, **limit: nk.solve_tsp(
        G, constraints=rules_for(G), cycle=False, **limit
    ),
    "ordered_path": lambda G, **limit: nk.hamiltonian_path(
        G, constraints=nk.Constraints(before=rules_for(G).before), **limit
    ),
    "walk_with_rules": lambda G, **limit: nk.solve_walk(G, constraints=rules_for(G), **limit),
    "walk_with_turns": lambda G, **limit: nk.solve_walk(
        G, list(G)[:8], turn_cost=lambda u, v, w: int(u == w), **limit
    ),
    "postman": lambda G, **limit: nk.solve_walk(
        G, required_edges=G.edges, either_way=True, **limit
    ),
    "backend": lambda G, **limit: nx.approximation.traveling_salesman_problem(
        G, backend="kleiman", **limit
    ),
    "longest_path": lambda G, **limit: nk.longest_path(G, weight="weight", **limit),
    "longest_cycle": lambda G, **limit: nk.longest_cycle(G, weight="weight", **limit),
}


def run_on_a_counted_clock(solver, *arguments, time_limit):
    """The solvers look at the clock every 50,000 steps or sooner. Each look takes 2 ms on this."""
    looks = itertools.count()

    def clock():
        seconds = next(looks) * 0.002
        assert seconds < 20 * (time_limit + budget.GRACE_SECONDS), "the call does not end"
        return seconds

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(budget, "perf_counter", clock)
        try:
            solver(*arguments, time_limit=time_limit)
        except nx.NetworkXException:
            pass
        except ValueError as error:
            assert "negative weight" in str(error)


@pytest.mark.parametrize("name", SOLVERS)
@settings(max_examples=30)
@given(seeds, kinds, st.sampled_from([1, 2, 3, 5, 8, 13, 40]), st.sampled_from([0.3, 1]))
def test_a_time_limit_ends_every_call(name, seed, kind, size, density):
    G = weighted_graph(random.Random(seed), size, kind, density=density)
    for limit in 0, 0.001, 0.05:
        run_on_a_counted_clock(SOLVERS[name], G, time_limit=limit)


@pytest.mark.parametrize("name", [name for name in SOLVERS if not name.startswith("count")])
def test_a_small_input_gets_an_answer_at_any_limit_however_slow_the_machine(name, monkeypatch):
    monkeypatch.setattr(budget, "perf_counter", itertools.count().__next__)  # a second a look
    G = weighted_graph(random.Random(0), 12, "ordinary", nx.Graph)
    assert SOLVERS[name](G, time_limit=0)


@pytest.mark.parametrize(
    ("solver", "problem"),
    [
        (nk.solve_walk, nx.complete_graph(5)),
        (SOLVERS["few_stops"], weighted_graph(random.Random(0), 200, "ordinary", nx.Graph)),
        (nk.solve_tsp, [[0, -0.001, 0], [1, 0, 0], [0.001, -1, 0]]),
        (nk.solve_tsp, [[0, 1, sys.maxsize], [1, 0, 1], [1, 1, 0]]),
    ],
)
def test_a_small_problem_that_cannot_be_proved_ends_too(solver, problem):
    for limit in 0, 0.01, 0.1:
        run_on_a_counted_clock(solver, problem, time_limit=limit)


def exact_weights(G, best=min):
    weights = {}
    for u, v, weight in G.edges(data="weight"):
        for pair in {(u, v), (u, v) if G.is_directed() else (v, u)}:
            weights[pair] = best(weights.get(pair, Fraction(weight)), Fraction(weight))
    return weights


def optimum(weights, orders, best=min):
    steps = (list(pairwise(order)) for order in orders)
    sums = [sum(map(weights.get, own)) for own in steps if all(step in weights for step in own)]
    return best(sums, default=None)


def assert_true_claims(answer, best, exact, sign=1):
    """`exact` is the true weight of the answer, and `best` the true optimum."""
    assert answer.weight in (exact, float(exact)) or answer.bound is None
    if answer.bound is not None:  # which is never beyond the weight, as a float has that
        assert sign * answer.bound <= sign * best or answer.bound == answer.weight == float(best)
    if answer.optimal:
        assert abs(exact - best) <= Fraction(1001, 10**12) * abs(exact)


def orders_of(stops, cycle):
    return [(*order, order[0]) if cycle else order for order in permutations(stops)]


@settings(max_examples=400)
@given(seeds, kinds, st.booleans(), st.booleans())
def test_a_tours_claims_hold_in_fractions(seed, kind, cycle, maximize):
    rng, best = random.Random(seed), max if maximize else min
    graph_class = rng.choice([nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
    G = weighted_graph(rng, rng.randint(3, 5), kind, graph_class, 0.9)
    weights = exact_weights(G, best)
    with suppress(nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
        tour = nk.solve_tsp(G, cycle=cycle, maximize=maximize)
        exact = optimum(weights, [tour.nodes])
        if G.is_multigraph() and tour.bound is not None:
            assert sum(Fraction(G.edges[edge]["weight"]) for edge in tour.edges) == exact
        true_optimum = optimum(weights, orders_of(G, cycle), best)
        assert_true_claims(tour, true_optimum, exact, -1 if maximize else 1)


@settings(max_examples=400)
@given(seeds, kinds, st.booleans())
def test_a_walks_claims_hold_in_fractions(seed, kind, cycle):
    rng = random.Random(seed)
    G = weighted_graph(rng, rng.randint(3, 6), kind, nx.DiGraph, 0.7)
    if kind in ("negative", "cancelling"):  # potentials, which leave no negative cycle
        level = {v: WEIGHTS[kind](rng) for v in G}
        for u, v, data in G.edges(data=True):
            data["weight"] = WEIGHTS["fractional"](rng) + level[u] - level[v]
    weights, stops = exact_weights(G), rng.sample(list(G), 3)
    distances = dict(weights)
    for k, u, v in itertools.product(G, repeat=3):
        if (u, k) in distances and (k, v) in distances:
            through = distances[u, k] + distances[k, v]
            distances[u, v] = min(distances.get((u, v), through), through)
    with suppress(nx.NetworkXError):
        walk = nk.solve_walk(G, stops, cycle=cycle)
        exact = optimum(weights, [walk.nodes])
        assert_true_claims(walk, optimum(distances, orders_of(stops, cycle)), exact)


@settings(max_examples=60)
@given(seeds)
def test_a_walks_bound_with_prizes_holds_in_fractions(seed):
    rng = random.Random(seed)
    G = nx.path_graph(30)
    nx.set_edge_attributes(G, {edge: rng.random() for edge in G.edges}, "weight")
    length = sum(Fraction(weight) for *_, weight in G.edges(data="weight"))
    prize = float(math.ceil(length))
    rules = nk.Constraints(prizes={29: prize})
    walk = nk.solve_walk(G, [0, 29], cycle=False, source=0, constraints=rules)
    assert Fraction(walk.bound) <= length - Fraction(prize)


@settings(max_examples=200)
@given(seeds, kinds)
def test_a_longest_paths_claims_hold_in_fractions(seed, kind):
    rng = random.Random(seed)
    G = weighted_graph(rng, 5, kind, rng.choice([nx.MultiGraph, nx.DiGraph]), 0.5)
    weights, path = exact_weights(G, max), nk.longest_path(G, weight="weight")
    orders = [order for size in range(1, 6) for order in permutations(G, size)]
    assert_true_claims(path, optimum(weights, orders, max), optimum(weights, [path.nodes]), -1)


def test_a_huge_arc_elsewhere_swallows_no_digits():
    D = nx.DiGraph()
    D.add_weighted_edges_from([(0, 1, 0.1), (0, 2, 0.9), (1, 0, 0.1), (1, 2, 0.1), (2, 0, 0.2)])
    D.add_weighted_edges_from([(2, 1, 0.1), ("x", 0, -1e12)])
    walk = nk.solve_walk(D, [0, 1, 2])
    assert walk.weight == pytest.approx(0.4) and walk.optimal
    D[1][0]["weight"] = -0.11
    with pytest.raises(ValueError, match="negative weight"):
        nk.solve_walk(D, [0, 1, 2])


@pytest.mark.parametrize("graph_class", [nx.Graph, nx.DiGraph])
def test_a_negative_loop_is_a_negative_cycle(graph_class):
    G = nx.cycle_graph(3, graph_class)
    G.add_edge(1, 1, weight=-1)
    with pytest.raises(ValueError, match="negative weight"):
        nk.solve_walk(G)


def test_the_heaviest_of_parallel_edges_counts_when_maximising():
    g = igraph.Graph([(0, 1), (1, 2), (2, 0), (2, 0)], edge_attrs={"weight": [1, 1, 1, 9]})
    tour = nk.solve_tsp(g, maximize=True)
    assert (tour.weight, tour.optimal) == (11, True)
    assert sorted(key for *_, key in tour.edges) == [0, 1, 3]


@pytest.mark.parametrize("number", [Fraction, Decimal])
def test_any_large_number_that_is_rounded_withholds_optimal(number):
    assert not nk.solve_tsp([[0, number(2**60 + 1)], [1, 0]]).optimal


TRIANGLE = [(0, 0), (3, 0), (3, 4)]


@pytest.mark.parametrize("problem", [nk.Points(TRIANGLE), np.ones((3, 3)), nk.Matrix([1, 2, 3])])
def test_weight_is_only_for_graphs(problem):
    for weight in lambda u, v, d: 7, [1, 2, 3]:
        with pytest.raises(TypeError, match="weight is for graphs"):
            nk.solve_tsp(problem, weight=weight)
    for weight in "km", None:
        with pytest.warns(nk.InputWarning, match="is not used"):
            nk.solve_tsp(problem, weight=weight)


def test_other_arguments_that_cannot_be_honoured():
    G = nx.cycle_graph(4)
    with pytest.raises(TypeError, match="only igraph takes a sequence"):
        nk.solve_tsp(G, weight=[1, 2, 3, 4])
    with pytest.warns(nk.InputWarning, match="start is not used"):
        nk.solve(G, "exact", start="random")
    with pytest.warns(nk.InputWarning, match="no edge has the attribute 'km'"):
        nk.edge_ids(igraph.Graph.Ring(3), [0, 1], "km")
    with pytest.raises(ValueError, match="init_cycle"):
        nx.approximation.traveling_salesman_problem(G, backend="kleiman", init_cycle="best")


@pytest.mark.parametrize("name", ["chebyshev", "cosine"])
@pytest.mark.parametrize("size", [7, 120])
def test_a_named_metric_agrees_with_scipys_function(name, size):
    from scipy.spatial import distance

    rows = np.random.default_rng(size).random((size, 3))
    named, own = (
        nk.solve_tsp(nk.Points(rows, metric), gap=0) for metric in (name, getattr(distance, name))
    )
    assert named.optimal and own.optimal and named.weight == pytest.approx(own.weight)


def test_a_metric_of_ones_own_may_be_one_way_and_is_checked():
    uphill = nk.Points([[0], [2], [1]], lambda a, b: b[0] - a[0] if b[0] > a[0] else None)
    assert nk.solve_tsp(uphill, cycle=False).nodes == [0, 2, 1]
    with pytest.raises(TypeError, match="from point 0 to 1 is 'far'"):
        nk.solve_tsp(nk.Points(TRIANGLE, lambda a, b: "far"))
    with pytest.raises(ValueError, match="point 0 is all zeros"):
        nk.Points(TRIANGLE, "cosine")


def test_a_metric_that_rounds_distances_away_is_warned_of():
    with pytest.warns(nk.InputWarning, match="chebyshev"):
        nk.Points(np.random.default_rng(0).random((50, 2)), "MAX_2D")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("missing", [sys.maxsize, sys.float_info.max, -np.inf, 10**30 + 1])
def test_any_number_can_mean_no_edge(missing):
    rows = [[0, 1, missing], [missing, 0, 2], [3, missing, 0]]
    pairs = {(i, j): rows[i][j] for i, j in permutations(range(3), 2)}
    for table in rows, np.array(rows), pairs:
        tour = nk.solve_tsp(nk.Matrix(table, missing=missing))
        assert (tour.weight, tour.optimal) == (6, True)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("longest", [nk.longest_path, nk.longest_cycle])
def test_counting_weighted_edges_is_warned_of_unless_asked_for(longest):
    G = nx.cycle_graph(3)
    longest(G)
    nx.set_edge_attributes(G, 5, "weight")
    with pytest.warns(nk.InputWarning, match="counted, not weighed"):
        counted = longest(G).weight
    assert counted == longest(G, weight=None).weight == longest(G, weight="weight").weight / 5


def test_progress_can_end_the_call():
    reports = []

    def stop(progress):
        reports.append(progress)
        if progress.solver != "shortest_paths":
            raise StopIteration

    points, grid = np.random.default_rng(0).random((500, 2)), nx.grid_2d_graph(30, 30)
    maze = grid.edge_subgraph(random.Random(0).sample(list(grid.edges), 1300))
    endless = {"progress": stop, "time_limit": 1e6}
    assert nk.solve_tsp(nk.Points(points), **endless).weight <= reports[-1].weight
    assert nk.solve_walk(grid, random.Random(0).sample(list(grid), 400), **endless).weight > 400
    assert nk.longest_path(maze, **endless).weight >= reports[-1].weight
    assert "asked to stop" in nk.solve(hard_graph(), certify=True, **endless).reason


@given(seeds, st.booleans())
def test_a_stop_is_served_when_it_is_first_passed(seed, cycle):
    tree = nx.random_labeled_tree(9, seed=seed)
    walk = nk.solve_walk(tree, range(6), source=0, cycle=cycle)
    first_passed = [node for node in dict.fromkeys(walk.nodes) if node < 6]
    assert walk.stops == first_passed + [0] * cycle and walk.edges == list(pairwise(walk.nodes))
    assert walk.legs == [nx.shortest_path_length(tree, *pair) for pair in pairwise(walk.stops)]
    assert walk.optimal and walk.nodes[-1] == walk.stops[-1]


def test_the_checker_builds_no_graph_in_a_way_that_swallows_ctrl_c(monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("networkx's conversion catches everything")

    petersen, fork = nx.petersen_graph(), nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 3), (3, 2)])
    monkeypatch.setattr(nx.convert, "to_networkx_graph", refuse)
    nk.verify(petersen, nk.solve(petersen, certify=True))
    nk.verify(fork, nk.Witness("contraction", (0,)))
