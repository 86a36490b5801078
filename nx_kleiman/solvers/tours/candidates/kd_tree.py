"""Nearest neighbours among points, also by quadrant, which scipy's tree cannot give."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.nearest import Nearest
    from nx_kleiman.kernel.random import Random

LEAF = 8
ANYWHERE = -1  # in place of a quadrant
KD_LEAF_AXIS = 10  # steps for one coordinate of all the points in a leaf


class KdTree:
    """A k-d tree (Bentley, 1990).

    Box 1 holds all the points; box k has the halves 2k and 2k + 1.

    The tree sorts its own copy of the coordinates, so that a box's points lie side by side.
    `order` says which point stands at each position. Box k reaches from `low` to `high`.
    """

    def __init__(self, coordinates: Doubles, size: int, random: Random, meter: Meter) -> None:
        self.size = size
        self.width = len(coordinates) // size
        self.random = random
        self.meter = meter
        self.coordinates = doubles(len(coordinates))
        self.order = ints(size)
        self.take(coordinates)
        boxes = 2 + 4 * size // LEAF
        self.low = doubles(boxes * self.width, inf)
        self.high = doubles(boxes * self.width, -inf)
        self.centre = doubles(self.width)  # of the present search
        self.centre_position = self.quadrant = 0
        with cython.nogil:
            self.build(1, 0, self.size)

    def take(self, coordinates: Doubles) -> None:
        """Copy the points' coordinates."""
        for i in range(len(coordinates)):
            self.coordinates[i] = coordinates[i]
        for i in range(self.size):
            self.order[i] = i

    def at(self, position: int, axis: int) -> float:
        """Return one coordinate of the point at this position."""
        return self.coordinates[position * self.width + axis]

    def build(self, box: int, start: int, stop: int) -> None:
        """Measure a box, and split it at the median of its widest axis unless it is a leaf."""
        widest, corner = 0, box * self.width
        for axis in range(self.width):
            low, high = inf, -inf
            for i in range(start, stop):
                low, high = min(low, self.at(i, axis)), max(high, self.at(i, axis))
            self.low[corner + axis], self.high[corner + axis] = low, high
            if high - low > self.high[corner + widest] - self.low[corner + widest]:
                widest = axis
        self.meter.spend(SCATTERED_LOOK * (stop - start))
        if stop - start > LEAF:
            middle = start + (stop - start) // 2
            self.select(start, stop - 1, middle, widest)
            self.build(2 * box, start, middle)
            self.build(2 * box + 1, middle, stop)

    def select(self, low: int, high: int, middle: int, axis: int) -> None:
        """Put the median along an axis in the middle, by Hoare's selection.

        No point before `low` is above any from there to `high`, and none after `high` is below.
        """
        while low < high:
            pivot = self.at(low + self.random.below(high - low + 1), axis)
            i, j = low, high
            while i <= j:
                while self.at(i, axis) < pivot:
                    i += 1
                while self.at(j, axis) > pivot:
                    j -= 1
                if i <= j:
                    self.swap(i, j)
                    i += 1
                    j -= 1
            if j < middle:
                low = i
            if middle < i:
                high = j

    def swap(self, i: int, j: int) -> None:
        """Swap two points, with their coordinates."""
        self.order[i], self.order[j] = self.order[j], self.order[i]
        for axis in range(self.width):
            one, other = self.at(i, axis), self.at(j, axis)
            self.coordinates[i * self.width + axis] = other
            self.coordinates[j * self.width + axis] = one

    def twin(self, meter: Meter) -> KdTree:
        """Return the same tree for another thread to search."""
        twin = KdTree.__new__(KdTree)
        twin.size, twin.width, twin.meter = self.size, self.width, meter
        twin.coordinates, twin.order = self.coordinates, self.order
        twin.low, twin.high, twin.centre = self.low, self.high, doubles(self.width)
        return twin

    def write_neighbors(self, count: int, rows: Ints, start: int, stop: int) -> None:
        """Write the near neighbours of the points at some positions.

        Each point has a row: so many of its nearest, and then, if there is room, the nearest in
        each quadrant. The point itself pads the row.
        """
        length, self.nearest = len(rows) // self.size, Nearest(count)
        quadrants = length - count
        with cython.nogil:
            for position in range(start, stop):
                own, row = self.order[position], self.order[position] * length
                self.search_from(position, ANYWHERE, count)
                for i in range(length):
                    rows[row + i] = own
                for i in range(self.nearest.count - 1, -1, -1):
                    rows[row + i] = self.order[self.nearest.found[i]]
                    if quadrants:
                        rows[row + count + self.quadrant_of(self.nearest.found[i])] = rows[row + i]
                for quadrant in range(quadrants):
                    if rows[row + count + quadrant] == own:
                        self.search_from(position, quadrant, 1)
                        if self.nearest.count:
                            rows[row + count + quadrant] = self.order[self.nearest.found[0]]

    def nearest_to(self, targets: Doubles, count: int) -> Ints:
        """Return the points that are nearest to some targets.

        For each target, which need not be one of the points, a row of the nearest points.
        """
        count = min(count, self.size)
        rows, self.nearest = ints(len(targets) // self.width * count), Nearest(count)
        self.centre_position, self.quadrant = -1, ANYWHERE
        for target in range(len(targets) // self.width):
            for axis in range(self.width):
                self.centre[axis] = targets[target * self.width + axis]
            self.nearest.clear(count)
            self.search(1, 0, self.size)
            for i in range(count):
                rows[target * count + i] = self.order[self.nearest.found[i]]
        return rows

    def search_from(self, position: int, quadrant: int, count: int) -> None:
        """Collect the nearest points to one of the points."""
        self.centre_position, self.quadrant = position, quadrant
        for axis in range(self.width):
            self.centre[axis] = self.at(position, axis)
        self.nearest.clear(count)
        self.search(1, 0, self.size)

    def search(self, box: int, start: int, stop: int) -> None:
        """Collect near points from one box."""
        if stop - start <= LEAF:
            for i in range(start, stop):
                self.offer(i)
            self.meter.spend(KD_LEAF_AXIS * self.width)
        else:
            middle = start + (stop - start) // 2
            lower, upper = self.square_to(2 * box), self.square_to(2 * box + 1)
            # Subset equals, the centre's own half comes first, so that they differ in their choice.
            is_upper_first = upper < lower or (upper == lower and self.centre_position >= middle)
            if is_upper_first and upper < self.nearest.reach:
                self.search(2 * box + 1, middle, stop)
            if lower < self.nearest.reach:
                self.search(2 * box, start, middle)
            if not is_upper_first and upper < self.nearest.reach:
                self.search(2 * box + 1, middle, stop)

    def quadrant_of(self, position: int) -> int:
        """Return on which side of the centre a point lies, as a bit for each of three axes."""
        quadrant = 0
        for axis in range(min(self.width, 3)):
            if self.at(position, axis) > self.centre[axis]:
                quadrant |= 1 << axis
        return quadrant

    def square_to(self, box: int) -> float:
        """Return the box's squared distance from the centre; inf if it misses the quadrant."""
        square = 0.0
        for axis in range(self.width):
            low = self.low[box * self.width + axis] - self.centre[axis]
            high = self.high[box * self.width + axis] - self.centre[axis]
            if self.quadrant != ANYWHERE and axis < 3:
                is_beyond = self.quadrant & (1 << axis)
                if high <= 0 if is_beyond else low > 0:
                    return inf
            gap = max(low, -high, 0.0)
            square += gap * gap
        return square

    def offer(self, position: int) -> None:
        """Keep this point if it is among the nearest so far."""
        square = 0.0
        for axis in range(self.width):
            gap = self.at(position, axis) - self.centre[axis]
            square += gap * gap
        is_near = square < self.nearest.reach and position != self.centre_position
        if is_near and (self.quadrant == ANYWHERE or self.quadrant_of(position) == self.quadrant):
            self.nearest.offer(position, square)
