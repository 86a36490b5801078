"""The caller's nodes, and the options that name some of them."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import networkx as nx

from nx_kleiman.inputs.numbering import Numbering
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import successors
from nx_kleiman.results import Node, Witness

MAX_NAMED = 12


def with_names(explanation: str, witness: Witness | None) -> str:
    """Put a labelled witness's first nodes in the places of {0}, {1} and so on."""
    return explanation.format(*map(repr, witness.nodes[:MAX_NAMED] if witness else ()))


class RequiredEdge(NamedTuple):
    """An edge that the answer must use, between vertices."""

    tail: int
    head: int
    key: Any = None  # which of several parallel edges; None for any


class Nodes:
    """The mapping between nodes and vertices.

    Solvers see vertices, 0 to n - 1; the caller sees nodes, their labels.

    On its own this is the complete graph. A `View` adds the edges of the caller's.
    """

    may_require_loops = False  # only a walk can pass one

    def __init__(self, labels: list[Node], directed: bool, meter: Meter) -> None:
        self.labels = labels
        self.size = len(labels)
        self.directed = directed
        self.meter = meter
        self.numbering = Numbering(labels, meter)

    def has_edge(self, u: int, v: int) -> bool:
        """Return whether an edge leads from u to v."""
        return True

    def has_all(self, successor: Ints) -> bool:
        """Return whether an edge leads from each vertex to its successor, where it has one."""
        return True

    def vertex(self, node: Node) -> int:
        """Return a node's vertex, or raise if there is no such node."""
        try:
            return self.numbering.number(node)
        except (KeyError, TypeError):
            raise nx.NodeNotFound(f"node {node!r} is not in the graph") from None

    def optional_vertex(self, node: Node | None) -> int | None:
        """Return a node's vertex, or None for None."""
        return None if node is None else self.vertex(node)

    def order_of(self, nodes: Iterable[Node], name: str) -> Ints:
        """Return the vertices of a list that has each node once; it may be closed."""
        order = [self.vertex(node) for node in nodes]
        if len(order) == self.size + 1 and order[0] == order[-1]:
            order.pop()
        if len(order) != self.size or len(set(order)) != self.size:
            raise ValueError(f"{name} must list each of the {self.size} nodes once")
        return as_ints(order)

    def required_edge(self, edge: Any) -> RequiredEdge:
        """Check a required edge, and return it between vertices."""
        if isinstance(edge, RequiredEdge):  # which is checked already
            return edge
        if isinstance(edge, str) or not hasattr(edge, "__len__") or len(edge) not in (2, 3, 4):
            raise ValueError(f"a required edge must be a pair of nodes, not {edge!r}")
        u, v = self.vertex(edge[0]), self.vertex(edge[1])
        if not self.has_edge(u, v):
            raise ValueError(f"the required edge {edge!r} is not in the graph")
        if u == v and self.size > 1 and not self.may_require_loops:
            raise ValueError(f"the required edge {edge!r} is a loop")
        return RequiredEdge(u, v)

    def with_names(self, explanation: str, witness: Witness | None) -> str:
        """Return an explanation with the witness's nodes filled in."""
        return with_names(explanation, witness)

    def has_steps(self, problem: Problem, order: Ints) -> bool:
        """Return whether the caller's graph, as it is now, has an edge for each step."""
        is_trivial_tour = (
            self.size == 1 or (len(order) == 1 and problem.rules is not None)
        ) and problem.weights is not None
        return is_trivial_tour or self.has_all(successors(order, self.size, not problem.path))
