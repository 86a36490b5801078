"""A brute-force oracle for walks that draws every feature together. It shares no solver's code.

``python -m tests.walks.oracle 50000`` checks so many cases; a second number is the first seed.
"""

import heapq
import math
import random
import sys
import warnings
from collections import Counter
from dataclasses import dataclass, field
from itertools import count, pairwise

import igraph
import networkx as nx

import nx_kleiman as nk

SKIPPED = 10**6  # what the oracle charges for a stop that is left out
LONGEST_WALK = 80  # in time, but for very few


@dataclass
class Case:
    """A question for `solve_walk`. Each edge has a `weight`, a time `t` and an `osmid`."""

    G: nx.Graph
    stops: dict  # each stop's node; unless `has_names`, a stop's name is that node
    has_names: bool
    rules: dict = field(default_factory=dict)
    required: list = field(default_factory=list)
    either_way: bool = False
    turns: dict | None = None
    cycle: bool = True
    source: object = None
    target: object = None
    on_igraph: bool = False
    initial: list | None = None

    def edges(self):
        """(u, v, key, attributes) for each edge; the key is None unless it is a multigraph."""
        if self.G.is_multigraph():
            return list(self.G.edges(keys=True, data=True))
        return [(u, v, None, data) for u, v, data in self.G.edges(data=True)]

    def arcs(self):
        """The same for each direction in which an edge can be passed."""
        opposites = [(v, u, key, data) for u, v, key, data in self.edges() if u != v]
        return self.edges() + ([] if self.G.is_directed() else opposites)

    def task_of(self, u, v, key):
        """What passing an arc counts for."""
        if self.either_way or not self.G.is_directed():
            return self.G.get_edge_data(u, v, *[key][: key is not None])["osmid"]
        return u, v, key

    def turn(self, before, after):
        return 0 if self.turns is None or before is None else self.turns[*before[:2], after[1]]

    def travel(self, arc, turn):
        duration = self.rules.get("duration")
        return arc[3]["t"] if duration == "t" else (arc[3]["weight"] + turn) * (duration or 1)

    def windows(self, stop):
        own = self.rules.get("windows", {}).get(stop, (None, None))
        return sorted(
            (-math.inf if opens is None else opens, math.inf if closes is None else closes)
            for opens, closes in (own if isinstance(own, list) else [own])
        )

    def window(self, stop):
        """From the first opening to the last closing."""
        return self.windows(stop)[0][0], max(closes for _, closes in self.windows(stop))

    def start(self, stop, time):
        """When a stop's service starts after an arrival, or None if it is too late."""
        return min((max(time, a) for a, b in self.windows(stop) if time <= b), default=None)

    def service(self, stop):
        service = self.rules.get("service", 0)
        return service.get(stop, 0) if isinstance(service, dict) else service

    @property
    def minimize(self):
        return self.rules.get("minimize", "weight")

    def is_timed(self):
        has_deadlines = any(self.window(stop)[1] < math.inf for stop in self.stops)
        return has_deadlines or self.minimize != "weight"

    def first_stop(self):
        """The source or, if the rules of a round count from its start, the first stop."""
        is_counted = self.cycle and (self.rules.get("before") or self.is_timed())
        return next(iter(self.stops)) if self.source is None and is_counted else self.source

    def clock(self):
        """The time of setting out. A round without a source starts at its first sure stop."""
        groups, prizes = self.rules.get("groups", []), self.rules.get("prizes", {})
        choices = {*prizes}.difference(*groups).union(*(group for group in groups if group[1:]))
        first = self.first_stop()
        if first is None and self.cycle and not self.rules.get("allow_skipping"):
            first = next((stop for stop in self.stops if stop not in choices), None)
        earliest = self.window(first)[0]
        return earliest if earliest > -math.inf else 0

    def may_serve(self, stop, served):
        rivals = next((group for group in self.rules.get("groups", ()) if stop in group), [stop])
        later = {b for a, b in self.rules.get("before", ()) if a == stop}
        return stop not in later and not served & {*rivals, *later, self.target}

    def value(self, served, weight, departure, finish):
        """The objective that is minimised, or None if these stops and this weight will not do."""
        prizes, groups = self.rules.get("prizes", {}), self.rules.get("groups", [])
        needed = [*({stop} for stop in set(self.stops).difference(prizes, *groups)), *groups]
        charged = SKIPPED * sum(served.isdisjoint(each) for each in needed)
        if self.target not in {None, *served} or (charged and not self.rules.get("allow_skipping")):
            return None
        prize, budget = sum(prizes.get(stop, 0) for stop in served), self.rules.get("budget")
        if budget is None:
            costs = {"weight": weight, "finish": finish, "duration": finish - departure}
            return charged + costs[self.minimize] - prize
        return charged - prize if weight <= budget else None


def random_case(seed):
    rng = random.Random(seed)
    G = nx.empty_graph(
        rng.randint(1, 5), rng.choice([nx.Graph, nx.DiGraph, *[nx.MultiGraph, nx.MultiDiGraph] * 2])
    )
    ring = list(pairwise([*G, 0])) if rng.random() < 0.8 else []
    others = [tuple(rng.choices(list(G), k=2)) for _ in range(rng.randint(0, 5))]
    for osmid, (u, v) in enumerate(ring + others):
        data = {"weight": rng.choice([0, *range(10)]), "t": rng.randint(0, 9), "osmid": osmid}
        is_two_way = G.is_directed() and rng.random() < 0.5
        G.add_edges_from([(u, v, data), (v, u, data)][: 1 + is_two_way])
    case = Case(G, {}, rng.random() < 0.6, cycle=rng.random() < 0.5, on_igraph=rng.random() < 0.15)
    if case.edges() and rng.random() < 0.45:
        edges = rng.sample(case.edges(), min(G.size(), rng.randint(1, 3)))
        case.required, case.either_way = [edge[:3] for edge in edges], rng.random() < 0.5
    size = rng.randint(0 if case.required else 1, 4)
    if case.has_names:
        case.stops = {name: rng.choice(list(G)) for name in "abcd"[:size]}
    else:
        case.stops = {node: node for node in rng.sample(list(G), min(size, len(G)))}
    if rng.random() < 0.5:
        costs = rng.choice([[0, 0, 1, 5, None], [0, 0, 0, 7], [0, 0, 0, None]])
        case.turns = {(u, v, w): rng.choice(costs) for u in G for v in G for w in G}
    case.source, target = rng.sample([*case.stops, None, None, None], 2)
    case.target = None if case.cycle else target
    case.rules = random_rules(rng, list(case.stops)) if case.stops else {}
    if not case.required and case.turns is None and rng.random() < 0.3:
        case.initial = rng.sample(list(case.stops), rng.randint(1, len(case.stops)))
    return case


def random_rules(rng, stops):
    rules, shuffled = {}, rng.sample(stops, len(stops))
    if rng.random() < 0.3:
        pair = rng.sample if len(stops) > 1 and rng.random() < 0.95 else rng.choices
        rules["before"] = [tuple(pair(stops, k=2)) for _ in range(rng.randint(1, 2))]
    if rng.random() < 0.3:
        rules["groups"] = [
            group for group in (shuffled[:2], shuffled[2 : rng.randint(2, 4)]) if group
        ]
    if rng.random() < 0.35:
        rules["prizes"] = {stop: rng.randint(-2, 20) for stop in stops if rng.random() < 0.7}
        rules["budget"] = rng.choice([None, rng.randint(0, 35)])
    if rng.random() < 0.5:
        shift = rng.choice([0, 0, 480, -30])
        opens = {stop: shift + rng.randint(0, 20) for stop in stops if rng.random() < 0.7}
        rules["windows"] = {
            stop: (rng.choice([time, time, None]), rng.choice([None, *range(time, time + 40, 4)]))
            for stop, time in opens.items()
        }
    if rng.random() < (0.7 if "windows" in rules else 0.1):
        rules["service"] = rng.choice([0, 2, {stop: rng.randint(0, 5) for stop in shuffled[:2]}])
        rules["duration"] = rng.choice([None, 2, "t", "t"])
    rules["allow_skipping"] = rng.random() < 0.2
    rules["minimize"] = rng.choices(["weight", "finish", "duration"], [8, 2, 1])[0]
    for stop, (opens, closes) in rules.get("windows", {}).items():
        if closes is not None and rng.random() < 0.3:
            again = closes + rng.randint(-2, 12)
            rules["windows"][stop] = [(opens, closes), (again, rng.choice([None, again + 9]))]
    return rules


def best_value(case):
    """The best objective, or None. A route whose duration counts tries each time of leaving."""
    times = [t for stop in case.stops for w in case.windows(stop) for t in w if math.isfinite(t)]
    openings = [opens for stop in case.stops for opens, _ in case.windows(stop)]
    later = range(0)
    if case.minimize == "duration" and times:
        later = range(max(case.clock(), min(times) - LONGEST_WALK), max(*openings, -99) + 1)
    values = (best_after(case, departure) for departure in {case.clock(), *later})
    return min((value for value in values if value is not None), default=None)


def best_after(case, departure):
    """Try every way to go on, arc by arc and stop by stop. Return None if there is no walk.

    Of two beginnings that agree in all else, one that is no lighter and no sooner is dropped.
    """
    arcs, first_stop = case.arcs(), case.first_stop()
    tasks = frozenset(case.task_of(*edge) for edge in case.required)
    heap, ties, soonest, values = [], count(), {}, []

    def reach(weight, time, *state):
        heapq.heappush(heap, (weight, time, next(ties), state))

    def serve(stop, weight, time, start, v, first, last, served, left):
        is_here = case.stops[stop] == v and case.may_serve(stop, served)
        if is_here and (time := case.start(stop, time)) is not None:
            reach(weight, time + case.service(stop), start, v, first, last, served | {stop}, left)

    for v in case.G:
        state = 0, departure, v, v, None, None, frozenset(), tasks
        reach(*state) if first_stop is None else serve(first_stop, *state)
    while heap:
        weight, time, _, state = heapq.heappop(heap)
        if time >= soonest.get(state, math.inf):
            continue
        soonest[state] = time if case.is_timed() else -math.inf
        start, v, first, last, served, left = state
        before = None if last is None else arcs[last]
        if not left and (served or tasks):
            closing = case.turn(before, arcs[first]) if case.cycle and before and v == start else 0
            is_back = v == start and closing is not None and time <= case.window(first_stop)[1]
            if is_back or not case.cycle:
                values.append(case.value(served, weight + closing, departure, time))
        for stop in case.stops:
            serve(stop, weight, time, *state)
        for i, arc in enumerate(arcs if case.target not in served else []):
            if arc[0] == v and (turn := case.turn(before, arc)) is not None:
                ends = (None, None) if case.turns is None else (i if first is None else first, i)
                later = time + case.travel(arc, turn)
                rest = left - {case.task_of(*arc[:3])}
                reach(weight + arc[3]["weight"] + turn, later, start, arc[1], *ends, served, rest)
    return min((value for value in values if value is not None), default=None)


def solved(case, **options):
    """Our walk, and its arcs as the case lists them."""
    G, edges = case.G, case.edges()
    required = [edge[: 2 + G.is_multigraph()] for edge in case.required]
    if case.on_igraph:
        attributes = {name: [data[name] for *_, data in edges] for name in ("weight", "t", "osmid")}
        G = igraph.Graph(
            len(G), [edge[:2] for edge in edges], G.is_directed(), edge_attrs=attributes
        )
        required = [[edge[:3] for edge in edges].index(edge) for edge in case.required]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the order and the clock count|initial is not used")
        walk = nk.solve_walk(
            G,
            **{"stops": case.stops} if case.has_names else {"nodes": list(case.stops)},
            required_edges=required,
            either_way=case.either_way,
            turn_cost=None if case.turns is None else lambda *turn: case.turns[turn],
            constraints=nk.Constraints(**case.rules),
            cycle=case.cycle,
            source=case.source,
            target=case.target,
            initial=case.initial,
            **options,
        )
    arcs = []
    for u, v, *key in walk.edges:
        key = [edges[key[0]][2]] if case.on_igraph and key else key
        [arc] = [arc for arc in case.arcs() if arc[:2] == (u, v) and key in ([], [arc[2]])]
        arcs.append(arc)
    return walk, arcs


def value_of(case, walk, arcs):
    """Follow a walk, check all that it says of itself, and return its objective."""
    assert [arc[:2] for arc in arcs] == list(pairwise(walk.nodes))
    assert {case.task_of(*edge) for edge in case.required} <= {case.task_of(*a[:3]) for a in arcs}
    turns = [case.turn(before, arc) for before, arc in pairwise([None, *arcs])]
    closing = case.turn(arcs[-1], arcs[0]) if case.cycle and arcs else 0
    assert walk.weight == sum(walk.legs) == sum(turns) + closing + sum(a[3]["weight"] for a in arcs)
    assert not case.cycle or (walk.nodes[0] == walk.nodes[-1] and walk.stops[0] == walk.stops[-1])
    assert not (case.cycle and walk.served) or walk.stops[:-1] == walk.served
    for i, stop in enumerate(walk.served):
        assert case.may_serve(stop, set(walk.served[:i]))
    assert case.first_stop() is None or walk.served[0] == case.first_stop()
    offsets = [i for i in (0, 1) if walk.stops[i : i + len(walk.served)] == walk.served]
    travel = list(map(case.travel, arcs, turns))
    assert any(keeps_its_timetable(case, walk, travel, offset) for offset in offsets)
    if walk.times is None:
        return case.value(set(walk.served), walk.weight, 0, 0)
    return case.value(set(walk.served), walk.weight, walk.times[0], walk.departures[-1])


def keeps_its_timetable(case, walk, travel, offset):
    """Whether the stops can be served along the walk, at the times that it gives if it has any."""
    departure = walk.times[0] if case.minimize == "duration" else case.clock()
    assert departure >= case.clock()
    ready = {0: departure}  # the time, for each position at which the stop before may be
    for i, stop in enumerate(walk.served, offset):
        positions = [p for p, node in enumerate(walk.nodes) if node == case.stops[stop]]
        if stop in (case.first_stop(), case.target):
            positions = [p for p in positions if p == (len(travel) if stop == case.target else 0)]
        starts = [
            (p, case.start(stop, time + sum(travel[q:p])))
            for p in positions
            for q, time in ready.items()
            if q <= p
        ]
        ready = {
            p: start + case.service(stop)
            for p, start in starts
            if start is not None and (walk.times is None or start == walk.times[i])
        }
    ends = [time + sum(travel[p:]) for p, time in ready.items()]
    if case.cycle:
        ends = [end for end in ends if end <= case.window(case.first_stop())[1]]
    has_own_end = walk.times is not None and offset + len(walk.served) < len(walk.stops)
    return walk.times[-1] in ends if has_own_end else bool(ends)


def check(case, is_exact=True):
    """Hold our answer against the oracle's, and return what it claimed.

    An exact search may leave it unproved only where edges have times of their own, and time
    matters. It may give up only where there is a budget as well.
    """
    best, budget = best_value(case), case.rules.get("budget")
    may_be_open = not is_exact or (case.rules.get("duration") == "t" and case.is_timed())
    try:
        walk, arcs = solved(case)
    except (nx.NetworkXError, nk.NoHamiltonianCycle, nk.NoHamiltonianPath):
        assert best is None
        return "none"
    except nk.SearchLimitReached:
        assert not is_exact or (may_be_open and budget is not None)
        return "gave up"
    sign = 1 if budget is None else -1
    value = value_of(case, walk, arcs)
    charged = SKIPPED * round(value / SKIPPED)
    assert best <= value == charged + sign * walk.objective
    assert set(walk.skipped) == set(case.stops) - set(walk.served)
    assert may_be_open if walk.bound is None else charged + sign * walk.bound <= best
    assert value == best if walk.optimal else may_be_open
    return "optimal" if walk.optimal else "not proved"


if __name__ == "__main__":
    cases, first = [*map(int, sys.argv[1:]), 0][:2]
    claims = Counter()
    for seed in range(first, first + cases):
        try:
            claims[check(random_case(seed))] += 1
        except Exception as error:
            claims["disagreements"] += 1
            print(f"seed {seed}: {error!r}", flush=True)
    print(dict(claims))
    sys.exit(claims["disagreements"] > 0)
