"""Files as people have them are read as they are meant, or the message says how."""

import json
import re

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

import nx_kleiman as nk
from nx_kleiman.formats.advice import FLAG
from tests.formats.samples import CORNER_ROWS, CORNERS, MAPS, each_corner, workbook

ROUND = 220.702  # kilometres, through the CORNERS
TABLE = np.array([[0, 10, 15, 20], [10, 0, 35, 25], [15, 35, 0, 30], [20, 25, 30, 0]])  # 80
RING = "0 3 x x 4\n3 0 5 x x\nx 5 0 6 x\nx x 6 0 7\n4 x x 7 0\n"  # 25


def lines(rows, between=","):
    return "".join(between.join(map(str, row)) + "\n" for row in rows)


def triangle_with(attributes, kind=nx.Graph):
    edges = [("a", "b", 3), ("b", "c", 4), ("c", "a", 5)]
    return kind([(u, v, attributes(weight)) for u, v, weight in edges])


def written(generate, attributes, **options):
    return "\n".join(generate(triangle_with(attributes), **options)) + "\n"


PLACES = [
    *MAPS.items(),
    ("gtfs.txt", "stop_id,stop_name,stop_lat,stop_lon\n" + each_corner("S{0},{0},{1},{2}\n")),
    ("p.csv", "name,latitude_deg,longitude_deg,feet\n" + each_corner("{},{},{},12\n")),
    ("p.csv", "CapitalName,CapitalLongitude,CapitalLatitude\n" + each_corner("{0},{2},{1}\n")),
    ("p.tsv", "NAME\tINTPTLAT\tINTPTLONG\n" + each_corner("{}\t{}\t{}\n")),
    ("p.csv", "name,source,lat,lon\n" + each_corner("{},osm,{},{}\n")),
    ("p.csv", "name,lon/lat\n" + each_corner('{0},"({2}, {1})"\n')),
    ("p.csv", "name,a,b\nMill,60°N,10°E\nFord,N 60,11°0'0\"E\nInn,60°42′N,10 30 E\n"),
    ("p.csv", "name;lat;lon\n" + each_corner("{};{} S;{} W\n").replace(".", ",")),
    ("p.csv", "name,lat,lon\n" + each_corner("{},{},{}\n") + "Mill,60.0,10.0\n"),
    ("p.json", '{"stops": ' + MAPS["stops.json"] + ', "depot": 0}'),
    ("p.json", json.dumps({name: {"lat": y, "lon": x} for name, (y, x) in CORNERS.items()})),
    ("p.json", json.dumps(CORNER_ROWS)),
    ("p.jsonl", each_corner('{{"name": "{}", "at": {{"lat": {}, "lng": {}}}}}\n')),
    ("p.gpx", MAPS["stops.gpx"].replace("wpt", "rtept")),
    ("p.xlsx", workbook([("Our round",), (), *CORNER_ROWS])),
]


@pytest.mark.parametrize(("name", "content"), PLACES, ids=range(len(PLACES)))
def test_places(name, content, file, answer):
    assert answer("tsp", name, content) == (ROUND, "")
    assert nk.read_tsp(file(name, content)).nodes == list(CORNERS)


NAMED = [[name, *row] for name, row in zip("ABCD", TABLE.tolist(), strict=True)]
SQUARE = [("Ayr", 0, 0), ("New York", 30, 0), ("Oban", 30, 40), ("Perth", 0, 40)]  # 140
CORNERS_IN_TSPLIB = "".join(f"{i} {x} {y}\n" for i, (_, x, y) in enumerate(SQUARE, 1))


def each_cell(make):
    return [
        [make(i, j, cell) for j, cell in enumerate(row)] for i, row in enumerate(TABLE.tolist())
    ]


def clock(i, j, minutes):
    return f"{3 * minutes // 60}:{3 * minutes % 60:02}"


GOOGLE = each_cell(lambda i, j, d: {"distance": {"text": "far", "value": d}, "status": "OK"})
VALHALLA = each_cell(lambda i, j, d: {"distance": d, "time": 1, "from_index": i, "to_index": j})
INDEXED = [
    cell
    for row in each_cell(
        lambda i, j, d: {"originIndex": i, "destinationIndex": j, "duration": f"{d}s"}
    )
    for cell in row
]
CLEAR = [
    # Routing services, and names beside a matrix
    (
        "tsp --source B",
        "r.json",
        json.dumps({"origins": [*"ABCD"], "rows": [{"elements": row} for row in GOOGLE]}),
        80,
    ),
    ("tsp --weight distance", "r.json", json.dumps({"sources_to_targets": VALHALLA}), 80),
    ("tsp", "r.json", json.dumps(INDEXED[::-1]), 80),
    ("tsp", "r.json", json.dumps({"resourceSets": [{"resources": [{"results": INDEXED}]}]}), 80),
    ("tsp", "r.json", json.dumps({"matrix": {"travelTimes": TABLE.ravel().tolist()}}), 80),
    (
        "tsp --source C",
        "r.json",
        json.dumps({"matrix": TABLE.tolist(), "stops": [{"name": n} for n in "ABCD"]}),
        80,
    ),
    ("walk", "m.csv", "0,9,1\n9,0,2\n1,2,0\n", 6),
    # Units
    ("tsp", "m.csv", lines(each_cell(clock)), 240),
    ("tsp", "m.csv", lines(each_cell(lambda i, j, d: f"{d} km" if d else 0)), 80),
    ("tsp", "e.csv", 'from,to,length\na,b,1.5 km\nb,c,800 m\nc,a,"1,200.5 m"\n', 3500.5),
    ("tsp", "e.csv", "from,to,time\na,b,1h 30m\nb,c,45m\nc,a,2 hours\n", 255),
    ("tsp", "e.csv", "from,to,opens,fare\na,b,9:00,€3\nb,c,9:30,4 €\nc,a,8:00,€5\n", 12),
    (
        "tsp",
        "e.txt",
        "From New York to Ayr: 3 km\nFrom Ayr to Oban: 4 km\nFrom Oban to New York: 5 km\n",
        12,
    ),
    ("tsp", "e.txt", "a to b = 3\nb to c = 4\na to c = 5\n", 12),
    ("tsp --maximize", "e.csv", "from,to,km\na,b,1\nb,c,1\nc,a,9\nc,a,1\n", 11),
    (
        "tsp",
        "e.csv",
        "source,target,cost,reverse_cost\n1,2,1,-1\n2,3,9,1\n3,1,-1,1\n1,3,-1,5\n",
        15,
    ),
    (
        "tsp --weight km",
        "e.csv",
        "source,target,km,cost,reverse_cost\n1,2,3,1,-1\n2,3,4,1,-1\n1,3,5,1,-1\n",
        "none",
    ),
    ("tsp --missing 9 --open", "e.gml", written(nx.generate_gml, lambda w: {"weight": w + 4}), 15),
    # Names anywhere
    ("tsp --source C", "m.csv", "A,B,C,D\n" + lines([*row[1:], row[0]] for row in NAMED), 80),
    (
        "tsp --source C",
        "m.csv",
        "no,town,A,B,C,D\n" + lines([7 * i, *row] for i, row in enumerate(NAMED)),
        80,
    ),
    ("tsp --source 'New York'", "p.txt", lines(((x, y, name) for name, x, y in SQUARE), " "), 140),
    (
        "tsp --source Oban",
        "p.csv",
        lines((i, x, y, name) for i, (name, x, y) in enumerate(SQUARE)),
        140,
    ),
    (
        "tsp --source Oban",
        "p.csv",
        "No.,Customer,x,y\n" + lines((i, *row) for i, row in enumerate(SQUARE)),
        140,
    ),
    # Loose TSPLIB, and drill files
    (
        "tsp --metric EUC_2D",
        "p.tsp",
        f"NODE_COORD_SECTION\n{CORNERS_IN_TSPLIB}-1\nEND OF INPUT\n",
        140,
    ),
    (
        "tsp --source 0",
        "p.tsp",
        "# ours\nEDGE_WEIGHT_TYPE = EUC2D\nNODE_COORD_SECTION\n0 0 0\n1 3 0\n2 3 4\nEOF.\n",
        12,
    ),
    ("tsp", "p.tsp", "NAME: a\nEDGE_WEIGHT_SECTION\n" + lines(TABLE, " "), 80),
    ("tsp", "h.drl", "M48\nMETRIC,TZ\nT1C0.8\n%\nT1\nX0Y0\nX3000\nY4000\nM30\n", 12),
    ("tsp", "h.txt", "M48\nINCH,LZ\nT1C0.03\n%\nT1\nX00Y00\nX03Y00\nX03Y04\nM30\n", 12),
    # Matrices
    ("tsp", "m.csv", lines(np.triu(TABLE)), 80),
    ("tsp", "m.txt", lines(np.tril(TABLE), " "), 80),
    ("tsp", "m.csv", lines(row[: i + 2] for i, row in enumerate(NAMED)), 80),
    ("tsp", "m.csv", lines(row[: i + 1] for i, row in enumerate(NAMED)), 80),
    ("tsp", "m.csv", "A,B,C,D\n" + lines(row[i:] for i, row in enumerate(TABLE)), 80),
    ("tsp", "m.txt", "10 15 20\n35 25\n30\n", 80),
    ("tsp", "m.txt", "10\n15 35\n20 25 30\n", 80),
    ("tsp", "m.txt", "4\n0\n10 0\n15 35 0\n20 25 30 0\n", 80),
    ("tsp", "m.csv", ",10,15,20\n,,35,25\n,,,30\n,,,\n", 80),
    ("tsp", "m.csv", ",B,C,D\nA,10,15,20\nB,,35,25\nC,,,30\n", 80),
    ("tsp", "m.csv", "0,1,2,3\n" + lines(TABLE), 80),
    ("tsp", "m.csv", "1,2,3,4\n" + lines(TABLE), 80),
    ("tsp", "m.csv", ",A,B,C,D\n" + lines([i, *row] for i, row in enumerate(TABLE)), 80),
    ("tsp", "m.csv", ("," + lines(["ABCD", *NAMED])).replace("A", '"A\nsouth;\nside"'), 80),
    ("tsp", "m.csv", lines(TABLE).replace("0,10", "self,10").replace(",0", ",NaN"), 80),
    ("tsp", "m.json", json.dumps(TABLE.tolist()), 80),
    ("tsp", "m.json", json.dumps({"distances": TABLE.tolist(), "sources": [{"n": 1}]}), 80),
    ("tsp", "m.json", '{"a": {"b": 3, "c": 4}, "b": {"c": 5}}', 12),
    ("tsp", "m.xlsx", workbook([[None, *"ABCD"], *NAMED]), 80),
    ("tsp", "m.txt", RING.replace("x", "NA"), 25),
    ("tsp", "m.txt", RING.replace("x", "-"), 25),
    ("tsp --missing 9999", "m.txt", RING.replace("x", "9999").replace("3", "10003"), 10025),
    ("cycle", "m.txt", re.sub("[3-7]", "1", RING.replace("x", "0")), "found"),
    ("cycle", "m.csv", ",a,b,c\na,0,1,1\nb,0,0,1\nc,0,1,0\n", "none"),
    ("path", "m.txt", "4\n0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n", "found"),
    # Counts
    ("tsp", "c.txt", "4\n" + lines(TABLE, " "), 80),
    ("tsp", "c.txt", "4 4\n" + lines(TABLE, " "), 80),
    ("tsp", "c.txt", "3\n0 3 4\n3 0 5\n4 5 0\n", 12),
    ("tsp", "c.txt", "4\n0 0\n30 0\n30 40\n0 40\n", 140),
    ("tsp", "c.txt", "3\n1 0.0 0.0\n2 3.0 0.0\n3 3.0 4.0\n", 12),
    ("tsp", "c.txt", "3 3\n0 1 3\n1 2 4\n2 0 5\n", 12),
    ("cycle", "c.txt", "4 3\n0 1 3\n1 2 4\n2 0 5\n", "none"),
    ("cycle", "c.txt", "3\n1 2\n2 3\n3 1\n", "found"),
    # Directions
    ("cycle", "d.txt", "# Directed graph (each pair once): a.txt\n0\t1\n1\t2\n0\t2\n", "none"),
    ("cycle", "d.txt", "# Undirected graph: a.txt\n0\t1\n1\t2\n0\t2\n", "found"),
    ("cycle", "out.d", "% asym unweighted\n% 3 3 3\n1 2\n2 3\n1 3\n", "none"),
    ("tsp", "out.d", "% sym posweighted\n1 2 3 1700000000\n2 3 4 1700000000\n1 3 5 17\n", 12),
    ("cycle", "out.d", "% bip unweighted\n1 1\n1 2\n2 1\n2 2\n", "found"),
    ("cycle", "d.csv", "Source,Target,Type\na,b,Directed\nb,c,Directed\na,c,Directed\n", "none"),
    ("cycle", "d.csv", "Source,Target,Type\na,b,Directed\nb,c,Directed\na,c,Undirected\n", "found"),
    ("cycle", "d.txt", "New York -> Salem\nSalem → Dover\nDover <- New York\n", "none"),
    ("cycle", "d.txt", "0 -> 1,2\n1 -> 2\n2 -> 0\n", "found"),
    ("tsp", "d.txt", "a -> b 3\nb -> c 4\nc -> a 5\n", 12),
    ("cycle", "d.net", '*Vertices 3\n1 "a b"\n2 "c"\n3 "d"\n*Arcs\n1 2\n2 3\n1 3\n', "none"),
    ("cycle", "d.net", "*Vertices 3\n*Arcslist\n1 2\n2 3\n*Edges\n1 3 1.5\n", "found"),
    ("cycle", "d.d6", "&BP_\n", "found"),
    ("cycle", "d.d6", "&BX?\n", "none"),
    # Edges and their weights
    ("tsp", "e.csv", "road_id,city_a,city_b,distance\n1,A,B,3\n2,B,C,4\n3,C,A,5\n", 12),
    ("tsp", "e.csv", "id,start_node,end_node,length_m\n1,1,2,3\n2,2,3,4\n3,3,1,5\n", 12),
    ("tsp", "e.csv", "From City;To City;km\nA;B;1\u00a0000,5\nB;C;2\u202f000\nC;A;5\n", 3005.5),
    ("tsp", "e.txt", "a b 1\u00a0000\nb c 4\nc a 5\n", 1009),
    ("tsp", "e.json", '[{"from": 1, "to": 2, "cost": 3}, {"from": 1, "to": 2, "cost": 4}]', 6),
    ("tsp", "e.graph", "3 3 001\n2 3 3 5\n1 3 3 4\n1 5 2 4\n", 12),
    ("tsp", "e.graphml", written(nx.generate_graphml, lambda w: {"weight": str(w)}), 12),
    (
        "tsp",
        "e.graphml",
        written(nx.generate_graphml, lambda w: {"Length": f"{w}.0", "lanes": 2}),
        12,
    ),
    ("tsp", "e.gml", written(nx.generate_gml, lambda w: {"distance": w}), 12),
    ("tsp", "e.gexf", written(nx.generate_gexf, lambda w: {"weight": w}), 12),
    ("tsp", "e.net", written(nx.generate_pajek, lambda w: {"weight": w}), 12),
    ("tsp", "e.json", json.dumps(nx.node_link_data(triangle_with(lambda w: {"km": str(w)}))), 12),
    ("tsp", "e.json", json.dumps(nx.adjacency_data(triangle_with(lambda w: {"value": w}))), 12),
    ("tsp", "e.json", json.dumps(nx.to_dict_of_dicts(triangle_with(lambda w: {"km": w}))), 12),
    *(
        ("tsp", "e.csv", written(nx.generate_edgelist, attributes, delimiter=delimiter), 12)
        for delimiter in " ,\t"
        for attributes in (
            lambda w: {"length": np.float64(w)},
            lambda w: {"note": "it's {far}, 'weight': 9" * 99, "inner": {"weight": 7}, "weight": w},
        )
    ),
]


@pytest.mark.parametrize(("command", "name", "content", "right"), CLEAR, ids=range(len(CLEAR)))
def test_a_clear_file_needs_no_flag_and_gets_no_warning(command, name, content, right, answer):
    assert answer(command, name, content) == (right, "")


TWO_PAIRS = "n,home_lat,home_lon,work_lat,work_lon\n" + each_corner("{},1,1,{},{}\n")
# Each message must offer the advice, and the advice must lead to the right answer.
DOUBTFUL = [
    ("tsp", each_corner("{},{},{}\n"), "--columns lat=2,lon=3", ROUND),
    ("tsp", each_corner("{2} {1} {0}\n"), "--columns lon=1,lat=2", ROUND),
    ("tsp", json.dumps({"sources_to_targets": VALHALLA}), "--weight time", 4),
    ("tsp", "NODE_COORD_SECTION\n1 0 0\n2 1 1\n", "--metric euclidean", 2.828),
    ("tsp --weight cost", "source,target,cost,reverse_cost\n1,2,1,5\n", "--directed", 6),
    ("tsp", RING.replace("x", "0"), "--missing 0", 25),
    ("tsp", RING.replace("x", "-1"), "--missing -1", 25),
    ("tsp", RING.replace("x", "-1"), "--missing none", -5),
    ("tsp", "0,1,2,3,4\n" + lines([i, *r] for i, r in enumerate(TABLE, 1)), "--header names", 80),
    ("cycle", "0 1 0 1\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "--directed", "none"),
    ("path", "4 3\n1 2\n2 3\n3 1\n", "--header counts", "none"),
    ("cycle", "3 4\n1 2\n2 3\n3 1\n1 3\n", "--header none", "none"),
    ("cycle", "one,other\nAyr,Oban\nOban,Perth\nPerth,Ayr\n", "--header names", "found"),
    ("path", "Ayr,Oban\nSalem,Dover\n", "--header none", "none"),
    ("tsp", "nr,van,naar,km\n1,1,2,3\n2,2,3,4\n3,3,1,5\n", "--columns from=van,to=naar", 12),
    ("cycle", "0 1 2\n1 0 3\n2 0 3\n3 1 2\n", "--format adjlist", "found"),
    ("cycle", "0 1 3\n1 2\n2 3\n3\n", "--format adjlist", "found"),
    ("tsp", "X,Y,name\n" + each_corner("{2},{1},{0}\n"), "--metric haversine", ROUND),
    ("tsp", "name,Spot\n" + each_corner('{0},"{2}, {1}"\n'), "--columns lon=Spot,lat=Spot", ROUND),
    (
        "tsp",
        "Ort,Hoch,Rechts\n" + each_corner("{},{},{}\n"),
        "--columns lat=Hoch,lon=Rechts",
        ROUND,
    ),
    ("tsp", "lat,lon\n100,0\n101,0\n", "--columns lon=lat,lat=lon", 222.39),
    ("tsp", "lat,lon\n4000,3000\n4003,3004\n", "--metric euclidean", 10),
    ("tsp", TWO_PAIRS, "--columns lat=work_lat,lon=work_lon", ROUND),
    ("tsp", "from,to,road km,minutes\na,b,3,9\n", "--weight 'road km'", 6),
    ("tsp", written(nx.generate_gml, lambda w: {"toll": w}), "--weight toll", 12),
    ("tsp", written(nx.generate_gml, lambda w: {"length": 9, "time": w}), "--weight time", 12),
    (
        "tsp --source Тверь",
        "name,x,y\nТверь,0,0\nТула,3,4\n".encode("cp1251"),
        "--encoding cp1251",
        10,
    ),
    ("tsp", "id,town,x,y\n7,Salem,0,0\n8,Salem,3,4\n", "--columns name=id", 10),
]


@pytest.mark.parametrize(
    ("command", "content", "advice", "right"), DOUBTFUL, ids=range(len(DOUBTFUL))
)
def test_advice_leads_to_the_right_answer(command, content, advice, right, answer):
    assert advice in answer(command, "file.txt", content)[1]
    result, messages = answer(f"{command} {advice}", "file.txt", content)
    assert result == right and advice not in messages


def test_every_suggested_flag_reads_the_file(answer):
    """The files above and the samples, and each again with a cell damaged or a column added."""
    texts = [case[2] for case in CLEAR] + [case[1] for case in DOUBTFUL + PLACES]
    texts = [text for text in texts if isinstance(text, str) and len(text) < 400]
    texts += [text.replace("\n", " 7\n") for text in texts] + [text[:-3] + "?\n" for text in texts]
    tried = 0
    for text in texts:
        result, messages = answer("tsp --time-limit 0", "file", text)
        for flag in re.findall(
            FLAG, messages.splitlines()[-1] if result == "refused" else messages
        ):
            result, message = answer(f"tsp --time-limit 0 {flag}", "file", text)
            assert result != "refused" or re.search(FLAG, message), (text, flag)
            tried += 1
    assert tried > 50


@pytest.mark.parametrize(
    ("command", "content", "words", "right"),
    [
        ("tsp", "," + lines(["ABCD", *NAMED, ["Total", *TABLE.sum(0)]]), "'Total'", 80),
        (
            "tsp",
            ",A,B,C,D,Sum\n"
            + lines([*row, sum(row[1:])] for row in NAMED)
            + "Sum,45,70,80,75,270\n",
            "'Sum'",
            80,
        ),
        ("path", "from,to\nSt. Ives,Ayr\nAyr,St Ives\n", "two nodes", "found"),
        ("tsp", "from,to,km\na,b,3 km\nb,c,4 min\n", "cannot be compared", "refused"),
        ("tsp --metric haversine", written(nx.generate_gml, lambda w: {"km": w}), "not used", 12),
        ("tsp --weight km", lines(TABLE), "not used", 80),
        ("tsp --missing 0", lines(SQUARE), "not used", 140),
    ],
    ids=range(7),
)
def test_what_is_left_out_or_doubted_is_named(command, content, words, right, answer):
    result, message = answer(command, "file", content)
    assert result == right and words in message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("No,Name,Address\n1,Mill,1 High St\n2,Ford,2 Low St\n", "addresses are not looked up"),
        ("// ours\nstrict digraph {\n a -> b;\n}\n", "Graphviz DOT"),
        ('<?xml version="1.0"?>\n<osm version="0.6"></osm>', "OpenStreetMap"),
        ("LEDA.GRAPH\nstring\nvoid\n", "LEDA"),
        ('{"type": "Topology", "objects": {}}', "TopoJSON"),
        ('{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}', "lines and areas"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), ".xls"),
        (b"\x00\x00\x27\x0a" + bytes(96), "shapefile"),
        (workbook([("x", "y"), (0, "=1+1")]), "formulas have no value"),
    ],
    ids=range(9),
)
def test_what_is_not_read_is_refused_by_its_name(content, cause, answer):
    result, message = answer("tsp", "file", content)
    assert result == "refused" and cause in message


def test_a_workbooks_cover_is_passed_over(answer):
    weight, message = answer("tsp", "book.xlsx", workbook([("Our round",)], CORNER_ROWS))
    assert weight == ROUND and "only the sheet 'Sheet1' of 2" in message


def test_places_of_one_name_stay_apart(file):
    text = "name,x,y\nSalem,0,0\nSalem,1,0\nSalem (2),2,0\n,3,0\nSalem,1,0\n"
    with pytest.warns(nk.InputWarning) as caught:
        nodes = nk.read_tsp(file("p.csv", text)).nodes
    assert nodes == ["Salem", "Salem (3)", "Salem (2)", "unnamed 4"] and len(caught) == 2


@pytest.mark.parametrize("format", ["gml", "graphml", "pajek"])
def test_what_igraph_writes(format, tmp_path, answer):
    g = igraph.Graph([(0, 1), (0, 1), (1, 2), (2, 0)], edge_attrs={"weight": [9, 3, 4, 5]})
    g.vs["name"] = ["Ayr", "Oban", "St Andrews"]
    g.write(str(path := tmp_path / "written"), format)
    assert answer("tsp --source Oban", "file", path.read_bytes()) == (12, "")
    assert format != "graphml" or answer("tsp --source n1", "file", path.read_bytes())[0] == 12


@pytest.mark.parametrize("kind", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("matrix", [TABLE, TABLE + 7 * np.tri(4, k=-1) * [1, 2, 3, 4]])
def test_what_scipy_writes(kind, matrix, tmp_path):
    scipy.io.mmwrite(path := tmp_path / "written.mtx", kind(matrix))
    ours, theirs = (
        nk.solve_tsp(nk.read_tsp(path), cycle=False, source=2),
        nk.solve_tsp(matrix, cycle=False, source=1),
    )
    assert (ours.weight, ours.nodes) == (theirs.weight, [v + 1 for v in theirs.nodes])


def test_an_atsp_files_fixed_arcs_keep_their_direction(answer):
    head = "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
    text = f"{head}EDGE_WEIGHT_SECTION\n{lines(TABLE, ' ')}FIXED_EDGES_SECTION\n1 2\n3 4\n-1\n"
    assert answer("tsp", "fixed.atsp", text)[0] == 95
    assert answer("tsp", "fixed.tsp", text.replace("ATSP", "TSP"))[0] == 80


def test_the_reading_flags_are_keywords(file, capsys):
    path = file("e.csv", "n;a;b;c\n1;é;y;0\n2;y;z;2\n".encode("cp850"))
    options = {"header": "names", "encoding": "cp850", "missing": 0, "quiet": False}
    G = nk.read_graph(path, columns={"from": 2, "to": "b", "weight": "c"}, **options)
    assert list(G) == ["é", "y", "z"] and list(G.edges(data="weight")) == [("y", "z", 2)]
    assert "3 nodes, 1 undirected edge" in capsys.readouterr().err


def test_a_street_network_has_its_lengths(data):
    G = nk.read_graph(path := data / "streets/helsinki-drive.graphml.gz")
    assert all(isinstance(length, float) for *_, length in G.edges(data="length"))
    assert nk.read_tsp(path).problem.size("weight") == G.size("length")
