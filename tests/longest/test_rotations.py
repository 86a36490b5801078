"""The search by rotations keeps a true cycle and its true cost, and gets far in a maze."""

import random

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.engine.solver import Context
from nx_kleiman.solvers.longest import search
from nx_kleiman.solvers.longest.pieces import closed_problem
from nx_kleiman.solvers.longest.solvers.data import PieceData
from nx_kleiman.solvers.longest.solvers.heuristics import (
    Rotating,
    depth_first_cycle,
    rotations_from,
)
from nx_kleiman.solvers.longest.subgraph import Subgraph


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("has_depot", [False, True])
def test_the_best_cycle_has_the_cost_that_the_search_claims(directed, has_depot):
    gains = []
    for seed in range(12):
        rng, context = random.Random(seed), Context(seed=seed)
        G = nx.gnm_random_graph(150, 450, seed, directed)
        arcs = {edge: rng.randint(-9, 2) for edge in G.edges}
        arcs |= {} if directed else {(v, u): cost for (u, v), cost in arcs.items()}
        part = Subgraph(*np.array(list(arcs)).T, np.array(list(arcs.values()), float), directed)
        ends = [dict.fromkeys(part.vertices, -1.0)] * 2 if has_depot else []
        data = PieceData(closed_problem(part, ends, context.meter), context)
        first = depth_first_cycle(data, -data.costs, 0)
        if len(first):
            rotations = rotations_from(first, data)
            rotations.run(150_000, 1.0)
            best = list(rotations.best)
            assert len(set(best)) == len(best) and (data.depot in best or not has_depot)
            assert data.weights.along(rotations.best).sum() == rotations.best_cost
            gains.append(data.weights.along(first).sum() - rotations.best_cost)
    assert min(gains) >= 0 and sum(gain > 0 for gain in gains) > 8


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_path_goes_on_from_a_long_cycle(kind, monkeypatch):
    G, cycle = kind(nx.gnm_random_graph(200, 400, seed=1)), list(range(200))
    random.Random(1).shuffle(cycle)
    nx.add_cycle(G, cycle)
    monkeypatch.setattr(search, "MIN_ARCS_FOR_A_CYCLE", 0)
    monkeypatch.setattr(search, "CYCLE_DELAY", 0)
    monkeypatch.setattr(search, "long_cycle", lambda *_: cycle)
    monkeypatch.setattr(Rotating, "supports", lambda *_: False)
    assert nk.longest_path(G, time_limit=60).nodes == cycle
