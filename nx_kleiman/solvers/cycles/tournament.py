"""A tournament always has a path (Rédei), and a strong one a cycle (Camion). O(n²)."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from nx_kleiman.results import Node

Beats = Callable[[Node, Node], bool]


def tournament_path(graph: Any) -> list[Node] | None:
    """Return a checked path, which closes if the tournament is strong.

    None for most other digraphs.
    """
    size, beats = len(graph), graph.has_edge
    if 2 * graph.number_of_edges() < size * (size - 1):
        return None
    path = by_insertion(list(graph), beats)
    path = closed(path, beats) or path
    is_real = len(set(path)) == len(path) == size and all(beats(u, v) for u, v in pairwise(path))
    return path if is_real else None


def by_insertion(nodes: list[Node], beats: Beats) -> list[Node]:
    """Bisect for a position between a node that beats the new one and a node that it beats."""
    path: list[Node] = []
    for node in nodes:
        path.insert(bisect_left(path, True, key=lambda other: not beats(other, node)), node)
    return path


def closed(path: list[Node], beats: Beats) -> list[Node] | None:
    """Splice stretch after stretch of the path into a cycle. None if a last stretch is left."""
    cycle = path[:1]
    for last in range(1, len(path)):
        stretch = path[len(cycle) : last + 1]
        for i in range(len(cycle)):
            if beats(stretch[-1], cycle[i]) and beats(cycle[i - 1], stretch[0]):
                cycle[i:i] = stretch
                break
    return cycle if len(cycle) == len(path) else None
