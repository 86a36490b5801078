"""Each source of answers alone, and all in their race, against brute force under every rule."""

import random
from collections import Counter
from itertools import islice, permutations

import igraph
import networkx as nx
import pytest
from scipy.stats import chisquare

import nx_kleiman as nk
from nx_kleiman.api.counting import CensusCall
from nx_kleiman.solvers.census import listing, sampling, sources, tables
from nx_kleiman.solvers.census.census import COMPLETE
from tests.oracles import is_walk, uses


def random_question(seed):
    """A graph, a question with rules, and its answers in each direction that keeps them."""
    rng = random.Random(seed)
    size, directed, path = rng.randint(1, 7), rng.random() < 0.5, rng.random() < 0.5
    G = nx.gnp_random_graph(size, rng.uniform(0.5, 1), seed, directed)
    G = (nx.MultiDiGraph if directed else nx.MultiGraph)(G)
    G.add_edges_from(rng.choices(range(size), k=2) for _ in range(2))
    edges = list(nx.Graph(G).edges if not directed else nx.DiGraph(G).edges)
    edges = [(u, v) for u, v in edges if u != v]
    required = rng.sample(edges, min(len(edges), rng.choice([0, 0, 1, 2])))
    hidden = rng.sample(range(size), size)
    ends = {
        end: hidden[i] for end, i in (("source", 0), ("target", -1)) if path and rng.random() < 0.3
    }
    before = [rng.sample(range(size), 2) for _ in range(rng.choice([0, 0, 1, 2]) * (size > 1))]
    positions = {
        hidden[i]: i if rng.random() < 0.9 else rng.randrange(size)
        for i in rng.sample(range(size), min(size, rng.choice([0, 0, 1, 2])))
    }
    first = None if path else {i: v for v, i in positions.items()}.get(0, 0)
    answers = {
        walk
        for order in permutations(range(size))
        if ends.get("source", first) in (None, order[0])
        and ends.get("target") in (None, order[-1])
        and is_walk(G, walk := order if path else (*order, order[0]))
        and uses(G, walk, required)
        and all(order.index(a) < order.index(b) for a, b in before)
        and all(order[i] == v for v, i in positions.items())
    }
    rules = nk.Constraints(before=before, positions=positions)
    return G, path, ends | {"required_edges": required, "constraints": rules}, answers


def canonical(G, walk):
    return tuple(walk if G.is_directed() else min(walk, walk[::-1]))


def assert_lists(G, walks, answers):
    assert set(map(tuple, walks)) <= answers
    assert sorted(canonical(G, walk) for walk in walks) == sorted(
        {canonical(G, a) for a in answers}
    )


def check_public_functions(seed):
    G, path, asked, answers = random_question(seed)
    kind, count = "paths" if path else "cycles", len({canonical(G, each) for each in answers})
    given = G if seed % 4 else igraph.Graph(len(G), list(G.edges()), G.is_directed())
    assert_lists(G, list(getattr(nk, f"all_hamiltonian_{kind}")(given, **asked)), answers)
    for cutoff in None, 0, 1, 2, 5, 10**30:
        found = getattr(nk, f"count_hamiltonian_{kind}")(given, cutoff=cutoff, **asked)
        assert found == (count if cutoff is None else min(count, cutoff))
    result = nk.solve(given, path=path, **asked)
    draws = getattr(nk, f"random_hamiltonian_{kind}")(given, seed=seed, **asked)
    if answers:
        assert tuple(result.nodes) in answers and set(map(tuple, islice(draws, 5))) <= answers
    else:
        assert result.status == "none"
        with pytest.raises(nk.NoHamiltonianPath if path else nk.NoHamiltonianCycle):
            next(draws)
    if result.nodes or result.witness:
        nk.verify(given, result, path=path, **asked)


def test_the_public_functions_agree_with_brute_force():
    for seed in range(400):
        check_public_functions(seed)


def test_listing_goes_on_without_repeats_when_backtracking_stalls(monkeypatch):
    monkeypatch.setattr(listing, "PATIENCE", -(10**9))
    monkeypatch.setattr(sources, "TURN", 300)
    for seed in range(400, 700):
        check_public_functions(seed)


def census_of(G, path=False, **asked):
    asked = {"required_edges": (), "constraints": None} | asked
    return CensusCall(G, path, time_limit=None, **asked).census()


def check_each_source(seed):
    G, path, asked, answers = random_question(seed)
    census = census_of(G, path, **asked)
    if census is None or listing.only_answers(census) is not None:
        return

    def walks(findings):
        for finding in findings:
            if isinstance(finding, tables.Table):
                assert finding.answers == len({canonical(G, each) for each in answers})
                yield from walks(tables.orders_in(finding, census.problem))
            elif not isinstance(finding, float | None) and finding is not COMPLETE:
                yield census.problem.in_turn(finding)

    exact = [source.findings for source in tables.table_sources(census, True)]
    for findings in *exact, sources.by_backtracking(census), sources.by_sat(census):
        assert_lists(G, list(walks(findings)), answers)
    for search in sources.by_backbite, sources.by_solving_again, sources.by_shuffling:
        assert set(map(tuple, walks(islice(search(census), 20)))) <= answers


def test_each_source_alone():
    for seed in range(500):
        check_each_source(seed)


def assert_uniform(G, draws, count, each=20):
    seen = Counter(canonical(G, walk) for walk in islice(draws, each * count))
    assert len(seen) == count and chisquare(list(seen.values())).pvalue > 1e-3


def test_draws_from_a_grid_are_uniform():
    G = nx.grid_2d_graph(6, 6)
    assert_uniform(G, nk.random_hamiltonian_cycles(G), 1072)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("path", [False, True])
@pytest.mark.parametrize("rules", [{}, {"before": [(3, 4)]}, {"positions": {2: 3}}])
def test_the_shuffles_and_the_chain_are_uniform(directed, path, rules):
    G = nx.complete_graph(6, nx.DiGraph if directed else nx.Graph)
    G.remove_edges_from([(0, 1), (0, 2), (3, 5)])
    asked = {"required_edges": [(1, 5)], "constraints": nk.Constraints(**rules)}
    census = census_of(G, path, **asked)
    count = (nk.count_hamiltonian_paths if path else nk.count_hamiltonian_cycles)(G, **asked)
    start = next(listing.each_answer(census))[1]
    shuffles = (order for order in sources.by_shuffling(census) if order is not None)
    assert_uniform(G, map(census.problem.in_turn, shuffles), count)
    if not rules:  # under those, the chain need not reach every answer
        assert_uniform(G, map(census.problem.in_turn, sampling.chain_answers(census, start)), count)


def test_a_gift_draw():
    G = nx.gnp_random_graph(40, 0.9, seed=1, directed=True)
    draws = [tuple(cycle) for cycle in islice(nk.random_hamiltonian_cycles(G, seed=5), 50)]
    assert len(set(draws)) == 50 and all(nx.is_path(G, cycle) for cycle in draws)
    assert tuple(next(nk.random_hamiltonian_cycles(G, seed=5))) == draws[0]


def test_a_large_grid_needs_the_chain(monkeypatch):
    monkeypatch.setattr(sampling, "UNTIMED_STEPS", 10**6)
    monkeypatch.setattr(sampling, "STEPS_BEFORE_THE_CHAIN", 10**6)
    G = nx.grid_2d_graph(24, 24)
    for limit in None, 0, 0.05:
        with pytest.raises(nk.SearchLimitReached, match="uniform=False"):
            next(nk.random_hamiltonian_cycles(G, time_limit=limit))
    for draw in nk.random_hamiltonian_cycles, nk.random_hamiltonian_paths:
        one, other = (nx.path_graph(walk) for walk in islice(draw(G, uniform=False), 2))
        assert len(one) == len(G) and nx.intersection(one, other).size() < 0.7 * len(G)


def test_counts_that_need_each_method():
    assert nk.count_hamiltonian_paths(nx.tournament.random_tournament(16, seed=1)) == 825_493_209
    assert len(list(nk.all_hamiltonian_cycles(nx.generalized_petersen_graph(99, 2)))) == 3
    for G in nx.grid_2d_graph(30, 30), nx.random_regular_graph(3, 2000, 0), nx.complete_graph(300):
        assert nk.count_hamiltonian_cycles(G, cutoff=2) == 2


def test_listing_gives_up_at_its_limit():
    with pytest.raises(nk.SearchLimitReached, match="while listing"):
        list(nk.all_hamiltonian_cycles(nx.complete_graph(40), time_limit=0.05))


@pytest.mark.parametrize("G", [nx.grid_2d_graph(16, 16), nx.complete_graph(200)])
def test_a_few_positions_in_a_large_graph(G):
    hidden = nk.hamiltonian_path(G, seed=3)
    rules = nk.Constraints(positions={hidden[i]: i for i in (17, 120)})
    nk.verify(G, nk.hamiltonian_path(G, constraints=rules), path=True, constraints=rules)


def test_bad_positions_are_refused():
    G = nx.complete_graph(4)
    for positions, error in ({1: -1}, ValueError), ({1: 4}, ValueError), ({1: 0.5}, TypeError):
        with pytest.raises(error, match="position of node 1"):
            nk.solve(G, constraints=nk.Constraints(positions=positions))
    rules = nk.Constraints(positions={1: 2})
    for solve in nk.solve_tsp, nk.solve_walk:
        with pytest.raises(nx.NetworkXNotImplemented, match="positions"):
            solve(G, constraints=rules)
    with pytest.raises(nk.InvalidProof, match="position 2"):
        nk.verify(G, [0, 1, 2, 3, 0], constraints=rules)
