"""The longest path and cycle against brute force and known values."""

import random
from itertools import pairwise
from math import inf

import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.longest import components, formulation
from nx_kleiman.solvers.longest.solvers import heuristics, portfolio
from testbed.families import coxeter_graph

WEIGHTS = {
    "none": lambda rng: 1,
    "whole": lambda rng: rng.randint(1, 20),
    "signed": lambda rng: rng.randint(-9, 9),
    "fractional": lambda rng: rng.uniform(-1, 5),
}


def length(G, nodes):
    return sum(G[u][v].get("weight", 1) for u, v in pairwise(nodes))


def longest_from(G, path, so_far, target):
    lengths = [so_far if target in (None, path[-1]) else -inf]
    for node, data in G._adj[path[-1]].items():
        if node not in path:
            lengths.append(longest_from(G, [*path, node], so_far + data.get("weight", 1), target))
    return max(lengths)


def by_brute_force(G, cycle, source=None, target=None):
    if cycle:
        return max((length(G, [*nodes, nodes[0]]) for nodes in nx.simple_cycles(G)), default=-inf)
    return max(longest_from(G, [first], 0, target) for first in (G if source is None else [source]))


def solved(G, cycle, source=None, target=None, **options):
    options.setdefault("weight", "weight")
    if cycle:
        answer = nk.longest_cycle(G, **options)
        assert answer.nodes[0] == answer.nodes[-1]
    else:
        answer = nk.longest_path(G, source, target, **options)
        assert source in (None, answer.nodes[0]) and target in (None, answer.nodes[-1])
    assert len(set(answer.nodes)) == len(answer.nodes) - cycle
    assert answer.bound >= answer.weight == pytest.approx(sum(answer.legs))
    if options["weight"]:
        assert answer.weight == pytest.approx(length(G, answer.nodes))
    return answer


def assert_agrees(G, rng):
    questions = [(True,), (False,)]
    if len(G) > 1:
        source, target = rng.sample(list(G), 2)
        questions += [(False, source), (False, None, target), (False, source, target)]
    for question in questions:
        best = by_brute_force(G, *question)
        if best == -inf:
            with pytest.raises(nx.NetworkXNoCycle if question[0] else nx.NetworkXNoPath):
                solved(G, *question)
        else:
            answer = solved(G, *question)
            assert answer.optimal and answer.weight == pytest.approx(best, rel=1e-9)


def random_weighted(seed, directed, kind):
    rng = random.Random(seed)
    size = rng.randint(4, 13)
    G = nx.gnm_random_graph(
        size, int(size * rng.uniform(1, 2.4 if directed else 1.7)), seed, directed
    )
    if directed and seed % 2:  # most arcs have their opposite, as streets do
        G = nx.gnm_random_graph(size, size * 3 // 2, seed).to_directed()
        G.remove_edges_from([arc for arc in G.edges if rng.random() < 0.2])
    for u, v in G.edges:
        G[u][v]["weight"] = WEIGHTS[kind](rng)
    return G, rng


def test_the_atlas():
    for seed, G in enumerate(nx.graph_atlas_g()[1:209] + nx.graph_atlas_g()[209::8]):
        assert_agrees(G, random.Random(seed))


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("solver", ["default", "no enumeration", "the tree alone"])
def test_agrees_with_brute_force(solver, directed, kind, monkeypatch):
    if solver != "default":
        monkeypatch.setattr(heuristics, "ENUMERATION_STEPS", 0)
        monkeypatch.setattr(heuristics, "ROTATION_TURN", 2_000)
        monkeypatch.setattr(portfolio, "LONGEST_LP_DELAY", 0)
        monkeypatch.setattr(components, "MAX_SEARCHED_AGAIN", 0)
    if solver == "the tree alone":
        every = portfolio.entries
        monkeypatch.setattr(portfolio, "entries", lambda ground: iter([*every(ground)][2:]))
        monkeypatch.setattr(formulation, "POLISH_STEPS_PER_ARC", 0)
    for seed in range(40):
        assert_agrees(*random_weighted(seed, directed, kind))


@pytest.mark.parametrize("directed", [False, True])
def test_rotations_alone_come_near_and_say_that_they_prove_nothing(directed, monkeypatch):
    G = nx.gnm_random_graph(60, 180 if directed else 110, 1, directed)
    nx.set_edge_attributes(G, {(u, v): 1 + u * v % 9 for u, v in G.edges}, "weight")
    best = solved(G, True)
    monkeypatch.setattr(heuristics, "LONE_STEPS", 10_000_000)
    every = portfolio.entries
    monkeypatch.setattr(portfolio, "entries", lambda ground: iter([*every(ground)][:2]))
    with pytest.warns(nk.InputWarning, match="could not be proved"):
        near = solved(G, True)
    assert near.bound > best.weight >= near.weight >= 0.97 * best.weight and not near.optimal


@pytest.mark.parametrize(
    ("G", "cycle", "path"),
    [
        (nx.petersen_graph(), 9, 9),
        (nx.tutte_graph(), 45, 45),
        (coxeter_graph(), 27, 27),
        (nx.grid_2d_graph(31, 31), 960, 960),
        (nx.complete_bipartite_graph(20, 300), 40, 40),
        (nx.windmill_graph(200, 6), 6, 10),
        (nx.barbell_graph(40, 5), 40, 84),
    ],
)
def test_known_lengths(G, cycle, path):
    for is_cycle, known in (True, cycle), (False, path):
        answer = solved(G, is_cycle, weight=None)
        assert (answer.weight, answer.bound, answer.optimal) == (known, known, True)


def test_weights_count_only_when_asked_for():
    assert nk.longest_cycle(nx.karate_club_graph(), weight=None).weight == 20


def test_a_chain_of_hard_blocks_is_solved_one_by_one():
    G = nx.Graph()
    for i in range(20):
        G.add_edges_from((45 * i + u, 45 * i + v) for u, v in nx.tutte_graph().edges)
    one = solved(nx.tutte_graph(), False, 0, 45)
    assert solved(G, False, 0, 900).weight == 20 * one.weight
    assert solved(G, False).optimal


def test_large_trees_and_dags():
    tree = nx.random_labeled_tree(20_000, seed=0)
    *_, farthest = nx.shortest_path_length(tree, 0)
    assert nk.longest_path(tree).weight == nx.eccentricity(tree, farthest)
    rng = random.Random(0)
    dag = nx.DiGraph()
    dag.add_weighted_edges_from(
        (u, u + rng.randint(1, 50), rng.randint(-5, 50)) for u in range(20_000) for _ in range(3)
    )
    assert solved(dag, False).weight == nx.dag_longest_path_length(dag)


def test_loops_and_parallel_edges_are_cycles():
    G = nx.MultiGraph([(0, 1, {"km": 4}), (0, 1, {"km": 9}), (0, 1, {"km": 1}), (1, 2, {"km": 2})])
    assert nk.longest_cycle(G, weight="km").legs == [9, 4]
    assert nk.longest_path(G, weight="km").weight == 11
    G.add_edge(2, 2, km=14)
    assert nk.longest_cycle(G, weight="km").nodes == [2, 2]
    G.add_edge(2, 0, km=5)
    assert nk.longest_cycle(G, weight="km").weight == 16
    with pytest.raises(nx.NetworkXNoCycle):
        nk.longest_cycle(nx.path_graph(3), weight=lambda u, v, data: 1)


def test_igraph_and_batches():
    assert nk.longest_cycle(igraph.Graph.Famous("Petersen")).weight == 9
    assert nk.longest_path(igraph.Graph.Ring(4), 0, 1, weight=[9, 1, 1, 1]).nodes == [0, 1]
    paths = nk.solve_many(map(nx.star_graph, (1, 5)), using=nk.longest_path)
    assert [path.weight for path in paths] == [1, 2]


def test_huge_weights_get_no_false_claim():
    G = nx.cycle_graph(4)
    nx.set_edge_attributes(G, {(u, v): 2**52 + u + v for u, v in G.edges}, "weight")
    with pytest.warns(nk.InputWarning, match="precision"):
        answer = solved(G, False)
    assert not answer.optimal and answer.bound >= by_brute_force(G, False)


def test_a_call_that_is_cut_short_keeps_its_best_path_and_a_true_bound(monkeypatch):
    G = nx.gnm_random_graph(400, 600, 0)
    best = solved(G, False)
    monkeypatch.setattr("nx_kleiman.engine.budget.GRACE_SECONDS", 0)  # as on a busy machine

    def interrupt(progress):
        assert progress.weight <= best.weight <= progress.bound
        raise KeyboardInterrupt

    with pytest.raises(nk.TourInterrupted) as caught:
        nk.longest_path(G, progress=interrupt)
    for answer in caught.value.tour, solved(G, False, time_limit=0):
        assert answer.weight < best.weight <= answer.bound and not answer.optimal
