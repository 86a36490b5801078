"""One pass over a matrix that finds all that the solvers ask of it."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.nearest import Nearest
    from nx_kleiman.model.matrix.dense import Dense

STRIP = 64  # rows, which stay in the cache while they are compared with their columns
LEEWAY = 1.5  # of a row's nearest, beside those of the row before
CELLS_PER_STEP = 12


class Survey:
    """A matrix's range, symmetry and nearest neighbours. It stops at a NaN, and sets `has_blank`.

    It gives the matrix so many `nearest` for each vertex, in rising order and padded with the
    vertex itself. A second pass for those would take as long as a short search.
    """

    def __init__(self, matrix: Dense, count: int, meter: Meter) -> None:
        self.matrix, self.size, self.meter = matrix, matrix.size, meter
        self.nearest, self.rows = Nearest(count), ints(matrix.size * count)
        self.found = ints(matrix.size)  # the columns of a row that may be among its nearest
        self.lightest, self.heaviest, self.guess = inf, -inf, inf
        self.missing = 0  # edges
        self.is_symmetric = self.is_integer = True
        self.has_blank = False
        with cython.nogil:
            self.read_rows()
        self.matrix.nearest = self.rows

    def read_rows(self) -> None:
        """Go through the whole matrix."""
        for u in range(self.size):
            # The guess keeps out most weights that would be among the nearest only for a while.
            if not self.scan_row(u, self.guess):
                self.scan_row(u, inf)
            if self.has_blank:
                break
            self.keep_nearest(u)
            self.is_integer = self.is_integer and self.matrix.has_only_integers(u)
            if self.is_symmetric and (u % STRIP == STRIP - 1 or u == self.size - 1):
                self.is_symmetric = self.matrix.mirrors_columns(u - u % STRIP, u + 1)
            self.meter.spend(1 + self.size // CELLS_PER_STEP)

    def scan_row(self, u: int, reach: float) -> bool:
        """Take in a row, unless too few of its weights are below the reach.

        It starts after u, so that equal rows do not all choose the same neighbours.
        """
        self.matrix.row_maximum = -inf
        count = self.matrix.sift(u, u + 1, self.size, reach, self.found, 0)
        count = self.matrix.sift(u, 0, u, reach, self.found, count)
        if reach < inf and (count < len(self.nearest.found) or self.matrix.row_maximum == inf):
            return False
        self.nearest.clear(len(self.nearest.found))
        for i in range(count):
            weight = self.matrix.measure(u, self.found[i])
            if weight < self.nearest.reach:
                self.nearest.offer(self.found[i], weight)
            self.heaviest = max(self.heaviest, weight)
            self.has_blank |= weight != weight
        if self.matrix.row_maximum == inf:  # so all the finite weights were found
            self.missing += self.size - 1 - count
        else:
            self.heaviest = max(self.heaviest, self.matrix.row_maximum)
        return True

    def keep_nearest(self, u: int) -> None:
        """Store a row's nearest, and guess how far those of the next row lie."""
        count = self.nearest.wanted
        for j in range(count):
            self.rows[u * count + j] = self.nearest.found[j] if j < self.nearest.count else u
        if self.nearest.count:
            self.lightest = min(self.lightest, self.nearest.keys[0])
        self.guess = inf
        if self.nearest.count == count and not self.missing:
            self.guess = self.lightest + LEEWAY * (self.nearest.reach - self.lightest)
