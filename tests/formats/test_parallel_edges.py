"""A reader merges nothing."""

import json
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_kleiman as nk

BRIDGES = [(1, 2, 3), (1, 2, 4), (1, 3, 5), (1, 3, 6), (1, 4, 7), (2, 4, 8), (3, 4, 9)]
LINKS = [{"source": u, "target": v, "weight": weight} for u, v, weight in BRIDGES]
NODES = [{"id": v, "value": v} for v in range(1, 5)]


def each_bridge(form):
    return "".join(form.format(*bridge) + "\n" for bridge in BRIDGES)


KOENIGSBERG = {
    "table": "from,to,length\n" + each_bridge("{},{},{}"),
    "bare": each_bridge("n{} n{} {}"),
    "attributes": each_bridge("{} {} {{'weight': {}}}"),
    "arrows": each_bridge("{} -- {}: {}"),
    "pajek": "*Vertices 4\n*Edges\n" + each_bridge("{} {} {}"),
    "dimacs": "p edge 4 7\n" + each_bridge("e {} {} {}"),
    "records": json.dumps(LINKS),
    "node-link": json.dumps({"multigraph": False, "nodes": NODES, "links": LINKS}),
    "cytoscape": json.dumps(
        {"elements": {"nodes": [{"data": v} for v in NODES], "edges": [{"data": e} for e in LINKS]}}
    ),
    "both ways": "from,to,length\n" + each_bridge("{},{},{}") + each_bridge("{1},{0},{2}"),
}


@pytest.mark.parametrize("kind", KOENIGSBERG)
def test_all_seven_bridges_are_crossed(kind, answer, file):
    # The cheapest pairing of the four odd nodes passes 1-2 and 3-4 again.
    assert answer("walk --every-edge", "bridges", KOENIGSBERG[kind]) == (42 + 3 + 9, "")
    assert answer("tsp", "bridges", KOENIGSBERG[kind]) == (25, "")
    path = file("bridges", KOENIGSBERG[kind])
    assert nk.solve_tsp(nk.read_tsp(path), maximize=True).weight == 27
    assert type(nk.read_graph(path)) is nx.Graph
    assert nk.read_graph(path, multigraph=True).size() == 7


def test_the_longest_path_takes_the_heavier_of_parallel_edges(answer):
    assert answer("longest --weight length", "bridges", KOENIGSBERG["table"]) == (23, "")


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("from,to\na,b\nb,a\nb,c\n", 3),
        ("from,to\na,b\nb,a\nb,c\nc,b\nc,c\n", 3),
        ("a: b, c\nb: a\nc:\n", 2),
        ("a: b, b, c\nb: a, a\n", 3),
        ('{"a": ["b", "b"], "b": ["a"]}', 2),
        ("from,to\n" + "".join(f"{v},{v + 1}\n" for v in range(30_000)) + "7,8\n", 30_001),
    ],
    ids=range(6),
)
def test_a_mirror_image_is_the_same_edge_only_where_the_file_lists_both_ends(content, edges, file):
    graph = nk.read_graph(file("edges", content), multigraph=True)
    assert type(graph) is nx.MultiGraph and graph.size() == edges


@given(st.lists(st.tuples(*[st.integers(0, 3)] * 3), min_size=1, max_size=12))
def test_arcs_come_back_as_they_were_written(tmp_path_factory, arcs):
    path = tmp_path_factory.getbasetemp() / "arcs.csv"
    path.write_text("from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in arcs))
    graph = nk.read_graph(path, directed=True, multigraph=True)
    assert Counter(graph.edges(data="weight")) == Counter(arcs)


def test_two_rows_of_one_name_with_different_rules_are_two_stops(file):
    rows = "yard,0,0,,\nshop,5,0,9,\nshop,5,0,90,\nkiln,5,5,,shop\nyard,0,0,,\n"
    path = file("stops.csv", "name,x,y,due,after\n" + rows)
    instance = nk.read_tsp(path, columns="latest=due,after=after")
    assert instance.nodes == ["yard", "shop", "shop (2)", "kiln"]
    assert instance.constraints.windows == {"shop": (None, 9), "shop (2)": (None, 90)}
    assert set(instance.constraints.before) == {("shop", "kiln"), ("shop (2)", "kiln")}
