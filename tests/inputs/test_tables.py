"""Tables of distances in memory, and objects that carry more than their numbers."""

import math
import warnings
from datetime import timedelta
from itertools import combinations, permutations

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.spatial.distance import squareform

import nx_kleiman as nk
from tests.oracles import lightest_weight

pytestmark = pytest.mark.filterwarnings("error")
NAMES = list("ABCD")
TABLE = np.array([[0, 10, 15, 20], [10, 0, 35, 25], [15, 35, 0, 30], [20, 25, 30, 0]])
FRAME = pd.DataFrame(TABLE, NAMES, NAMES)
RING = np.array([[0, 3, 0, 4], [3, 0, 5, 0], [0, 5, 0, 6], [4, 0, 6, 0]])  # its one tour weighs 18


@pytest.mark.parametrize(
    "table",
    [
        FRAME,
        FRAME[list("CADB")],
        FRAME.astype("Int64"),
        FRAME.to_dict(),
        {pair: FRAME.loc[pair] for pair in permutations(NAMES, 2)},
        {pair: FRAME.loc[pair] for pair in combinations(NAMES, 2)},
        {a: {b: FRAME.loc[a, b] for b in NAMES if a < b} for a in NAMES[:-1]},
        sparse.csr_array(TABLE),
        sparse.dok_matrix(TABLE),
        squareform(TABLE),
        squareform(TABLE).tolist(),
        np.where(np.tri(4), math.nan, TABLE),
        TABLE.astype("timedelta64[s]").astype("timedelta64[ms]"),
        [[timedelta(seconds=int(cell)) for cell in row] for row in TABLE],
    ],
)
def test_every_kind_of_table(table):
    assert nk.solve_tsp(table).weight == 80
    tour = nk.solve_tsp(nk.Matrix(table, labels=NAMES), cycle=False, source="D")
    assert (tour.nodes, tour.weight) == (list("DBAC"), 50)


@given(st.permutations(range(5)), st.integers(0, 999))
def test_columns_are_matched_to_rows_by_name(columns, seed):
    cells = np.random.default_rng(seed).integers(2, 99, (5, 5))
    frame = pd.DataFrame(cells, list("vwxyz"), list("vwxyz")).iloc[:, columns]
    best = lightest_weight(nx.DiGraph(cells))
    bare, named = nk.solve_tsp(frame), nk.solve_tsp(nk.Matrix(frame))
    assert bare.weight == named.weight == best
    assert ["vwxyz"[i] for i in bare.nodes] == named.nodes


def test_labels_that_were_read_from_text():
    frame = pd.DataFrame(TABLE, [7, 8, 9, 10], ["7", "8", "9", "10"])[["9", "7", "10", "8"]]
    assert nk.solve_tsp(nk.Matrix(frame), cycle=False, source=10).nodes == [10, 8, 7, 9]


@pytest.mark.parametrize("blank", [None, math.nan, math.inf, pd.NA, np.ma.masked])
def test_blanks_are_no_edge_and_the_diagonal_may_hold_anything(blank):
    rows = [[cell or blank for cell in row] for row in RING.tolist()]
    rows[0][0], rows[1][1], rows[2][2] = "-", -math.inf, 10**400
    assert nk.solve_tsp(rows).weight == 18


def test_masks_and_stated_marks_are_no_edge():
    masked = np.ma.masked_equal(RING, 0)
    stated = nk.Matrix(RING, missing=0), nk.Matrix(np.where(RING, RING, -1), missing=-1)
    for table in masked, list(masked), sparse.coo_array(RING), *stated:
        assert nk.solve_tsp(table).weight == 18


def test_a_matrix_keeps_its_own_copy():
    cells = TABLE.astype(float)
    matrix = nk.Matrix(cells)
    assert nk.solve_tsp(cells).weight == 80 and (cells == TABLE).all()
    cells[:] = 1
    assert nk.solve_tsp(matrix).weight == 80


def with_attribute(name, library):
    G = nx.from_numpy_array(TABLE, edge_attr=name)
    return G if library is nx else igraph.Graph.from_networkx(G)


@pytest.mark.parametrize(
    ("table", "options", "advice", "followed", "weight"),
    [
        (np.triu(TABLE), {}, "matrix + matrix.T", lambda m: nk.solve_tsp(m + m.T), 80),
        (
            np.where(RING, RING, -1),
            {},
            "missing=-1",
            lambda m: nk.solve_tsp(nk.Matrix(m, missing=-1)),
            18,
        ),
        (RING > 0, {}, "missing=0", lambda m: nk.solve_tsp(nk.Matrix(m, missing=0)), 4),
        (
            pd.DataFrame(TABLE, [1, 2, 3, 4], [1, 2, 3, 4]),
            {"source": 1, "cycle": False},
            "nk.Matrix(table)",
            lambda m: nk.solve_tsp(nk.Matrix(m), source=1, cycle=False),
            65,
        ),
        *(
            (
                with_attribute("length", library),
                options,
                "weight='length'",
                lambda G: nk.solve_tsp(G, weight="length"),
                80,
            )
            for library in (nx, igraph)
            for options in ({}, {"weight": "lenght"})
        ),
    ],
)
def test_a_doubt_is_raised_and_its_advice_leads_to_the_answer(
    table, options, advice, followed, weight
):
    with warnings.catch_warnings(record=True, action="always") as caught:
        nk.solve_tsp(table, **options)
    (warning,) = caught
    assert warning.category is nk.InputWarning and warning.filename == __file__
    assert advice in str(warning.message) and followed(table).weight == weight


def test_one_way_pairs():
    ring = {(0, 1): 1, (1, 2): 1, (2, 3): 1, (3, 0): 1}
    with pytest.warns(nk.InputWarning, match="two-way; give inf"):
        assert nk.solve_tsp(ring, cycle=False, source=1, target=2).nodes == [1, 0, 3, 2]
    with pytest.raises(nk.NoHamiltonianPath):
        nk.solve_tsp(ring | {(1, 0): math.inf}, cycle=False, source=1, target=2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: nk.Matrix(TABLE, labels="ABC"), "3 labels for 4 rows"),
        (lambda: nk.Matrix(TABLE, labels="ABCA"), "'A' comes a second time"),
        (lambda: nk.Matrix([1, 2, 3, 4]), "condensed vector"),
        (lambda: nk.Matrix({"a": (0, 0), "b": (1, 1)}), "coordinates go in Points"),
        (lambda: nk.Matrix(sparse.csr_array((2, 3))), "not square"),
        (lambda: nk.Matrix(TABLE.astype("datetime64[s]")), "not a number"),
        (lambda: nk.Matrix(TABLE.astype("timedelta64[M]")), "months"),
        (lambda: nk.Matrix([FRAME.loc["A"], *(FRAME.iloc[i, ::-1] for i in (1, 2, 3))]), "index"),
        (lambda: nk.Matrix([{0, 1}, {2, 3}]), "not a list"),
        (
            lambda: nk.Points(np.ma.masked_equal([[1, 2], [3, 0]], 0)),
            "point 1 is NaN, None or mask",
        ),
        (lambda: nk.solve_tsp(igraph.Graph.Ring(3), weight={0: 5, 1: 6, 2: 7}), "not a dict"),
        (lambda: nk.solve_tsp(FRAME, source="B"), "pass nk.Matrix"),
    ],
)
def test_what_cannot_be_understood_is_refused(call, cause):
    with pytest.raises((TypeError, ValueError, nx.NodeNotFound), match=cause):
        call()


def test_a_data_frame_says_which_column_is_the_latitude():
    frame = pd.DataFrame({"lon": [-0.1278, 2.3522], "lat": [51.5074, 48.8566]})
    assert round(nk.solve_tsp(nk.Points(frame, "haversine"), cycle=False).weight) == 344
    with pytest.warns(nk.InputWarning, match="haversine"):
        nk.Points(frame)
