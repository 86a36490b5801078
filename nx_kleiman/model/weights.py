"""The weights of a problem's edges."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.distances import Distances, Matrix, Sparse

Floats = NDArray[np.float64]
MOST_VERTICES_ALWAYS_IN_A_MATRIX = 100
LEAST_DENSITY_OF_A_MATRIX = 1 / 8


@dataclass(eq=False)
class Weights:
    """`distances` gives any one weight. It takes them from just one of `space`, `matrix`, `arcs`.

    A vertex beyond `size` is the helper that closes a path.
    """

    distances: Distances
    is_symmetric: bool = True
    lightest: float = 0.0  # no edge weighs less
    space: Floats | None = None  # points whose straight distances rank neighbours about right
    matrix: Floats | None = None  # inf where there is no edge, as on the diagonal
    arcs: Adjacency | None = None

    @property
    def size(self) -> int:
        return self.distances.size

    def between(self, tails: Any, heads: Any) -> Floats:
        return np.asarray(self.distances.along(as_ints(tails), as_ints(heads)))

    def of_arcs(self, graph: Adjacency) -> Floats:
        return np.asarray(self.distances.along(graph.tails(), graph.heads))

    def along(self, order: Ints, closed: bool = True) -> Floats:
        """The weight of each step of a cycle or a path."""
        tails = np.asarray(order)
        return self.between(tails if closed else tails[:-1], np.roll(tails, -1))

    def sums_are_exact(self) -> bool:
        """Whether a matrix has only whole numbers that floats add without rounding."""
        assert self.matrix is not None
        weights = self.matrix[np.isfinite(self.matrix)]
        return bool((weights == np.rint(weights)).all() and abs(weights).max() * self.size < 2**48)

    def edges(self) -> Adjacency | None:
        """The edges that exist, if some do not."""
        if self.matrix is None:
            return self.arcs
        present = np.isfinite(self.matrix)
        if present.sum() == self.size * (self.size - 1):
            return None
        return adjacency_of(self.size, *np.nonzero(present))


def adjacency_of(size: int, sorted_tails: Any, heads: Any) -> Adjacency:
    return Adjacency(as_ints(np.searchsorted(sorted_tails, np.arange(size + 1))), as_ints(heads))


def from_matrix(matrix: Floats) -> Weights:
    distances = Matrix(len(matrix), as_doubles(matrix))
    return Weights(distances, bool((matrix == matrix.T).all()), float(matrix.min()), matrix=matrix)


def from_arcs(size: int, tails: Any, heads: Any, weights: Floats, directed: bool) -> Weights:
    """From sorted, distinct arcs. Unless they are few, a matrix is quicker to look up."""
    is_dense = len(tails) >= LEAST_DENSITY_OF_A_MATRIX * size * (size - 1)
    if is_dense or size <= MOST_VERTICES_ALWAYS_IN_A_MATRIX:
        matrix = np.full((size, size), math.inf)
        matrix[tails, heads] = weights
        return from_matrix(matrix)
    arcs = adjacency_of(size, tails, heads)
    lightest = float(weights.min(initial=math.inf))
    return Weights(Sparse(arcs, as_doubles(weights)), not directed, lightest, arcs=arcs)


def total(weights: Iterable[float]) -> float:
    """An exact sum; an int if the weights all are whole."""
    values = list(weights)
    if all(float(value).is_integer() for value in values):
        return sum(map(int, values))
    return math.fsum(values)
