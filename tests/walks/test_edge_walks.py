"""Walks with required edges, turns and rules, against a search over (arc, things done)."""

import heapq
import math
import random
from itertools import count, pairwise

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.walks.postman import solver as postman


def random_streets(rng, size, edges, kind):
    G = nx.cycle_graph(size, kind) if rng.random() < 0.8 else nx.empty_graph(size, kind)
    G.add_edges_from((rng.randrange(size), rng.randrange(size)) for _ in range(edges))
    for *_, data in G.edges(data=True):
        data["weight"] = rng.randint(0, 9)
    return G


def tasks_of(G, arc):
    u, v, key = arc
    return {v, arc} if G.is_directed() else {v, arc, (v, u, key)}


def lightest_walk(G, stops, required, turn, cycle, source, target):
    tasks, order = frozenset([*stops, *required]), count()
    heap = [(0, next(order), v, v, None, None, tasks - {v}) for v in G if source in (None, v)]
    seen = set()
    while heap:
        weight, _, *state = heapq.heappop(heap)
        if state == ["done"]:
            return weight
        if tuple(state) in seen:
            continue
        seen.add(tuple(state))
        start, v, second, before, left = state
        if not left and (v == start if cycle else target in (None, v)):
            closing = turn(before, v, second) if cycle and before is not None else 0
            if closing is not None:
                heapq.heappush(heap, (weight + closing, next(order), "done"))
        for _, w, key, step in G.edges(v, keys=True, data="weight"):
            if (cost := 0 if before is None else turn(before, v, w)) is not None:
                rest = left - tasks_of(G, (v, w, key))
                state = start, w, w if second is None else second, v, rest
                heapq.heappush(heap, (weight + step + cost, next(order), *state))
    return None


@pytest.mark.parametrize("seeds", [range(i, 400, 4) for i in range(4)])
def test_agrees_with_brute_force(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        G = random_streets(rng, 5, 5, rng.choice([nx.MultiGraph, nx.MultiDiGraph]))
        required = rng.sample(list(G.edges), rng.randint(0, 3))
        stops = rng.sample(list(G), rng.randint(0 if required else 1, 2))
        turns = {(u, v, w): rng.choice([0, 0, 1, 5, None]) for u in G for v in G for w in G}
        has_turns = not required or rng.random() < 0.5
        turn = (lambda *key, turns=turns: turns[key]) if has_turns else lambda *_: 0
        cycle, (source, target) = rng.random() < 0.5, rng.sample([*G, None, None, None], 2)
        ends = {"cycle": cycle, "source": source, "target": None if cycle else target}
        best = lightest_walk(G, stops, required, turn, **ends)
        options = ends | {"required_edges": required, "turn_cost": turn if has_turns else None}
        if best is None:
            with pytest.raises(nx.NetworkXError):
                nk.solve_walk(G, stops, **options)
            continue
        walk = nk.solve_walk(G, stops, **options)
        assert (walk.weight, walk.optimal, sum(walk.legs)) == (best, True, best), seed
        assert [edge[:2] for edge in walk.edges] == list(pairwise(walk.nodes))
        done = set(walk.nodes).union(*(tasks_of(G, arc) for arc in walk.edges))
        assert done >= {*stops, *required} and set(walk.stops) >= set(stops)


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


def test_no_none_where_a_heavier_path_would_be_in_time():
    G = nx.Graph([(0, 1, {"time": 9}), (0, 2, {"time": 1}), (2, 1, {"time": 1})])
    rules = nk.Constraints(windows={1: (0, 5)}, duration="time")
    with pytest.raises(nk.SearchLimitReached, match="too slow"):
        nk.solve_walk(G, [0, 1], constraints=rules)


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
