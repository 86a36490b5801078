"""Stops in and routes out, through the command line and beside osmnx."""

import csv
import gzip
import json
import sys
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.cli import main

PLACES = (
    'name,lat,lon,note\n=1+1,60.17,24.94,-5\n"Töölö, <b>",60.175,24.945,@x\nc,60.168,24.95,"a\nb"\n'
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "places.csv").write_text(PLACES, encoding="utf-8")
    return tmp_path


@pytest.fixture
def streets(folder):
    """A one-way triangle with a bend, and a dead end that lies nearest to the first place."""
    G = nx.MultiDiGraph(crs="epsg:4326")
    for node, x, y in (
        (1, 24.9401, 60.17),
        (2, 24.945, 60.175),
        (3, 24.95, 60.168),
        (9, 24.94, 60.17),
    ):
        G.add_node(node, x=str(x), y=str(y))
    G.add_edge(1, 2, length="9000", geometry="LINESTRING (24.9401 60.17, 20 50, 24.945 60.175)")
    G.add_edge(
        1,
        2,
        length="900",
        geometry="LINESTRING (24.945 60.175, 24.941 60.175, 24.94 60.174, 24.9401 60.17)",
    )
    G.add_edges_from([(2, 3), (3, 1), (2, 9)], length="800")
    nx.write_graphml(G, "streets.graphml")
    return "streets.graphml"


def rows_in(path):
    with open(path, encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def test_a_table_keeps_its_columns_and_its_text(capsys):
    assert main(["tsp", "places.csv", "--output", "out.csv"]) == 0
    assert " km in straight lines; it is optimal" in capsys.readouterr().out
    rows = rows_in("out.csv")
    assert list(rows[0]) == ["number", "name", "leg_km", "total_km", "lat", "lon", "note"]
    notes = {row["name"]: row["note"] for row in rows}
    assert notes == {"'=1+1": "-5", "Töölö, <b>": "'@x", "c": "a\nb"}
    totals = np.cumsum([float(row["leg_km"]) for row in rows])
    assert totals == pytest.approx([float(row["total_km"]) for row in rows])


def test_a_walk_follows_the_streets(streets, folder, capsys):
    for name in "out.geojson", "out.gpx":
        assert main(["walk", streets, "--stops", "places.csv", "--output", name]) == 0
        assert "of 2.5 km; it is optimal" in capsys.readouterr().out
    *stops, line = json.loads((folder / "out.geojson").read_text())["features"]
    assert [stop["properties"]["node"] for stop in stops] == ["1", "2", "3"]
    assert stops[0]["geometry"]["coordinates"] == [24.94, 60.17]
    points = line["geometry"]["coordinates"]
    assert points[1:4] == [[24.94, 60.174], [24.941, 60.175], [24.945, 60.175]]
    root = ElementTree.parse("out.gpx").getroot()
    assert [name.text for name in root.findall("{*}wpt/{*}name")] == ["=1+1", "Töölö, <b>", "c"]
    assert [
        [float(p.get("lon")), float(p.get("lat"))] for p in root.findall(".//{*}trkpt")
    ] == points


@pytest.mark.parametrize(
    "text", ["3\n1\n", "node\n3\n1\n", "who;id\nAnn Lee;3\nBo;1\n", "60.168,24.95\n60.17,24.9401\n"]
)
def test_stops_by_name_or_bare_coordinates(text, streets, folder):
    (folder / "stops.txt").write_text(text)
    options = {"columns": "lat=1,lon=2"} if "." in text else {}
    assert list(map(str, nk.read_stops("stops.txt", nk.read_tsp(streets), **options).nodes)) == [
        "3",
        "1",
    ]


@pytest.mark.parametrize(
    "text", ["3.0\n1.0\n", "node,note\n3.0,a\n1.0,b\n", "Monday's calls,\n,\nnode,note\n3,a\n1,b\n"]
)
def test_stops_as_a_spreadsheet_saves_them(text, folder):
    (folder / "stops.csv").write_text(text)
    assert nk.read_stops("stops.csv", nx.path_graph(5)).nodes == [3, 1]


def test_a_first_stop_without_details_is_no_title(folder):
    (folder / "stops.csv").write_text("Ayr,\nOban,tea\nPerth,jam\n")
    towns = ["Ayr", "Oban", "Perth"]
    assert nk.read_stops("stops.csv", nx.path_graph(towns)).nodes == towns


def test_a_column_of_unknown_nodes_is_not_taken_for_coordinates(folder):
    (folder / "stops.csv").write_text("node,note\n30,a\n10,b\n")
    with pytest.raises(ValueError, match="line 2: the network has no node '30'"):
        nk.read_stops("stops.csv", nx.path_graph(5))


def test_stops_that_share_a_node_are_all_kept_and_a_far_one_is_warned_of(streets, folder, capsys):
    (folder / "stops.csv").write_text(PLACES + "far,60.3,24.945,\n", encoding="utf-8")
    assert main(["walk", streets, "--stops", "stops.csv", "--output", "out.csv"]) == 0
    assert "'far' is 13.9 km from" in capsys.readouterr().err
    assert [row["leg_m"] for row in rows_in("out.csv")] == ["0", "900", "0", "800", "800"]


@pytest.mark.parametrize(
    "arguments, status, words",
    [
        ("walk streets.graphml --stop 1 --stop 3 --stop 9", 2, "9' is cut off"),
        ("walk streets.graphml --stops bad.txt", 2, "no node '7'"),
        ("walk places.csv", 2, "use `nx-kleiman tsp`"),
        ("tsp star.csv", 1, "`nx-kleiman walk`"),
        ("walk star.csv --output out.gpx", 2, "needs latitudes"),
        ("walk star.csv --stops places.csv", 2, "no such coordinates"),
        ("walk star.csv --stops bad.txt --output bad.txt", 2, "different files"),
        ("tsp places.csv --tour out.csv", 0, "use --output"),
    ],
)
def test_what_the_commands_say(arguments, status, words, streets, folder, capsys):
    (folder / "star.csv").write_text("from,to\nAyr,Oban\nOban,Perth\n")
    (folder / "bad.txt").write_text("1\n7\n3\n")
    assert main(arguments.split()) == status
    assert words in capsys.readouterr().err


def test_geojson_is_cut_at_the_date_line(folder):
    points = nk.Points([(0, 170), (10, -170)], "haversine")
    nk.write_route("out.geojson", points, nk.solve_tsp(points, cycle=False, source=0))
    line = json.loads((folder / "out.geojson").read_text())["features"][-1]["geometry"]
    assert line["coordinates"] == [[[170, 0], [180, 5]], [[-180, 5], [-170, 10]]]


def test_osmnx_takes_the_walk(data, folder):
    import osmnx

    packed = (data / "streets/helsinki-drive.graphml.gz").read_bytes()
    (folder / "helsinki.graphml").write_bytes(gzip.decompress(packed))
    G = osmnx.load_graphml("helsinki.graphml")
    stops = nk.read_stops("places.csv", G)
    walk = nk.solve_walk(G, stops.nodes, weight="length")
    edges = osmnx.routing.route_to_gdf(G, walk.nodes)
    assert walk.optimal and edges["length"].sum() == pytest.approx(walk.weight)
    nk.write_route("out.geojson", G, walk, stops=stops, weight="length")
    line = json.loads((folder / "out.geojson").read_text())["features"][-1]["geometry"]
    along_edges = [list(point) for shape in edges.geometry for point in shape.coords[1:]]
    assert line["coordinates"][1:] == along_edges


def line_in(G, tour, **options):
    nk.write_route("route.geojson", G, tour, **options)
    with open("route.geojson", encoding="utf-8") as stream:
        return np.array(json.load(stream)["features"][-1]["geometry"]["coordinates"])


def test_a_projected_network_is_written_in_degrees(streets, monkeypatch):
    import osmnx

    G = osmnx.load_graphml(streets)
    projected, walk = osmnx.project_graph(G), nk.solve_walk(G, [1, 3], weight="length")
    for crs in projected.graph["crs"], projected.graph["crs"].to_wkt():
        projected.graph["crs"] = crs
        assert line_in(projected, walk) == pytest.approx(line_in(G, walk))
        assert nk.read_stops("places.csv", projected).nodes == [1, 2, 3]
    monkeypatch.setitem(sys.modules, "pyproj", None)
    with pytest.raises(ImportError, match="needs pyproj"):
        line_in(projected, walk)


def test_the_line_follows_the_edge_that_was_used(streets):
    G = nk.read_graph(streets)
    nodes = ["1", "3"] if "1" in G else [1, 3]
    longest_first = lambda u, v, parallel: min(1 / each["length"] for each in parallel.values())  # noqa: E731
    for tour in nk.solve_walk(G, nodes, weight=longest_first), nk.longest_cycle(G, weight="length"):
        assert max(G.edges[edge]["length"] for edge in tour.edges) == 9000
        assert [20, 50] in line_in(G, tour).tolist()
    assert [20, 50] not in line_in(
        G, nk.solve_walk(G, nodes, weight="length"), weight=None
    ).tolist()


@pytest.mark.parametrize("others", [{}, {"pos": (1, 2)}, {"x": 500, "y": 700}])
def test_degrees_are_found_beside_other_places_and_brought_into_range(others):
    G = nx.path_graph(2)
    for node in G:
        G.add_node(node, lat=40 + node, lon=285, **others)
    assert line_in(G, nk.solve_walk(G)).tolist() == [[-75, 40], [-75, 41], [-75, 40]]


@pytest.mark.parametrize(
    ("crs", "east"),
    [
        ("+proj=longlat +datum=WGS84 +no_defs", 180),
        ("+proj=longlat +ellps=WGS84 +pm=paris", 182.337),
    ],
)
def test_gpx_has_longitudes_from_greenwich_and_below_180(crs, east, tmp_path):
    G = nx.Graph([(0, 1)], crs=crs)
    G.add_nodes_from([(0, {"x": 180, "y": 1}), (1, {"x": 179, "y": 1})])
    nk.write_route(tmp_path / "out.gpx", G, nk.solve_walk(G, source=0))
    first = ElementTree.parse(tmp_path / "out.gpx").find(".//*[@lon]")
    assert float(first.get("lon")) == pytest.approx(east - 360, abs=1e-3)


def test_a_maps_tiles(tmp_path):
    def page(**tiles):
        places = nk.Points({"Ayr": (55.46, -4.63), "Oban": (56.41, -5.47)}, "haversine")
        nk.write_map(tmp_path / "map.html", places, nk.solve_tsp(places), **tiles)
        return (tmp_path / "map.html").read_text()

    assert "World_Street_Map" in page() and "tile.openstreetmap" not in page()
    assert "tile.openstreetmap" in page(tiles="OpenStreetMap")
    assert "tileLayer" not in page(tiles=None)
    with pytest.raises(ValueError, match="provider"):
        page(tiles="atlas")
