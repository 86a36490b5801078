"""Collect a file's edges into a networkx graph."""

from __future__ import annotations

import math
import re
from itertools import islice, takewhile

import networkx as nx

from nx_kleiman.formats.options import Graph, ReadOptions
from nx_kleiman.formats.text import Text
from nx_kleiman.inputs import limits
from nx_kleiman.results import Node


class GraphBuilder:
    """A collector of a file's edges. Of repeated ones the lightest counts, or the heaviest."""

    def __init__(self, text: Text, options: ReadOptions, directed: bool | None = None) -> None:
        """`directed` is what the file says, if it does. The caller's wish comes first."""
        if options.directed is not None:
            directed = options.directed
        kind: Graph = nx.DiGraph if directed else nx.Graph
        self.graph = graph = kind()
        self.rows, self.columns = graph._adj, graph._pred if directed else graph._adj
        self.text = text
        self.edges = 0
        self.best = max if options.maximize else min
        self.may_be_directed = options.for_tsp and directed is None
        self.first_tails: dict[int, Node] = {}  # by the id of the edge's attributes

    def add(
        self, line: int, u: Node, v: Node, weight: float | None = None, is_two_way: bool = False
    ) -> None:
        """Add an edge. In a digraph, a two-way edge becomes two arcs."""
        if is_two_way and self.graph.is_directed():
            self.add(line, v, u, weight)
        self.edges += 1
        if self.edges > limits.MAX_EDGES:
            raise self.text.error(line, f"a file may have {limits.MAX_EDGES:,} edges at most")
        # networkx's own `add_edge` takes three times as long as filling its rows.
        if u not in self.rows or v not in self.rows:
            self.graph.add_nodes_from([u, v])
        if (known := self.rows[u].get(v)) is None:
            known = self.rows[u][v] = self.columns[v][u] = (
                {} if weight is None else {"weight": weight}
            )
            if self.may_be_directed and weight is not None:
                self.first_tails[id(known)] = u
        elif weight is not None and weight != known.get("weight", 1):
            if self.first_tails.get(id(known), u) != u:
                cause = f"the edge between {u!r} and {v!r} has another weight the other way"
                raise self.text.error(line, f"{cause}; say --directed or --undirected")
            weights = [each for each in (weight, known.get("weight", 1)) if each < math.inf]
            known["weight"] = self.best(weights, default=math.inf)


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


def konect_kind(text: Text) -> str | None:
    """Return "asym", "sym" or "bip", if the first line is in KONECT's style."""
    stated = re.match(r"\s*%\s*(asym|sym|bip)\s", text.content[:99])
    return stated[1] if stated else None


def stated_direction(text: Text) -> bool | None:
    """Return what the comments at the top say, as in the files of SNAP and KONECT."""
    if kind := konect_kind(text):
        return kind == "asym"
    for _, line in takewhile(lambda each: each[1][0] in "#%", islice(text.lines(), 20)):
        if stated := re.match(r"(?i)[#%]+\s*(un)?directed(\s+(\w+\s+)?(graph|network)|$)", line):
            return not stated[1]
    return None
