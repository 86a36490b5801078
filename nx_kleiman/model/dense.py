"""The weights in a full matrix, which is read where it lies."""

from __future__ import annotations

from math import inf
from typing import Any

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.kernel.arrays import Doubles

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.nearest import Nearest
    from nx_kleiman.model.distances import Distances

Cells = Any  # a flat matrix; the functions that take one are compiled for each kind of cell
DOUBLES, LONGS, INTS = 0, 1, 2
STRIP = 32  # rows, which stay in the cache while they are compared with their columns
LEEWAY = 1.6  # of a row's nearest, beside those of the row before
NO_FRACTIONS = 2.0**52  # a float this large has none, so adding this rounds a smaller one


class Dense(Distances):
    """A square numpy array of float64, int64 or int32 in C's order. Its diagonal is ignored."""

    def __init__(self, matrix: Any) -> None:
        Distances.__init__(self, len(matrix))
        flat = matrix.reshape(-1).data
        if matrix.dtype.kind == "f":
            self.kind, self.doubles = DOUBLES, flat
        elif matrix.itemsize == 8:
            self.kind, self.longs = LONGS, flat
        else:
            self.kind, self.ints = INTS, flat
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


def copy_cells(cells: Cells, start: int, count: int, row: Doubles) -> None:
    """Write some cells as floats."""
    for v in range(count):
        row[v] = cells[start + v]


class Survey:
    """All that one pass over a matrix shows. A second pass would take as long as a short search.

    It gives the matrix so many `nearest` for each vertex, in rising order and padded with the
    vertex itself. If it meets a NaN, it sets `has_blank` and stops.
    """

    def __init__(self, matrix: Dense, count: int, meter: Meter) -> None:
        self.size, self.meter = matrix.size, meter
        self.nearest, self.rows = Nearest(count), ints(matrix.size * count)
        self.lightest, self.heaviest, self.guess = inf, -inf, inf
        self.missing = 0  # edges
        self.is_symmetric = self.is_integer = True
        self.has_blank = False
        self.read(matrix)

    def read(self, matrix: Dense) -> None:
        with cython.nogil:
            if matrix.kind == DOUBLES:
                survey_rows(self, matrix.doubles, True)
            elif matrix.kind == LONGS:
                survey_rows(self, matrix.longs, False)
            else:
                survey_rows(self, matrix.ints, False)
        matrix.nearest = self.rows

    def note(self, v: int, weight: float) -> None:
        """Take in a weight that is among the row's lightest so far, or beyond the heaviest."""
        if weight < self.nearest.reach:
            self.nearest.offer(v, weight)
        if weight < inf:
            self.heaviest = max(self.heaviest, weight)
        elif weight == inf:
            self.missing += 1
        else:
            self.has_blank = True

    def end_row(self, u: int) -> None:
        """Keep the row's nearest, and guess how far those of the next row lie."""
        count = self.nearest.wanted
        for j in range(count):
            self.rows[u * count + j] = self.nearest.found[j] if j < self.nearest.count else u
        if self.nearest.count:
            self.lightest = min(self.lightest, self.nearest.keys[0])
        self.guess = inf
        if self.nearest.count == count:
            self.guess = self.lightest + LEEWAY * (self.nearest.reach - self.lightest)


def survey_rows(survey: Survey, cells: Cells, may_have_fractions: bool) -> None:
    """Go through the whole matrix."""
    for u in range(survey.size):
        # Most weights that would get among the nearest for a while are kept out by the guess.
        missing = survey.missing
        scan_row(survey, cells, u, survey.guess)
        if survey.nearest.count < survey.nearest.wanted and survey.guess < inf:
            survey.missing = missing
            scan_row(survey, cells, u, inf)
        if survey.has_blank:
            break
        survey.end_row(u)
        if may_have_fractions and survey.is_integer:
            survey.is_integer = has_only_integers(cells, survey.size, u)
        if survey.is_symmetric and (u % STRIP == STRIP - 1 or u == survey.size - 1):
            survey.is_symmetric = mirrors_columns(cells, survey.size, u - u % STRIP, u + 1)
        survey.meter.spend(1 + survey.size // COMPARED_PER_STEP)


def scan_row(survey: Survey, cells: Cells, u: int, reach: float) -> None:
    """Find a row's nearest below a reach. It starts after u, so equal rows differ in theirs."""
    survey.nearest.clear(len(survey.nearest.found))
    survey.nearest.reach = reach
    scan_cells(survey, cells, u * survey.size, u + 1, survey.size)
    scan_cells(survey, cells, u * survey.size, 0, u)


def scan_cells(survey: Survey, cells: Cells, row: int, start: int, stop: int) -> None:
    """Note the few weights in a part of a row that tell something new."""
    reach, heaviest = survey.nearest.reach, survey.heaviest
    for v in range(start, stop):
        weight = cells[row + v]
        if not reach <= weight <= heaviest:
            survey.note(v, weight)
            reach, heaviest = survey.nearest.reach, survey.heaviest


def has_only_integers(cells: Cells, size: int, u: int) -> bool:
    """Return whether no weight in a row has a fraction."""
    for v in range(size):
        weight = abs(1.0 * cells[u * size + v])
        if weight + NO_FRACTIONS - NO_FRACTIONS != weight and weight < NO_FRACTIONS and v != u:
            return False
    return True


def mirrors_columns(cells: Cells, size: int, start: int, stop: int) -> bool:
    """Return whether some rows equal their columns, up to the diagonal."""
    for v in range(stop):
        for u in range(max(start, v + 1), stop):
            if cells[u * size + v] != cells[v * size + u]:
                return False
    return True
