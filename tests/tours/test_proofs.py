"""Bounds and branch-and-cut, against the dynamic programme, brute force and known optima."""

import csv
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.lp import tree
from nx_kleiman.solvers.lp.cuts.separation import TourSeparator
from nx_kleiman.solvers.tours.bounds import held_karp
from nx_kleiman.solvers.tours.bounds.held_karp import HeldKarp
from nx_kleiman.solvers.tours.bounds.solver import AssignmentBound
from nx_kleiman.solvers.tours.exact import branch_and_bound
from nx_kleiman.solvers.tours.exact.branch_and_bound import BranchAndBound
from nx_kleiman.solvers.tours.exact.branch_and_cut import BranchAndCut
from nx_kleiman.solvers.tours.exact.formulation import TourFormulation
from nx_kleiman.solvers.tours.local.solver import IteratedLocalSearch
from nx_kleiman.solvers.tours.population.solver import Population
from nx_kleiman.solvers.tours.subsets.solver import Subsets

WEIGHTS = {
    "ties": lambda rng: rng.randint(1, 3),
    "whole": lambda rng: rng.randint(0, 99),
    "negative": lambda rng: rng.randint(-50, 20),
    "fractions": lambda rng: rng.random() / 1000,
    "near 2**53": lambda rng: 2**53 - rng.randint(0, 9),
    "small and near 2**53": lambda rng: rng.choice([0, 2**52, 2**53 - 9]) + rng.randint(0, 9),
}


def switch_off(monkeypatch, *solvers):
    for solver in solvers:
        monkeypatch.setattr(solver, "supports", lambda *_: False)


def seeded_problems(kind, count):
    """Each with the dynamic programme's answer."""
    problems = []
    for seed in range(count):
        rng = random.Random(seed)
        G = nx.gnp_random_graph(rng.randint(5, 13), rng.choice([0.6, 1]), rng, seed % 2 == 1)
        nx.set_edge_attributes(G, {edge: WEIGHTS[kind](rng) for edge in G.edges}, "weight")
        options = {"maximize": seed % 3 == 0, "cycle": rng.random() < 0.6}
        if not options["cycle"]:
            options |= {"source": rng.choice([None, 0]), "target": rng.choice([None, 1])}
        options["required_edges"] = rng.sample(list(G.edges), rng.choice([0, 0, 2]))
        try:
            problems.append((G, options, nk.solve_tsp(G, **options).weight))
        except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
            continue
    return problems


@pytest.mark.parametrize("has_combs", [True, False])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_the_tree_alone_goes_from_a_poor_tour_to_the_optimum(kind, has_combs, monkeypatch):
    problems = seeded_problems(kind, 16)
    switch_off(monkeypatch, Subsets, HeldKarp, AssignmentBound, IteratedLocalSearch, Population)
    switch_off(monkeypatch, BranchAndBound)
    if not has_combs:  # so that small problems need branching
        monkeypatch.setattr(TourSeparator, "domino_parity_cuts", lambda _: [])
    for G, options, optimum in problems:
        tour = nk.solve_tsp(G, gap=0, **options)
        assert tour.optimal
        assert tour.weight == (pytest.approx(optimum) if kind == "fractions" else optimum)
        assert tour.legs == [G.edges[step]["weight"] for step in pairwise(tour.nodes)]


@pytest.mark.parametrize("steps", [10**9, 1])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_branch_and_bound_alone_goes_from_a_poor_tour_to_the_optimum(kind, steps, monkeypatch):
    problems = [each for each in seeded_problems(kind, 90) if not each[0].is_directed()]
    switch_off(monkeypatch, Subsets, HeldKarp, AssignmentBound, IteratedLocalSearch, Population)
    switch_off(monkeypatch, BranchAndCut)
    monkeypatch.setattr(branch_and_bound, "BRANCH_AND_BOUND_STEPS", steps)
    proved = 0
    for G, options, optimum in problems:
        tour, sign = nk.solve_tsp(G, **options), -1 if options["maximize"] else 1
        assert sign * (optimum - tour.bound) >= (-1e-18 if kind == "fractions" else 0)
        assert not tour.optimal or tour.weight == pytest.approx(optimum, rel=1e-9, abs=0)
        proved += tour.optimal
    if "2**53" not in kind:  # there the costs are too coarse for a proof
        assert (proved == len(problems)) == (steps > 1) or kind == "ties"


@pytest.mark.parametrize("kind", WEIGHTS)
def test_held_and_karps_bound_is_true_and_close(kind, monkeypatch):
    problems, gaps = seeded_problems(kind, 30), []
    switch_off(monkeypatch, Subsets, AssignmentBound, BranchAndBound, BranchAndCut)
    for G, options, optimum in problems:
        bound = nk.solve_tsp(G, **options).bound
        slack = (bound - optimum) * (1 if options["maximize"] else -1)
        assert slack >= (-1e-18 if kind == "fractions" else 0)
        gaps.append(slack / max(abs(optimum), 1e-9))
    assert np.median(gaps) < 0.02


def test_branching_alone_agrees_with_cutting(monkeypatch):
    problems = [nk.Points(np.random.default_rng(seed).random((60, 2))) for seed in range(8)]
    optima = [nk.solve_tsp(points, gap=0).weight for points in problems]
    switch_off(monkeypatch, IteratedLocalSearch, Population, BranchAndBound)
    for name in "root_patience", "node_patience":
        monkeypatch.setattr(TourFormulation, name, (1, 1))
    for points, optimum in zip(problems, optima, strict=True):
        tour = nk.solve_tsp(points, gap=0)
        assert tour.optimal and tour.weight == pytest.approx(optimum)


@pytest.mark.parametrize("maximize", [False, True])
def test_a_gap_is_proved_but_is_not_called_optimal(maximize):
    points = nk.Points(np.random.default_rng(0).random((400, 2)))
    reports = []
    tour = nk.solve_tsp(points, gap=0.03, maximize=maximize, progress=reports.append)
    assert 1e-9 < tour.gap <= 0.03 and not tour.optimal
    assert tour.gap == abs(tour.weight - tour.bound) / tour.weight
    assert (tour.bound > tour.weight) == maximize


def test_at_the_memory_cap_the_bound_stays_true(monkeypatch):
    points = nk.Points(np.random.default_rng(3).random((90, 2)))
    optimum = nk.solve_tsp(points, gap=0).weight
    monkeypatch.setattr(tree, "MAX_OPEN_BYTES", 2_000)
    monkeypatch.setattr(TourSeparator, "domino_parity_cuts", lambda _: [])
    with pytest.warns(nk.InputWarning, match="could not be proved"):
        tour = nk.solve_tsp(points, gap=0)
    assert 0.97 * optimum < tour.bound < optimum and not tour.optimal


@pytest.mark.parametrize("gap", [-0.1, 1, 5, float("nan"), "0", True])
def test_bad_gaps(gap):
    with pytest.raises((TypeError, ValueError), match="gap"):
        nk.solve_tsp([[0, 1], [1, 0]], gap=gap)


@pytest.mark.parametrize(
    "name", ["tsp/pr76", "tsp/gr96", "tsp/kroE100", "atsp/ry48p", "atsp/ftv70"]
)
def test_known_optima_are_proved(name, data):
    with open(data / "tsplib/optima.csv") as stream:
        (row,) = (row for row in csv.DictReader(stream) if row["file"].startswith(f"{name}."))
    tour = nk.solve_tsp(nk.read_tsp(data / "tsplib" / row["file"]), gap=0)
    assert tour.weight == tour.bound == int(row["optimum"])


@pytest.mark.parametrize("shape", ["clusters", "lines"])
def test_held_and_karps_bound_is_close_where_points_are_uneven(shape, monkeypatch):
    rng = np.random.default_rng(2)
    points = rng.random((10, 2)).repeat(40, axis=0) + rng.normal(0, 0.003, (400, 2))
    if shape == "lines":
        points = np.c_[rng.random(400), rng.integers(0, 4, 400) / 3]
    switch_off(monkeypatch, BranchAndCut)
    monkeypatch.setattr(held_karp, "BOUND_PART", 0.3)
    assert nk.solve_tsp(nk.Points(points)).gap < 0.02
