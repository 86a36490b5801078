"""The weights of a problem's edges."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Coordinates, Distances, Shifted, Sparse, Subset
from nx_kleiman.model.matrix.dense import Dense
from nx_kleiman.model.matrix.survey import Survey

Floats = NDArray[np.float64]
Indices = NDArray[np.integer[Any]]
Integers = NDArray[np.int64]
LARGEST_WEIGHT = 1e290  # a sum of such weights is still a float
LARGEST_EXACT = 2**53  # a float holds every integer up to this
MAX_VERTICES_ALWAYS_IN_A_MATRIX = 100
MIN_DENSITY_OF_A_MATRIX = 1 / 8
NEAREST = 10  # neighbours of each vertex, among which the searches look first
CELLS_PER_BLOCK = 50_000  # which the cache can hold
NEGATIVE_CYCLE = "a cycle of negative weight leaves no lightest walk"


@dataclass(eq=False)
class Weights:
    """A problem's weights.

    `distances` gives any one weight. The other fields say what is known of them all.

    A vertex beyond `size` is the helper that closes a path.
    """

    distances: Distances
    is_symmetric: bool = True
    is_integer: bool = False  # every weight is an integer
    is_rounded: bool = False  # some are not quite the caller's, so nothing can be proved
    lightest: float = 0.0  # no edge weighs less
    heaviest: float = math.inf  # nor more
    space: Floats | None = None  # points whose straight distances rank neighbours about right
    # Of points whose distances are negated: how far each lies from their centre, and which way.
    radii: Floats | None = None
    directions: Floats | None = None
    # Of stops in a network: a row of the nearest for each, and a number that near stops share.
    nearest: Indices | None = None
    regions: Indices | None = None
    arcs: Adjacency | None = None  # the edges that exist, if some do not
    # The steps of cycles of one or two vertices, which loops and parallel edges can make.
    short_cycles: dict[tuple[int, ...], list[float]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return self.distances.size

    def among(self, vertices: Indices) -> "Weights":
        """Return the weights of a complete subgraph.

        Of a complete graph: the weights between these vertices, numbered in this order.
        """
        if self.space is not None and isinstance(rule := self.distances, Coordinates):
            space = self.space[vertices]
            return replace(
                self, distances=type(rule)(len(space), as_doubles(space), rule.metric), space=space
            )
        return replace(
            self, distances=Subset(self.distances, as_ints(vertices)), nearest=None, regions=None
        )

    def times(self, factor: float) -> "Weights":
        """Return the weights multiplied by a factor that is not negative."""
        scaled = Shifted(self.distances, factor, 0)
        return Weights(
            scaled,
            self.is_symmetric,
            self.is_integer and factor % 1 == 0,
            lightest=factor * self.lightest,
            heaviest=factor * self.upper_bound(),
            arcs=self.arcs,
        )

    def upper_bound(self) -> float:
        """Return a finite number that no edge weighs more than, unless there is no edge."""
        if self.heaviest < math.inf:
            return self.heaviest
        everyone = np.arange(self.size)  # of points, so by way of any one of them
        return 2 * float(self.between(np.zeros_like(everyone), everyone).max()) + 1

    def between(self, tails: Any, heads: Any) -> Floats:
        """Return the weight of each arc."""
        return np.asarray(self.distances.along(as_ints(tails), as_ints(heads)))

    def of_arcs(self, graph: Adjacency) -> Floats:
        """Return the weights of a graph's arcs, in the order of its rows."""
        return np.asarray(self.distances.along(graph.tails(), graph.heads))

    def along(self, order: Ints, closed: bool = True) -> Floats:
        """Return the weight of each step of a cycle or a path."""
        tails = np.asarray(order)
        if closed and len(tails) <= 2 and (steps := self.short_cycles.get(tuple(sorted(tails)))):
            return np.array(steps, dtype=float)
        return self.between(tails if closed else tails[:-1], np.concatenate([tails[1:], tails[:1]]))

    @staticmethod
    def total(steps: Floats) -> float:
        """Return an exact sum; an int if the weights all are integers."""
        magnitude = np.add.reduce(np.abs(steps))
        if not magnitude < math.inf or np.count_nonzero(steps != np.rint(steps)):
            return math.fsum(steps.tolist())
        if magnitude < LARGEST_EXACT:
            return int(np.add.reduce(steps))
        return sum(map(int, steps.tolist()))

    def take_in(self, finite: Floats) -> None:
        """Let `lightest`, `heaviest` and `is_integer` hold for these weights too."""
        if len(finite):
            self.lightest = min(self.lightest, float(finite.min()))
            self.heaviest = max(self.heaviest, float(finite.max()))
            self.is_integer = self.is_integer and bool((finite == np.rint(finite)).all())


def blocks_of_rows(rows: int, width: int, meter: Meter) -> Iterator[slice]:
    """Yield slices so short that numpy never keeps the deadline waiting."""
    step = max(1, CELLS_PER_BLOCK // max(1, width))
    for start in range(0, rows, step):
        meter.spend(min(step, rows) * width)
        yield slice(start, start + step)


def from_matrix(matrix: NDArray[Any], meter: Meter) -> Weights:
    """Return the weights of a checked matrix."""
    weights = surveyed(matrix, meter)
    assert weights is not None
    return weights


def surveyed(matrix: NDArray[Any], meter: Meter) -> Weights | None:
    """Return the weights of a square array of numbers, or None if one of them is NaN.

    The array is copied only if `Dense` cannot read it as it is. Unsigned integers of 32 and 64 bits
    are read as signed ones, so the very largest come out negative.
    """
    size, kind = len(matrix), matrix.dtype.kind
    if kind == "u" and matrix.itemsize >= 4 and matrix.dtype.isnative:
        matrix = matrix.view(f"i{matrix.itemsize}")
    cell = np.float64 if kind == "f" else np.int64 if matrix.itemsize == 8 else np.int32
    distances = Dense(matrix := np.require(matrix, cell, ["C", "A"]))
    survey = Survey(distances, NEAREST, meter)
    if survey.has_blank:
        return None
    weights = Weights(distances, survey.is_symmetric, survey.is_integer)
    weights.lightest, weights.heaviest = survey.lightest, survey.heaviest
    if survey.missing:
        weights.arcs = finite_cells(matrix, size * (size - 1) - survey.missing, meter)
    return weights


def finite_cells(matrix: Floats, count: int, meter: Meter) -> Adjacency:
    """Return the graph of the finite cells off the diagonal, of which there are so many."""
    first, heads, filled = np.zeros(len(matrix) + 1, np.intc), np.empty(count, np.intc), 0
    for rows in blocks_of_rows(len(matrix), len(matrix), meter):
        is_edge = np.isfinite(matrix[rows])
        np.fill_diagonal(is_edge[:, rows], False)
        first[1:][rows] = is_edge.sum(axis=1)
        columns = np.nonzero(is_edge)[1]
        heads[filled : filled + len(columns)] = columns
        filled += len(columns)
    return Adjacency(as_ints(np.cumsum(first)), as_ints(heads))


def from_arcs(arcs: ArcList) -> Weights:
    """Return the weights of a list of arcs.

    Of parallel arcs the lightest counts. Unless they are few, a matrix is quicker to look up.
    """
    size = arcs.size
    is_dense = arcs.count >= MIN_DENSITY_OF_A_MATRIX * size * (size - 1)
    if is_dense or size <= MAX_VERTICES_ALWAYS_IN_A_MATRIX:
        matrix = np.full((size, size), math.inf)
        arcs.lower_cells(as_doubles(matrix))
        return from_matrix(matrix, arcs.meter)
    return sparse_weights(arcs)


def sparse_weights(arcs: ArcList, is_symmetric: bool = False) -> Weights:
    """Return weights that list their arcs. Their symmetry is tested unless it is known."""
    graph, values = arcs.lightest_arcs()
    weights = Weights(Sparse(graph, values), is_integer=True, lightest=math.inf, heaviest=-math.inf)
    weights.arcs = graph
    weights.take_in(np.asarray(values))
    if not is_symmetric:
        opposites = weights.distances.along(graph.heads, graph.tails())
        weights.is_symmetric = np.array_equal(values, opposites)
    return weights
