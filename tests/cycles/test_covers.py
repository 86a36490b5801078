"""The solvers that work on cycle covers."""

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.cycles import portfolio
from testbed.families import honeycomb, one_way, two_cycles


def test_a_path_in_a_one_way_grid():
    result = nk.solve(one_way(nx.grid_2d_graph(30, 30), 0.1, seed=0), path=True)
    assert (result.status, result.solved_by) == ("found", "cycle_cover")


def test_a_path_in_a_rigid_honeycomb():
    assert nk.solve(honeycomb(24, 24, seed=0), path=True).status == "found"


def test_two_random_cycles():
    assert nk.solve(two_cycles(5000, seed=1)).solved_by == "two_regular"


@pytest.mark.parametrize("size", [12, 60])
def test_listing_the_covers_agrees_with_the_exact_solvers(size, monkeypatch):
    monkeypatch.setattr(portfolio, "MIN_FOR_COVERS", 0)
    verdicts = set()
    for seed in range(60):
        D = nx.DiGraph(nx.directed_configuration_model([2] * size, [2] * size, seed=seed))
        result = nk.solve(D)
        assert result.status == nk.solve(D, method="exact").status
        verdicts.add((result.status, result.solved_by))
    assert ("none", "two_regular") in verdicts
