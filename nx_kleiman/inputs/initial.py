"""A tour of the caller's to start from."""

from collections.abc import Iterable

import numpy as np

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.results import Node


def listed_order(
    nodes: Nodes, initial: Iterable[Node] | None, may_skip: bool = False
) -> Ints | None:
    """Return the caller's initial tour as vertices, if one was given."""
    if initial is None:
        return None
    if isinstance(initial, str) or not isinstance(initial, Iterable):
        raise TypeError(f"initial must be a list of nodes, not {initial!r}")
    if not may_skip:
        return nodes.order_of(initial, "initial")
    if not (order := [nodes.vertex(node) for node in initial]):
        raise ValueError("initial has no nodes")
    return as_ints(order[:-1] if order[1:] and order[0] == order[-1] else order)


def fitted_order(order: Ints, problem: Problem, nodes: Nodes) -> Ints:
    """Return the order as an answer to the problem would have it. It must be such an answer."""
    last = order[len(order) - 1]
    if not problem.path:
        if (problem.source or 0) in np.asarray(order):
            order = starting_at(order, problem.source or 0, 1)
    elif not problem.directed and (last == problem.source or order[0] == problem.target):
        order = as_ints(np.asarray(order)[::-1])
    if violation := evaluate(problem, order).violation:
        raise ValueError(f"initial {violation.in_labels(nodes.labels)}")
    return order
