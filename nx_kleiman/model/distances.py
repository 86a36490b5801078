"""The weight of an edge, from coordinates, a matrix or a sparse graph."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from math import asin, ceil, floor, sqrt

    from nx_kleiman.kernel.arrays import doubles
    from nx_kleiman.model.adjacency import Adjacency


class Distances:
    """The weights between the vertices 0 to `size` - 1. A missing edge weighs inf.

    The helper that closes a path is 0 from all.
    """

    def __init__(self, size: int) -> None:
        self.size = size

    def between(self, u: int, v: int) -> float:
        """Return the weight of the arc from u to v."""
        return 0.0 if u >= self.size or v >= self.size else self.measure(u, v)

    def along(self, tails: Ints, heads: Ints) -> Doubles:
        """Return the weight of each arc."""
        weights = doubles(min(len(tails), len(heads)))
        for i in range(len(weights)):
            weights[i] = self.between(tails[i], heads[i])
        return weights

    def write_row(self, u: int, row: Doubles) -> None:
        """Write the weights from u to the vertices 0, 1, …, as many as the row holds."""
        for v in range(len(row)):
            row[v] = self.between(u, v)

    def measure(self, u: int, v: int) -> float:
        """Compute one weight. Each subclass has its own way."""
        return 0.0


class Sparse(Distances):
    """A weight for each arc of a graph with sorted rows."""

    def __init__(self, graph: Adjacency, weights: Doubles) -> None:
        Distances.__init__(self, graph.size)
        self.graph = graph
        self.weights = weights

    def measure(self, u: int, v: int) -> float:
        low, high = self.graph.first[u], self.graph.first[u + 1]
        while low < high:
            middle = low + (high - low) // 2
            if self.graph.heads[middle] == v:
                return self.weights[middle]
            if self.graph.heads[middle] < v:
                low = middle + 1
            else:
                high = middle
        return inf


class Coordinates(Distances):
    """Points of `width` coordinates each, under one of the metrics of `Points`."""

    def __init__(self, size: int, coordinates: Doubles, metric: str) -> None:
        Distances.__init__(self, size)
        self.coordinates = coordinates
        self.width = len(coordinates) // size
        self.metric = metric
        self.is_straight = metric in ("euclidean", "EUC_2D", "EUC_3D", "CEIL_2D")
        self.geo_radius = {"GEO": 6378.388, "GEOM": 6378388.0}.get(metric, 0.0)
        self.is_rounded = metric[:4] in ("EUC_", "MAN_", "MAX_", "XRAY")
        self.is_rounded_up = metric in ("CEIL_2D", "ATT")
        self.divisor = 10.0 if metric == "ATT" else 1.0


# These two are no methods, since Cython would not inline those in a subclass.
def difference(points: Coordinates, u: int, v: int, axis: int) -> float:
    """Return the difference between two points on one axis."""
    return points.coordinates[u * points.width + axis] - points.coordinates[v * points.width + axis]


def rounded(points: Coordinates, length: float) -> float:
    """Round a length as the points' metric does."""
    if points.is_rounded and length < 1e18:  # a cast is much quicker than `floor`
        nearest: int = cython.cast(cython.longlong, length + 0.5)
        return nearest
    return ceil(length) if points.is_rounded_up else length


class Euclidean(Coordinates):
    """The straight-line distance."""

    def measure(self, u: int, v: int) -> float:
        square = 0.0
        for axis in range(self.width):
            gap = difference(self, u, v, axis)
            square += gap * gap
        return rounded(self, sqrt(square / self.divisor))


class Plane(Coordinates):
    """The usual case of `Euclidean`, unrolled: the search spends a third of its time here."""

    def measure(self, u: int, v: int) -> float:
        x, y = difference(self, u, v, 0), difference(self, u, v, 1)
        return rounded(self, sqrt(x * x + y * y))


class Manhattan(Coordinates):
    """The sum of the differences on all axes."""

    def measure(self, u: int, v: int) -> float:
        total = 0.0
        for axis in range(self.width):
            total += abs(difference(self, u, v, axis))
        return rounded(self, total)


class Maximum(Coordinates):
    """The largest difference on any axis."""

    def measure(self, u: int, v: int) -> float:
        largest = 0.0
        for axis in range(self.width):
            largest = max(largest, abs(difference(self, u, v, axis)))
        return rounded(self, largest)


class Cosine(Coordinates):
    """The cosine distance.

    1 less the cosine of the angle between unit vectors, which is half their squared distance.
    """

    def measure(self, u: int, v: int) -> float:
        square = 0.0
        for axis in range(self.width):
            gap = difference(self, u, v, axis)
            square += gap * gap
        return square / 2


class Xray(Coordinates):
    """The time that three motors take to turn a crystal; the first may go either way round."""

    def __init__(self, size: int, coordinates: Doubles, metric: str) -> None:
        Coordinates.__init__(self, size, coordinates, metric)
        self.phi, self.chi, self.theta = (1.25, 1.5, 1.15) if metric == "XRAY2" else (1.0, 1.0, 1.0)

    def measure(self, u: int, v: int) -> float:
        turn = abs(difference(self, u, v, 0))
        time = min(turn, abs(turn - 360)) / self.phi
        time = max(
            time,
            abs(difference(self, u, v, 1)) / self.chi,
            abs(difference(self, u, v, 2)) / self.theta,
        )
        return rounded(self, 100 * time)


class Spherical(Euclidean):
    """The great-circle distance.

    Points on the sphere of radius 1, in three coordinates. The chord gives the angle.
    """

    def measure(self, u: int, v: int) -> float:
        angle = 2 * asin(min(1.0, Euclidean.measure(self, u, v) / 2))
        return floor(self.geo_radius * angle + 1) if self.geo_radius else 6371.0088 * angle


class Subset(Distances):
    """Some of another's vertices, numbered anew."""

    def __init__(self, original: Distances, vertices: Ints) -> None:
        Distances.__init__(self, len(vertices))
        self.original = original
        self.vertices = vertices

    def measure(self, u: int, v: int) -> float:
        return self.original.measure(self.vertices[u], self.vertices[v])


class Shifted(Distances):
    """Another's weights times a sign, less a shift. A missing edge stays missing."""

    def __init__(self, original: Distances, sign: float, shift: float) -> None:
        Distances.__init__(self, original.size)
        self.original = original
        self.sign = sign
        self.shift = shift

    def measure(self, u: int, v: int) -> float:
        weight = self.original.measure(u, v)
        return inf if weight == inf else self.sign * weight - self.shift
