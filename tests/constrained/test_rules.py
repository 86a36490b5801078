"""Rules from files and flags, bad rules, and an order of visits on Hamiltonian paths."""

import csv
import json
import math
import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise, permutations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.cli import main

SHOPS = """name,lat,lon,Opens,Closes,Value,After
depot,60.17,24.94,8:00,6 pm,,
bank,60.18,24.95,2 pm,15:00,,
cafe,60.19,24.94,,9:30,,
deli,60.17,24.90,,,,bank
farm,61.50,24.00,,,3,
"""


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"before": [("x", 1)]}, "'x' is not in"),
        ({"groups": [[0, 1], [1, 2]]}, "node 1 is in two groups"),
        ({"windows": {2: (5, 4)}}, "node 2 closes at 4"),
        ({"prizes": {2: math.nan}}, "node 2 is NaN"),
        ({"service": {1: -1}}, "node 1 must be finite and not negative"),
        ({"budget": 4}, "needs prizes"),
        ({"before": [(1, 2), (2, 3), (3, 1)]}, r"circle, \d before \d before \d before \d"),
    ],
)
def test_a_bad_rule_is_named(rules, message):
    with pytest.raises((ValueError, nx.NetworkXException), match=message):
        nk.solve_tsp(nx.complete_graph(30), constraints=nk.Constraints(**rules))


@pytest.mark.parametrize("seed", range(40))
def test_an_ordered_hamiltonian_answer_against_brute_force(seed, monkeypatch):
    monkeypatch.setattr(
        "nx_kleiman.solvers.constrained.portfolio.MAX_ALWAYS_EXACT", 15 * (seed % 2)
    )
    rng, path = random.Random(seed), seed % 4 < 2
    G = nx.gnp_random_graph(7, 0.6, seed, directed=seed % 3 == 0)
    before = list(pairwise(rng.sample(range(1, 7), 4)))
    exists = any(
        nx.is_path(G, order if path else (*order, 0))
        and all(order.index(a) < order.index(b) for a, b in before)
        for order in permutations(G)
        if path or order[0] == 0
    )
    options = {"path": path, "constraints": nk.Constraints(before=before)}
    result = nk.solve(G, **options)
    assert result.status == ("found" if exists else "none")
    if exists:
        nk.verify(G, result, **options)
        with pytest.raises(nk.InvalidProof, match="before"):
            nk.verify(G, result, path=path, constraints=nk.Constraints(before=[before[0][::-1]]))


def test_a_circle_is_a_witness_that_verify_checks():
    G, rules = nx.complete_graph(5), nk.Constraints(before=[(1, 2), (2, 4), (4, 1)])
    result = nk.solve(G, constraints=rules)
    nk.verify(G, result, constraints=rules)
    with pytest.raises(nk.InvalidProof):
        nk.verify(G, result)


def test_the_usual_contract():
    points = nk.Points(np.random.default_rng(0).random((40, 2)))
    rules = pickle.loads(pickle.dumps(nk.Constraints(before=[(i, i + 1) for i in range(1, 39, 2)])))
    tour = nk.solve_tsp(points, constraints=rules, workers=2)
    assert tour.nodes == nk.solve_tsp(points, constraints=rules, workers=2).nodes
    assert tour.bound < tour.weight <= nk.solve_tsp(points, constraints=rules, time_limit=0).weight
    assert (
        nk.solve_tsp(points, constraints=rules, time_limit=0, initial=tour.nodes).weight
        <= tour.weight
    )
    backwards = nk.solve_tsp(points, constraints=rules, initial=tour.nodes[::-1], time_limit=0)
    assert all(backwards.nodes.index(a) < backwards.nodes.index(b) for a, b in rules.before)


def test_from_a_table_to_a_timetable(tmp_path, capsys):
    shops, table, shapes = (
        str(tmp_path / name) for name in ("shops.csv", "out.csv", "out.geojson")
    )
    Path(shops).write_text(SHOPS)
    assert main(["tsp", shops]) == 0
    assert "after=After,earliest=Opens,latest=Closes" in capsys.readouterr().err
    command = ["tsp", shops, "--columns", "earliest=Opens,latest=Closes,prize=Value,after=After"]
    assert main(command) == 2
    assert "--speed" in capsys.readouterr().err
    for output in table, shapes:
        assert main([*command, "--speed", "20", "--output", output]) == 0
    rows = list(csv.DictReader(Path(table).read_text("utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["depot", "cafe", "bank", "deli", "depot", "farm"]
    assert (rows[0]["time"], rows[2]["time"], rows[-1]["status"]) == ("8:00", "14:00", "left out")
    assert float(rows[2]["waiting"]) > 300
    assert json.loads(Path(shapes).read_text())["features"][4]["properties"]["status"] == "left out"
    assert main([*command, "--speed", "20", "--before", "deli", "cafe"]) == 1


@pytest.mark.parametrize(
    ("suffix", "content", "objective"),
    [
        ("sop", "4\n0 1 9 9\n-1 0 -1 1\n-1 2 0 1\n-1 -1 -1 0\n", 12),
        ("gtsp", "TYPE: GTSP\nGTSP_SETS: 2\n{}GTSP_SET_SECTION\n1 1 -1\n2 2 3 -1\nEOF\n", 6),
        ("oplib", "TYPE: OP\nCOST_LIMIT: 8\n{}NODE_SCORE_SECTION\n1 1\n2 2\n3 5\nEOF\n", 6),
    ],
)
def test_files_with_rules(tmp_path, suffix, content, objective):
    points = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\n"
    (path := tmp_path / f"small.{suffix}").write_text(content.format(points))
    tour = nk.solve_tsp(nk.read_tsp(path))
    assert (tour.objective, tour.optimal) == (objective, True)


def test_a_batch_keeps_the_rules_on_the_callers_labels():
    G, rules = nx.complete_graph([3, 2, 1, 0]), nk.Constraints(before=[(0, 1), (1, 2)])
    with ThreadPoolExecutor(1) as executor:
        for using in nk.solve, nk.solve_tsp:
            [answer] = nk.solve_many([G], using=using, executor=executor, constraints=rules)
            assert answer.nodes == [3, 0, 1, 2, 3]


def test_the_columns_of_rules_share_a_decimal_mark_and_name_no_places(tmp_path):
    (path := tmp_path / "shops.csv").write_text("x;y;Value;Stay\n0;0;;\n3;0;1.500;2,5\n")
    rules = nk.read_tsp(path, columns="prize=Value,service=Stay").constraints
    assert (rules.prizes, rules.service) == ({1: 1500}, {1: 2.5})


def test_verify_checks_a_tour():
    G = nx.cycle_graph(5)
    nk.verify(G, nk.solve_tsp(G))
    nk.verify(G, nk.solve_tsp(G, cycle=False), path=True)
    with pytest.raises(nk.InvalidProof, match="no edge"):
        nk.verify(nx.path_graph(5), nk.solve_tsp(G))


def test_verify_checks_each_witness_that_rests_on_an_order_of_visits():
    kinds = []
    for seed in range(300):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(5, 0.7, seed, directed=seed % 2)
        rules = nk.Constraints(before=[rng.sample(range(5), 2) for _ in range(3)])
        question = {"source": rng.choice([None, 0]), "constraints": rules}
        path = rng.random() < 0.5
        try:
            nk.solve_tsp(G, cycle=not path, **question)
        except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath) as error:
            if witness := error.result.witness:
                nk.verify(G, witness, path=path, **question)
                kinds.append(witness.kind)
        else:
            for node in G:
                with pytest.raises(nk.InvalidProof):
                    nk.verify(G, nk.Witness("rules", (node,)), path=path, **question)
    assert kinds.count("rules") > 10


def test_fifteen_groups_of_four_are_proved():
    points = nk.Points(np.random.default_rng(0).random((60, 2)))
    groups = [range(i, 60, 15) for i in range(15)]
    assert nk.solve_tsp(points, constraints=nk.Constraints(groups=groups)).optimal
