"""What the numbers of a file's matrix mean: which are distances, and which mean no edge."""

import math

import networkx as nx
import numpy as np

from nx_kleiman.formats.options import FileContent, Graph, ReadOptions
from nx_kleiman.formats.text import Text
from nx_kleiman.inputs import limits
from nx_kleiman.inputs.matrices import doubts
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node


def check_size(text: Text, line: int, size: int) -> None:
    """Refuse a matrix that is too large for its file."""
    if size * size > limits.MAX_MATRIX_CELLS:
        raise text.error(line, f"a matrix may have {limits.MAX_MATRIX_CELLS:,} cells at most")


def content_of_matrix(
    text: Text,
    options: ReadOptions,
    matrix: Floats,
    nodes: list[Node],
    origin: str,
    unit: str | None = None,
) -> FileContent:
    """Return a matrix, which has NaN in each blank cell, as a problem or as a graph."""
    diagonal = matrix.diagonal().copy()
    np.fill_diagonal(matrix, math.nan)
    mark = text.mark_of_no_edge(options.missing)
    empty = None if options.directed else empty_side(text, matrix, options)
    if empty:
        doubts.mirror(matrix, empty)
        origin += f", its empty {empty} triangle filled from the other"
    if mark is None:
        mark = guessed_mark(text, matrix, options.for_tsp)
    matrix[np.isnan(matrix) | (matrix == mark)] = math.inf
    if options.directed is False:
        lighter, heavier = np.minimum(matrix, matrix.T), np.maximum(matrix, matrix.T)
        matrix = np.where(options.maximize & np.isfinite(heavier), heavier, lighter)
    if not options.for_tsp and (mark is not None or np.isinf(matrix).sum() > len(matrix)):
        return FileContent(graph_of(matrix, nodes, options), origin)
    np.fill_diagonal(matrix, np.where(np.isnan(diagonal), math.inf, diagonal))
    instance = TspInstance(
        text.name, nodes, matrix, directed=bool(options.directed), weight_name=unit
    )
    return FileContent(instance, origin)


def empty_side(text: Text, matrix: Floats, options: ReadOptions) -> str | None:
    """Return which triangle is empty, if one is. The other then stands for both."""
    if empty := doubts.empty_triangle(matrix, np.isnan):
        return empty
    if len(matrix) < 3 or not (empty := doubts.empty_triangle(matrix, doubts.is_zero)):
        return None
    if doubts.holds_only_zeros_and_ones(matrix):
        text.warn(None, "one triangle is all 0, so edges are two-way; for arcs say --directed")
    return empty


def guessed_mark(text: Text, matrix: Floats, for_tsp: bool) -> float | None:
    """Return the value that seems to mean "no edge", unless it may be a real weight.

    A tour can use a weight of 0 or -1, so there they stay weights, with a warning.
    """
    mark = doubts.likely_mark_of_no_edge(matrix)
    if not for_tsp and doubts.holds_only_zeros_and_ones(matrix):
        return 0
    if mark is None and has_zeros_between_different_places(matrix):
        mark = 0
    if mark is not None and for_tsp:
        advice = f"say --missing {mark} if it means no edge, and --missing none if not"
        text.warn(None, f"{mark} is read as a weight; {advice}")
        return None
    if mark is not None:
        text.warn(None, f"{mark} is read as no edge; if it is a weight, say --missing none")
    return mark


def has_zeros_between_different_places(matrix: Floats) -> bool:
    """Return whether a distance of 0 joins two stops whose other distances differ.

    Such a 0 probably means "no edge": two stops at one place would have equal rows.
    """
    for row in matrix:
        for j in np.flatnonzero(row == 0)[:1]:
            are_known = ~np.isnan(row) & ~np.isnan(matrix[j])
            if (row != matrix[j])[are_known].any():
                return True
    return False


def graph_of(matrix: Floats, nodes: list[Node], options: ReadOptions) -> Graph:
    """Return the graph of a matrix."""
    is_directed = options.directed or not (matrix == matrix.T).all()
    graph: Graph = nx.DiGraph() if is_directed else nx.Graph()
    graph.add_nodes_from(nodes)
    is_unweighted = doubts.holds_only_zeros_and_ones(matrix)
    for i, j in np.argwhere(np.isfinite(matrix)).tolist():
        graph.add_edge(
            nodes[i], nodes[j], **({} if is_unweighted else {"weight": matrix.item(i, j)})
        )
    return graph
