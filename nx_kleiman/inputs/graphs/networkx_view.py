"""The view of any networkx graph."""

from collections.abc import Iterable, Iterator
from typing import Any

from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency


class NetworkxView(View):
    def __init__(self, graph: Any, meter: Meter) -> None:
        self.graph = graph
        self.rows = graph._adj  # the public `adj` wraps every row, which doubles the time
        # networkx's own views may list nodes in the order of a set, which PYTHONHASHSEED changes.
        root = graph
        while hasattr(root, "_graph"):
            root = root._graph
        self.is_plain = root is graph
        labels = list(self.rows) if self.is_plain else [node for node in root if node in graph]
        super().__init__(labels, graph.is_directed(), meter)

    def each_row(self) -> Iterable[Any]:
        return self.rows.values() if self.is_plain else map(self.rows.__getitem__, self.labels)

    def read(self) -> Adjacency:
        adjacency = self.numbering.read(self.each_row(), False)
        return adjacency if self.is_plain else adjacency.reversed(self.meter).reversed(self.meter)

    def degree(self, v: int) -> int:
        return len(self.rows[self.labels[v]])

    def has_edge(self, u: int, v: int) -> bool:
        return self.labels[v] in self.rows[self.labels[u]]

    def count_edges(self, u: int, v: int) -> int:
        return int(self.graph.number_of_edges(self.labels[u], self.labels[v]))

    def has_all(self, successor: Ints) -> bool:
        return self.numbering.rows_hold(self.each_row(), successor)

    def weighted_rows(self, weight: Any) -> Iterator[tuple[list[int], list[Any]]]:
        """As in networkx, a function gets (u, v, data) and hides an edge by returning None."""
        number = self.numbering.number
        for node, row in zip(self.labels, self.each_row(), strict=True):
            edges = row.items() if self.is_plain else sorted(row.items(), key=self.head_number)
            if callable(weight):
                weighed = ((head, weight(node, head, data)) for head, data in edges)
                shown = [(head, value) for head, value in weighed if value is not None]
                yield [number(head) for head, _ in shown], [value for _, value in shown]
                continue
            if self.graph.is_multigraph():
                edges = [(head, data) for head, keyed in edges for data in keyed.values()]
            yield [number(head) for head, _ in edges], [data.get(weight, 1) for _, data in edges]

    def head_number(self, edge: tuple[Any, Any]) -> int:
        return self.numbering.number(edge[0])
