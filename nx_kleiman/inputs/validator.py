"""From what the caller passes to a `Problem`. The caller's `Nodes` are the way back."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import TYPE_CHECKING, Any

from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.model.problem import Pair, Problem, ends_of
from nx_kleiman.results import Node

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.inputs.subjects import Subject


def problem_on(
    nodes: Nodes,
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[Any] = (),
) -> Problem:
    """The problem without its edges, which a call reads only as far as it needs them."""
    problem = Problem(nodes.size, directed=nodes.directed, path=bool(path))
    problem.source, problem.target = nodes.optional_vertex(source), nodes.optional_vertex(target)
    if required := [nodes.required_edge(edge) for edge in required_edges]:
        problem.required = ends_of(distinct_pairs(required, nodes.directed))
    if problem.target is not None and not path:
        raise ValueError("a cycle has no target; ask for a path")
    if problem.target is not None and problem.target == problem.source and nodes.size > 1:
        raise ValueError("a path's source and target must differ; ask for a cycle")
    if path and nodes.size == 1 and required:
        raise ValueError("a path cannot use a loop")
    return problem


def distinct_pairs(required: list[RequiredEdge], directed: bool) -> list[Pair]:
    """Each edge once. Two parallel edges that are both named stay two, and so close a cycle."""
    keys_of: dict[Pair, set[Any]] = {}
    for u, v, key in required:
        keys_of.setdefault((u, v) if directed or u < v else (v, u), set()).add(key)
    return [pair for pair, keys in keys_of.items() for _ in range(len(keys - {None}) or 1)]


def add_weights(problem: Problem, subject: Subject, required: list[RequiredEdge]) -> None:
    """Read the subject's weights, which also tell a table's edges and its direction."""
    weights, nodes = subject.read(required), subject.nodes
    problem.weights, problem.edges = weights, weights.arcs
    if not subject.states_direction:
        problem.directed = nodes.directed = not weights.is_symmetric
        problem.required = ends_of(distinct_pairs(required, problem.directed))
    for u, v, _ in required:
        if u != v and weights.between([u], [v])[0] == inf:
            edge = nodes.labels[u], nodes.labels[v]
            raise ValueError(f"the required edge {edge!r} has no finite weight")
