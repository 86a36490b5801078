"""A numpy array is read where it lies, and means what the same rows mean as lists."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist, pdist

import nx_kleiman as nk
from nx_kleiman.inputs.problem_input import weights_of

KINDS = ["i8", "i4", "i2", "u8", "u4", "u1", "f8", "f4", ">i4", ">u4", "?"]
ODD = [0, 1, -1, 0.5, 2**31 - 1, 2**32 - 1, 2**53 + 1, 2**63 - 1, np.inf, -np.inf, np.nan]


def reading_of(table):
    """All that the solvers see, with the warnings; or the error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            weights = weights_of(table)[1]
        except ValueError as error:
            return str(error)
    cells = weights.between(*np.indices((len(table), len(table))).reshape(2, -1)).tolist()
    arcs = weights.arcs and list(weights.arcs.heads)
    facts = weights.is_symmetric, weights.is_integer, weights.is_rounded
    return cells, arcs, facts, weights.lightest, weights.heaviest, [str(w.message) for w in caught]


@settings(max_examples=400)
@given(st.integers(0, 10**6), st.sampled_from(KINDS), st.lists(st.sampled_from(ODD), max_size=3))
def test_an_array_reads_as_its_rows(seed, kind, odd_cells):
    rng = np.random.default_rng(seed)
    size = rng.choice([1, 2, 3, 12, 70])
    array = rng.integers(rng.choice([0, 1]), rng.choice([2, 100]), (size, size))
    array = rng.choice([np.triu, np.asarray, lambda a: np.maximum(a, a.T)])(array).astype(kind)
    for value in odd_cells:
        u = rng.integers(size)
        with np.errstate(all="ignore"):
            array[u, rng.choice([u, rng.integers(size)])] = np.array(value).astype(kind)
    array = array.T if seed % 3 == 0 else array
    array.flags.writeable = False
    assert reading_of(array) == reading_of(array.tolist())


@pytest.mark.parametrize("holes", [0, 0.5])
def test_the_one_pass_finds_the_range_and_the_nearest(holes):
    rng = np.random.default_rng(0)
    matrix = rng.random((150, 150)) * 10.0 ** rng.integers(0, 4, (150, 1)) - 2
    matrix[rng.random(matrix.shape) < holes] = np.inf
    np.fill_diagonal(matrix, -99)
    weights = weights_of(matrix)[1]
    np.fill_diagonal(matrix, np.inf)
    assert (weights.lightest, weights.heaviest) == (matrix.min(), matrix[matrix < np.inf].max())
    assert list(weights.distances.nearest) == matrix.argsort()[:, :10].ravel().tolist()
    matrix[0, 1] = 7  # it was not copied
    assert weights.between([0], [1]) == 7


@pytest.mark.parametrize("form", ["matrix", "asymmetric", "points", "path"])
def test_no_limit_is_too_short_for_the_nearest_neighbour_tour(form):
    rng = np.random.default_rng(1)
    points = rng.random((400, 2))
    matrix = rng.random((400, 400)) if form == "asymmetric" else cdist(points, points)
    order = [0]
    while len(order) < 400:
        order.append(min(set(range(400)) - set(order), key=matrix[order[-1]].__getitem__))
    weight = matrix[order, np.roll(order, -1)].sum()
    problem = nk.Points(points) if form == "points" else matrix
    assert (
        nk.solve_tsp(problem, source=0, cycle=form != "path", time_limit=0).weight < weight + 1e-9
    )


def test_points_in_many_dimensions_do_as_well_as_their_matrix():
    rows = np.random.default_rng(0).random((150, 150)) < 0.1
    ours, theirs = (
        nk.solve_tsp(nk.Points(rows, "manhattan")),
        nk.solve_tsp(pdist(rows, "cityblock")),
    )
    assert (ours.weight, ours.bound) == (theirs.weight, theirs.bound)
