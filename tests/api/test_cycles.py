"""The public questions: labels, tiny graphs, options, errors and seeds."""

import copy
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_kleiman as nk
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import found
from nx_kleiman.solvers.cycles import search as cycle_search
from tests.oracles import assert_answer, assert_result, random_graph

LABELS = st.one_of(
    st.integers(), st.text(), st.floats(allow_nan=False), st.tuples(st.integers(), st.booleans())
) | st.frozensets(st.integers(), max_size=2)


@given(st.lists(LABELS, min_size=7, max_size=7, unique=True), st.integers(0, 10**6), st.booleans())
def test_any_labels(labels, seed, path):
    G = nx.relabel_nodes(random_graph(seed, (1, 7)), dict(enumerate(labels)))
    before = copy.deepcopy(G)
    assert_result(G, nk.solve(G, path=path, source=labels[0]), path=path, source=labels[0])
    assert nx.utils.graphs_equal(G, before) and list(G.edges) == list(before.edges)


def test_views_and_frozen_graphs():
    G, D = nx.complete_graph(12), nk.k_in_k_out_digraph(50, 3, seed=0)
    for view in (
        G.subgraph([1, 5, 7, 9]),
        nx.restricted_view(G, [0], [(1, 2), (2, 3)]),
        G.edge_subgraph([(0, 1), (1, 2), (0, 2)]),
        G.to_directed(as_view=True),
        D.reverse(copy=False),
        D.to_undirected(as_view=True),
        nx.MultiDiGraph(D).subgraph(range(50)),
        nx.freeze(G.copy()),
    ):
        assert_answer(view, nk.hamiltonian_cycle(view))
        assert_answer(view, nk.solve_tsp(view).nodes)


@pytest.mark.parametrize(
    ("G", "cycle"),
    [
        (nx.empty_graph(1), None),
        (nx.Graph([(0, 0)]), [0, 0]),
        (nx.Graph([(0, 1), (0, 0), (1, 1)]), None),
        (nx.MultiGraph([(0, 1), (0, 1)]), [0, 1, 0]),
        (nx.MultiDiGraph([(0, 1), (0, 1)]), None),
        (nx.DiGraph([(0, 1), (1, 0)]), [0, 1, 0]),
    ],
)
def test_tiny_graphs(G, cycle):
    assert nk.solve(G).nodes == cycle
    assert nk.hamiltonian_path(G, source=0) == list(G)


def test_dense_graphs_are_mostly_left_unread():
    class Row(dict):
        def __iter__(self):
            raise AssertionError("a whole row was read")

    G = nx.complete_graph(600)
    G._adj.update({node: Row(row) for node, row in G._adj.items()})
    assert_answer(G, nk.hamiltonian_cycle(G, required_edges=[(3, 4)]), required=[(3, 4)])


def test_a_dense_graph_whose_sample_misleads():
    G = nx.complete_graph(600)
    nx.add_path(G, [0, "rare", 1])
    assert_answer(G, nk.hamiltonian_cycle(G))


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"method": "magic"}, ValueError),
        ({"method": "exact", "fallback": False}, ValueError),
        ({"source": 99}, nx.NodeNotFound),
        ({"source": []}, nx.NodeNotFound),
        ({"target": 1}, ValueError),
        ({"path": True, "source": 1, "target": 1}, ValueError),
        ({"required_edges": [(0, 2)]}, ValueError),
        ({"required_edges": [0, 1]}, ValueError),
        ({"start": "best"}, ValueError),
        ({"start": [0, 1]}, ValueError),
        ({"start": 3}, TypeError),
        ({"time_limit": -1}, ValueError),
        ({"time_limit": float("nan")}, ValueError),
        ({"time_limit": "1"}, TypeError),
        ({"max_iterations": 1.5}, TypeError),
        ({"seed": "x"}, ValueError),
        ({"progress": True}, TypeError),
    ],
)
def test_bad_options(options, error):
    with pytest.raises(error):
        nk.solve(nx.cycle_graph(5), **options)


def test_bad_graphs():
    with pytest.raises(nx.NetworkXPointlessConcept):
        nk.solve(nx.Graph())
    with pytest.raises(TypeError, match="networkx, igraph or"):
        nk.solve([[0, 1], [1, 0]])
    with pytest.raises(nx.NetworkXNotImplemented):
        nk.directed_hamiltonian_cycle(nx.cycle_graph(3))


@pytest.mark.parametrize(
    ("function", "G", "options", "error"),
    [
        (nk.hamiltonian_cycle, nx.star_graph(3), {}, nx.NetworkXNoCycle),
        (nk.hamiltonian_path, nx.star_graph(3), {}, nx.NetworkXNoPath),
        (nk.hamiltonian_cycle, nx.tutte_graph(), {"time_limit": 0}, nx.ExceededMaxIterations),
    ],
)
def test_errors_carry_their_result_through_pickling(function, G, options, error):
    with pytest.raises(error) as caught:
        function(G, **options)
    again = pickle.loads(pickle.dumps(caught.value))
    assert type(again) is caught.type and again.result == caught.value.result
    assert str(again) == again.result.reason


@pytest.mark.parametrize("order", [[0, 2, 1, 3], [0, 1, 2, 2], [0, 1, 2]])
def test_a_wrong_answer_never_gets_out(order, monkeypatch):
    monkeypatch.setattr(cycle_search, "finish", lambda _: found(as_ints(order), "sat", "SAT"))
    with pytest.raises(RuntimeError, match="bug"):
        nk.solve(nx.cycle_graph(4))


def test_seeds():
    G = nk.k_out_graph(200, 3, seed=0)
    for make in int, np.int64, random.Random, np.random.RandomState, np.random.default_rng:
        one, same, other = (nk.hamiltonian_cycle(G, seed=make(seed)) for seed in (1, 1, 2))
        assert one == same != other
    for seed in None, -5, 2**200:
        assert_answer(G, nk.hamiltonian_cycle(G, seed=seed))


def test_progress_names_the_solver():
    reports = []
    nk.solve(nx.tutte_graph(), fallback=False, time_limit=0.3, progress=reports.append)
    assert reports[0].solver == "algorithm_g" and reports[0].pseudo_arcs >= 1


def test_tsplib_cycles(data):
    for path in sorted((data / "tsplib/hcp").glob("*.hcp")):
        G = nk.read_graph(path)
        result = nk.solve(G, required_edges=G.graph["fixed_edges"])
        assert_answer(G, result.nodes, required=G.graph["fixed_edges"])
        assert result.solved_by == "algorithm_g"


def test_fhcp_graphs(data):
    for number in 1, 2, 3, 4, 101, 102:
        G = nk.read_graph(data / f"fhcp/graph{number}.hcp.gz")
        assert_answer(G, nk.hamiltonian_cycle(G))


@pytest.mark.parametrize("seed", range(12))
def test_the_reason_says_who_did_the_work(seed):
    G, moves = nk.k_out_graph(300, 3, seed), []
    options = {"start": ["greedy", "random"][seed % 2], "rules": nk.Rules(look_ahead=seed % 3 > 0)}
    result = nk.run_kleiman(G, on_move=moves.append, **options)
    kinds = {move.kind for move in moves}
    assert result.solved_by == "algorithm_g" and f"{options['start']} start" in result.reason
    assert ("Algorithm G" in result.reason) == bool(kinds - {"start", "look_ahead"})
    assert ("look-ahead" in result.reason) == ("look_ahead" in kinds)
