"""The checker passes every true proof, and none for a question that has an answer."""

import json
import random
from dataclasses import replace
from pathlib import Path

import dratify
import igraph
import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.api.proofs import question_of, refutation
from nx_kleiman.cli import main
from nx_kleiman.engine.budget import Budget
from nx_kleiman.proofs.witnesses import CHECKS
from testbed.families import coxeter_graph
from tests.oracles import as_options, questions_for, random_graph


def holds(G, claim, **options):
    try:
        nk.verify(G, claim, **options)
    except nk.InvalidProof:
        return False
    return True


def test_true_answers_pass_and_false_witnesses_do_not():
    kinds = set()
    for seed in range(150):
        G, rng, earlier = random_graph(seed), random.Random(seed), []
        for options in map(as_options, reversed(list(questions_for(G, seed)))):
            result = nk.solve(G, certify=True, **options)
            nk.verify(G, result, **options)
            if result.status == "none":
                asked = {
                    "path": False,
                    "source": None,
                    "target": None,
                    "required_edges": (),
                } | options
                earlier += [result.witness, refutation(question_of(G, **asked), Budget())]
                nk.verify(G, earlier[-1], **options)
                kinds.add(result.witness.kind)
                continue
            for kind in [*CHECKS, "contraction"] * 3:
                nodes = tuple(rng.sample(list(G), rng.randint(0, len(G))))
                assert not holds(G, nk.Witness(kind, nodes), **options)
            assert not any(holds(G, witness, **options) for witness in earlier)
            assert not holds(G, result.nodes[1:], **options)
    assert {"degree", "contraction", "refutation"} <= kinds


@pytest.mark.parametrize(
    "G",
    [
        nx.tutte_graph(),
        coxeter_graph(),
        nx.generalized_petersen_graph(11, 2),
        nx.petersen_graph().to_directed(),
    ],
)
def test_a_changed_refutation_fails(G):
    witness = nk.solve(G, certify=True).witness
    assert witness.kind == "refutation" and holds(G, witness)
    assert not holds(G, replace(witness, sets=()))
    assert not holds(G, replace(witness, sets=(*witness.sets, witness.nodes)))
    assert not holds(G, replace(witness, lemmas=witness.lemmas[:1]))
    assert not holds(G, replace(witness, lemmas=((1,), (-1,))))
    more = G.copy()
    more.add_edge(*(lambda path: (path[-1], path[0]))(nk.hamiltonian_path(G)))
    assert not holds(more, witness)


def test_igraph_and_results_without_a_proof():
    G = igraph.Graph.Famous("Petersen")
    assert holds(G, nk.solve(G, certify=True)) and not holds(G, nk.solve(G))


def test_proof_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.petersen_graph(), "graph.txt", data=False)
    for command, status in ("path", 0), ("cycle", 1):
        assert main([command, "graph.txt", "--proof", "out"]) == status
        assert main(["verify", "graph.txt", "out"]) == 0
    text = Path("out").read_text()
    changes = [
        ({"sets": []}, 1),
        ({"path": True}, 1),
        ({"nodes": ["x"]}, 1),
        ({"lemmas": [[[1]]]}, 1),
    ]
    for change, status in [*changes, ({"version": 2}, 2), ({"sets": 3}, 2), ({"edges": [[]]}, 2)]:
        Path("out").write_text(json.dumps(json.loads(text) | change))
        assert main(["verify", "graph.txt", "out"]) == status
    for damaged in text[:-20], "[" * 100_000, "":
        Path("out").write_text(damaged)
        assert main(["verify", "graph.txt", "out"]) == 2


def test_an_outside_checker_takes_the_dimacs_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(coxeter_graph(), "graph.txt", data=False, delimiter=";")
    assert main(["cycle", "graph.txt", "--proof", "out.cnf"]) == 1
    formula, proof = dratify.parse_dimacs_file("out.cnf"), Path("out.drat").read_text()
    assert dratify.check_proof(formula, proof).ok and not dratify.check_proof(formula, "0\n").ok
