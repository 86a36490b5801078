"""The weights in a full matrix, which is read where it lies."""

from __future__ import annotations

from math import inf
from typing import Any

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.model.distances import Distances

Cells = Any  # a flat matrix; the functions that take one are compiled for each kind of cell
DOUBLES, LONGS, INTS = 0, 1, 2
NO_FRACTIONS = 2.0**52  # a float this large has none, so adding this rounds a smaller one


class Dense(Distances):
    """A square numpy array of float64, int64 or int32 in C's order. Its diagonal is ignored."""

    def __init__(self, matrix: Any) -> None:
        Distances.__init__(self, len(matrix))
        flat: Doubles = matrix.reshape(-1).data
        if matrix.dtype.kind == "f":
            self.kind, self.doubles = DOUBLES, flat
        elif matrix.itemsize == 8:
            self.kind, self.longs = LONGS, flat
        else:
            self.kind, self.ints = INTS, flat
        self.row_maximum = -inf
        self.nearest = ints(0)  # a row for each vertex, once a `Survey` has found them

    def measure(self, u: int, v: int) -> float:
        i = u
        i = i * self.size + v
        if u == v:
            return inf
        if self.kind == DOUBLES:
            return self.doubles[i]
        return 1.0 * (self.longs[i] if self.kind == LONGS else self.ints[i])

    def write_row(self, u: int, row: Doubles) -> None:
        start, count = u, min(len(row), self.size) if u < self.size else 0
        start *= self.size
        if self.kind == DOUBLES:
            copy_cells(self.doubles, start, count, row)
        elif self.kind == LONGS:
            copy_cells(self.longs, start, count, row)
        else:
            copy_cells(self.ints, start, count, row)
        for v in range(count, len(row)):
            row[v] = 0.0
        if u < count:
            row[u] = inf

    def sift(self, u: int, start: int, stop: int, reach: float, found: Ints, count: int) -> int:
        """Append to `found` the columns in a part of a row whose weights are not at least `reach`.

        Return their new count. It also raises `row_maximum` to the weights.
        """
        if self.kind == DOUBLES:
            return sift(self, self.doubles, u * self.size, start, stop, reach, found, count)
        if self.kind == LONGS:
            return sift(self, self.longs, u * self.size, start, stop, reach, found, count)
        return sift(self, self.ints, u * self.size, start, stop, reach, found, count)

    def mirrors_columns(self, start: int, stop: int) -> bool:
        """Return whether some rows equal their columns, up to the diagonal."""
        if self.kind == DOUBLES:
            return mirrors_columns(self.doubles, self.size, start, stop)
        if self.kind == LONGS:
            return mirrors_columns(self.longs, self.size, start, stop)
        return mirrors_columns(self.ints, self.size, start, stop)

    def has_only_integers(self, u: int) -> bool:
        """Return whether no weight in a row has a fraction."""
        for v in range(self.size if self.kind == DOUBLES else 0):
            weight = abs(self.doubles[u * self.size + v])
            if weight + NO_FRACTIONS - NO_FRACTIONS != weight and weight < NO_FRACTIONS and v != u:
                return False
        return True


def copy_cells(cells: Cells, start: int, count: int, row: Doubles) -> None:
    """Write some cells as floats."""
    for v in range(count):
        row[v] = cells[start + v]


def sift(
    matrix: Dense,
    cells: Cells,
    row: int,
    start: int,
    stop: int,
    reach: float,
    found: Ints,
    count: int,
) -> int:
    """Do `Dense.sift` for one type of cell. It has no branch, since none could be predicted."""
    maximum = matrix.row_maximum
    for v in range(start, stop):
        weight = cells[row + v]
        found[count] = v
        count += not weight >= reach
        maximum = max(weight, maximum)
    matrix.row_maximum = maximum
    return count


def mirrors_columns(cells: Cells, size: int, start: int, stop: int) -> bool:
    """Do `Dense.mirrors_columns` for one type of cell, a few columns at a time.

    The processor can then wait for their memory all at once.
    """
    for first in range(0, stop, 8):
        for u in range(start, stop):
            for v in range(first, min(first + 8, u)):
                if cells[u * size + v] != cells[v * size + u]:
                    return False
    return True
