"""Each solver alone, and the default, against brute force and known families."""

import random

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.api.call import answer
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kleiman.search.solver import KleimanSearch
from nx_kleiman.solvers.cycles.portfolio import Portfolio
from nx_kleiman.solvers.cycles.sat import solver as sat
from nx_kleiman.solvers.cycles.search import CycleSearch
from nx_kleiman.solvers.cycles.small import solver as small
from nx_kleiman.solvers.cycles.treewidth import programme
from testbed.families import coxeter_graph, flower_snark, glued, knight_graph
from tests.oracles import (
    as_options,
    assert_answer,
    assert_result,
    assert_witness,
    questions_for,
    random_graph,
)

ATLAS = nx.graph_atlas_g()[1:209] + nx.graph_atlas_g()[209::3]  # a third of those of 7 nodes


def solve_by(solver, G, **question):
    if solver in ("kleiman", "exact"):
        return nk.solve(G, solver, **as_options(question))
    context = Context()
    # Without contraction the solver itself must settle the small graphs.
    search = KleimanSearch(nk.Rules(contraction=solver == "split"))
    portfolio = Portfolio(context, search, uses_search=False, exact=(solver,))
    view = view_of(G, context.meter)
    return answer(
        view, problem_on(view, **as_options(question)), CycleSearch(view, portfolio), context
    )


@pytest.mark.parametrize("solver", ["kleiman", "exact", "backtracking", "dp", "sat", "witness"])
@pytest.mark.parametrize("graphs", ["atlas", "random"])
def test_agrees_with_brute_force(solver, graphs):
    statuses, kinds = set(), set()
    for seed, G in enumerate(ATLAS if graphs == "atlas" else map(random_graph, range(350))):
        for question in questions_for(G, seed):
            result = solve_by(solver, G, **question)
            if result.status != "unknown" or solver != "witness":
                assert_result(G, result, **question)
            statuses.add((result.status, result.solved_by))
            kinds.add(result.witness and result.witness.kind)
    if solver in ("backtracking", "dp", "sat"):
        assert {("found", solver), ("none", solver)} <= statuses
    if solver == "witness":
        assert {"degree", "disconnected", "cut_node", "separator"} <= kinds


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("path", [False, True])
def test_split_agrees_with_the_dynamic_programme(directed, path):
    statuses = []
    for seed in range(150):
        G, rng = glued(seed), random.Random(seed)
        if directed:  # a few edges become one-way
            one_way = rng.sample(list(G.edges), 4)
            G = G.to_directed()
            G.remove_edges_from(one_way)
        question = {"required": rng.sample(list(G.edges), seed % (3 if directed else 5))}
        if path:
            source, target = rng.sample(list(G), 2)
            question |= {"path": True, "source": source, "target": target}
        result = solve_by("split", G, **question)
        if result.status != "unknown":
            assert result.status == solve_by("dp", G, **question).status
        if result.status == "found":
            assert_answer(G, result.nodes, **question)
        if result.solved_by == "split":
            statuses.append(result.status)
    assert statuses.count("found") > (10 if directed else 30) and statuses.count("none") > 10


@pytest.mark.parametrize("solver", ["kleiman", "dp", "sat"])
def test_famous_graphs_have_no_cycle_but_a_path(solver):
    for G in nx.petersen_graph(), coxeter_graph(), nx.tutte_graph(), *map(flower_snark, (5, 7)):
        assert solve_by(solver, G).status == "none"
        assert_answer(G, solve_by(solver, G, path=True).nodes, path=True)


def test_generalised_petersen_graphs():
    for n in [*range(5, 42), 299, 301]:
        assert nk.is_hamiltonian(nx.generalized_petersen_graph(n, 2)) == (n % 6 != 5)


def test_long_flower_snark():
    assert nk.solve(flower_snark(201)).status == solve_by("dp", flower_snark(201)).status == "none"


@pytest.mark.parametrize(
    ("G", "kind"),
    [
        (nx.grid_2d_graph(5, 7), "bipartite"),
        (nx.grid_2d_graph(101, 101), "bipartite"),
        (knight_graph(4, 9), "separator"),
        (knight_graph(4, 200), "separator"),
        (nx.complete_multipartite_graph(30, 10, 10), "separator"),
        (nx.barbell_graph(30, 0), "cut_node"),
        (nx.disjoint_union(nx.complete_graph(300), nx.complete_graph(300)), "disconnected"),
    ],
)
def test_large_graphs_get_a_witness(G, kind):
    result = nk.solve(G)
    assert result.witness.kind == kind
    assert_witness(G, result.witness)


def test_digraph_without_a_cycle_cover():
    D = nx.complete_graph(40, nx.DiGraph)
    D.remove_edges_from((u, v) for u in range(5) for v in range(37))
    result = nk.solve(D)
    assert result.witness.kind == "no_cycle_cover"
    assert_witness(D, result.witness)


def test_grid_path_from_the_wrong_colour():
    G = nx.grid_2d_graph(21, 21)
    result = nk.solve(G, path=True, source=(0, 1))
    assert_witness(G, result.witness, path=True, source=(0, 1))


def test_knights_tour():
    G = knight_graph(100, 100)
    assert_answer(G, nk.hamiltonian_cycle(G))


def test_a_dag_needs_no_search():
    D = nx.DiGraph((i, i + step) for i in range(5000) for step in (1, 2, 7) if i + step < 5000)
    result = nk.solve(D, path=True)
    assert (result.nodes, result.solved_by) == (list(range(5000)), "topological_order")
    D.remove_edge(70, 71)
    assert set(nk.solve(D, path=True).witness.nodes) == {70, 71}


def test_a_solver_short_of_memory_stands_down(monkeypatch):
    monkeypatch.setattr(small, "MAX_BRANCHES", 1)
    monkeypatch.setattr(programme, "MAX_STATES_IN_A_TABLE", 2)
    assert solve_by("dp", coxeter_graph()).status == "unknown"
    assert nk.solve(coxeter_graph()).solved_by == "sat"
    monkeypatch.setattr(sat, "MAX_ARCS", 2)
    assert "memory" in nk.solve(coxeter_graph(), "exact").reason


def test_snarks(data):
    for line in (data / "snarks/snarks30.g6").read_bytes().split()[::100]:
        assert not nk.is_hamiltonian(nx.from_graph6_bytes(line))


def test_the_search_gives_up_once_every_exact_solver_has_stood_down(monkeypatch):
    monkeypatch.setattr(small, "MAX_BRANCHES", 1)
    monkeypatch.setattr(programme, "MAX_STATES_IN_A_TABLE", 2)
    monkeypatch.setattr(sat, "MAX_ARCS", 2)
    result = nk.solve(coxeter_graph())
    assert result.status == "unknown" and "memory" in result.reason


@pytest.mark.parametrize("error", [MemoryError, ValueError])
def test_what_a_callback_raises_reaches_the_caller(error):
    def fail(_):
        raise error("the caller's own")

    for call in (
        lambda: nk.solve(coxeter_graph(), progress=fail),
        lambda: nk.run_kleiman(coxeter_graph(), on_move=fail),
        lambda: nk.solve_tsp(nk.Points([(i, i * i % 17) for i in range(30)]), progress=fail),
    ):
        with pytest.raises(error, match="the caller's own"):
            call()


def test_a_solvers_fault_is_not_blamed_on_the_input(monkeypatch):
    monkeypatch.setattr(sat, "Subcycles", lambda *_: int("a bug"))
    with pytest.raises(RuntimeError, match="'sat' failed; this is a bug"):
        solve_by("sat", nx.complete_graph(6))


@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("family", ["square", "triangular", "hexagonal", "directed", "one way"])
def test_lattices_start_from_a_cycle_cover(family, path):
    side, rng = 100, random.Random(0)
    lattice = nx.grid_2d_graph(side, side, periodic=family in ("hexagonal", "one way"))
    if family == "triangular":
        lattice.add_edges_from(((x - 1, y - 1), (x, y)) for x, y in list(lattice) if x and y)
    if family == "hexagonal":
        lattice.remove_edges_from(
            ((x, y), ((x + 1) % side, y)) for x, y in list(lattice) if (x + y) % 2
        )
    G = nx.DiGraph() if family in ("directed", "one way") else nx.Graph()
    G.add_nodes_from(rng.sample(list(lattice), len(lattice)))
    G.add_edges_from(lattice.to_directed(as_view=True).edges)
    if family == "one way":
        G.remove_edges_from(((x, 0), ((x + 1) % side, 0)) for x in range(side))
    result = nk.solve(G, path=path, fallback=False, max_iterations=20_000)
    assert_answer(G, result.nodes, path=path)
    assert "cycle cover start" in result.reason
