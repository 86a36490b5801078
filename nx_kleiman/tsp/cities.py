"""Every kind of input as numbered cities with distances."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from nx_kleiman.graphs.adapters import is_graph, view_of
from nx_kleiman.graphs.adjacency import Adjacency
from nx_kleiman.graphs.nodes import Nodes
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.results import Node
from nx_kleiman.tsp import distances as rules
from nx_kleiman.tsp.problems import Points, TspInstance, as_floats, is_row

Floats = NDArray[np.float64]
LARGEST_WEIGHT = 1e290  # a sum of such weights is still a float


@dataclass(eq=False)
class Cities:
    """Weights come from just one of `space`, `matrix` and `arcs`."""

    nodes: Nodes
    distances: rules.Distances
    is_symmetric: bool = True
    lightest: float = 0.0
    space: Floats | None = None  # points whose straight distances rank neighbours about right
    matrix: Floats | None = None
    arcs: Adjacency | None = None

    @property
    def size(self) -> int:
        return self.nodes.size

    def weights(self, tails: Any, heads: Any) -> Floats:
        return np.asarray(self.distances.along(as_ints(tails), as_ints(heads)))

    def weights_in(self, graph: Adjacency) -> Floats:
        return np.asarray(self.distances.along(graph.tails(), graph.heads))

    def sums_are_exact(self) -> bool:
        """Whether a matrix has only whole numbers that floats add without rounding."""
        assert self.matrix is not None
        weights = self.matrix[np.isfinite(self.matrix)]
        return bool((weights == np.rint(weights)).all() and abs(weights).max() * self.size < 2**48)

    @cached_property
    def incomplete_graph(self) -> Adjacency | None:
        """The edges that exist, if some do not."""
        if self.matrix is None:
            return self.arcs
        present = np.isfinite(self.matrix)
        np.fill_diagonal(present, False)
        if present.sum() == self.size * (self.size - 1):
            return None
        return adjacency_of(self.size, *np.nonzero(present))


def adjacency_of(size: int, sorted_tails: Any, heads: Any) -> Adjacency:
    return Adjacency(as_ints(np.searchsorted(sorted_tails, np.arange(size + 1))), as_ints(heads))


def cities_of(problem: Any, weight: Any = "weight") -> Cities:
    labels = None
    if isinstance(problem, TspInstance):
        problem, labels = problem.problem, problem.nodes
    if is_graph(problem):
        return from_graph(problem, weight)
    if isinstance(problem, Points):
        return from_points(problem, numbered(labels or problem.nodes, len(problem)))
    if hasattr(problem, "tocsr") or not (is_row(problem) or hasattr(problem, "__array__")):
        kinds = "a graph, a square matrix, Points or what read_tsp returns"
        raise TypeError(f"the problem must be {kinds}, not {type(problem).__name__}")
    matrix = checked_matrix(problem)
    return from_matrix(matrix, numbered(labels or list(range(len(matrix))), len(matrix)))


def numbered(labels: list[Node], size: int) -> Nodes:
    if size == 0:
        raise nx.NetworkXPointlessConcept("there are no cities")
    if len(labels) != size:
        raise ValueError(f"there are {len(labels)} names for {size} cities")
    return Nodes(labels, False, Meter())


def from_points(points: Points, nodes: Nodes) -> Cities:
    metric, space = points.metric, points.coordinates
    rule: Callable[..., rules.Distances] = {
        "man": rules.Manhattan,
        "max": rules.Maximum,
        "xra": rules.Xray,
        "geo": rules.Spherical,
        "hav": rules.Spherical,
    }.get(metric[:3].lower(), rules.Euclidean)
    if rule is rules.Euclidean and space.shape[1] == 2 and metric != "ATT":
        rule = rules.Plane
    if metric == "GEO":  # degrees.minutes, with TSPLIB's own π
        degrees = np.trunc(space)
        space = 3.141592 * (degrees + 5 * (space - degrees) / 3) / 180
    elif metric == "haversine":
        space = np.radians(space)
    distances = rule(nodes.size, as_doubles(space), metric)
    if rule is rules.Spherical:
        north, east = space.T
        space = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    return Cities(nodes, distances, space=space)


def checked_weights(values: Any, place_of: Callable[[int], str]) -> Floats:
    weights = as_floats(values, place_of)
    if len(beyond := np.flatnonzero((np.abs(weights) > LARGEST_WEIGHT) & (weights != math.inf))):
        cause = f"the limit is ±{LARGEST_WEIGHT:g}, and inf means no edge"
        raise ValueError(f"{place_of(int(beyond[0]))} is {weights[beyond[0]]}; {cause}")
    return weights


def checked_matrix(rows: Any) -> Floats:
    """A copy, with no edge on the diagonal, whatever stood there."""
    if np.ma.isMaskedArray(rows):
        rows = np.ma.filled(rows.astype(float), math.inf)
    rows = np.asarray(rows) if hasattr(rows, "__array__") else rows
    if getattr(rows, "ndim", 2) == 0:
        raise ValueError("the matrix must be square, not a single number")
    size = len(rows)
    for i, row in enumerate(rows):
        if not is_row(row) or len(row) != size:
            found = f"has {len(row)} entries" if is_row(row) else "is not a list of numbers"
            hint = "; coordinates go in Points" if is_row(row) and len(row) in (2, 3) else ""
            raise ValueError(f"the matrix is not square: row {i} of {size} {found}{hint}")
    matrix = np.empty((size, size))
    for i, row in enumerate(rows):
        matrix[i] = checked_weights(row, f"the weight in row {i}, column {{}}".format)
    np.fill_diagonal(matrix, math.inf)
    return matrix


def from_matrix(matrix: Floats, nodes: Nodes) -> Cities:
    is_symmetric = bool((matrix == matrix.T).all())
    nodes.directed |= not is_symmetric
    distances = rules.Matrix(nodes.size, as_doubles(matrix))
    return Cities(nodes, distances, is_symmetric, float(matrix.min()), matrix=matrix)


def weighted_arcs(view: Any, weight: Any) -> tuple[Any, Any, Floats]:
    """Tails, heads and weights, sorted, of the lightest real arc between each two cities."""
    heads: list[int] = []
    values: list[Any] = []
    counts = []
    for row_heads, row_values in view.weighted_rows(weight):
        heads += row_heads
        values += row_values
        counts.append(len(row_heads))
    tails = np.repeat(np.arange(view.size), counts)

    def place_of(i: int) -> str:
        return f"the weight of edge ({view.labels[tails[i]]!r}, {view.labels[heads[i]]!r})"

    weights = checked_weights(values, place_of)
    keys = tails * view.size + np.array(heads, dtype=int)
    if not view.directed and callable(weight):  # which may differ by direction; one must count
        keys = np.r_[keys, keys % view.size * view.size + tails]
        weights = np.r_[weights, weights]
    order = np.argsort(keys, kind="stable")
    keys, weights = keys[order], weights[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    weights = np.minimum.reduceat(weights, firsts) if len(firsts) else weights
    tails, ends = np.divmod(keys[firsts], view.size)
    real = (tails != ends) & np.isfinite(weights)
    return tails[real], ends[real], weights[real]


def from_graph(graph: Any, weight: Any) -> Cities:
    view = view_of(graph, Meter())
    tails, heads, weights = weighted_arcs(view, weight)
    if 8 * len(tails) >= view.size * (view.size - 1) or view.size <= 100:
        matrix = np.full((view.size, view.size), math.inf)
        matrix[tails, heads] = weights
        return from_matrix(matrix, view)
    arcs = adjacency_of(view.size, tails, heads)
    distances = rules.Sparse(arcs, as_doubles(weights))
    lightest = float(weights.min(initial=math.inf))
    return Cities(view, distances, not view.directed, lightest, arcs=arcs)


def total(weights: Iterable[float]) -> float:
    """An exact sum; an int if the weights all are whole."""
    values = list(weights)
    if all(float(value).is_integer() for value in values):
        return sum(map(int, values))
    return math.fsum(values)
