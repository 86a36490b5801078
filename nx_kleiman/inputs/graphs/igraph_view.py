"""The view of an igraph graph. It never imports igraph."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, repeat
from numbers import Integral
from typing import Any

import networkx as nx

from nx_kleiman.engine.shares import EDGE_CHECK
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Pair
from nx_kleiman.results import Node

PAIRS_A_CALL = 4096
OUT = 1  # igraph.OUT; parsing the word "out" takes a third of the time of reading a row


class IgraphView(View):
    def __init__(self, graph: Any, meter: Meter) -> None:
        self.graph = graph
        super().__init__(list(range(graph.vcount())), graph.is_directed(), meter)

    def vertex(self, node: Node) -> int:
        """Take an id, a `Vertex` or a name."""
        if isinstance(node, str):
            try:
                return int(self.graph.vs.find(name=node).index)
            except (KeyError, ValueError):
                raise nx.NodeNotFound(f"no vertex has the name {node!r}") from None
        if getattr(node, "graph", None) is self.graph:
            return int(node.index)
        return super().vertex(node)

    def required_pairs(self, edges: Iterable[Any]) -> list[Pair]:
        """Take edge ids and `Edge` objects too."""
        return super().required_pairs(map(self.ends_of, edges))

    def ends_of(self, edge: Any) -> Any:
        if isinstance(edge, Integral):
            if not 0 <= int(edge) < self.graph.ecount():
                raise ValueError(f"the required edge {edge} is not in the graph")
            edge = self.graph.es[edge]
        return getattr(edge, "tuple", edge)

    def read(self) -> Adjacency:
        return self.numbering.read(map(self.graph.neighbors, self.labels, repeat(OUT)), True)

    def degree(self, v: int) -> int:
        return int(self.graph.degree(v, OUT))

    def has_edge(self, u: int, v: int) -> bool:
        return bool(self.graph.are_adjacent(u, v))

    def count_edges(self, u: int, v: int) -> int:
        return len(self.edges_between(u, v))

    def edges_between(self, u: int, v: int) -> list[int]:
        """The ids of the edges from u to v."""
        arcs = zip(self.graph.neighbors(u, OUT), self.graph.incident(u, OUT), strict=True)
        return sorted({edge for head, edge in arcs if head == v})

    def edges_along(self, walk: list[int], weight: Any) -> list[int]:
        weights = self.weights(weight)
        edges: list[int] = []
        for u, v in pairwise(walk):
            parallel = [edge for edge in self.edges_between(u, v) if weights[edge] is not None]
            if not parallel:
                raise ValueError(f"no edge leads from vertex {u} to vertex {v}")
            if self.size == 2 and len(parallel) > 1 and edges:
                parallel = [edge for edge in parallel if edge != edges[-1]]
            edges.append(min(parallel, key=weights.__getitem__))
        return edges

    def has_all(self, successor: Ints) -> bool:
        for start in range(0, self.size, PAIRS_A_CALL):
            heads = as_list(successor[start : start + PAIRS_A_CALL])
            pairs: Iterable[Pair] = enumerate(heads, start)
            if -1 in heads:
                pairs = [pair for pair in pairs if pair[1] >= 0]
            if -1 in self.graph.get_eids(pairs, error=False):
                return False
            self.meter.spend(EDGE_CHECK * len(heads))
        return True

    def weights(self, weight: Any) -> list[Any]:
        """Each edge's weight, from an attribute name, a sequence or a function of (u, v, data)."""
        edges = self.graph.es
        if callable(weight):
            return [weight(*edge.tuple, edge.attributes()) for edge in edges]
        if weight is None or isinstance(weight, str):
            values = edges[weight] if weight in edges.attributes() else [None] * len(edges)
            return [1 if value is None else value for value in values]
        if not hasattr(weight, "__len__"):
            raise TypeError(f"weight must be a name, a sequence or a function, not {weight!r}")
        if len(weight) != len(edges):
            raise ValueError(f"there are {len(weight)} weights for {len(edges)} edges")
        return list(weight)

    def weighted_rows(self, weight: Any) -> Iterator[tuple[list[int], list[Any]]]:
        weights = self.weights(weight)
        for v in self.labels:
            heads = self.graph.neighbors(v, OUT)
            values = [weights[edge] for edge in self.graph.incident(v, OUT)]
            if callable(weight):
                heads = [head for i, head in enumerate(heads) if values[i] is not None]
                values = [value for value in values if value is not None]
            yield heads, values
