"""The weights of every kind of input."""

import math
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.inputs.graphs.libraries import is_graph, view_of
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.numbers import checked_weights, is_row
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model import distances as rules
from nx_kleiman.model.weights import Floats, Weights, from_arcs, from_matrix
from nx_kleiman.results import Node


def weights_of(subject: Any, weight: Any = "weight") -> tuple[Nodes, Weights]:
    labels = None
    if isinstance(subject, TspInstance):
        subject, labels = subject.problem, subject.nodes
    if is_graph(subject):
        view = view_of(subject, Meter())
        return view, from_arcs(view.size, *weighted_arcs(view, weight), view.directed)
    if isinstance(subject, Points):
        return numbered(labels or subject.nodes, len(subject)), from_points(subject)
    if hasattr(subject, "tocsr") or not (is_row(subject) or hasattr(subject, "__array__")):
        kinds = "a graph, a square matrix, Points or what read_tsp returns"
        raise TypeError(f"the problem must be {kinds}, not {type(subject).__name__}")
    matrix = checked_matrix(subject)
    nodes, weights = numbered(labels or list(range(len(matrix))), len(matrix)), from_matrix(matrix)
    nodes.directed = not weights.is_symmetric
    return nodes, weights


def numbered(labels: list[Node], size: int) -> Nodes:
    if size == 0:
        raise nx.NetworkXPointlessConcept("there are no cities")
    if len(labels) != size:
        raise ValueError(f"there are {len(labels)} names for {size} cities")
    return Nodes(labels, False, Meter())


def from_points(points: Points) -> Weights:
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
    distances = rule(len(points), as_doubles(space), metric)
    if rule is rules.Spherical:
        north, east = space.T
        space = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    return Weights(distances, space=space)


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
