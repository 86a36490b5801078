"""Graphs of rustworkx, sparse arrays, and the user's own HiGHS."""

import highspy
import networkx as nx
import pytest
import rustworkx
import scipy.sparse

import nx_kleiman as nk
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.solvers.lp.simplex import Simplex


def with_a_gap(kind):
    graph = kind()
    graph.add_nodes_from("abcdef")
    graph.remove_node(1)
    graph.add_edges_from([(0, 2, 1), (2, 3, 2), (3, 4, 3), (4, 5, {"weight": 4}), (5, 0, None)])
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        with_a_gap(rustworkx.PyGraph),
        with_a_gap(rustworkx.PyDiGraph),
        nx.to_scipy_sparse_array(nx.cycle_graph(5)) * 2.2,
        nx.to_scipy_sparse_array(nx.cycle_graph(5, nx.DiGraph), format="coo") * 2.2,
    ],
)
def test_every_function_takes_them(graph):
    cycle = nk.hamiltonian_cycle(graph)
    assert set(cycle) in ({0, 2, 3, 4, 5}, set(range(5)))
    nk.verify(graph, cycle)
    assert nk.count_hamiltonian_cycles(graph) == 1 and nk.PseudoCycle(graph, cycle).is_hamiltonian
    assert [result.status for result in nk.solve_many([graph])] == ["found"]
    assert nk.solve_tsp(graph).weight == nk.longest_cycle(graph, weight="weight").weight == 11
    assert nk.solve_walk(graph).weight == 11
    nk.draw(graph, cycle)


def test_repair_sees_the_edits():
    graph = rustworkx.generators.complete_graph(8)
    H = nk.PseudoCycle(graph, range(8))
    graph.remove_edge(2, 3)
    graph.remove_node(5)
    H.repair([2, 3, 5])
    nk.verify(graph, [*H.order, H.order[0]])


def test_another_type_is_told_what_is_taken():
    with pytest.raises(TypeError, match="networkx, igraph or rustworkx graph, or a scipy sparse"):
        nk.solve("graph")


def test_a_triangular_sparse_array_is_mirrored_with_a_warning():
    upper = scipy.sparse.triu(nx.to_scipy_sparse_array(nx.complete_graph(4))) * 2
    assert not nk.is_hamiltonian(upper)
    with pytest.warns(nk.InputWarning, match="triangular"):
        assert nk.solve_tsp(upper).weight == 8


def test_the_users_own_highs_runs_before_and_after_ours():
    def runs_with(threads):
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", threads)
        highs.addVar(0, 1)
        return highs.run() == highspy.HighsStatus.kOk

    def solve_lp():
        lp = Simplex(1, Meter())
        lp.highs.addVar(0, 1)
        return lp.iterate(10) == highspy.HighsModelStatus.kOptimal

    try:
        assert solve_lp() and runs_with(3)
        assert solve_lp() and runs_with(3) and not runs_with(2)  # the user's scheduler is kept
    finally:
        highspy.Highs.resetGlobalScheduler(True)
