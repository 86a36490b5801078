"""The strongest evidence wins, advice makes sense, and what is not understood is said."""

import datetime
import json

import pytest

import nx_kleiman as nk
from tests.formats.samples import workbook

SCORES = "500.5 0 9\n530.5 0 5\n530.5 40 5\n500.5 40 7\n"  # 140
RING = "E 0 1\nE 1 2\nE 2 3\nE 3 0\n"
TIMES = [[0, 9, 7], [8, 0, 1], [2, 6, 0]]  # 12
HOLES = "M48\nMETRIC\nT1C0.8\n%\nT1\n{}\nM30\n"


def triangle(*weights):
    return workbook([("from", "to", "time"), *zip("abc", "bca", weights, strict=True)])


def places(*longitudes):
    return [{"name": "", "location": [east, 52.5]} for east in longitudes]


def google(origins, destinations):
    """A reply for points on a line, which leaves out every 0."""
    cells = [
        {"originIndex": i, "destinationIndex": j, "distanceMeters": abs(a - b), "duration": "1s"}
        for i, a in enumerate(origins)
        for j, b in enumerate(destinations)
    ]
    return json.dumps([{key: value for key, value in cell.items() if value} for cell in cells])


@pytest.mark.parametrize(
    ("command", "content", "right"),
    [
        ("tsp --columns service=3", SCORES, 140),
        ("tsp --columns x=1,y=2", SCORES, 140),
        ("cycle --columns from=2,to=3", RING, "found"),
        ("tsp", RING, 4),
        ("tsp", RING.replace("\n", " 2.5\n"), 10),
        ("tsp --columns from=2,to=3", "1 a b\n2 b c\n3 c a\n", 3),
        ("tsp", "14 Aln Bly\n9 Bly Cam\n17 Cam Aln\n", 40),
        ("tsp --format edges", "1.5 1 2\n2.5 2 3\n3.5 3 1\n1.5 1 2\n", 7.5),
        ("cycle", "a knows b\nb knows c\nc knows a\n", "found"),
        ("tsp --weight 1", "14 1 2\n9 2 3\n17 3 1\n", 40),
        ("tsp", "0,,,\n1.5,0,,\n2,3,0,\n4,9,6,0\n", 14.5),
        ("tsp", triangle(1.234, "2,5", 3), 6.734),
        ("tsp --decimal comma", triangle(1.234, "1.000", 3), 1004.234),
        ("tsp", triangle(*(datetime.timedelta(seconds=s) for s in (93_600, 0.25, 60))), 93_660.25),
        ("tsp", triangle(datetime.datetime(1900, 1, 1, 2), *[datetime.time(1)] * 2), 100_800),
        ("tsp --weight distance", google([0, 10, 10, 30], [0, 10, 10, 30]), 60),
        ("tsp --weight time", json.dumps({"durations": TIMES}), 12),
        ("tsp", json.dumps({"matrix": TIMES, "num_vehicles": 1, "depot": 0}), 12),
        (
            "tsp",
            json.dumps(
                {
                    "durations": TIMES,
                    "sources": places(1.0, 2, 3),
                    "destinations": places(1.0001, 2, 3),
                }
            ),
            12,
        ),
        ("tsp", HOLES.format("G93X0Y0\nX001Y001\nX004Y005"), 10),
        ("tsp", HOLES.format("X001Y001\nX004Y005").replace("METRIC", "METRIC,TZ"), 0.01),
    ],
    ids=lambda value: str(value)[:12] if not isinstance(value, bytes) else "workbook",
)
def test_a_clear_file_gets_no_warning(command, content, right, answer):
    assert answer(command, "file", content) == (right, "")


@pytest.mark.parametrize(
    ("command", "content", "words", "right"),
    [
        ("tsp", "4\n" + SCORES, "x=1,y=2,z=3", 140),
        ("tsp --format places", "7 0 0\n4 3 4\n", "x=1,y=2", 10),
        ("tsp", "1.5 1 2\n2.5 2 3\n3.5 3 1\n", "--format edges or", "refused"),
        ("tsp", "1 17 72 5\n2 97 8 5\n3 32 15 9\n", "say --columns name=1,x=2,y=3\n", "refused"),
        ("walk --every-edge", "from,to,km\na,b,3\nb,a,4\nb,c,5\nb,d,1\n", "--directed", 19),
        ("tsp", "from,to,lat,lon,km\n1,2,6,1,3\n2,3,6,2,4\n1,3,6,3,5\n", "read as edges", 12),
        ("tsp", json.dumps({"cells": [[{"distance": 1}] * 3] * 2}), "3 columns", "refused"),
        ("cycle", "112 889 Ayr\n304 71 Oban\n5 16 Perth\n", "places", "refused"),
        ("tsp", "a b far\nb c near\nc a far\n", "weighs 1", 3),
        ("cycle", "14 1 2\n9 2 3\n17 3 1\n", "from=2,to=3", "none"),
        ("tsp", json.dumps({"matrix": TIMES, "time_windows": [[0, 9]] * 3}), "'time_windows'", 12),
        ("tsp", json.dumps({"matrix": TIMES, "starts": [0], "ends": [2]}), "'ends'", 12),
        ("tsp", json.dumps({"matrix": TIMES, "stops": [{"due": 4}, {}]}), "'due'", 12),
        ("tsp", json.dumps({"matrix": TIMES, "jobs": [{"id": 1}, {"id": 2}]}), "'jobs'", 12),
        ("tsp --weight distance", json.dumps({"matrix": TIMES}), "no 'distance'", 12),
        ("tsp --weight distance", json.dumps({"durations": TIMES}), "no distances", "refused"),
        ("tsp", json.dumps({"durations": [[5, 9], [8, 3]]}), "0 from itself", 17),
        ("tsp", json.dumps({"durations": TIMES[:2]}), "2 rows and 3 columns", "refused"),
        ("tsp", google([0], [0, 1, 2, 3]), "1 origins are not its 4", "refused"),
        (
            "tsp",
            json.dumps(
                {"durations": TIMES, "sources": places(1, 2, 3), "destinations": places(1, 3, 2)}
            ),
            "origins are not",
            "refused",
        ),
        ("tsp", HOLES.format("M25\nX1.0Y1.0\nM01\nM02X50.0Y0.0\nM08"), "M02X50", "refused"),
        ("tsp", HOLES.format("G93X5.0Y0\nX1.0Y1.0"), "G93", "refused"),
        ("tsp", HOLES.format("X1.0Y1.0\nR4X1.0"), "R4", "refused"),
        ("tsp", HOLES.format("X1.0Y1.0\nM72\nX1.0Y2.0"), "unit", "refused"),
        ("tsp", HOLES.format("X8000Y1000\nX11000Y5000"), "TZ", 10),
        ("walk", '{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}', "GraphML", "refused"),
    ],
    ids=lambda value: str(value)[:12] if not isinstance(value, bytes) else "workbook",
)
def test_what_is_doubted_or_not_understood_is_said(command, content, words, right, answer):
    result, message = answer(command, "file", content)
    assert result == right and words in message


@pytest.mark.parametrize(
    "content",
    [
        "100 2\n10.5 14.4 0\n18 15.9 10\n18.3 13.3 10\n16.5 9.3 15\n",
        "25 200 1\n0 40 50 0 0 1236 0 0 0\n1 45 68 -10 912 967 90 11 0\n",
        "4 160\n30 40\n37 52 7\n49 49 30\n52 64 16\n",
        "10 20\n35 47\n61 12\n83 90\n",
    ],
)
def test_numbers_are_not_said_to_be_a_graph(content, answer):
    result, message = answer("tsp", "file", content)
    assert result == "refused" and "adjlist" not in message and "--format edges" not in message


def test_a_column_of_measures_names_no_place(file):
    assert nk.read_tsp(file("p.csv", "x,y,load\n0,0,5\n1,0,5\n1,1,2\n")).nodes == [0, 1, 2]


def test_sparse6_gives_a_lone_node_no_bit(file):
    assert list(nk.read_graph(file("loop.s6", ":@^\n")).edges) == [(0, 0)]
