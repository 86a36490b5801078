"""Long files of edges, which are read in one pass."""

import random

import networkx as nx
import pytest

import nx_kleiman as nk
from nx_kleiman.formats.tables import plain_edges


@pytest.mark.parametrize(
    ("header", "row", "last"),
    [
        ("from,to,km\n", "{},{},{}.5", ""),
        ("to,from,weight\n", "{},{},{}", ""),
        ("", "{} {} {}", ""),
        ("source\ttarget\n", "n{}\tn{}", ""),
        ("from,to,km\n", "{},{},{}", "Ayr,7,1\n"),
        ("900 20000\n", "{} {}", ""),
    ],
)
@pytest.mark.filterwarnings("ignore:.*this line is read as the counts")
def test_the_quick_way_reads_as_the_other_does(tmp_path, monkeypatch, header, row, last):
    rng, path = random.Random(0), tmp_path / "edges.txt"
    rows = (row.format(*rng.choices(range(900), k=3)) + "\n" for _ in range(20_000))
    path.write_text(header + "".join(rows) + last)
    monkeypatch.setattr(plain_edges, "MIN_CHARACTERS", 0)
    quick = nk.read_graph(path, directed=True)
    monkeypatch.setattr(plain_edges, "MIN_CHARACTERS", 10**9)
    slow = nk.read_graph(path, directed=True)
    assert list(quick.edges(data=True)) == list(slow.edges(data=True)) and list(quick) == list(slow)


def test_a_fault_far_down_has_its_line(tmp_path):
    rows = "".join(f"{i},{i + 1},2\n" for i in range(30_000))
    (path := tmp_path / "edges.csv").write_text(f"from,to,weight\n{rows}1,0,3\n")
    with pytest.warns(nk.InputWarning, match=r"line 30,?002: the edge between 1 and 0"):
        nk.read_tsp(path)


@pytest.mark.parametrize("size", [1, 2, 4, 5, 16, 17, 70])
def test_sparse6_against_networkx(tmp_path, size):
    rng = random.Random(size)
    for count in range(8):
        G = nx.empty_graph(size, nx.MultiGraph)
        G.add_edges_from(rng.choices(range(size), k=2) for _ in range(count))
        nx.write_sparse6(G, path := tmp_path / "graph.s6")
        assert nx.utils.graphs_equal(nk.read_graph(path), nx.read_sparse6(path))


def test_a_long_tsplib_edge_list(tmp_path):
    G = nx.cycle_graph(range(1, 2001))
    rows = "".join(f" {u} {v}\n" for u, v in G.edges)
    head = "TYPE: HCP\nDIMENSION: 2000\nEDGE_DATA_SECTION\n"
    (path := tmp_path / "ring.hcp").write_text(f"{head}{rows}-1\nEOF\n")
    assert nx.utils.edges_equal(nk.read_graph(path).edges, G.edges)
    for ending, message in ("5 2001\n-1\n", "line 2,?004: node 2001"), ("", "cut off"):
        path.write_text(head + rows + ending)
        with pytest.raises(ValueError, match=message):
            nk.read_graph(path)
