"""Single cases in which two features meet."""

import csv
import json
import pickle
from dataclasses import dataclass
from pathlib import Path

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.cli import main
from tests.processes import ROOT

CORNERS = {"a": (60.10, 24.90), "b": (60.11, 24.91), "c": (60.10, 24.92)}
DAY = "--columns earliest=Opens,latest=Closes,service=Minutes,after=After --speed 20"


@pytest.fixture
def day(tmp_path, monkeypatch):
    """Write three corners, and return a function that writes a day's stops at them."""
    monkeypatch.chdir(tmp_path)
    G = nx.Graph(crs="epsg:4326")
    G.add_nodes_from((corner, {"x": x, "y": y}) for corner, (y, x) in CORNERS.items())
    G.add_weighted_edges_from([("a", "b", 1000), ("b", "c", 900), ("a", "c", 600)], "length")
    nx.write_graphml(G, "town.graphml")

    def write(*stops):
        rows = [f"{name},{str(CORNERS[corner])[1:-1]},{rest}" for name, corner, rest in stops]
        lines = ["name,lat,lon,Opens,Closes,Minutes,After", "depot,60.1,24.9,8:00,17:00,,", *rows]
        Path("stops.csv").write_text("\n".join(lines))
        return f"walk town.graphml --stops stops.csv {DAY} --quiet".split()

    return write


HOTEL = [
    ("drop", "b", "9:00,10:00,10,"),
    ("collect", "b", "14:00,15:00,10,"),
    ("shop", "c", "11:00,12:00,5,"),
]


@pytest.mark.parametrize(
    ("stops", "weight"),
    [
        (HOTEL, 3800),
        (
            [
                ("hotel", "b", "9:00,10:00,,"),
                ("shop", "c", "11:00,12:00,,"),
                ("lunch", "a", "12:00,13:00,30,"),
            ],
            2500,
        ),
        ([("baker", "b", "9:00,9:10,30,"), ("florist", "b", "9:00,9:10,30,")], None),
        (
            [
                ("get", "b", ",,,"),
                ("put", "c", ",,,get"),
                ("take", "c", ",,,"),
                ("give", "b", ",,,take"),
            ],
            3000,
        ),
    ],
)
def test_stops_that_share_a_corner(stops, weight, day, capsys):
    assert main([*day(*stops), "--json"]) == (1 if weight is None else 0)
    answer = json.loads(capsys.readouterr().out)
    if weight is not None:
        assert (answer["weight"], answer["optimal"]) == (weight, True)
        assert len(answer["served"]) == len(stops) + 1 and set(answer["stops"]) == set(CORNERS)


def test_a_day_with_two_calls_at_one_corner_is_written_and_read_back(day, capsys):
    assert main([*day(*HOTEL), "--output", "out.csv", "--tour", "out.tour"]) == 0
    rows = list(csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["name"], row["time"]) for row in rows[1:4]] == [
        ("drop", "9:00"),
        ("shop", "11:00"),
        ("collect", "14:00"),
    ]
    assert main([*day(*HOTEL), "--initial", "out.tour"]) == 0
    assert capsys.readouterr().out.endswith("depot drop shop collect depot\n")


def test_the_rules_of_read_stops_are_obeyed_and_their_merging_is_warned_of(day):
    day(("baker", "b", "9:00,9:10,30,"), ("florist", "b", "9:00,9:10,30,"))
    G = nk.read_graph("town.graphml", weight="length")
    stops = nk.read_stops("stops.csv", G, columns=DAY.split()[1])
    with pytest.raises(nk.NoHamiltonianCycle, match="stop 'baker' and stop 'florist'"):
        nk.solve_walk(G, stops=stops, constraints=nk.Constraints(duration=0.003))
    with pytest.warns(nk.InputWarning, match="pass stops="):
        assert stops.constraints.service == {"b": 60}


def test_stops_that_an_older_release_pickled_keep_their_rules():
    stops = pickle.loads((ROOT / "tests/promises/0.3.0/day.pickle").read_bytes())
    with pytest.warns(nk.InputWarning, match="taken as minutes"):
        assert nk.solve_walk(nx.dodecahedral_graph(), stops=stops).times == [480, 570, 572]


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"stops": {"a": 0}, "nodes": [0]}, ValueError, "give one of them"),
        ({"stops": [0, 1]}, TypeError, "goes in nodes"),
        ({"stops": {"a": 0}, "source": 0}, nx.NodeNotFound, "no stop is named 0"),
        ({"stops": {"a": 7}}, nx.NodeNotFound, "7 is not in the graph"),
        (
            {"nodes": [0], "constraints": nk.Constraints(service={1: 5})},
            ValueError,
            "not one of the stops",
        ),
    ],
)
def test_bad_stops_are_refused(options, error, words):
    with pytest.raises(error, match=words):
        nk.solve_walk(nx.path_graph(3), **options)


@pytest.mark.parametrize("maximize", [False, True])
def test_many_stops_on_few_nodes(maximize):
    stops = {f"stop {i}": i % 3 for i in range(6)}
    walk = nk.solve_walk(nx.path_graph(3), stops=stops, maximize=maximize, initial=list(stops))
    assert (walk.weight, walk.optimal) == (8 if maximize else 4, True)
    assert sorted(walk.served) == list(stops) and walk.places == [stops[s] for s in walk.stops]


@pytest.mark.parametrize("solve", [nk.solve_walk, nk.solve_tsp])
def test_a_heavier_parallel_edge_is_taken_to_be_in_time(solve):
    G = nx.MultiDiGraph()
    G.add_edges_from([(0, 1, {"weight": 1, "t": 100}), (0, 1, {"weight": 5, "t": 1})])
    G.add_edge(1, 0, weight=1, t=1)
    route = solve(G, constraints=nk.Constraints(windows={1: (None, 10)}, duration="t"))
    assert (route.weight, route.edges, route.times) == (6, [(0, 1, 1), (1, 0, 0)], [0, 1, 2])


@pytest.mark.parametrize("opens", [480, -480])
def test_free_turns_leave_the_clock_alone(opens):
    G = nx.Graph([(0, 1), (1, 2), (2, 3), (0, 4)])
    rules = nk.Constraints(windows={0: (opens, None), 3: (opens, opens + 3)})
    walk = nk.solve_walk(G, source=0, constraints=rules, turn_cost=lambda u, v, w: 0)
    assert (walk.weight, walk.optimal) == (8, True)


def test_the_turn_that_closes_a_round_has_weight_and_takes_no_time():
    rules = nk.Constraints(windows={0: (0, 3), 1: (None, 1)})
    G = nx.cycle_graph(3, nx.DiGraph)
    walk = nk.solve_walk(G, constraints=rules, turn_cost=lambda u, v, w: 10 if v == 0 else 0)
    assert (walk.weight, walk.times, walk.optimal) == (13, [0, 1, 2, 3], True)


def test_a_required_edge_does_not_make_its_tail_a_stop():
    rules = nk.Constraints(groups=[(0, 1)], prizes={0: 1, 1: 9})
    walk = nk.solve_walk(nx.path_graph(2), required_edges=[(0, 1)], constraints=rules)
    assert (walk.objective, walk.optimal, walk.stops) == (-7, True, [1, 1])


@pytest.mark.parametrize("solve", [nk.solve_walk, nk.solve_tsp])
def test_an_optional_first_node_is_the_start_only_if_the_rules_need_one(solve):
    G, rules = nx.complete_graph(4), {"prizes": {0: 1}, "budget": 3, "service": 1}
    assert set(solve(G, constraints=nk.Constraints(**rules)).nodes) == {1, 2, 3}
    with pytest.warns(nk.InputWarning, match="source"), pytest.raises(nk.NoHamiltonianCycle):
        solve(G, constraints=nk.Constraints(**rules, before=[(1, 2)]))


def test_an_open_path_with_rules_gives_up_at_its_limit(no_grace):
    points, rules = (
        nk.Points([(i, i * i % 97) for i in range(900)]),
        nk.Constraints(before=[(5, 1)]),
    )
    with pytest.raises(nk.SearchLimitReached):
        nk.solve_tsp(points, cycle=False, constraints=rules, time_limit=0)


def test_a_weightless_loop_that_is_not_required():
    G = nx.grid_2d_graph(4, 4)
    required = list(G.edges)
    G.add_edges_from(((v, v) for v in list(G)), weight=0)
    for graph in G, G.to_directed():
        assert nk.solve_walk(graph, required_edges=required, either_way=True).weight == 28


@pytest.mark.parametrize("turn_cost", [None, lambda u, v, w: 0])
def test_a_source_that_is_cut_off_from_all_but_its_group(turn_cost):
    G, rules = nx.DiGraph([(0, 1), (1, 2), (2, 1)]), nk.Constraints(groups=[(0, 1)])
    with pytest.raises(nx.NetworkXError):
        nk.solve_walk(G, [2], source=0, constraints=rules, turn_cost=turn_cost)


def test_an_end_that_is_not_served(tmp_path):
    G = nx.path_graph(3, nx.DiGraph)
    rules = nk.Constraints(groups=[(1, 2)], windows={2: (0, 1)}, prizes={2: 4})
    walk = nk.solve_walk(G, source=0, cycle=False, required_edges=G.edges, constraints=rules)
    assert (walk.stops, walk.served, walk.prize) == ([0, 1, 2], [0, 1], 0)
    nk.write_route(path := tmp_path / "out.csv", G, walk, constraints=rules)
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert [(row["name"], row["status"]) for row in rows][1:] == [
        ("1", "visited"),
        ("2", "end"),
        ("2", "left out"),
    ]
    ax = nk.draw(G, walk)
    assert "2 stops" in ax.get_title() and "3. (end) at 2" in [text.get_text() for text in ax.texts]


def test_an_open_walk_along_edges_may_end_at_its_only_stop():
    G = nx.path_graph(3)
    walk = nk.solve_walk(G, required_edges=G.edges, cycle=False, source=1, target=1)
    assert (walk.weight, walk.stops, walk.served) == (4, [1, 1], [1])


@pytest.mark.parametrize("solve", [nk.solve_walk, nk.solve_tsp, nk.solve])
def test_a_subclass_with_a_rule_of_its_own_is_refused(solve):
    @dataclass(frozen=True, kw_only=True)
    class WithLoads(nk.Constraints):
        capacity: int = 5
        loads: tuple = ()

    for rules in WithLoads(), WithLoads(capacity=0), WithLoads(before=[(1, 2)]):
        with pytest.raises((nx.NetworkXNotImplemented, ValueError), match=r"capacity(?! .* loads)"):
            solve(nx.complete_graph(4), constraints=rules)
