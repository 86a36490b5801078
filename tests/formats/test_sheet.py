"""What a driver reads: the headline, the table in each kind of file, and the map's pop-ups."""

import csv
import json
from datetime import datetime, timedelta

import igraph
import networkx as nx
import openpyxl
import pytest

import nx_kleiman as nk
from nx_kleiman.cli import main
from nx_kleiman.drawing.map import data_of
from nx_kleiman.formats.routes.route import Route

DAY = """name,lat,lon,open,minutes,parcel
depot,60.0,24,8:00-17:00,,
=shop,60.1,24,9:00-10:00; 14:00-15:00,10,=1+1
farm,61.0,24,8:00-8:10,5,eggs
"""
COLUMNS = "earliest=open,service=minutes"


def rows_in(path):
    if path.suffix == ".csv":
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    headings, *rows = openpyxl.load_workbook(path, data_only=True).active.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def test_a_day_reads_the_same_in_every_output(tmp_path, capsys):
    (day := tmp_path / "day.csv").write_text(DAY)
    for kind in "csv", "xlsx", "geojson":
        flags = ["--speed", "30", "--allow-skipping", "--output", str(tmp_path / f"out.{kind}")]
        assert main(["tsp", str(day), "--columns", COLUMNS, *flags]) == 0
    told = "from 8:00 to 9:32, with 44 min of driving and 38 min of waiting; 1 left out: farm;"
    assert told in capsys.readouterr().out
    shop = rows_in(tmp_path / "out.xlsx")[1]
    features = json.loads((tmp_path / "out.geojson").read_text())["features"]
    assert shop == features[1]["properties"] and shop["parcel"] == "=1+1"
    assert {h: cell.lstrip("'") for h, cell in rows_in(tmp_path / "out.csv")[1].items()} == {
        heading: str(cell) for heading, cell in shop.items()
    }
    shown = [shop[h] for h in ("leg_km", "arrival", "start", "departure", "waiting_min", "time")]
    assert shown == [11.12, "8:22", "9:00", "9:10", 38, "9:00"]


def test_a_pop_up_has_the_window_and_the_users_columns(tmp_path):
    (file := tmp_path / "day.csv").write_text(DAY)
    day = nk.read_tsp(file, columns=COLUMNS)
    rules = nk.Constraints(duration=timedelta(minutes=2), allow_skipping=True)
    route = Route(day, nk.solve_tsp(day, constraints=rules), None, None, rules)
    route.put_on_earth("a map")
    page = data_of(route)
    assert {"window 9:00–10:00 or 14:00–15:00", "parcel: =1+1"} < {*page["stops"][1]["lines"]}
    assert {"window 8:00–8:10", "parcel: eggs"} < {*page["leftOut"][0]["lines"]}


def test_dates_in_a_table(tmp_path):
    start, points = datetime(2026, 3, 2, 23, 30), nk.Points([(0, 0), (20, 0)])
    rules = nk.Constraints(windows={0: (start, None)}, duration=timedelta(minutes=1))
    nk.write_route(path := tmp_path / "out.csv", points, nk.solve_tsp(points, constraints=rules))
    assert [row["arrival"] for row in rows_in(path)][1:] == ["2026-03-02 23:50", "2026-03-03 00:10"]


def test_a_walk_along_streets_has_a_row_for_each_stretch(tmp_path):
    G = nx.MultiDiGraph(crs="epsg:4326")
    for node, (x, y) in enumerate([(0, 0), (1, 0), (2, 0), (2, 1), (2, 2)]):
        G.add_node(node, x=24 + x / 500, y=60 + y / 1000)
    nx.add_path(G, [0, 1, 2], name="High Street", length=100.2)
    nx.add_path(G, [2, 3, 4, 3], name=["B Lane", "A Lane"], length=50.0)
    G.add_edge(3, 0, length=250.0)
    walk = nk.solve_walk(G, [0], required_edges=G.edges, weight="length")
    nk.write_route(path := tmp_path / "out.csv", G, walk, weight="length")
    assert [(row["name"], row["turn"], row["leg_m"], row["total_m"]) for row in rows_in(path)] == [
        ("High Street", "start", "200", "200"),
        ("A Lane / B Lane", "left", "100", "300"),
        ("A Lane / B Lane", "U-turn", "50", "350"),
        ("(unnamed)", "right", "250", "600"),
    ]


@pytest.mark.parametrize("G", [nx.path_graph(3), igraph.Graph([(0, 1), (1, 2), (1, 2)])])
def test_without_names_and_places_each_edge_is_a_row(G, tmp_path):
    walk = nk.solve_walk(G, required_edges=[(0, 1), (1, 2)])
    nk.write_route(path := tmp_path / "out.xlsx", G, walk)
    assert [row["to"] for row in rows_in(path)] == list(map(str, walk.nodes[1:]))
    assert rows_in(path)[-1]["total"] == walk.weight
