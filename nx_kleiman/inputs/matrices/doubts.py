"""Signs that a matrix's numbers are not all distances. Its diagonal must be NaN."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.model.weights import Floats

Test = Callable[[Floats], NDArray[np.bool_]]


def is_zero(cells: Floats) -> NDArray[np.bool_]:
    """Return which cells are zero."""
    return np.equal(cells, 0)


def empty_triangle(matrix: Floats, is_empty: Test) -> str | None:
    """Return the side of the diagonal that is empty, "lower" or "upper", if just one is."""
    lower = all(is_empty(row[:i]).all() for i, row in enumerate(matrix))
    upper = all(is_empty(row[i + 1 :]).all() for i, row in enumerate(matrix))
    return None if lower == upper else "lower" if lower else "upper"


def mirror(matrix: Floats, empty: str) -> None:
    """Fill the empty triangle from the other."""
    filling = matrix if empty == "lower" else matrix.T
    for i in range(len(matrix)):
        filling[i, :i] = filling[:i, i]


def holds_only_zeros_and_ones(matrix: Floats) -> bool:
    """Return whether the matrix looks like an adjacency matrix."""
    return all(np.isin(row[np.isfinite(row)], (0, 1)).all() for row in matrix)


def likely_mark_of_no_edge(matrix: Floats) -> int | None:
    """Return the value that seems to stand for a missing edge, if any.

    That is -1 if no other weight is negative, and 0 if all the others are 1.
    """
    lightest = np.fmin.reduce(matrix, axis=None, initial=np.inf)
    if lightest == -1 and not ((matrix > -1) & (matrix < 0)).any():
        return -1 if (matrix > 1).any() else None
    if lightest == 0 and holds_only_zeros_and_ones(matrix) and (matrix == 1).any():
        return 0
    return None
