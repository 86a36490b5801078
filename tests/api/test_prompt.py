"""The package at a prompt: results that print well, twins with the same options, and types."""

import inspect
import pickle
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

import nx_kleiman as nk
from nx_kleiman.inputs.points import SCIPY_METRICS

LABEL = "<img src=x onerror=alert(1)>\n$x$"


def results():
    grid = nx.relabel_nodes(nx.grid_2d_graph(40, 41), {(0, 0): LABEL, (0, 1): "x" * 10_000})
    yield nk.solve(grid, source=LABEL)
    yield (none := nk.solve(nx.grid_2d_graph(41, 41)))
    yield none.witness
    yield nk.solve(nx.star_graph([LABEL, 1, 2]))
    yield nk.solve_walk(grid, [LABEL, (39, 39)])
    yield nk.longest_path(nx.path_graph([LABEL, *range(999)]))
    yield nk.path_cover(nx.empty_graph([LABEL, *range(999)]))
    yield nk.Repair([(LABEL, 1)] * 999, [])


def test_every_result_is_short_and_its_labels_stay_text():
    for result in results():
        assert repr(result).startswith(type(result).__name__) and len(repr(result)) < 800
        assert str(result).endswith(".") and "\n" not in str(result) and len(str(result)) < 300
        assert "<img" not in result._repr_html_() and len(result._repr_html_()) < 2_000


def test_a_prize_tour_shows_its_objective():
    rules = nk.Constraints(prizes={1: 11, 2: 1})
    tour = nk.solve_tsp(nk.Points([(0, 0), (3, 4), (30, 40)]), constraints=rules)
    assert repr(tour).startswith("Tour(objective=-1, weight=10, prize=11, optimal=True, nodes=")
    assert str(tour).endswith("of weight 10 and prize 11; 1 left out: 2; it is optimal.")


def test_a_bound_that_tells_nothing_is_left_out():
    assert "10% above" in str(nk.Tour([0, 1], 11, False, 0, 10))
    assert "%" not in str(nk.Tour([0, 1], 21, False, 0, 10))


def test_a_result_is_true_and_warns_unless_it_was_found():
    for result in nk.solve(nx.petersen_graph()), nk.solve(nx.tutte_graph(), time_limit=0):
        with pytest.warns(nk.InputWarning, match=result.status) as caught:
            assert result
        assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert nk.solve(nx.cycle_graph(4))


@pytest.mark.parametrize(
    ("function", "twin", "only_in_twin"),
    [
        (nk.hamiltonian_cycle, nk.solve, {"path", "certify"}),
        (nk.directed_hamiltonian_cycle, nk.hamiltonian_cycle, set()),
        (nk.hamiltonian_path, nk.hamiltonian_cycle, set()),
        (nk.is_hamiltonian, nk.solve, {"certify"}),
        (nk.all_hamiltonian_cycles, nk.all_hamiltonian_paths, {"source", "target"}),
        (nk.count_hamiltonian_cycles, nk.count_hamiltonian_paths, {"source", "target"}),
        (nk.random_hamiltonian_cycles, nk.random_hamiltonian_paths, {"source", "target"}),
        (nk.longest_cycle, nk.longest_path, {"source", "target"}),
        (nk.kleiman_tsp, nk.solve_tsp, set()),
        (nk.solve_tsp, nk.solve_walk, {"nodes", "stops", "either_way", "turn_cost"}),
        (nk.solve_walk, nk.traveling_salesman_problem, {"method"}),
    ],
)
def test_twins_take_the_same_options(function, twin, only_in_twin):
    own, others = (list(inspect.signature(f).parameters.values())[1:] for f in (function, twin))
    shared = {each.name: each.default for each in others if each.name not in only_in_twin}
    assert {each.name: each.default for each in own} == shared


def test_the_twins_honour_their_new_options():
    ring, rules = nx.cycle_graph(4, nx.DiGraph), nk.Constraints(before=[(2, 1)])
    assert not nk.is_hamiltonian(ring, constraints=rules)
    with pytest.raises(nk.NoHamiltonianCycle):
        nk.directed_hamiltonian_cycle(ring, constraints=rules)
    walk = nx.approximation.traveling_salesman_problem(ring, backend="kleiman", gap=0)
    assert walk == [0, 1, 2, 3, 0]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("num_nodes", [None, 60])
@pytest.mark.parametrize("longest", [nk.longest_path, nk.longest_cycle])
def test_a_gap_ends_the_search_for_the_longest(longest, num_nodes):
    G, rng = nx.gnm_random_graph(120, 300, seed=1), np.random.default_rng(0)
    nx.set_edge_attributes(G, {edge: int(rng.integers(50, 99)) for edge in G.edges}, "weight")
    near = longest(G, weight="weight", gap=0.3, num_nodes=num_nodes)
    assert 0 < near.gap <= 0.3


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph, igraph.Graph.from_networkx])
def test_no_u_turns_but_at_a_dead_end(kind):
    G = kind(nx.Graph([*nx.cycle_graph(5).edges, (0, 5)]))
    turn_cost = pickle.loads(pickle.dumps(nk.no_u_turns(G)))
    assert nk.solve_walk(G, [1, 5], turn_cost=turn_cost).weight == 7


@pytest.mark.parametrize("metric", [*SCIPY_METRICS, "cityblock", "minkowski"])
def test_scipys_metrics(metric):
    rows = np.random.default_rng(1).random((9, 6))
    if metric in ("dice", "hamming", "jaccard", "matching", "yule") or metric[:2] in "ro ru so":
        rows = np.c_[rows > 0.5, np.ones(9), np.zeros(9)]
    tour = nk.solve_tsp(nk.Points(rows, metric))
    assert tour.weight == pytest.approx(nk.solve_tsp(cdist(rows, rows, metric)).weight)


def test_a_distance_that_is_not_defined_is_named():
    with pytest.raises(ValueError, match="'a' and 'b' is not defined"):
        nk.solve_tsp(nk.Points([(1, 1), (0, 1), (3, 1)], "correlation", labels="abc"))


def test_points_take_labels():
    frame = pd.DataFrame({"x": [0, 5, 2], "y": 0}, index=["a", "b", "c"])
    for points in nk.Points(frame, labels=True), nk.Points(frame.values, labels=frame.index):
        assert nk.solve_tsp(points, cycle=False, source="a").nodes == ["a", "c", "b"]
    for rows, labels in (frame, "ab"), (frame, "aab"), (frame.values, True), ({1: (0, 0)}, "a"):
        with pytest.raises((TypeError, ValueError), match="label"):
            nk.Points(rows, labels=labels)


@pytest.mark.parametrize("solve", [nk.solve, nk.solve_tsp, nk.solve_walk])
def test_a_picture_shows_igraphs_names(solve):
    from matplotlib.figure import Figure

    g = igraph.Graph.Formula("Ayr-Oban-Perth-Ayr")
    ax = nk.draw(g, solve(g), Figure().add_subplot())
    labels = [text.get_text() for text in ax.texts if text.get_text()]  # arrows have none
    assert {label.split()[-1] for label in labels} == {"Ayr", "Oban", "Perth"}
