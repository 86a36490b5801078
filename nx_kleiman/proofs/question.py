"""What was asked, and whether a list of nodes answers it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise, permutations
from typing import Any

import networkx as nx

from nx_kleiman.errors import InvalidProof
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Node

Edge = tuple[Node, Node]
HELPER = object()  # one more node, through which a path closes into a cycle


def require(holds: object, otherwise: str) -> None:
    """Raise `InvalidProof` with this message unless the condition holds."""
    if not holds:
        raise InvalidProof(otherwise)


def graph_with(edges: Iterable[Edge]) -> Any:
    """Build a graph. networkx's constructor catches every exception, and so swallows Ctrl-C."""
    graph: Any = nx.Graph()
    graph.add_edges_from(edges)
    return graph


class Question:
    """A required edge that is listed twice stands for two parallel edges."""

    def __init__(
        self, G: Any, path: bool, source: Node, target: Node, required: list[Edge]
    ) -> None:
        self.G, self.path, self.required = G, path, required
        self.source, self.target = source, target
        self.before: list[Edge] = []
        self.positions: dict[Node, int] = {}
        self.absent_edges = 1 if path else 0  # a path has one edge fewer than a cycle
        self.directed = G.is_directed()
        self.simple: Any = nx.DiGraph() if self.directed else nx.Graph()
        self.simple.add_nodes_from(G)
        self.simple.add_edges_from((u, v) for u, v in G.edges() if u != v)

    def keep_order(self, before: list[Edge], positions: dict[Node, int]) -> None:
        """Ask for an order of visits too. A cycle then starts at the source, or the first node."""
        self.before, self.positions = before, positions
        at = {index: v for v, index in positions.items() if v not in (self.source, self.target)}
        self.source = at.get(0) if self.source is None else self.source
        if self.path and self.target is None:
            self.target = at.get(len(self.G) - 1)
        if not self.path and self.source is None:
            self.source = next(iter(self.G))

    def is_order_circular(self, nodes: Sequence[Node]) -> bool:
        """Return whether each of these nodes must precede the next, and the last the first."""
        pairs = set(self.before)
        return bool(nodes) and all(
            (a, b) in pairs or (a != b and (a == self.source or b == self.target))
            for a, b in pairwise([*nodes, nodes[0]])
        )

    def key(self, u: Node, v: Node) -> object:
        """Return what identifies an edge, in either direction if it has none."""
        return (u, v) if self.directed else frozenset((u, v))

    def closed(self) -> tuple[Any, list[Edge]]:
        """Return the same question about a cycle: a graph, and its required edges."""
        if not self.path:
            return self.simple, self.required
        graph = self.simple.copy()
        graph.add_edges_from(edge for v in self.G for edge in ((HELPER, v), (v, HELPER)))
        at_source = [] if self.source is None else [(HELPER, self.source)]
        at_target = [] if self.target is None else [(self.target, HELPER)]
        return graph, self.required + at_source + at_target

    def fault_of(self, nodes: Sequence[Node]) -> str | None:
        """Return why these nodes are no answer, or None if they are one."""
        if not self.path and (len(nodes) < 2 or nodes[0] != nodes[-1]):
            return "it does not end where it began"
        number = {node: v for v, node in enumerate(self.G)}
        source, target = (
            None if end is None else number[end] for end in (self.source, self.target)
        )
        problem = Problem(len(number), None, self.directed, self.path, source, target)
        order = as_ints([number.get(node, -1) for node in (nodes if self.path else nodes[:-1])])
        if violation := evaluate(problem, order).violation:
            return f"it {violation.in_labels(list(number))}"
        position = {node: i for i, node in enumerate(nodes if self.path else nodes[:-1])}
        for a, b in self.before:
            if position[a] >= position[b]:
                return f"it does not visit {a!r} before {b!r}"
        for node, index in self.positions.items():
            if position[node] != index:
                return f"it does not have {node!r} at position {index}"
        # Two steps between the same two nodes need two parallel edges, so edges are counted.
        steps = Counter(self.key(u, v) for u, v in pairwise(nodes))
        for u, v in pairwise(nodes):
            if self.G.number_of_edges(u, v) < steps[self.key(u, v)]:
                return f"the graph has no edge for the step from {u!r} to {v!r}"
        if Counter(self.key(u, v) for u, v in self.required) - steps:
            return "it leaves out a required edge"
        return None

    def has_answer_by_trial(self) -> bool:
        """Decide a graph of one or two nodes, where loops and parallel edges count."""
        orders = (order if self.path else (*order, order[0]) for order in permutations(self.G))
        return any(self.fault_of(nodes) is None for nodes in orders)
