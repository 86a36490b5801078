"""The view of any networkx graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any

import networkx as nx

from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.view import WeightedView
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Pair
from nx_kleiman.results import Node

if TYPE_CHECKING:
    from nx_kleiman.inputs.graphs.weight_reader import WeightReader

OWN_CLASSES = nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph


def rows_of(graph: Any) -> Any:
    """Return the adjacency rows.

    The private ones take half the time of `adj`, but a subclass may give them a new meaning.
    """
    kind = type(graph)
    if kind in OWN_CLASSES:
        return graph._adj
    if kind.__getitem__ is not nx.Graph.__getitem__:
        return {node: graph[node] for node in graph}
    return graph._adj if any(kind.adj is own.adj for own in OWN_CLASSES) else graph.adj


def steady_order(graph: Any) -> list[Node]:
    """Return a graph's nodes in an order that is the same in every run.

    networkx's views may list nodes in the order of a set, which PYTHONHASHSEED changes.

    The graph behind a view is its `_graph`. A subclass may keep anything under that name.
    """
    behind = [graph]
    while isinstance(further := getattr(behind[-1], "_graph", None), nx.Graph):
        if any(further is known for known in behind):
            break
        behind.append(further)
    nodes = [node for node in behind[-1] if node in graph]
    return nodes if len(nodes) == len(graph) else list(graph)


class NetworkxView(WeightedView):
    """An undirected view may show an edge from only one end. It counts, as in `view.copy()`."""

    def __init__(self, graph: Any, meter: Meter) -> None:
        self.graph = graph
        self.rows = rows_of(graph)
        self.is_plain = self.rows is graph._adj and isinstance(self.rows, dict)
        self.has_warned = False
        self.is_copy = False  # of another library's graph
        labels = list(self.rows) if self.is_plain else steady_order(graph)
        super().__init__(labels, graph.is_directed(), meter)

    def each_row(self) -> Iterable[Any]:
        return self.rows.values() if self.is_plain else map(self.rows.__getitem__, self.labels)

    def read(self) -> Adjacency:
        adjacency = self.numbering.read(self.each_row(), False)
        if self.is_plain:
            return adjacency
        whole = adjacency if self.directed else adjacency.undirected(self.meter)
        if whole.arcs != adjacency.arcs:
            u = next(v for v in range(self.size) if whole.degree(v) != adjacency.degree(v))
            self.warn_of_one_side(min(set(whole.row(u)) - set(adjacency.row(u))), u)
        return whole.reversed(self.meter).reversed(self.meter)  # which sorts the rows

    def warn_of_one_side(self, u: int, v: int) -> None:
        if not self.has_warned:
            self.has_warned = True
            edge = self.labels[u], self.labels[v]
            warn(
                f"this undirected view shows the edge {edge!r} but not {edge[::-1]!r}; the edge is "
                "used. To hide it, let filter_edge give the same answer for both directions"
            )

    def degree(self, v: int) -> int:
        return len(self.rows[self.labels[v]])

    def neighbors(self, v: int, entering: bool) -> Iterable[Node]:
        row: Iterable[Node] = (self.graph._pred if entering else self.rows)[self.labels[v]]
        return row

    def can_follow_edits(self) -> bool:
        return self.is_plain and not self.is_copy and self.rows is self.graph._adj

    def has_edge(self, u: int, v: int) -> bool:
        forwards = self.labels[v] in self.rows[self.labels[u]]
        if self.is_plain or self.directed:
            return forwards
        backwards = self.labels[u] in self.rows[self.labels[v]]
        if forwards != backwards:
            self.warn_of_one_side(*((u, v) if forwards else (v, u)))
        return forwards or backwards

    def edges_between(self, u: int, v: int) -> dict[Any, Any]:
        """Return each edge's attributes, by its key."""
        if not self.has_edge(u, v):
            return {}
        tail, head = self.labels[u], self.labels[v]
        data = self.rows[tail][head] if head in self.rows[tail] else self.rows[head][tail]
        return dict(data) if self.graph.is_multigraph() else {None: data}

    def is_multigraph(self) -> bool:
        return bool(self.graph.is_multigraph())

    def parallel_pairs(self) -> Iterable[Pair]:
        rows = enumerate(self.each_row()) if self.is_multigraph() else ()
        number = self.numbering.number
        return [(u, number(v)) for u, row in rows for v, edges in row.items() if len(edges) > 1]

    def attributes_of(self, edge: RequiredEdge) -> Mapping[Any, Any]:
        attributes: Mapping[Any, Any] = self.edges_between(edge.tail, edge.head)[edge.key]
        return attributes

    def count_edges(self, u: int, v: int) -> int:
        return len(self.edges_between(u, v))

    def has_all(self, successor: Ints) -> bool:
        if self.is_plain or self.directed:
            return self.numbering.rows_hold(self.each_row(), successor)
        return all(v < 0 or self.has_edge(u, v) for u, v in enumerate(as_list(successor)))

    def required_edge(self, edge: Any) -> RequiredEdge:
        """Check a required edge.

        In a multigraph, a third item picks one of the parallel edges: its key or its data.
        """
        if isinstance(edge, RequiredEdge):
            return edge
        u, v, _ = super().required_edge(edge)
        if len(edge) == 2 or not self.graph.is_multigraph():
            return RequiredEdge(u, v)
        parallel, mark = self.edges_between(u, v), edge[2]
        if isinstance(mark, Hashable) and mark in parallel:
            return RequiredEdge(u, v, mark)
        if isinstance(mark, Mapping):
            keys = [key for key, data in parallel.items() if data is mark]
            if keys := keys or [key for key, data in parallel.items() if data == mark]:
                return RequiredEdge(u, v, keys[0])
        if len(parallel) > 1:
            warn(f"the required edge {edge!r} names none of the keys {list(parallel)}; any counts")
        return RequiredEdge(u, v)

    def read_weights(self, weight: Any, reader: WeightReader) -> bool:
        """Pass every edge's weight to the reader.

        As in networkx, a function gets (u, v, data) and hides an edge by returning None.
        """
        if not (callable(weight) or isinstance(weight, Hashable)):
            kinds = "an attribute's name or a function; only igraph takes a sequence"
            raise TypeError(f"weight must be {kinds}, not a {type(weight).__name__}")
        number, is_multi = self.numbering.number, self.graph.is_multigraph()
        by_direction = callable(weight) or not self.is_plain
        for v, (node, row) in enumerate(zip(self.labels, self.each_row(), strict=True)):
            if callable(weight):
                for head, data in row.items():
                    reader.add(v, number(head), weight(node, head, data))
                    self.meter.spend(PYTHON_CALL)
            else:
                reader.read_row(v, row, weight, is_multi, 0 if self.directed or by_direction else v)
        return by_direction

    def values_of(self, edge: RequiredEdge, weight: Any) -> list[Any]:
        parallel = self.edges_between(edge.tail, edge.head)
        if edge.key is not None:
            parallel = {edge.key: parallel[edge.key]}
        if not (callable(weight) and parallel):
            return [data.get(weight, 1) for data in parallel.values()]
        data = parallel if self.graph.is_multigraph() else parallel[None]
        return [weight(self.labels[edge.tail], self.labels[edge.head], data)]

    def attribute_names(self) -> Iterable[Any]:
        return {
            name: None for *_, data in islice(self.graph.edges(data=True), 100) for name in data
        }
