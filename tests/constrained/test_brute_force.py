"""Random mixtures of all the rules, against an oracle that tries every route."""

import math
import random
from itertools import pairwise, permutations, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_kleiman as nk
from nx_kleiman.solvers.constrained import portfolio
from nx_kleiman.solvers.constrained.search import solver

pytestmark = pytest.mark.filterwarnings("ignore:the order and the clock count")
SKIPPED = 10**6  # what the oracle charges for a stop that is left out
LAST_OPENING = 85  # no route gains by leaving later


def random_question(seed, size, kinds=("before", "groups", "prizes", "windows")):
    rng = random.Random(seed)
    G = nx.complete_graph(size, rng.choice([nx.Graph, nx.DiGraph]))
    if rng.random() < 0.3:
        G.remove_edges_from([edge for edge in list(G.edges) if rng.random() < 0.25])
    for *_, data in G.edges(data=True):
        data.update(weight=rng.randint(0, 20), time=rng.randint(0, 20))
    kinds = rng.sample(kinds, rng.randint(1, len(kinds)))
    nodes, rules = rng.sample(range(size), size), {}
    if "before" in kinds:
        rules["before"] = [
            tuple(rng.choices(nodes, k=2) if size < 2 else rng.sample(nodes, 2))
            for _ in range(rng.randint(1, 4))
        ]
    if "groups" in kinds:
        rules["groups"] = [group for group in (nodes[:2], nodes[2 : rng.randint(2, 5)]) if group]
    if "prizes" in kinds:
        rules["prizes"] = {v: rng.randint(-2, 25) for v in nodes if rng.random() < 0.7}
        rules["budget"] = rng.choice([None, rng.randint(0, 50)])
    if "windows" in kinds:
        opens = {v: rng.randint(0, 40) for v in nodes if rng.random() < 0.7}
        rules["windows"] = {
            v: (rng.choice([t, None]), t + rng.randint(0, 70)) for v, t in opens.items()
        }
        rules |= {"service": rng.randint(0, 3), "duration": rng.choice([None, "time"])}
    options = {"cycle": rng.random() < 0.5, "source": rng.choice([None, rng.choice(nodes)])}
    if not options["cycle"] and rng.random() < 0.5:
        options["target"] = rng.choice([v for v in nodes if v != options["source"]] or [None])
    if G.edges and rng.random() < 0.3:
        options["required_edges"] = rng.sample(list(G.edges), min(len(G.edges), rng.randint(1, 2)))
    if "windows" in kinds or "before" in kinds:
        rules["allow_skipping"] = rng.random() < 0.25
    if "windows" in kinds:
        rules["minimize"] = rng.choice(["weight", "weight", "finish", "duration"])
        for v, (_, closes) in rules["windows"].items() if rng.random() < 0.4 else ():
            again = rng.randint(1, 25) + closes // 2
            first = rng.choice([None, closes // 4, closes // 2]), closes // 2
            rules["windows"][v] = [(again, again + rng.randint(0, 30)), first]
    return G, rules, options


def is_timed(rules):
    return rules.get("windows") or rules.get("minimize", "weight") != "weight"


def windows_of(v, rules):
    own = rules["windows"].get(v, (None, math.inf))
    return sorted((a or 0, b) for a, b in (own if isinstance(own, list) else [own]))


def end_after(departure, passed, G, rules, is_closed):
    """When a route ends that sets out at this time, or None if it is late."""
    time = departure
    for i, v in enumerate(passed):
        if i:
            edge = G[passed[i - 1]].get(v, {"time": 0, "weight": 0})
            time += rules["service"] + edge[rules["duration"] or "weight"]
        starts = [max(time, a) for a, b in windows_of(v, rules) if time <= b]
        if not starts:
            return None
        if is_closed and i == len(passed) - 1:
            return time
        time = starts[0]
    return time + rules["service"]


def value_of(route, G, rules, options):
    """The objective that is minimised and the ties, or None for a route that breaks a rule."""
    source, prizes, groups = options["source"], rules.get("prizes", {}), rules.get("groups", [])
    if source is None and options["cycle"] and (rules.get("before") or is_timed(rules)):
        source = 0
    passed = [*route, route[0]] if options["cycle"] else list(route)
    steps = [(u, v) for u, v in pairwise(passed) if u != v]
    needed = [*({v} for v in set(G).difference(prizes, *groups)), *map(set, groups)]
    skipped = sum(each.isdisjoint(route) for each in needed)
    if not (
        source in (None, route[0])
        and options.get("target") in (None, route[-1])
        and (rules.get("allow_skipping") or not skipped)
        and all(len(set(group) & set(route)) <= 1 for group in groups)
        and all(G.has_edge(*step) for step in steps)
        and all(
            e in steps or (e[::-1] in steps and not G.is_directed())
            for e in options.get("required_edges", ())
        )
        and all(
            route.index(a) < route.index(b)
            for a, b in rules.get("before", ())
            if {a, b} <= set(route)
        )
    ):
        return None
    cost = weight = sum(G.edges[step]["weight"] for step in steps)
    if "windows" in rules:
        clock = windows_of(source, rules)[0][0]
        if (finish := end_after(clock, passed, G, rules, options["cycle"])) is None:
            return None
        cost = weight if rules["minimize"] == "weight" else finish - clock
        if rules["minimize"] == "finish":
            cost = finish
        for time in range(clock, LAST_OPENING) if rules["minimize"] == "duration" else ():
            if (end := end_after(time, passed, G, rules, options["cycle"])) is None:
                break
            cost = min(cost, end - time)
    prize = sum(prizes.get(v, 0) for v in route)
    if rules.get("budget") is None:
        is_weight = rules.get("minimize", "weight") == "weight"
        return SKIPPED * skipped + cost - prize, 0 if is_weight else weight
    is_quick = rules.get("minimize", "weight") != "weight"
    ties = (cost, weight) if is_quick else 0
    return (SKIPPED * skipped - prize, ties) if weight <= rules["budget"] else None


def best_value(G, rules, options):
    routes = (route for count in range(1, len(G) + 1) for route in permutations(G, count))
    values = (value_of(route, G, rules, options) for route in routes)
    return min((value for value in values if value is not None), default=None)


def solved(G, rules, options, **more):
    """The value of our route, as the oracle finds it, and our bound on that."""
    tour = nk.solve_tsp(G, constraints=nk.Constraints(**rules), **options, **more)
    sign = 1 if rules.get("budget") is None else -1
    value = value_of(tour.nodes[:-1] if options["cycle"] else tour.nodes, G, rules, options)
    charged = SKIPPED * round(value[0] / SKIPPED)
    assert value[0] == charged + sign * tour.objective and {*tour.skipped} == {*G} - {*tour.nodes}
    if rules.get("minimize", "weight") != "weight" and sign > 0:
        begin = tour.times[0] if rules["minimize"] == "duration" else 0
        assert tour.departures[-1] - begin == tour.objective + (tour.prize or 0)
    return value, -math.inf if tour.bound is None else charged + sign * tour.bound


@settings(max_examples=400, deadline=None, derandomize=True)
@given(st.integers(0, 10**9), st.integers(1, 6))
def test_small_problems_are_solved_exactly(seed, size):
    question = random_question(seed, size)
    if (best := best_value(*question)) is None:
        with pytest.raises((nk.NoHamiltonianCycle, nk.NoHamiltonianPath)):
            solved(*question)
    else:
        assert solved(*question) == (best, best[0])


@pytest.mark.filterwarnings("ignore:initial is not used")
@settings(max_examples=200)
@given(st.integers(0, 10**9), st.integers(1, 6))
def test_any_initial_leaves_the_answer_exact(seed, size):
    question, rng = random_question(seed, size), random.Random(seed)
    initial = rng.sample(range(size), rng.randint(1, size))
    if (best := best_value(*question)) is not None:
        assert solved(*question, initial=initial) == (best, best[0])
        assert solved(*question, initial=initial, time_limit=0)[0] >= best


def test_the_annealing_alone_finds_nearly_every_optimum_and_its_bound_holds(monkeypatch):
    monkeypatch.setattr(portfolio, "MAX_ALWAYS_EXACT", 0)
    monkeypatch.setattr(portfolio, "Beams", lambda data, *_: portfolio.RelaxedBound(data))
    monkeypatch.setattr(portfolio, "SMALL_STEPS_PER_VERTEX", 100_000)
    monkeypatch.setattr(solver, "RUN_STEPS_PER_PAIR", 1_000)
    hits = {False: [], True: []}  # by allow_skipping, whose prices take longer to settle
    for seed in range(250):
        if (best := best_value(*(question := random_question(seed, 6)))) is not None:
            try:
                value, bound = solved(*question)
            except nk.SearchLimitReached:
                value, bound = None, best[0]
            assert bound <= best[0]
            hits[question[1].get("allow_skipping", False)].append(value == best)
    assert sum(hits[False]) >= 0.97 * len(hits[False]) > 90
    assert sum(hits[True]) >= 0.85 * len(hits[True]) > 25


@pytest.mark.parametrize("seed", range(24))
def test_branch_and_cut_agrees_with_the_dynamic_programme(seed, monkeypatch):
    question = random_question(seed, 11, ("groups", "prizes"))
    try:
        best, _ = solved(*question)
    except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
        return
    monkeypatch.setattr(portfolio, "MAX_ALWAYS_EXACT", 0)
    monkeypatch.setattr(portfolio, "SMALL_STEPS_PER_VERTEX", 2_000)
    assert solved(*question, gap=0) == (best, best[0])


@pytest.mark.parametrize("share", range(2))
def test_parallel_edges_with_times_of_their_own(share):
    """The oracle tries each way to keep one of every two parallel edges."""
    found = 0
    for seed in range(share, 400, 2):
        G, rules, options = random_question(seed, 4, ("windows",))
        rng, multi = random.Random(seed), (nx.MultiDiGraph if G.is_directed() else nx.MultiGraph)(G)
        doubled = rng.sample(list(G.edges), min(3, G.size()))
        for edge in doubled:
            multi.add_edge(*edge, weight=rng.randint(0, 20), time=rng.randint(0, 20))
        rules["duration"], rules["allow_skipping"], simple = "time", False, {}
        for keys in product((0, 1), repeat=len(doubled)):
            simple[keys] = G.copy()
            simple[keys].add_edges_from(
                (*e, multi.edges[*e, key]) for e, key in zip(doubled, keys, strict=True)
            )
        values = {best_value(each, rules, options) for each in simple.values()} - {None}
        try:
            tour = nk.solve_tsp(multi, constraints=nk.Constraints(**rules), **options)
        except (nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
            assert not values, seed
            continue
        used = type(G)(multi.edge_subgraph(tour.edges))
        assert value_of(tour.nodes[: len(G)], used, rules, options)[0] == tour.objective, seed
        assert tour.bound <= min(values)[0] <= tour.objective, seed
        assert tour.optimal or rules["minimize"] == "weight", seed
        found += 1
    assert found > 80
