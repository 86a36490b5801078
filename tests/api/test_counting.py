"""Listing and counting, against brute force and published counts."""

import tracemalloc
from itertools import islice
from math import factorial

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.cycles.treewidth import programme
from testbed.families import knight_graph
from tests.oracles import all_orders, assert_answer, questions_for, random_graph


def canonical(G, walks):
    return sorted(walk if G.is_directed() else min(walk, walk[::-1]) for walk in walks)


def test_agrees_with_brute_force():
    for seed in range(600):
        G = random_graph(seed, (1, 7))
        for question in (q for q in questions_for(G, seed) if "required" not in q):
            expected = {tuple(walk) for walk in canonical(G, all_orders(G, **question))}
            ends = {key: value for key, value in question.items() if key != "path"}
            kind = "paths" if question else "cycles"
            listed = list(getattr(nk, f"all_hamiltonian_{kind}")(G, **ends))
            assert list(map(tuple, canonical(G, listed))) == sorted(expected)
            assert getattr(nk, f"count_hamiltonian_{kind}")(G, **ends) == len(expected)
            for walk in listed[:5]:
                assert_answer(G, walk, **question)


@pytest.mark.parametrize(
    ("G", "count"),
    [
        (nx.dodecahedral_graph(), 30),
        (nx.heawood_graph(), 24),
        (nx.generalized_petersen_graph(9, 2), 3),
        (nx.hypercube_graph(4), 1344),
        (nx.grid_2d_graph(6, 6), 1072),
        (knight_graph(6, 6), 9862),
        (nx.complete_graph(8), factorial(7) // 2),
        (nx.complete_graph(7, nx.DiGraph), factorial(6)),
        (nx.tutte_graph(), 0),
    ],
)
def test_published_counts(G, count, monkeypatch):
    cycles = list(map(tuple, canonical(G, nk.all_hamiltonian_cycles(G))))
    assert len(cycles) == len(set(cycles)) == nk.count_hamiltonian_cycles(G) == count
    monkeypatch.setattr(programme, "MAX_STATES_IN_A_TABLE", 1)
    assert nk.count_hamiltonian_cycles(G) == count


def test_narrow_graphs_are_counted_without_listing():
    assert nk.count_hamiltonian_cycles(nx.grid_2d_graph(8, 8)) == 4_638_576
    assert nk.count_hamiltonian_cycles(nx.grid_2d_graph(3, 200)) == 2**99
    assert nk.count_hamiltonian_paths(nx.grid_2d_graph(7, 7), (0, 0), (6, 6)) == 111_712


def test_listing_is_lazy_and_keeps_nothing():
    cycles = nk.all_hamiltonian_cycles(nx.complete_graph(40))
    next(cycles)
    tracemalloc.start()
    assert sum(1 for _ in islice(cycles, 5000)) == 5000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50_000
    G = nk.k_out_graph(5000, 3, seed=0)
    assert_answer(G, next(nk.all_hamiltonian_cycles(G)))


def test_counting_gives_up_at_its_limit():
    with pytest.raises(nk.SearchLimitReached, match="while counting"):
        nk.count_hamiltonian_cycles(nx.complete_graph(40), time_limit=0.05)
