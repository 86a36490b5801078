"""From what the caller passes to a `Problem`. The caller's `Nodes` are the way back."""

from collections.abc import Iterable
from typing import Any

from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.model.problem import NO_EDGES, Pair, Problem, ends_of
from nx_kleiman.results import Node


def problem_on(
    nodes: Nodes,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[Any] = (),
) -> Problem:
    """Return the problem without its edges, which a call reads only as far as it needs them."""
    first, last = nodes.optional_vertex(source), nodes.optional_vertex(target)
    required = [nodes.required_edge(edge) for edge in required_edges]
    if last is not None and not path:
        raise ValueError("a cycle has no target; ask for a path")
    if last is not None and last == first and nodes.size > 1:
        raise ValueError("a path's source and target must differ; ask for a cycle")
    if path and nodes.size == 1 and required:
        raise ValueError("a path cannot use a loop")
    ends = ends_of(distinct_pairs(required, nodes.directed)) if required else NO_EDGES
    return Problem(nodes.size, None, nodes.directed, bool(path), first, last, ends)


def distinct_pairs(required: Iterable[RequiredEdge], directed: bool) -> list[Pair]:
    """Return each edge once.

    Two parallel edges that are both named stay two, and so close a cycle.
    """
    keys_of: dict[Pair, set[Any]] = {}
    for u, v, key in required:
        keys_of.setdefault((u, v) if directed or u < v else (v, u), set()).add(key)
    return [pair for pair, keys in keys_of.items() for _ in range(len(keys - {None}) or 1)]
