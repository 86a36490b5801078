"""A tour of the caller's to start from."""

from collections.abc import Iterable

import numpy as np

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.results import Node


def listed_order(nodes: Nodes, initial: Iterable[Node] | None) -> Ints | None:
    """Return the caller's initial tour as vertices, if one was given."""
    if initial is None:
        return None
    if isinstance(initial, str) or not isinstance(initial, Iterable):
        raise TypeError(f"initial must be a list of nodes, not {initial!r}")
    return nodes.order_of(initial, "initial")


def fitted_order(order: Ints, problem: Problem, nodes: Nodes) -> Ints:
    """Return the order as an answer to the problem would have it. It must be such an answer."""
    last = order[len(order) - 1]
    if not problem.path:
        order = starting_at(order, problem.source or 0, 1)
    elif not problem.directed and (last == problem.source or order[0] == problem.target):
        order = as_ints(np.asarray(order)[::-1])
    if violation := evaluate(problem, order).violation:
        raise ValueError(f"initial {violation.in_labels(nodes.labels)}")
    return order
