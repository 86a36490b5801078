"""What a reader is told, and what it returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import networkx as nx

from nx_kleiman.formats.text import Text
from nx_kleiman.inputs import limits
from nx_kleiman.results import Node

Graph = Any  # a networkx graph of any class


@dataclass(frozen=True)
class Wishes:
    """The caller's settings. None leaves one to the file."""

    for_tsp: bool = False
    format: str | None = None
    directed: bool | None = None
    weight: str | None = None
    decimal: str | None = None


class GraphBuilder:
    """Collects a file's edges. Of repeated ones the lightest counts."""

    def __init__(self, text: Text, wishes: Wishes, directed_by_default: bool = False) -> None:
        directed = directed_by_default if wishes.directed is None else wishes.directed
        self.graph: Graph = nx.DiGraph() if directed else nx.Graph()
        self.text = text
        self.edges = 0
        self.may_be_directed = wishes.for_tsp and wishes.directed is None and not directed
        self.first_tails: dict[int, Node] = {}  # by the id of the edge's attributes

    def add(self, line: int, u: Node, v: Node, weight: float | None = None) -> None:
        self.edges += 1
        if self.edges > limits.MOST_EDGES:
            raise self.text.error(line, f"a file may have {limits.MOST_EDGES:,} edges at most")
        known = None if weight is None else self.graph.get_edge_data(u, v)
        if weight is None:
            self.graph.add_edge(u, v)
        elif known is None:
            self.graph.add_edge(u, v, weight=weight)
            if self.may_be_directed:
                self.first_tails[id(self.graph.get_edge_data(u, v))] = u
        elif weight != known.get("weight", 1):
            if self.first_tails.get(id(known), u) != u:
                cause = f"the edge between {u!r} and {v!r} has another weight the other way"
                raise self.text.error(line, f"{cause}; say --directed or --undirected")
            known["weight"] = min(weight, known.get("weight", 1))


def with_direction(graph: Graph, directed: bool | None) -> Graph:
    """Override the direction of a graph whose file states one."""
    if directed is None or directed == graph.is_directed():
        return graph
    if directed:
        return graph.to_directed()
    # Opposite arcs become parallel edges, so that neither weight is lost.
    undirected: Graph = nx.MultiGraph()
    undirected.add_nodes_from(graph.nodes(data=True))
    undirected.add_edges_from(graph.edges(data=True))
    return undirected
