"""The view of an igraph graph. It never imports igraph."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Set
from itertools import compress, repeat
from numbers import Integral
from typing import TYPE_CHECKING, Any

import networkx as nx

from nx_kleiman.engine.work import EDGE_CHECK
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

PAIRS_PER_CALL = 4096
OUT, IN = 1, 2  # as in igraph; parsing the word "out" takes a third of the time of reading a row


class IgraphView(WeightedView):
    """A view of an igraph graph."""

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

    def required_edge(self, edge: Any) -> RequiredEdge:
        """Take an edge id or an `Edge` too, which picks that one among parallel edges."""
        if getattr(edge, "graph", None) is self.graph:
            edge = edge.index
        if not isinstance(edge, Integral):
            return super().required_edge(getattr(edge, "tuple", edge))
        if not 0 <= int(edge) < self.graph.ecount():
            raise ValueError(f"the required edge {edge} is not in the graph")
        return super().required_edge(self.graph.es[edge].tuple)._replace(key=int(edge))

    def read(self) -> Adjacency:
        return self.numbering.read(map(self.graph.neighbors, self.labels, repeat(OUT)), True)

    def degree(self, v: int) -> int:
        return int(self.graph.degree(v, OUT))

    def neighbors(self, v: int, entering: bool) -> Iterable[Node]:
        row: list[int] = self.graph.neighbors(v, IN if entering else OUT)
        return row

    def can_follow_edits(self) -> bool:
        return bool(self.graph.vcount() == self.size)

    def has_edge(self, u: int, v: int) -> bool:
        return bool(self.graph.are_adjacent(u, v))

    def count_edges(self, u: int, v: int) -> int:
        return len(self.edges_between(u, v))

    def edges_between(self, u: int, v: int) -> list[int]:
        """Return the ids of the edges from u to v."""
        arcs = zip(self.graph.neighbors(u, OUT), self.graph.incident(u, OUT), strict=True)
        return sorted({edge for head, edge in arcs if head == v})

    def is_multigraph(self) -> bool:
        return bool(self.graph.has_multiple())

    def parallel_pairs(self) -> Iterable[Pair]:
        return (
            compress(self.graph.get_edgelist(), self.graph.is_multiple())
            if self.is_multigraph()
            else ()
        )

    def attributes_of(self, edge: RequiredEdge) -> Mapping[Any, Any]:
        attributes: Mapping[Any, Any] = self.graph.es[edge.key].attributes()
        return attributes

    def has_all(self, successor: Ints) -> bool:
        for start in range(0, self.size, PAIRS_PER_CALL):
            heads = as_list(successor[start : start + PAIRS_PER_CALL])
            pairs: Iterable[Pair] = enumerate(heads, start)
            if min(heads) < 0:
                pairs = [pair for pair in pairs if pair[1] >= 0]
            if -1 in self.graph.get_eids(pairs, error=False):
                return False
            self.meter.spend(EDGE_CHECK * len(heads))
        return True

    def weight_function(self, weight: Any) -> Callable[[int], Any]:
        """Return a function from an edge's id to its weight, however the caller gives that."""
        edges = self.graph.es
        if callable(weight):
            return lambda edge: weight(*edges[edge].tuple, edges[edge].attributes())
        if weight is None or isinstance(weight, str):
            if weight not in edges.attributes():
                return lambda edge: 1
            return lambda edge: 1 if (value := edges[edge][weight]) is None else value
        if isinstance(weight, Mapping | Set) or not hasattr(weight, "__len__"):
            kinds = "a name, a function, or a sequence in the order of the edges"
            raise TypeError(f"weight must be {kinds}, not a {type(weight).__name__}")
        if len(weight) != len(edges):
            raise ValueError(f"there are {len(weight)} weights for {len(edges)} edges")
        if hasattr(weight, "iloc"):  # a pandas Series
            index = weight.index
            if not index.is_monotonic_increasing and set(index) == set(range(len(edges))):
                warn(
                    "the weights are taken by position; "
                    "if their index holds the edge ids, pass weight.sort_index()"
                )
            weight = weight.to_numpy()
        by_position: Callable[[int], Any] = weight.__getitem__
        return by_position

    def read_weights(self, weight: Any, reader: WeightReader) -> bool:
        weight_of = self.weight_function(weight)
        is_attribute = isinstance(weight, str) and weight in self.graph.es.attributes()
        reader.has_seen_attribute = is_attribute or not isinstance(weight, str)
        for v in self.labels:  # a row at a time, since igraph's calls cannot be interrupted
            heads, edges = self.graph.neighbors(v, OUT), self.graph.incident(v, OUT)
            values = self.graph.es[edges][weight] if is_attribute else None
            if values is None or None in values:
                values = list(map(weight_of, edges))
            reader.read_arcs(v, heads, values, 0 if self.directed else v)
        return False

    def values_of(self, edge: RequiredEdge, weight: Any) -> list[Any]:
        edges = self.edges_between(edge.tail, edge.head) if edge.key is None else [edge.key]
        return list(map(self.weight_function(weight), edges))

    def attribute_names(self) -> Iterable[Any]:
        names: list[str] = self.graph.es.attributes()
        return names
