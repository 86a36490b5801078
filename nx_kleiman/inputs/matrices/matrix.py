"""Distances between named places."""

import math
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from nx_kleiman.argument_types import Table
from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.conversion import is_sparse
from nx_kleiman.inputs.matrices import doubts
from nx_kleiman.inputs.matrices.pairs import Pairs, pairs_of_dict, pairs_of_sparse
from nx_kleiman.inputs.matrices.rows import Rows, rows_of
from nx_kleiman.inputs.numbers import WeightChecker, as_float, is_row
from nx_kleiman.inputs.options import check_labels
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.weights import (
    LARGEST_EXACT,
    Floats,
    Weights,
    blocks_of_rows,
    from_arcs,
    from_matrix,
    surveyed,
)
from nx_kleiman.results import Node


def is_table(table: Any) -> bool:
    """Return whether this can be read as a dense matrix."""
    return (
        isinstance(table, Mapping)
        or is_sparse(table)
        or is_row(table)
        or hasattr(table, "__array__")
    )


class Matrix:
    """A table of distances with names, for `solve_tsp`. It keeps its own copy.

    Parameters
    ----------
    table : DataFrame, dict, scipy sparse array, condensed vector, or rows
        A DataFrame gives its labels, and its columns are matched to its rows by name. A dict is
        ``{a: {b: weight}}`` or ``{(a, b): weight}``. A condensed vector is what scipy's `pdist`
        returns.
    labels : list, optional
        A name for each row. Without any, the nodes are 0 to n - 1.
    missing : number, optional
        The value that means no edge, such as 0 or -1. Say ``math.inf`` if every number is a weight.

    Attributes
    ----------
    nodes : list
        The names, in the order of the rows.

    Raises
    ------
    ValueError, TypeError
        If the table is not square, a weight is no number, or the labels do not fit.

    Warns
    -----
    InputWarning
        If zeros or -1 look as if they stand for no edge, and `missing` is not given.

    See Also
    --------
    Points, solve_tsp

    Notes
    -----
    ``inf``, None, NaN, a masked cell and a pair that is not listed all mean no edge. The diagonal
    may hold anything. Durations count in seconds.

    A table that leaves one triangle blank is symmetric, and so is a dict that lists no pair in both
    directions. To make an edge one-way there, give ``inf`` for its other direction.

    Examples
    --------
    >>> km = {("Ayr", "Oban"): 200, ("Oban", "Perth"): 150, ("Ayr", "Perth"): 160}
    >>> nk.solve_tsp(nk.Matrix(km), cycle=False, source="Ayr").nodes
    ['Ayr', 'Perth', 'Oban']
    >>> nk.solve_tsp(nk.Matrix([[0, 4, 0], [0, 0, 5], [6, 0, 0]], labels="abc", missing=0)).nodes
    ['a', 'b', 'c', 'a']
    """

    def __init__(
        self,
        table: Table,
        *,
        labels: Iterable[Hashable] | None = None,
        missing: float | None = None,
    ) -> None:
        if not is_table(table):
            kinds = "a DataFrame, a dict, a sparse array, a condensed vector or rows"
            raise TypeError(f"the table must be {kinds}, not {type(table).__name__}")
        if not isinstance(missing, Real | Decimal | None):
            raise TypeError(f"missing must be a number, not {missing!r}")
        missing = None if missing is None else as_float(missing, lambda _: "missing", 0)
        checker = WeightChecker(missing)
        self._cells: Floats | Pairs
        source: Rows | Pairs
        if is_sparse(table):  # some of which are dicts too
            self._cells = source = edges_of(pairs_of_sparse(table, checker), missing, False)
        elif isinstance(table, Mapping):
            self._cells = source = edges_of(pairs_of_dict(table, checker), missing, True)
        else:
            source = rows_of(table)
            self._cells = matrix_of(source, missing, checker, Meter())
        self._is_rounded = checker.has_rounded
        size = source.size if isinstance(source, Pairs) else len(source)
        self.nodes: list[Node] = list(source.names or range(size) if labels is None else labels)
        check_labels(self.nodes, size)

    def _weights(self, meter: Meter) -> Weights:
        if isinstance(pairs := self._cells, Pairs):
            arcs = ArcList(pairs.size, len(pairs.tails), meter)
            arcs.extend(as_ints(pairs.tails), as_ints(pairs.heads), as_doubles(pairs.weights))
            weights = from_arcs(arcs)
        else:
            weights = from_matrix(pairs, meter)
        weights.is_rounded = self._is_rounded
        return weights

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<Matrix of {len(self)} nodes>"


def weights_of_rows(
    rows: Rows, missing: float | None, checker: WeightChecker, meter: Meter
) -> Weights:
    """Return a table's checked weights. An array of plain numbers is used where it lies."""
    if rows.is_numeric() and missing in (None, math.inf):
        weights = surveyed(rows.rows, meter)
        if weights is not None and not needs_a_closer_look(rows.rows, weights):
            return weights
    weights = from_matrix(matrix_of(rows, missing, checker, meter), meter)
    weights.is_rounded = checker.has_rounded
    return weights


def needs_a_closer_look(array: Any, weights: Weights) -> bool:
    """Return whether an array's weights may be too large, or may deserve a warning."""
    lightest, heaviest = weights.lightest, weights.heaviest
    if max(-lightest, heaviest) >= LARGEST_EXACT or (lightest < 0 and array.dtype.kind == "u"):
        return True
    may_have_marks = lightest == -1 or (lightest == 0 and heaviest == 1)
    return may_have_marks or not (array[0, 1:].any() and array[-1, :-1].any())


def matrix_of(rows: Rows, missing: float | None, checker: WeightChecker, meter: Meter) -> Floats:
    """Return the checked matrix, with inf wherever there is no edge."""
    matrix = rows.cells(checker, meter)
    if missing is None:
        warn_of_doubtful_numbers(matrix)
    elif missing != math.inf:
        matrix[matrix == missing] = math.nan
    if empty := doubts.empty_triangle(matrix, np.isnan):
        doubts.mirror(matrix, empty)
        if np.isnan(matrix).sum() > len(matrix):
            warn_of_mirroring(f"the {empty} triangle is blank")
    for block in blocks_of_rows(len(matrix), len(matrix), meter):
        matrix[block][np.isnan(matrix[block])] = math.inf
    return matrix


def warn_of_doubtful_numbers(matrix: Floats) -> None:
    """Warn of a triangle of zeros, or of a weight that seems to mean "no edge"."""
    if len(matrix) < 3:
        return
    if empty := doubts.empty_triangle(matrix, doubts.is_zero):
        warn(
            f"the {empty} triangle holds only zeros, which are read as free one-way edges; "
            "if the matrix is symmetric, pass matrix + matrix.T"
        )
    elif (mark := doubts.likely_mark_of_no_edge(matrix)) is not None:
        warn(f"{mark} is read as a weight; for no edge, pass nk.Matrix(table, missing={mark})")


def warn_of_mirroring(cause: str) -> None:
    warn(f"{cause}, so every edge is read as two-way; give inf for a direction that is closed")


def edges_of(pairs: Pairs, missing: float | None, is_dict: bool) -> Pairs:
    """Return just the real edges, in both directions if the table gives only one side."""
    is_triangle = (pairs.tails < pairs.heads).all() or (pairs.tails > pairs.heads).all()
    tails, heads, weights = pairs.tails, pairs.heads, pairs.weights
    if (is_dict or is_triangle) and pairs.are_one_sided():
        if not is_dict:  # `solve` and `is_hamiltonian` read the same array as a digraph
            cause = "the sparse array is triangular, so every edge is read as two-way"
            warn(f"{cause}; if that is meant, pass array + array.T, and if not, a DiGraph")
        elif len(tails) < pairs.size * (pairs.size - 1) // 2:
            warn_of_mirroring("no pair is listed in both directions")
        tails, heads, weights = np.r_[tails, heads], np.r_[heads, tails], np.r_[weights, weights]
    is_edge = np.isfinite(weights) & (weights != missing)
    return Pairs(pairs.size, tails[is_edge], heads[is_edge], weights[is_edge], pairs.names)
