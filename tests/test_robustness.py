"""Limits, Ctrl-C, threads, memory and other ways of running."""

import gc
import shutil
import signal
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from testbed.families import hard_graph
from tests.oracles import assert_answer
from tests.processes import ROOT, output_of, python

POINTS = nk.Points(np.random.default_rng(0).random((300, 2)))
SAMPLE_ANSWERS = """
import networkx as nx, numpy, nx_kleiman as nk
named = nx.relabel_nodes(nk.k_out_graph(60, 3, seed=1), "node {}".format)
part = nx.relabel_nodes(nx.complete_graph(30), str).subgraph("1234567")
for G in named, part, nk.frieze_digraph(40, seed=3), nx.petersen_graph(), nx.grid_2d_graph(3, 5):
    for options in {}, {"path": True}, {"start": "complement"}, {"method": "exact"}:
        result = nk.solve(G, **options)
        print(result.nodes, result.reason, result.witness, result.iterations)
print(list(nk.all_hamiltonian_cycles(nx.octahedral_graph())))
print(nk.count_hamiltonian_cycles(nx.grid_2d_graph(4, 4)))
places = [(i * 37 % 83, i * i * 11 % 47) for i in range(15)]
matrix = [[(i * 7 + j * j * 3) % 23 for j in range(15)] for i in range(15)]
for problem in nk.Points(places), nk.Points(places[:7], "GEO"), matrix, part:
    tour = nk.solve_tsp(problem)
    print(tour.nodes, tour.weight)
tour = nk.solve_tsp(numpy.random.default_rng(0).integers(0, 99, (30, 30)), gap=0)  # it needs cuts
print(tour.nodes, tour.bound)
half = numpy.random.default_rng(3).integers(0, 99, (16, 16), numpy.int32)
print(nk.solve_tsp(half + half.T, cycle=False).nodes, nk.solve_tsp(half + half.T + 0.5).bound)
rules = nk.Constraints(before=[(3, 1)], groups=[(2, 4)], prizes={5: 30}, windows={1: (0, 400)})
print(nk.solve_tsp(nk.Points(places[:7]), constraints=rules).times)
grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 4))
print(nk.hamiltonian_path(grid, constraints=nk.Constraints(before=[(5, 0), (0, 10), (10, 15)])))
turns = {"turn_cost": lambda u, v, w: 3 * (u == w)}
for options in {}, {"constraints": rules}, {"constraints": rules, **turns}:
    print(nk.solve_walk(grid, [0, 1, 3], **options).nodes)
print(nk.solve_walk(grid, required_edges=grid.edges, **turns).nodes)
print(nk.longest_path(grid, 0, 15).nodes, nk.longest_cycle(nx.petersen_graph()).nodes)
for G in grid, nx.complete_graph(25, nx.DiGraph):
    print(next(nk.random_hamiltonian_cycles(G)), nk.count_hamiltonian_paths(G, cutoff=3))
print(nk.count_hamiltonian_paths(part, constraints=nk.Constraints(positions={"3": 2})))
print(nk.longest_cycle(grid, num_nodes=8).nodes, nk.path_cover(nx.windmill_graph(4, 4)).paths)
"""


@contextmanager
def ctrl_c_after(seconds):
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    # Python drops an interrupt that lands in a callback of the garbage collector.
    gc.disable()
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        gc.enable()
        signal.signal(signal.SIGALRM, before)


ENDLESS = {
    "search": lambda **limit: nk.hamiltonian_cycle(
        hard_graph(), fallback=False, max_iterations=10**15, **limit
    ),
    "exact": lambda **limit: nk.hamiltonian_cycle(hard_graph(), "exact", **limit),
    "default": lambda **limit: nk.hamiltonian_cycle(hard_graph(), **limit),
    "count": lambda **limit: nk.count_hamiltonian_cycles(nx.complete_graph(50), **limit),
    "list": lambda **limit: max(nk.all_hamiltonian_cycles(nx.complete_graph(50), **limit)),
    "draw": lambda **limit: next(nk.random_hamiltonian_cycles(nx.grid_2d_graph(20, 20), **limit)),
}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no interval timer")
@pytest.mark.parametrize("name", ENDLESS)
def test_an_endless_call_stops_and_the_next_one_works(name):
    with pytest.raises(nk.SearchLimitReached, match="time limit"):
        ENDLESS[name](time_limit=0.3)
    with pytest.raises(KeyboardInterrupt), ctrl_c_after(0.5):
        ENDLESS[name]()
    assert not nk.is_hamiltonian(nx.tutte_graph())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no interval timer")
def test_ctrl_c_keeps_the_best_tour():
    def press_soon(progress):
        if signal.getitimer(signal.ITIMER_REAL)[0] > 1:
            signal.setitimer(signal.ITIMER_REAL, 0.05)

    with pytest.raises(nk.TourInterrupted) as caught, ctrl_c_after(100):
        nk.solve_tsp(POINTS, time_limit=1000, progress=press_soon)
    assert sorted(caught.value.tour.nodes[1:]) == list(range(300))
    assert caught.value.tour.weight < 1.1 * nk.solve_tsp(POINTS).weight


def test_a_path_of_a_million_nodes():
    G = nx.path_graph(1_000_000)
    assert nk.hamiltonian_path(G, source=0) == list(G)
    assert nk.solve(G).status == "none"


def test_long_chains_of_strong_components():
    D = nx.path_graph(100_000, nx.DiGraph)
    D.add_edges_from((i + 1, i) for i in range(0, 100_000, 2))
    assert nk.hamiltonian_path(D) == list(D)


def test_memory_levels_off():
    graphs = nk.k_out_graph(50, 3, seed=0), nx.petersen_graph(), nk.frieze_digraph(30, seed=0)
    points = nk.Points(POINTS.coordinates[:8])

    def traced_after(calls):
        for i in range(calls):
            nk.solve(graphs[i % 3], path=i % 2)
            nk.solve_tsp(points)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    early, late = traced_after(100), traced_after(1000)
    tracemalloc.stop()
    assert late - early < 20_000


def test_threads_get_the_answers_that_one_thread_gets():
    G, points = nk.k_out_graph(3000, 3, seed=0), nk.Points(POINTS.coordinates[:60])
    snark = nx.generalized_petersen_graph(17, 2)

    def answers(seed):
        exact = nk.solve(nx.complete_graph(30), "exact", seed=seed)
        results = nk.solve(G, seed=seed), nk.solve(snark), nk.solve_tsp(points, seed=seed), exact
        return [result.nodes for result in results]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(answers, range(8))) == list(map(answers, range(8)))


def test_a_function_that_raises_leaves_nothing_behind():
    def fail(*_):
        raise ZeroDivisionError

    G = nx.complete_graph(20)
    before = nk.solve_tsp(G).nodes
    for solver in nk.solve_tsp, nk.traveling_salesman_problem:
        with pytest.raises(ZeroDivisionError):
            solver(G, weight=fail)
    with pytest.raises(ZeroDivisionError):
        nk.solve(hard_graph(), progress=fail)
    assert nx.utils.graphs_equal(G, nx.complete_graph(20)) and nk.solve_tsp(G).nodes == before
    assert_answer(G, before)


def test_the_same_answers_uncompiled_and_under_any_hash_seed(tmp_path):
    compiled = output_of(SAMPLE_ANSWERS, PYTHONHASHSEED="1")
    assert output_of(SAMPLE_ANSWERS, PYTHONHASHSEED="2") == compiled
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(ROOT / "nx_kleiman", tmp_path / "nx_kleiman", ignore=built)
    process = python("-c", SAMPLE_ANSWERS, cwd=tmp_path)
    assert process.stdout == compiled, process.stderr
    assert process.stderr.count("running uncompiled") == 1


def test_works_without_igraph_and_matplotlib():
    script = """
import sys
sys.modules["igraph"] = sys.modules["matplotlib"] = None
import networkx as nx, nx_kleiman as nk
for name in nk.__all__:
    getattr(nk, name)
print(nk.is_hamiltonian(nx.cycle_graph(4)), nk.solve_tsp(nx.cycle_graph(20)).weight)
try:
    nk.draw(nx.cycle_graph(4))
except ImportError as error:
    print(error)
"""
    assert output_of(script).startswith("True 20\ndrawing needs matplotlib")
