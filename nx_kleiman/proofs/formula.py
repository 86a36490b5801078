"""A formula that every answer satisfies. So if it cannot be satisfied, there is no answer."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from nx_kleiman.proofs.question import HELPER, Question, require
from nx_kleiman.results import Node

Clause = list[int]
MAX_WITHOUT_A_COUNTER = 6


class Formula:
    """A CNF formula that every answer satisfies.

    Variable i says that the cycle uses `edges[i - 1]`. Later variables belong to counters.

    `order` lists the graph's nodes, and so fixes how the variables are numbered.
    """

    def __init__(self, question: Question, order: Sequence[Node]) -> None:
        is_an_order = len(order) == len(question.G) and set(order) == set(question.G)
        require(is_an_order, "the refutation is about other nodes")
        graph, required = question.closed()
        self.nodes = [*order, HELPER] if question.path else list(order)
        place = {node: i for i, node in enumerate(self.nodes)}
        ends = {
            (u, v) if question.directed or place[u] < place[v] else (v, u) for u, v in graph.edges
        }
        self.edges = sorted(ends, key=lambda edge: (place[edge[0]], place[edge[1]]))
        variable = {question.key(*edge): i for i, edge in enumerate(self.edges, 1)}
        self.leaving = {u: {v: variable[question.key(u, v)] for v in graph[u]} for u in graph}
        self.degree = 1 if question.directed else 2  # the edges that leave any node, or any set
        self.variables = len(self.edges)
        self.clauses: list[Clause] = [[variable[question.key(*edge)]] for edge in required]
        if len({question.key(*edge) for edge in required}) < len(required):
            self.clauses.append([])  # two parallel edges close a short cycle
        for v in self.nodes:
            self.add_exactly(sorted(self.leaving[v].values()))
            if question.directed:
                self.add_exactly(sorted(self.leaving[u][v] for u in graph.predecessors(v)))

    def add_at_least(self, edges: list[int]) -> None:
        """Add clauses that as many of these edges are used as a node's degree.

        For two: with any one of them left out, at least one remains.
        """
        self.clauses += map(list, combinations(edges, max(0, len(edges) - self.degree + 1)))

    def add_exactly(self, edges: list[int]) -> None:
        """Add clauses that exactly as many of these edges are used as a node's degree."""
        self.add_at_least(edges)
        if len(edges) <= MAX_WITHOUT_A_COUNTER:
            self.clauses += (
                [-edge for edge in some] for some in combinations(edges, self.degree + 1)
            )
            return
        before: list[int] = []  # its variable k says that more than k of the edges so far are used
        for edge in edges:
            now = list(range(self.variables + 1, self.variables + 1 + self.degree))
            self.variables += self.degree
            self.clauses.append([-edge, now[0]])
            for k, counter in enumerate(before):
                self.clauses.append([-counter, now[k]])
                self.clauses.append([-edge, -counter, *now[k + 1 : k + 2]])
            before = now

    def add_cut(self, nodes: Iterable[Node]) -> None:
        """Add the clauses of a cut around these nodes.

        A cycle through all the nodes leaves any set that has only some of them.
        """
        inside = set(nodes)
        is_proper = 0 < len(inside) < len(self.nodes) and inside <= self.leaving.keys()
        require(is_proper, "a cut's set must hold some of the graph's nodes, but not all")
        crossing = (edge for u in inside for v, edge in self.leaving[u].items() if v not in inside)
        self.add_at_least(sorted(crossing))
