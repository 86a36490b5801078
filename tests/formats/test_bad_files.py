"""Damaged and hostile files, and output that is whole or absent."""

import gzip
import io
import json
import os
import tracemalloc
import zipfile

import pytest

import nx_kleiman as nk
from nx_kleiman.inputs import limits
from tests.formats.fuzzing import SAMPLES, WORKBOOK, fuzz
from tests.formats.samples import GRAPHS, TSPLIB


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("wheel.hcp", "5 6", "5 7", "line 15: node 7 is out of the range 1 to 6"),
        ("wheel.hcp", "5 6", "5 x", "line 15: a node must be an integer, not 'x'"),
        ("wheel.hcp", "5 6", "5", "line 15: an edge needs two nodes"),
        ("wheel.hcp", "DIMENSION : 6\n", "", "line 4: DIMENSION is missing"),
        ("wheel.col", "6 10", "6 11", "line 12: there are 10 edges, but 11 are declared"),
        ("wheel.col", "e 5 6", "e 0 6", "line 12: node 0 is out of the range"),
        ("wheel.csv", "5,6", "5", "line 11: this row has 1 cells where 2 are expected"),
        ("wheel.csv", "5,6", "5,", "line 11: a node's name is blank"),
        ("wheel.json", '"target": 6', '"target": 9', "not declared"),
        ("wheel.graphml", 'target="6"', 'target="9"', "not declared"),
        ("points.tsp", "2 3 4", "2 nan 4", "line 10: a coordinate must be a number"),
        ("points.tsp", "2 3 4", "1 3 4", "line 10: node 1 comes a second time"),
        ("matrix.atsp", "5 0\nEOF", "5 0 1", "line 10: there are more than the 16 weights"),
        ("wheel.mtx", "6 6 10", "6 6 11", "line 13: there are 10 entries, but 11 are declared"),
        ("wheel.net", "5 6", "5 7", "line 13: node 7 is out of the range"),
        ("wheel.gexf", 'target="6"', 'target="9"', "not declared"),
        ("stops.json", "60.7", '"far"', "item 3: a coordinate must be a number"),
        ("stops.gpx", "60.7", "160.7", "point 3: a coordinate is out of range"),
        ("places.csv", "São Brás", "Total", "line 5: this row looks like a total"),
        ("table.csv", "São Brás,4.5,3,5.4,0\n", "", "line 4: the matrix has 3 rows and 4 columns"),
    ],
)
def test_a_fault_is_named_with_its_line(name, old, new, message, file):
    assert old in SAMPLES[name]
    with pytest.raises(ValueError, match=f"{name}.*{message}"):
        nk.read_tsp(file(name, SAMPLES[name].replace(old, new)))


@pytest.mark.parametrize(
    "name",
    [
        "wheel.hcp",
        "lists.hcp",
        "wheel.col",
        "wheel.g6",
        "wheel.graphml",
        "wheel.gml",
        "wheel.json",
        "wheel.gexf",
        "stops.geojson",
        "stops.gpx",
        "stops.kml",
        *TSPLIB,
    ],
)
def test_a_cut_off_file_is_never_a_smaller_problem(name, file):
    text = SAMPLES[name].rstrip().removesuffix("EOF").rstrip()
    for length in range(len(text)):
        with pytest.raises(ValueError, match=name):
            nk.read_tsp(file(name, text[:length]))


def test_a_stray_byte_does_not_garble_the_other_names(file):
    with pytest.raises(ValueError, match="line 4: this line is not UTF-8"):
        nk.read_tsp(file("p.csv", SAMPLES["places.csv"].encode().replace(b"Oban", b"Ob\xe4n")))


def test_a_cut_off_gzip_file(file):
    packed = gzip.compress(GRAPHS["wheel.txt"].encode())
    for length in range(2, len(packed)):
        with pytest.raises(ValueError, match="cut off"):
            nk.read_graph(file("wheel.txt.gz", packed[:length]))


def with_sheet(xml):
    out = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(WORKBOOK)) as book,
        zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in book.namelist():
            copy.writestr(name, xml if name.endswith("sheet1.xml") else book.read(name))
    return out.getvalue()


FAR_ROW = (
    b'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>'
    b'<row r="99999999999"><c><v>1</v></c></row></sheetData></worksheet>'
)
HOSTILE = {
    "nodes.hcp": GRAPHS["wheel.hcp"].replace(": 6", ": 2000000000"),
    "fewer.hcp": GRAPHS["wheel.hcp"].replace(": 6", ": 40000000"),
    "nodes.col": "p edge 2000000000 1\ne 1 2\n",
    "edges.col": "p edge 2 2000000000\ne 1 2\n",
    "cells.atsp": TSPLIB["matrix.atsp"].replace(": 4", ": 90000"),
    "short.atsp": TSPLIB["matrix.atsp"].replace(": 4", ": 19000"),
    "nodes.s6": ":~~@~~~~~\n",
    "nodes.g6": "~~?@????\n",
    "entities.graphml": '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "aaaa">]><g>&a;</g>',
    "entities.gpx": '<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>',
    "entities.gexf": '<!DOCTYPE gexf [<!ENTITY a "aaaa">]><gexf>&a;</gexf>',
    "entities.xlsx": with_sheet(b'<!DOCTYPE a [<!ENTITY a "aaaa">]><a>&a;</a>'),
    "bomb.xlsx": with_sheet(b" " * 60_000_000),
    "far.xlsx": with_sheet(FAR_ROW),
    "nodes.net": "*Vertices 2000000000\n",
    "nodes.mtx": "%%MatrixMarket matrix coordinate real general\n40000000 40000000 0\n",
    "cells.mtx": "%%MatrixMarket matrix array real general\n19000 19000\n1\n",
    "nodes.d6": "&~~?@????\n",
    "counts.txt": "2000000000\n1 2\n2 3\n",
    "keys.json": json.dumps([{str(i): 1} for i in range(20_000)]),
    "nested.json": '{"nodes": ' + "[" * 100_000,
    "bomb.txt.gz": gzip.compress(b"1 2\n" * 1_000_000) * 1000,
}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_file_is_refused_in_little_memory(name, file):
    path = file(name, HOSTILE[name])
    tracemalloc.start()
    with pytest.raises(ValueError, match=name):
        nk.read_tsp(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100_000_000


@pytest.mark.parametrize("limit", ["MAX_EDGES", "MAX_LINE_LENGTH", "MAX_BYTES"])
def test_each_limit_is_enforced(limit, file, monkeypatch):
    monkeypatch.setattr(limits, limit, 9)
    with pytest.raises(ValueError, match=r"may have 9 \w+ at most"):
        nk.read_graph(file("e.txt", GRAPHS["wheel.txt"] + "1 1234567890"))


def test_fuzzing(tmp_path):
    outcomes = fuzz(tmp_path, 3000)
    assert min(outcomes["read"], outcomes["refused"]) > 250


def test_tours_are_written_and_read(tmp_path):
    for nodes, numbers in ([2, 3, 1, 2], [2, 3, 1, 2]), ([1, 0, 2], [2, 1, 3, 2]):
        for name in "a.tour", "a.tour.gz":
            nk.write_tour(tmp_path / name, nodes)
            assert nk.read_tour(tmp_path / name) == numbers
    nk.write_tour(tmp_path / "names.tour", ["a\nEOF", "-1", (0, 1)])
    assert nk.read_tour(tmp_path / "names.tour") == [1, 2, 3, 1]
    assert '1 is "a\\nEOF"' in (tmp_path / "names.tour").read_text()


def test_a_failed_write_leaves_the_old_file(file, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path = file("best.tour", "old")
    with pytest.raises(ValueError, match="only once"):
        nk.write_tour(path, [1, 2, 2, 3])
    monkeypatch.setattr(os, "replace", fail)
    with pytest.raises(OSError, match=r"best\.tour"):
        nk.write_tour(path, [1, 2, 3])
    assert path.read_text() == "old" and list(path.parent.iterdir()) == [path]
