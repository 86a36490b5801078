"""Real times go in and come back, and no unit is guessed without a word."""

import json
import pickle
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_kleiman as nk

pytestmark = pytest.mark.filterwarnings("error")
LINE = nk.Points({"depot": (0, 0), "near": (10, 0), "far": (30, 0)})
MINUTE = timedelta(minutes=1)
DAY = datetime(2026, 3, 2)


def route(windows, problem=LINE, **rules):
    rules = nk.Constraints(windows=windows, **{"duration": MINUTE} | rules)
    return nk.solve_tsp(problem, source="depot", constraints=rules)


KINDS = {
    "text": lambda h, m: f"{h}:{m:02}",
    "time": time,
    "timedelta": lambda h, m: timedelta(hours=h, minutes=m),
    "pandas timedelta": lambda h, m: pd.Timedelta(hours=h, minutes=m),
    "numpy timedelta": lambda h, m: np.timedelta64(60 * h + m, "m"),
    "datetime": lambda h, m: DAY.replace(hour=h, minute=m),
    "dated text": lambda h, m: f"2026-03-02 {h:02}:{m:02}",
    "pandas": lambda h, m: pd.Timestamp(DAY.replace(hour=h, minute=m)),
    "numpy": lambda h, m: np.datetime64(DAY.replace(hour=h, minute=m), "ns"),
}


@pytest.mark.parametrize("blank", [None, float("nan"), pd.NaT, pd.NA, np.datetime64("NaT")])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_time(kind, blank):
    at = KINDS[kind]
    windows = {"depot": (at(8, 0), blank), "far": (blank, at(8, 30)), "near": (at(9, 30), blank)}
    tour = route(windows, service={"far": pd.Timedelta("5min"), "near": blank})
    zero = timedelta() if ("time" in kind and kind != "datetime") or kind == "text" else DAY
    assert tour.times == [zero + minutes * MINUTE for minutes in (480, 510, 570, 580)]
    assert tour.waits == [minutes * MINUTE for minutes in (0, 0, 35, 0)]
    assert tour.departures[1] == zero + 515 * MINUTE
    assert pickle.loads(pickle.dumps(tour)) == tour


def test_windows_from_a_data_frame():
    frame = pd.DataFrame(
        {"opens": ["2026-03-02 08:00", None], "closes": [None, "2026-03-02 08:30"]},
        ["depot", "far"],
    ).apply(pd.to_datetime)
    assert route(frame).times[-1] == DAY + 540 * MINUTE


def test_ranges_as_text_and_several_windows():
    tour = route(
        {"depot": "8:00-17:00", "far": ["7:00-8:15", ("2 pm", "3 pm")]}, minimize="duration"
    )
    assert (tour.times[0], tour.objective) == (810 * MINUTE, 3_600)


def test_the_night_in_which_summer_time_begins():
    zone = ZoneInfo("Europe/Helsinki")
    start = datetime(2026, 3, 29, 2, 45, tzinfo=zone)  # at 3:00 the clocks jump to 4:00
    by = datetime(2026, 3, 29, 4, 15, tzinfo=zone)
    tour = route({"far": (None, by.astimezone(UTC)), "depot": (start, None)})
    assert [f"{each:%H:%M %Z}" for each in tour.times[::3]] == ["02:45 EET", "04:45 EEST"]
    assert "1 h of driving" in str(tour)
    with pytest.raises(nk.NoHamiltonianCycle):
        route({"depot": (start, None), "far": (None, by - MINUTE)})


@pytest.mark.parametrize("closes", ["6:00", None])
def test_a_night_shift(closes):
    tour = route({"far": ("1:00", "2:00"), "near": ("23:00", "23:30"), "depot": ("22:00", closes)})
    assert tour.times == [minutes * MINUTE for minutes in (1320, 1380, 1500, 1530)]


@pytest.mark.parametrize("minimize", ["weight", "finish"])
def test_a_depot_without_an_opening_time_is_left_just_in_time(minimize):
    with pytest.warns(nk.InputWarning, match="no opening time"):
        tour = route({"far": ("9:00", "10:00")}, minimize=minimize)
    assert tour.times[0] == 510 * MINUTE and not any(tour.waits)


@pytest.mark.parametrize(
    ("windows", "rules", "words"),
    [
        ({"depot": ("8:00", None)}, {"duration": None}, "need travel times"),
        ({"depot": ("8:00", None)}, {"duration": 2}, "must be a timedelta"),
        ({"depot": ("8:00", None)}, {"service": 5}, "must be a timedelta"),
        ({"depot": (480, None)}, {}, "unit is unknown"),
        ({"depot": ("8:00", 600)}, {}, "mix"),
        ({"depot": ("8:00", None), "far": (DAY, None)}, {}, "mix"),
        ({"depot": (DAY, DAY.replace(tzinfo=UTC))}, {}, "time zone"),
        ({"depot": (time(8, tzinfo=UTC), None)}, {}, "no date"),
        ({"depot": (None, date(2026, 3, 2))}, {}, "whole day"),
        ({"depot": ("noon", None)}, {}, "such as '9:30'"),
        ({"depot": (DAY, DAY - MINUTE)}, {}, "before it opens"),
        ({"depot": []}, {}, "is empty"),
        ({}, {"service": -MINUTE}, "negative"),
        ({}, {"minimize": "time"}, "minimize must be"),
    ],
)
def test_what_cannot_be_meant_is_refused(windows, rules, words):
    with pytest.raises((TypeError, ValueError), match=words):
        route(windows, **rules)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("solve", [nk.solve_tsp, nk.solve_walk])
@pytest.mark.parametrize("duration", ["travel_time", "minutes", "span"])
def test_a_graphs_travel_times_beside_clocks(duration, solve, kind):
    G = kind(nx.complete_graph(["depot", "near", "far"]))
    for *_, data in G.edges(data=True):
        data.update(weight=1, travel_time=600, minutes=10, span=10 * MINUTE)
    rules = nk.Constraints(windows={"depot": ("8:00", "8:30")}, duration=duration)
    assert solve(G, source="depot", constraints=rules).times[-1] == 510 * MINUTE


@pytest.mark.parametrize(
    "options", [{"weight": "travel_time"}, {"constraints": nk.Constraints(duration="travel_time")}]
)
def test_a_files_minutes_beside_the_seconds_of_osmnx(options, tmp_path):
    G = nx.MultiDiGraph(nx.path_graph(3))
    nx.set_edge_attributes(G, 300, "travel_time")
    nx.set_edge_attributes(G, 1, "weight")
    (file := tmp_path / "stops.csv").write_text("node,opens,closes\n0,8:00,\n2,,8:15\n")
    stops = nk.read_stops(file, G, columns="earliest=opens,latest=closes")
    assert nk.solve_walk(G, stops=stops, **options).times == [480, 490, 500]


def test_a_day_that_is_too_full_is_told_in_hours():
    points = nk.Points({"depot": (0, 0)} | {stop: (stop, 1) for stop in range(59)})
    with pytest.raises(nk.NoHamiltonianCycle, match=r"4 h 50 min .* 3 h 55 min; allow_skipping"):
        route({"depot": ("8:00", "12:00")}, points, service=5 * MINUTE, duration=0)


@pytest.mark.parametrize("flag", ["finish", "duration"])
def test_the_command_lines_minimize(flag, tmp_path, capsys):
    from nx_kleiman.cli import main

    (file := tmp_path / "day.csv").write_text("x,y,open\n0,0,8:00-17:00\n10,0,9:00-10:00\n")
    flags = ["--columns", "earliest=open", "--speed", "60", "--minimize", flag, "--json"]
    assert main(["tsp", str(file), *flags]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == {"finish": 550, "duration": 20}[flag]
