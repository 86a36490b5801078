"""Rankin's argument, against brute force."""

import random
from itertools import permutations

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.matching import Matching
from nx_kleiman.solvers.cycles.witnesses import WitnessSearch
from tests.oracles import exists


def test_the_cayley_digraph_of_a_rotation_and_a_swap():
    G = nx.DiGraph()
    for p in permutations(range(6)):
        G.add_edges_from([(p, (*p[1:], p[0])), (p, (p[1], p[0], *p[2:]))])
    result = nk.solve(G)
    assert result.witness.kind == "parity"
    nk.verify(G, result)
    for witness, path in (
        (result.witness, True),
        (nk.Witness("parity", result.witness.nodes[1:]), False),
    ):
        with pytest.raises(nk.InvalidProof):
            nk.verify(G, witness, path=path)


def test_the_solver_and_the_checker_accept_only_graphs_without_a_cycle():
    proved = 0
    for seed in range(3_000):
        rng, size = random.Random(seed), 3 + seed % 7
        G = nx.empty_graph(size, nx.DiGraph)
        G.add_edges_from(arc for _ in range(2) for arc in enumerate(rng.sample(range(size), size)))
        if nx.number_of_selfloops(G) or G.size() < 2 * size:
            continue
        graph = view_of(G, Meter()).read()
        search = WitnessSearch(Problem(size, graph, True), Meter())
        if outcome := search.wrong_parity(Matching(graph, Meter())):
            proved += 1
            assert not exists(G)
            nk.verify(G, outcome.witness)
        elif exists(G):
            for count in 1, 2, 3:
                with pytest.raises(nk.InvalidProof):
                    nk.verify(G, nk.Witness("parity", tuple(rng.sample(range(size), count))))
    assert proved > 0
