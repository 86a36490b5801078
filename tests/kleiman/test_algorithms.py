"""Contraction, the starts, and Algorithms G and D without the exact solvers."""

from dataclasses import replace
from itertools import pairwise
from statistics import mean

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.circuit.pseudo import pseudo_circuit
from nx_kleiman.kleiman.forcing.contraction import Contraction
from nx_kleiman.kleiman.search.algorithms import AlgorithmD, AlgorithmG
from nx_kleiman.kleiman.search.start import random_start
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import as_undirected_cycle
from testbed.families import FAMILIES, two_cycles_digraph
from tests.oracles import all_orders, assert_answer, exists, random_graph

AS_PUBLISHED = nk.Rules(look_ahead=False, restarts=False)


def contraction_of(G):
    view = view_of(G, Meter())
    chain = as_undirected_cycle(Problem(view.size, view.read(), view.directed), Meter())
    return view, chain, Contraction(chain.simpler, Meter())


def test_contraction_keeps_every_cycle():
    outcomes = set()
    for seed in range(700):
        G = random_graph(seed, (3, 7))
        view, chain, contraction = contraction_of(G)
        outcomes.add(contraction.settled and contraction.settled.is_ruled_out)
        if contraction.settled:
            assert contraction.settled.is_ruled_out != exists(G)
            continue
        smaller = contraction.simpler
        rest = nx.Graph({v: smaller.graph.row(v) for v in range(smaller.graph.size)})
        cycles = list(all_orders(rest, required=smaller.required_pairs()))
        assert len(cycles) == len(list(all_orders(G))) * (1 + G.is_directed())
        for cycle in cycles[:3]:
            nodes = view.numbering.named(
                chain.lift_order(contraction.lift_order(as_ints(cycle[:-1])))
            )
            assert_answer(G, [*nodes, nodes[0]])
    assert outcomes == {None, True, False}


@pytest.mark.parametrize("look_ahead", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
def test_invariants_hold_after_each_move(family, look_ahead):
    problem = contraction_of(FAMILIES[family](200, 2))[2].simpler
    random, meter, moves = Random(0), Meter(), []
    state = pseudo_circuit(problem, random_start(problem, random, meter), meter)
    algorithm = AlgorithmD if problem.is_split else AlgorithmG
    attempt = algorithm(state, nk.Rules(look_ahead=look_ahead), random, meter)
    attempt.watcher = lambda move: moves.append(move) or state._check()
    attempt.run(1000, 1000, 10**9)
    assert len(moves) > 30 and not (problem.is_split and "rotation" in moves)


@pytest.mark.parametrize("size", [30, 2000])
@pytest.mark.parametrize("family", FAMILIES)
def test_random_families_need_no_exact_solver(family, size):
    for seed in range(8):
        G = FAMILIES[family](size, seed)
        result = nk.solve(G, fallback=False)
        if result.status == "found":
            assert_answer(G, result.nodes)
            assert result.solved_by in ("algorithm_" + "gd"[G.is_directed()], "contraction")
        else:
            assert not nk.is_hamiltonian(G)


@pytest.mark.parametrize("family", ["3-out", "2-in-2-out"])
def test_each_start(family):
    G = FAMILIES[family](300, 1)
    left = {}
    for start in "greedy", "random", "complement":
        moves = []
        assert_answer(G, nk.run_kleiman(G, start=start, on_move=moves.append).nodes)
        left[start] = len(moves[0].pseudo_arcs)
    assert left["greedy"] < 30 and left["random"] > 250
    cycle = nk.hamiltonian_cycle(G, seed=5)
    result = nk.solve(G, start=cycle)
    assert result.iterations == 0 and result.nodes in (cycle, cycle[::-1])


def test_the_complement_start_avoids_edges():
    moves = []
    G = nx.complete_bipartite_graph(16, 16)
    nk.run_kleiman(G, start="complement", on_move=moves.append)
    assert len(moves[0].pseudo_arcs) == 30  # every circuit changes sides twice


@pytest.mark.parametrize("G", [nx.random_regular_graph(3, 100, 3), two_cycles_digraph(64)])
def test_watching_shows_each_move_and_changes_nothing(G):
    moves = []
    options = {"rules": AS_PUBLISHED, "start": "random", "max_iterations": 500}
    watched, unwatched = (
        nk.run_kleiman(G, on_move=moves.append, **options),
        nk.run_kleiman(G, **options),
    )
    assert (watched.nodes, watched.iterations) == (unwatched.nodes, unwatched.iterations)
    assert watched.nodes == (None if moves[-1].pseudo_arcs else [*moves[-1].order, 0])
    most = {"three_cycle": 3, "potdtc": 4, "rotation": 2, "backtrack": 4}
    for before, move in pairwise(moves):
        circuit = nx.cycle_graph(before.order, type(G))
        circuit.remove_edges_from(move.removed)
        circuit.add_edges_from(move.added)
        assert nx.utils.graphs_equal(circuit, nx.cycle_graph(move.order, type(G)))
        assert len(move.added) <= most[move.kind]
        assert len(move.pseudo_arcs) == nx.difference(circuit, G).size()
    kinds = {"start", "three_cycle", "potdtc", "backtrack" if G.is_directed() else "rotation"}
    assert {move.kind for move in moves} == kinds


def moves_of(G, rules, **options):
    moves = []
    result = nk.run_kleiman(G, rules=rules, start="random", on_move=moves.append, **options)
    return result, moves


@pytest.mark.parametrize(
    ("rule", "kind"),
    [("rotations", "rotation"), ("potdtcs", "potdtc"), ("look_ahead", "look_ahead")],
)
def test_each_kind_of_move_can_be_switched_off(rule, kind):
    G = nx.random_regular_graph(3, 200, seed=3)
    for is_on in True, False:
        moves = moves_of(G, nk.Rules(**{"look_ahead": False, rule: is_on}), max_iterations=999)[1]
        assert len(moves) > 50
        assert (kind in {move.kind for move in moves}) == is_on


def test_without_diff_a_permutation_saves_fewer_pseudo_arcs():
    def mean_saving(diff):
        moves = moves_of(nk.k_out_graph(500, 3, seed=1), replace(AS_PUBLISHED, diff=diff))[1]
        return mean(
            len(before.pseudo_arcs) - len(move.pseudo_arcs)
            for before, move in pairwise(moves)
            if move.kind == "three_cycle"
        )

    assert mean_saving(diff=True) > 1.5 * mean_saving(diff=False) > 0


def test_without_contraction_the_search_must_find_even_a_forced_cycle():
    on, off = (moves_of(nx.cycle_graph(9), nk.Rules(contraction=on))[0] for on in (True, False))
    assert (on.solved_by, on.iterations) == ("contraction", 0)
    assert off.solved_by == "algorithm_g" and off.iterations > 0


def test_without_restarts_there_is_one_start():
    def starts(restarts):
        moves = moves_of(nx.petersen_graph(), nk.Rules(restarts=restarts), max_iterations=999)[1]
        return sum(move.kind == "start" for move in moves)

    assert starts(restarts=True) > 5 and starts(restarts=False) == 1


def test_a_failed_search_is_no_proof():
    result = nk.solve(nx.petersen_graph(), fallback=False, max_iterations=500)
    assert (result.status, result.iterations, result.nodes) == ("unknown", 500, None)
    assert nk.run_kleiman(nx.petersen_graph(), rules=AS_PUBLISHED).iterations == 93  # 4 n ln n
    with pytest.raises(nk.SearchLimitReached):
        nk.is_hamiltonian(nx.petersen_graph(), fallback=False)
