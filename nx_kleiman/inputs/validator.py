"""From what the caller passes to a `Problem`. The `Nodes` that come with it are the way back."""

from collections.abc import Iterable
from math import inf
from typing import Any

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.model.problem import Problem, ends_of
from nx_kleiman.results import Node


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
    if required := nodes.required_pairs(required_edges):
        problem.required = ends_of(required)
    if problem.target is not None and not path:
        raise ValueError("a cycle has no target; ask for a path")
    if problem.target is not None and problem.target == problem.source and nodes.size > 1:
        raise ValueError("a path's source and target must differ; ask for a cycle")
    if path and nodes.size == 1 and required:
        raise ValueError("a path cannot use a loop")
    return problem


def weighted_problem(
    subject: Any,
    weight: Any = "weight",
    path: bool = False,
    source: Node | None = None,
    target: Node | None = None,
    required_edges: Iterable[Any] = (),
) -> tuple[Nodes, Problem]:
    """The whole problem of a graph, a matrix, points or a file's instance."""
    # Loaded here, since a call for a cycle needs no numpy.
    from nx_kleiman.inputs.tsp_instance import TspInstance
    from nx_kleiman.inputs.weights import weights_of

    nodes, weights = weights_of(subject, weight)
    if isinstance(subject, TspInstance):
        required_edges = [*subject.fixed_edges, *required_edges]
    problem = problem_on(nodes, path, source, target, required_edges)
    problem.weights, problem.edges = weights, weights.edges()
    for u, v in problem.required_pairs():
        if u != v and weights.between([u], [v])[0] == inf:
            edge = nodes.labels[u], nodes.labels[v]
            raise ValueError(f"the required edge {edge!r} has no finite weight")
    return nodes, problem
