"""Each SAT formula has just the cycles that there are."""

import random
from itertools import takewhile

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.solvers.cycles import portfolio
from nx_kleiman.solvers.cycles.sat.arcs import ArcFormula
from nx_kleiman.solvers.cycles.sat.edges import EdgeFormula
from nx_kleiman.solvers.cycles.sat.faces import FaceFormula
from nx_kleiman.solvers.cycles.sat.solver import PlanarSat, cycles_of
from testbed.families import gadget_graph, one_way
from testbed.plain_sat import by_edges
from tests.oracles import assert_answer


def problem_of(G, required):
    view = view_of(G, Meter())
    return problem_on(view, required_edges=required)._replace(edges=view.read())


def count_of(formula):
    cycles = (cycle for cycle in cycles_of(formula, Meter()) if cycle is not None)
    return sum(1 for _ in takewhile(len, cycles))


def count_by_networkx(G, required):
    steps = (
        set(nx.utils.pairwise(c, cyclic=True)) for c in nx.simple_cycles(G) if len(c) == len(G)
    )
    if not G.is_directed():
        steps = (arcs | {(v, u) for u, v in arcs} for arcs in steps)
    return sum(arcs.issuperset(required) for arcs in steps)


@pytest.mark.parametrize("make", [EdgeFormula, lambda problem: ArcFormula(problem, Meter())])
def test_undirected_formulas(make):
    counts = set()
    for seed in range(60):
        G = nx.gnp_random_graph(4 + seed % 6, 0.55, seed)
        G.add_edges_from((0, v) for v in range(1, len(G)))  # of degree 8, it gets a counter
        required = sorted(nx.maximal_matching(G))[seed % 5 :]
        counts.add(count := count_of(make(problem_of(G, required))))
        assert count == count_by_networkx(G, required)
    assert 0 in counts and max(counts) > 20


def one_way_lattice(seed):
    rng = random.Random(seed)
    lattice = nx.triangular_lattice_graph(2, 6) if seed % 2 else nx.grid_2d_graph(3, 4)
    D = nx.convert_node_labels_to_integers(lattice).to_directed()
    D.remove_edges_from(rng.sample(list(D.edges), seed % 9))
    return D, rng.sample(list(D.edges), seed // 2 % 3)


def test_the_formula_with_faces():
    counts = set()
    for D, required in map(one_way_lattice, range(60)):
        embedding = nx.check_planarity(D)[1]
        counts.add(count := count_of(FaceFormula(problem_of(D, required), embedding, Meter())))
        assert count == count_by_networkx(D, required)
    assert 0 in counts and max(counts) > 4


def test_the_planar_solver_alone(monkeypatch):
    def entries(_, original, chain):
        yield portfolio.Entry(PlanarSat(chain.lower_order), original, 1)

    statuses = set()
    for seed in range(20):
        D = one_way(nx.grid_2d_graph(6, 20), 0.1, seed)
        required = random.Random(seed).sample(list(D.edges), seed % 7)
        expected = nk.solve(D, required_edges=required).status
        with monkeypatch.context() as patch:
            patch.setattr(portfolio.Portfolio, "entries", entries)
            result = nk.solve(D, source=seed, required_edges=required)
        assert result.status == expected
        statuses.add((result.status, result.solved_by))
        if result.status == "found":
            assert_answer(D, result.nodes, source=seed, required=required)
    assert {("found", "sat"), ("none", "sat")} <= statuses


def test_a_one_way_grid():
    D = one_way(nx.grid_2d_graph(40, 40), 0.2, seed=0)
    result = nk.solve(D)
    assert result.solved_by == "sat"
    assert_answer(D, result.nodes)


def test_gadgets_agree_with_the_plain_program_and_are_certified():
    statuses = set()
    for seed in range(8):
        result = nk.solve(G := gadget_graph(24, seed), certify=True)
        assert (result.status == "found") == by_edges(G)
        nk.verify(G, result)
        statuses.add(result.status)
    assert statuses == {"found", "none"}
