"""Stops between corners."""

import networkx as nx
import pytest
from shapely import LineString

import nx_kleiman as nk
from nx_kleiman.cli import main


def road(geometry=None):
    G = nx.MultiDiGraph(crs="epsg:4326")
    G.add_nodes_from([(1, {"x": 24.0, "y": 60.0}), (2, {"x": 24.18, "y": 60.0})])
    shape = {} if geometry is None else {"geometry": geometry}
    G.add_edges_from(
        [(1, 2), (2, 1)], length=10_000.0, travel_time=600.0, name="Long Road", **shape
    )
    return G


def test_both_directions_are_divided_and_the_graph_is_untouched():
    G = road()
    split, stops = nk.split_streets(
        G, [(60.001, 24.072), (59.999, 24.108), (60, 23), (60.001, 24.072)]
    )
    assert stops == [3, 4, 1, 3] and nx.utils.graphs_equal(G, road())
    for weight, total in ("length", 4000), ("travel_time", 240):
        assert nk.solve_walk(split, stops[:2], weight=weight).weight == pytest.approx(total, 1e-2)
        assert split.size(weight) == pytest.approx(G.size(weight))


@pytest.mark.parametrize("form", [lambda line: line, lambda line: line.wkt])
def test_a_bend_is_followed(form):
    line = LineString([(24, 60), (24.09, 60.05), (24.18, 60)])
    split, [stop] = nk.split_streets(road(form(line)), [(60.06, 24.09)])
    assert (split.nodes[stop]["x"], split.nodes[stop]["y"]) == pytest.approx((24.09, 60.05))
    assert [length for *_, length in split.edges(data="length")] == pytest.approx([5000] * 4, 1e-3)


def test_the_flag(tmp_path, capsys):
    nx.write_graphml(road(), streets := tmp_path / "road.graphml")
    (stops := tmp_path / "stops.csv").write_text("name,lat,lon\na,60,24.072\nb,60,24.108\n")
    command = ["walk", str(streets), "--stops", str(stops), "--weight", "length"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    assert "20 km" in out and "--snap street" in err
    assert main([*command, "--snap", "street"]) == 0
    assert " 4 km" in capsys.readouterr().out


@pytest.mark.parametrize("place", [(3, 0), (0, 3)])
def test_a_simple_graph_keeps_the_shorter_part_of_a_loop(place):
    G = nx.Graph()
    G.add_node("a", x=0, y=0)
    G.add_edge(
        "a", "a", length=40, geometry=LineString([(0, 0), (10, 0), (10, 10), (0, 10), (0, 0)])
    )
    split, [stop] = nk.split_streets(G, [place])
    assert split["a"][stop]["length"] == pytest.approx(3)
