"""A tour of the caller's to start from."""

from collections.abc import Iterable

import numpy as np

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.results import Node


def listed_order(nodes: Nodes, initial: Iterable[Node] | None) -> Ints | None:
    """Return the caller's initial tour as vertices, if one was given. It may lack some."""
    if initial is None:
        return None
    if isinstance(initial, str) or not isinstance(initial, Iterable):
        raise TypeError(f"initial must be a list of nodes, not {initial!r}")
    if not (order := [nodes.vertex(node) for node in initial]):
        raise ValueError("initial has no nodes")
    order = order[:-1] if order[1:] and order[0] == order[-1] else order
    if len(set(order)) < len(order):
        twice = nodes.labels[int(np.bincount(order).argmax())]
        raise ValueError(f"initial lists the node {twice!r} more than once")
    return as_ints(order)


def fitted_order(order: Ints, problem: Problem) -> Ints:
    """Return the order from the start that an answer has, and for a path in its direction."""
    if not problem.path:
        is_there = (problem.source or 0) in np.asarray(order)
        return starting_at(order, problem.source or 0, 1) if is_there else order
    is_backwards = order[len(order) - 1] == problem.source or order[0] == problem.target
    return as_ints(np.asarray(order)[::-1]) if is_backwards and not problem.directed else order
