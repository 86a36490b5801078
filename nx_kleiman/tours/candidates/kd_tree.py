"""Nearest neighbours among points, also by quadrant, which scipy's tree cannot give."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.shares import KD_LEAF_AXIS, SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random

LEAF = 8


class KdTree:
    """Box 1 holds all of `order`; box k has the halves 2k and 2k + 1."""

    def __init__(self, coordinates: Doubles, size: int, random: Random, meter: Meter) -> None:
        self.coordinates = coordinates
        self.size = size
        self.width = len(coordinates) // size
        self.random = random
        self.meter = meter
        self.order = self.random.permutation(size)
        boxes = 2 + 4 * size // LEAF
        self.least = doubles(boxes * self.width, inf)
        self.most = doubles(boxes * self.width, -inf)
        self.far = inf
        self.found = ints(64)
        self.squares = doubles(64)
        self.centre = self.quadrant = self.wanted = self.count = 0
        self.build(1, 0, size)

    def at(self, v: int, axis: int) -> float:
        return self.coordinates[v * self.width + axis]

    def build(self, box: int, start: int, stop: int) -> None:
        widest, corner = 0, box * self.width
        for axis in range(self.width):
            for i in range(start, stop):
                value = self.at(self.order[i], axis)
                self.least[corner + axis] = min(self.least[corner + axis], value)
                self.most[corner + axis] = max(self.most[corner + axis], value)
            extent = self.most[corner + axis] - self.least[corner + axis]
            if extent > self.most[corner + widest] - self.least[corner + widest]:
                widest = axis
        self.meter.spend(SCATTERED_LOOK * (stop - start))
        if stop - start > LEAF:
            middle = start + (stop - start) // 2
            self.select(start, stop - 1, middle, widest)
            self.build(2 * box, start, middle)
            self.build(2 * box + 1, middle, stop)

    def select(self, low: int, high: int, middle: int, axis: int) -> None:
        """Hoare's selection: put the median along an axis in the middle."""
        while low < high:
            pivot = self.at(self.order[low + self.random.below(high - low + 1)], axis)
            i, j = low, high
            while i <= j:
                while self.at(self.order[i], axis) < pivot:
                    i += 1
                while self.at(self.order[j], axis) > pivot:
                    j -= 1
                if i <= j:
                    self.order[i], self.order[j] = self.order[j], self.order[i]
                    i += 1
                    j -= 1
            if j < middle:
                low = i
            if middle < i:
                high = j

    def neighbors(self, nearest: int, by_quadrant: int) -> Ints:
        """For each point a row: its nearest, then those of each quadrant, padded with itself."""
        quadrants = 1 << min(self.width, 3) if by_quadrant else 0
        length = nearest + quadrants * by_quadrant
        rows = ints(self.size * length)
        for i in range(self.size):
            self.centre = self.order[i]
            filled = self.fill(rows, self.centre * length, -1, nearest)
            for quadrant in range(quadrants):
                filled = self.fill(rows, filled, quadrant, by_quadrant)
        return rows

    def fill(self, rows: Ints, filled: int, quadrant: int, wanted: int) -> int:
        self.quadrant, self.wanted, self.count = quadrant, min(wanted, len(self.found) - 1), 0
        self.search(1, 0, self.size)
        for i in range(wanted):
            rows[filled + i] = self.found[i] if i < self.count else self.centre
        return filled + wanted

    def reach(self) -> float:
        return self.squares[self.count - 1] if self.count == self.wanted else self.far

    def search(self, box: int, start: int, stop: int) -> None:
        if stop - start <= LEAF:
            for i in range(start, stop):
                self.offer(self.order[i])
            self.meter.spend(KD_LEAF_AXIS * self.width)
        else:
            self.search_halves(box, start, stop)

    def search_halves(self, box: int, start: int, stop: int) -> None:
        middle = start + (stop - start) // 2
        lower, upper = self.square_to(2 * box), self.square_to(2 * box + 1)
        if upper < lower and upper < self.reach():
            self.search(2 * box + 1, middle, stop)
            upper = self.far
        if lower < self.reach():
            self.search(2 * box, start, middle)
        if upper < self.reach():
            self.search(2 * box + 1, middle, stop)

    def is_outside(self, axis: int, least: float, most: float) -> bool:
        """Whether a range of offsets misses the quadrant."""
        if self.quadrant < 0 or axis >= 3:
            return False
        return most <= 0 if self.quadrant & (1 << axis) else least > 0

    def square_to(self, box: int) -> float:
        square = 0.0
        for axis in range(self.width):
            least = self.least[box * self.width + axis] - self.at(self.centre, axis)
            most = self.most[box * self.width + axis] - self.at(self.centre, axis)
            if self.is_outside(axis, least, most):
                return self.far
            gap = max(least, -most, 0.0)
            square += gap * gap
        return square

    def offer(self, v: int) -> None:
        square = 0.0
        for axis in range(self.width):
            gap = self.at(v, axis) - self.at(self.centre, axis)
            if self.is_outside(axis, gap, gap):
                return
            square += gap * gap
        if v != self.centre and square < self.reach():
            self.count = min(self.count + 1, self.wanted)
            i = self.count - 1
            while i > 0 and self.squares[i - 1] > square:
                self.squares[i], self.found[i] = self.squares[i - 1], self.found[i - 1]
                i -= 1
            self.squares[i], self.found[i] = square, v
