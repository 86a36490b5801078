"""The networkx backend."""

import math
import random
import re
import sys
from itertools import combinations, pairwise

import networkx as nx
import pytest

import nx_kleiman as nk
from tests.oracles import assert_answer
from tests.processes import ROOT, output_of, python

tsp = nx.approximation.traveling_salesman_problem
pytestmark = pytest.mark.filterwarnings("error")


def test_keywords_reach_the_solver():
    G = nx.cycle_graph(20)
    walk = tsp(G, backend="kleiman", time_limit=0.05, seed=1, source=4)
    assert_answer(G, walk, source=4)
    assert_answer(G, tsp(G, method=nk.kleiman_tsp))
    assert_answer(G, tsp(G, "weight", None, False, "kleiman", backend="kleiman"), path=True)


def test_a_changed_weight_is_seen_and_nothing_is_left_on_the_graph():
    G = nx.cycle_graph(4)
    for heavy in (0, 1), (2, 3):
        for u, v, data in G.edges(data=True):
            data["weight"] = 9 if (u, v) == heavy else 1
        path = tsp(G, cycle=False, backend="kleiman")
        assert {path[0], path[-1]} == set(heavy)
    assert G.__networkx_cache__ == {}


def test_the_environment_variable_serves_an_unchanged_script():
    script = """
import sys, networkx as nx
tsp, G = nx.approximation.traveling_salesman_problem, nx.complete_graph(5)
print(tsp(G, method=lambda G, weight: [4, 3, 2, 1, 0, 4]))
print(tsp(G, "weight", None, True, lambda G, weight: [0, 2, 4, 1, 3, 0]))
print(len(tsp(G, tree=nx.path_graph(5))), "nx_kleiman.api.walks" in sys.modules)
print(len(tsp(G)), len(tsp(G)), "nx_kleiman.api.walks" in sys.modules)
"""
    lines = output_of(script, NETWORKX_BACKEND_PRIORITY="kleiman").splitlines()
    assert lines == ["[4, 3, 2, 1, 0, 4]", "[0, 2, 4, 1, 3, 0]", "6 False", "6 6 True"]


def test_importing_networkx_loads_only_the_metadata():
    script = "import sys, networkx; print(*sorted(m for m in sys.modules if 'kleiman' in m))"
    loaded = [name for name in output_of(script).split() if not name.startswith("__editable__")]
    assert loaded == ["nx_kleiman", "nx_kleiman._info"]
    assert "kleiman" in tsp.backends and "time_limit" in tsp.__doc__


@pytest.mark.parametrize("upsets", [0, 0.02, 0.2, 0.5])
def test_tournaments(upsets):
    rng = random.Random(0)
    for size in [*range(1, 12)] * 15 + [150]:
        T = nx.empty_graph(rng.sample(range(size), size), nx.DiGraph)
        T.add_edges_from(
            e[:: -1 if rng.random() < upsets else 1] for e in combinations(range(size), 2)
        )
        path = nx.tournament.hamiltonian_path(T, backend="kleiman")
        assert_answer(T, path, path=True)
        assert size == 1 or T.has_edge(path[-1], path[0]) == nx.is_strongly_connected(T)
    assert nx.tournament.hamiltonian_path(nx.DiGraph(), backend="kleiman") == []


def test_a_digraph_that_is_no_tournament():
    for seed in range(200):
        D = nx.gnp_random_graph(6, 0.5, seed, directed=True)
        if nk.solve(D, path=True).status == "found":
            path = nx.tournament.hamiltonian_path(D, backend="kleiman")
            assert len(set(path)) == 6 and all(D.has_edge(u, v) for u, v in pairwise(path))
        else:
            with pytest.raises(nx.NetworkXNoPath):
                nx.tournament.hamiltonian_path(D, backend="kleiman")


def test_networkx_own_tests_pass_on_the_backend(tmp_path):
    process = python(
        *("-m", "pytest", "-p", "tests.networkx_plugin", "-p", "no:cacheprovider"),
        *("-k", "not held_karp and not ascent and not spanning_tree", "--pyargs"),
        "networkx.algorithms.approximation.tests.test_traveling_salesman",
        "networkx.algorithms.tests.test_tournament",
        cwd=tmp_path,
        PYTHONPATH=str(ROOT),
        NETWORKX_TEST_BACKEND="kleiman",
        NETWORKX_FALLBACK_TO_NX="True",
    )
    assert process.returncode == 0, process.stdout
    calls = dict(re.findall(r"backend calls of (\w+): (\d+)", process.stdout))
    assert int(calls["traveling_salesman_problem"]) >= 3 and int(calls["hamiltonian_path"]) >= 3


@pytest.mark.parametrize("odd", [None, math.inf, sys.float_info.max])
def test_it_answers_for_the_weights_that_networkx_takes(odd):
    G = nx.cycle_graph(5)
    G[0][1]["weight"] = odd
    for walk in tsp(G), tsp(G, backend="kleiman"):
        assert set(walk) == set(G) and {0, 1} not in map(set, pairwise(walk))
    if odd is not None:
        G.add_edge(4, "far", weight=odd)
        walk = tsp(G, nodes=iter([2, "far"]), backend="kleiman")
        assert walk == [2, 3, 4, "far", 4, 3, 2]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("simulated_annealing_tsp", ["greedy"]),
        ("threshold_accepting_tsp", [[*range(12), 0]]),
        ("christofides", []),
        ("asadpour_atsp", []),
    ],
)
def test_the_other_algorithms_give_an_optimal_tour_and_keep_their_errors(name, arguments):
    G = nx.complete_graph(12, nx.DiGraph if name == "asadpour_atsp" else nx.Graph)
    nx.set_edge_attributes(G, {(u, v): 20 + (u * 7 + v * v) % 19 for u, v in G.edges}, "weight")
    function = getattr(nx.approximation, name)
    cycle = function(G, *arguments, backend="kleiman")
    assert nx.path_weight(G, cycle, "weight") == nk.solve_tsp(G).weight and len(cycle) == 13
    G.remove_edge(3, 7)
    with pytest.raises(nx.NetworkXError, match="complete"):
        function(G, *arguments, backend="kleiman")


def test_a_call_that_sets_a_knob_stays_with_networkx_unless_it_names_us():
    G, calls = nx.complete_graph(6), []
    with nx.config.backend_priority(algos=["kleiman"]), pytest.MonkeyPatch.context() as patch:
        solve = nk.solve_tsp
        patch.setattr(nk, "solve_tsp", lambda *a, **k: calls.append(1) or solve(*a, **k))
        nx.approximation.simulated_annealing_tsp(G, "greedy", temp=5)
        assert not calls
        nx.approximation.simulated_annealing_tsp(G, "greedy")
        assert calls
    with pytest.warns(nk.InputWarning, match="temp: not used"):
        nx.approximation.simulated_annealing_tsp(G, "greedy", temp=5, backend="kleiman")


@pytest.mark.parametrize(
    "method",
    [
        nx.approximation.christofides,
        lambda G, weight: nx.approximation.simulated_annealing_tsp(G, "greedy", seed=1),
    ],
)
def test_the_callers_method_stays_with_networkx_under_priority(method):
    G = nx.complete_graph(12)
    nx.set_edge_attributes(G, {(u, v): 20 + (7 * u + 5 * v) % 19 for u, v in G.edges}, "weight")
    theirs = nx.approximation.traveling_salesman_problem(G, method=method)
    with nx.config.backend_priority(algos=["kleiman"]):
        assert nx.approximation.traveling_salesman_problem(G, method=method) == theirs
        assert nx.approximation.traveling_salesman_problem(G) != theirs
