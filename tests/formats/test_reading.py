"""Every format, as people and their programs save it."""

import gzip
import re
import unicodedata
from itertools import product

import networkx as nx
import numpy as np
import pytest

import nx_kleiman as nk
from nx_kleiman.formats.graphs.graph6 import parse_line
from nx_kleiman.inputs.problem_input import weights_of
from tests.formats.samples import GRAPHS, TOURS, TSPLIB, WHEEL
from tests.oracles import assert_answer

pytestmark = pytest.mark.filterwarnings("ignore:.*is not UTF-8")
SAVINGS = {
    "plain": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.encode("cp1252"),
    "Windows line ends": lambda text: text.replace("\n", "\r\n").encode(),
    "blank rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}
SPREADSHEETS = {
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "quotes": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text),
    "title": lambda text: "Our round,,\n,,\n" + text,
    "short title": lambda text: "Our round\n" + text,
    "margins": lambda text: re.sub(r"(?m)^(.+)$", r",\1,", text),
    "stated delimiter": lambda text: "sep=|\n" + text.replace(",", "|"),
}


def assert_wheel(G):
    shift = 1 - min(map(int, G))
    assert not G.is_directed()
    assert nx.utils.edges_equal(
        [(int(u) + shift, int(v) + shift) for u, v in G.edges()], WHEEL.edges
    )


@pytest.mark.parametrize("name", GRAPHS)
def test_graphs(name, file):
    for save in SAVINGS.values():
        assert_wheel(nk.read_graph(file(name, save(GRAPHS[name]))))
    assert_wheel(nk.read_graph(file("no name to go by", GRAPHS[name])))
    assert nk.read_graph(file(name, GRAPHS[name]), directed=True).is_directed()
    stated = "edges" if name == "wheel.txt" else None  # two bare columns might be x and y
    assert nk.solve_tsp(nk.read_tsp(file(name, GRAPHS[name]), format=stated)).weight == 6


@pytest.mark.parametrize("name", ["wheel.hcp", "wheel.col", "wheel.csv"])
def test_any_letter_case(name, file):
    assert_wheel(nk.read_graph(file(name.upper(), GRAPHS[name].swapcase())))


@pytest.mark.parametrize("name", TOURS)
def test_tables(name, file):
    nodes = {0, 1, 2, 3} if name == "bare.csv" else {"Ayr", "Köln", "Oban", "São Brás"}
    for style, save in product([str, *SPREADSHEETS.values()], SAVINGS.values()):
        tour = nk.solve_tsp(nk.read_tsp(file(name, save(style(TOURS[name])))))
        assert (tour.weight, set(tour.nodes)) == (15, nodes)


@pytest.mark.parametrize("name", TSPLIB)
def test_tsplib_keeps_the_files_numbers(name, file):
    tour = nk.solve_tsp(nk.read_tsp(file(name, TSPLIB[name])))
    assert tour.weight == 14 and tour.nodes in ([1, 3, 2, 4, 1], [1, 4, 2, 3, 1])


def tsplib(rule, size, rest):
    return f"TYPE: TSP\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: {rule}\n{rest}\n"


@pytest.mark.parametrize("triangle", ["UPPER", "LOWER", "UPPER_DIAG", "LOWER_DIAG"])
@pytest.mark.parametrize("by", ["ROW", "COL"])
def test_matrix_layouts(triangle, by, file):
    layout = f"{triangle}_{by}"
    matrix = np.array(
        [[0 if i == j else 10 * max(i, j) + min(i, j) for j in range(5)] for i in range(5)]
    )
    cells = [cell[:: -1 if "COL" in layout else 1] for cell in product(range(5), repeat=2)]
    kept = [
        (i, j) for i, j in cells if ("DIAG" in layout if i == j else (i < j) == ("UPPER" in layout))
    ]
    words = " ".join(str(matrix[cell]) for cell in kept)
    text = tsplib("EXPLICIT", 5, f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{words}")
    assert (nk.read_tsp(file("m.tsp", text)).problem == matrix).all()


@pytest.mark.parametrize(
    ("rule", "point", "distance"),
    [
        ("EUC_2D", "1.5 2", 3),
        ("EUC_3D", "1 2 2.4", 3),
        ("CEIL_2D", "3 4.1", 6),
        ("MAN_2D", "1.3 -1.3", 3),
        ("MAN_3D", "1 2 3.4", 6),
        ("MAX_2D", "1 -2.5", 3),
        ("MAX_3D", "1 2 7.4", 7),
        ("ATT", "10 1", 4),
        ("GEO", "0 -1.30", 167),
        ("XRAY1", "350 2 3", 1000),
        ("XRAY2", "350 2 3", 800),
    ],
)
def test_weight_types(rule, point, distance, file):
    origin = " 0" * len(point.split())
    text = tsplib(rule, 2, f"NODE_COORD_SECTION\n1{origin}\n2 {point}")
    assert weights_of(nk.read_tsp(file("p.tsp", text)))[1].between([0], [1])[0] == distance


def test_latitude_and_longitude(file):
    text = "Longitude,City,Latitude\n-0.1278,London,51.5074\n2.3522,Paris,48.8566\n"
    assert round(nk.solve_tsp(nk.read_tsp(file("c.csv", text)), cycle=False).weight) == 344


def test_names_stay_as_they_are_written(file):
    G = nk.read_graph(file("e.csv", 'source,target\n007,7\n7,"a, b"\nNA,007\n'))
    assert list(G) == ["007", "7", "a, b", "NA"]


def test_other_spellings_of_the_same_name_or_number(file):
    assert list(nk.read_graph(file("e.csv", "source,target\n1,2.0\n2,3.0\n"))) == [1, 2, 3]
    header, rest = TOURS["table.csv"].split("\n", 1)
    shouted = unicodedata.normalize("NFD", header.upper()) + "\n" + rest
    assert nk.solve_tsp(nk.read_tsp(file("t.csv", shouted))).weight == 15
    assert nk.solve_tsp(nk.read_tsp(file("p.csv", "x,y\n−1.5,0\n1,0\n"))).weight == 5
    assert len(nk.read_tsp(file("blank corner.csv", TOURS["bare.csv"][1:]))) == 4


def test_graph6_agrees_with_networkx():
    for seed in range(80):
        line = nx.to_graph6_bytes(nx.gnp_random_graph(seed, 0.3, seed), header=False).strip()
        assert nx.utils.graphs_equal(parse_line("f", 1, line.decode()), nx.from_graph6_bytes(line))


@pytest.mark.parametrize(
    ("text", "flag", "option"),
    [
        (
            "from,to,weight\nx,y,1\ny,x,2\n",
            "--directed",
            {"directed": True},
        ),
        ("1 2\n2 3\n3 1\n", "--format", {"format": "edges"}),
        ("from;to;km\na;b;1.500\n", "--decimal", {"decimal": "comma"}),
        ("from,to,km,minutes\na,b,1,2\n", "--weight", {"weight": "minutes"}),
    ],
)
def test_an_ambiguous_file_names_the_flag_that_settles_it(text, flag, option, file):
    with pytest.raises(ValueError, match=rf"line \d.*{flag}"):
        nk.read_tsp(file("t.txt", text))
    assert nk.read_tsp(file("t.txt", text), **option).problem.size() >= 1


def test_odd_files(data):
    sizes = {"FLS_170.hcp": 170, "GPN_122.hcp": 122, "SH_64.hcp": 64, "graph1.col": 66}
    for name, size in sizes.items():
        G = nk.read_graph(data / "odd-files" / name)
        assert len(G) == size
        assert_answer(G, nk.hamiltonian_cycle(G))
    assert nx.utils.edges_equal(G.edges, nk.read_graph(data / "fhcp/graph1.hcp.gz").edges)
