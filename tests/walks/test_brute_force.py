"""Every feature of a walk together, against brute force and against neutral changes."""

import math
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.solvers.constrained import portfolio
from nx_kleiman.solvers.walks.postman import solver as postman
from tests.walks.oracle import best_value, check, random_case, solved


def checked(seed, case, **options):
    try:
        return check(case, **options)
    except AssertionError as error:
        raise AssertionError(f"seed {seed}") from error


@pytest.mark.parametrize("share", range(4))
def test_agrees_with_brute_force(share):
    claims = Counter(checked(seed, random_case(seed)) for seed in range(share, 1_600, 4))
    assert claims["optimal"] > 240 and claims["none"] > 80


def test_the_postman_claims_nothing_false(monkeypatch):
    monkeypatch.setattr(postman, "MIN_EDGES", 1)
    monkeypatch.setattr("nx_kleiman.solvers.walks.search.MAX_IN_A_MATRIX", 0)
    cases = {seed: replace(random_case(seed), rules={}) for seed in range(700)}
    claims = Counter(checked(*each, is_exact=False) for each in cases.items() if each[1].required)
    assert claims["optimal"] > 180 and claims["not proved"] > 0


def test_the_annealing_claims_nothing_false_and_finds_most_walks(monkeypatch):
    monkeypatch.setattr(portfolio, "MAX_ALWAYS_EXACT", 0)
    monkeypatch.setattr(portfolio, "Beams", lambda data, *_: portfolio.RelaxedBound(data))
    monkeypatch.setattr(portfolio, "SMALL_STEPS_PER_VERTEX", 20_000)
    cases = {seed: random_case(seed) for seed in range(300)}
    claims = {seed: checked(seed, case, is_exact=False) for seed, case in cases.items()}
    missed = [
        seed for seed in cases if claims[seed] == "gave up" and best_value(cases[seed]) is not None
    ]
    assert len(missed) <= 3


def with_free_turns(case, rng):
    nodes = list(case.G)
    free = {(u, v, w): 0 for u in nodes for v in nodes for w in nodes}
    return replace(case, turns=case.turns or free, initial=None)


def with_no_service(case, rng):
    return replace(case, rules={"service": dict.fromkeys(case.stops, 0)} | case.rules)


def with_endless_windows(case, rng):
    endless = dict.fromkeys(case.stops, rng.choice([(None, None), (-math.inf, math.inf)]))
    return replace(case, rules=case.rules | {"windows": endless | case.rules.get("windows", {})})


def with_shifted_times(case, rng):
    """The clock moves with the first stop's window, so there must be such a stop."""
    if (first := case.first_stop()) is None:
        return case
    shift, windows = rng.choice([-1_000, 0.5, 480]), {s: case.windows(s) for s in case.stops}
    if case.clock() > (first_closing := windows[first][0][1]):  # it cannot close before it opens
        return case
    windows[first][0] = case.clock(), first_closing
    shifted = {stop: [(a + shift, b + shift) for a, b in own] for stop, own in windows.items()}
    return replace(case, rules=case.rules | {"windows": shifted}, source=first)


def with_nodes_reordered(case, rng):
    G = nx.empty_graph(rng.sample(list(case.G), len(case.G)), type(case.G))
    edges = case.G.edges(data=True, **{"keys": True} if G.is_multigraph() else {})
    G.add_edges_from(rng.sample(list(edges), len(edges)))
    stops = dict(rng.sample(list(case.stops.items()), len(case.stops)))
    return replace(case, G=G, stops=stops, source=case.first_stop(), on_igraph=False)


def claim_for(case):
    try:
        walk = solved(case)[0]
    except (nx.NetworkXError, nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
        return "none"
    except nk.SearchLimitReached:
        return None
    is_a_finish = case.rules.get("minimize") == "finish" and case.rules.get("budget") is None
    return walk.objective - (case.clock() if is_a_finish else 0) if walk.optimal else None


@pytest.mark.parametrize(
    "changed",
    [
        with_free_turns,
        with_no_service,
        with_endless_windows,
        with_shifted_times,
        with_nodes_reordered,
    ],
)
def test_a_neutral_change_alters_no_objective(changed):
    compared = 0
    for seed in range(2_000, 2_200):
        case = random_case(seed)
        claims = claim_for(case), claim_for(changed(case, random.Random(seed)))
        if None not in claims:
            assert claims[0] == claims[1], seed
            compared += 1
    assert compared > 190
