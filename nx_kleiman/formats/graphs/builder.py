"""Collect a file's edges into a networkx graph."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice, takewhile
from typing import Any

import networkx as nx

from nx_kleiman.formats.options import Graph, ReadOptions
from nx_kleiman.formats.text import Text
from nx_kleiman.inputs import limits
from nx_kleiman.results import Node

Edge = tuple[Node, Node, dict[Any, Any]]


class GraphBuilder:
    """A collector of a file's edges.

    A repeated edge is a parallel one if the options keep those. Otherwise the lightest counts.
    """

    def __init__(self, text: Text, options: ReadOptions, directed: bool | None = None) -> None:
        """`directed` is what the file says, if it does. The caller's wish comes first."""
        if options.directed is not None:
            directed = options.directed
        kind: Graph = nx.DiGraph if directed else nx.Graph
        self.graph = graph = kind()  # with one edge for each pair of ends
        self.rows, self.columns = graph._adj, graph._pred if directed else graph._adj
        self.text = text
        self.edges = 0
        self.keeps_parallel_edges = options.keeps_parallel_edges
        self.repeats: list[Edge] = []
        self.may_be_directed = options.for_tsp and directed is None
        self.needs_tails = not directed and self.keeps_parallel_edges
        self.first_tails: dict[int, Node] = {}  # by the id of the edge's attributes
        self.first_asymmetry: tuple[int, Node, Node] | None = None

    def add(
        self, line: int, u: Node, v: Node, weight: float | None = None, is_two_way: bool = False
    ) -> dict[Any, Any]:
        """Add an edge, and return its attributes. In a digraph, a two-way edge is two arcs."""
        if is_two_way and self.graph.is_directed() and u != v:
            self.add(line, v, u, weight)
        self.edges += 1
        if self.edges > limits.MAX_EDGES:
            raise self.text.error(line, f"a file may have {limits.MAX_EDGES:,} edges at most")
        # networkx's own `add_edge` takes three times as long as filling its rows.
        if u not in self.rows or v not in self.rows:
            self.graph.add_nodes_from([u, v])
        own = {} if weight is None else {"weight": weight}
        known: dict[Any, Any] | None = self.rows[u].get(v)
        if known is None:
            self.rows[u][v] = self.columns[v][u] = own
            if self.needs_tails:
                self.first_tails[id(own)] = u
            return own
        differs = weight is not None and weight != known.get("weight", 1)
        if differs and self.may_be_directed and self.first_tails.get(id(known), u) != u:
            self.first_asymmetry = self.first_asymmetry or (line, u, v)
        if self.keeps_parallel_edges:
            self.repeats.append((u, v, own))
            return own
        if differs:
            known["weight"] = min(own["weight"], known.get("weight", 1))
        return known

    def finished(self, lists_neighbours: bool = False) -> Graph:
        """Return the graph, which is a multigraph if it has parallel edges.

        An undirected edge and its mirror image are one edge in lists of neighbours, and in any
        file that has all its edges in both directions.
        """
        parallel = self.repeats
        if parallel and not self.graph.is_directed():
            unmirrored = self.repeats_without_mirror_images()
            loops = nx.number_of_selfloops(self.graph) + sum(u == v for u, v, _ in parallel)
            is_symmetric = 2 * (len(parallel) - len(unmirrored)) == self.edges - loops
            if self.first_asymmetry and not is_symmetric:
                self.doubt_direction(*self.first_asymmetry)
            if lists_neighbours or is_symmetric:
                parallel = unmirrored
        if not parallel:
            return self.graph
        graph = as_multigraph(self.graph)
        graph.add_edges_from(parallel)
        return graph

    def as_listed(self, u: Node, v: Node) -> tuple[Node, Node]:
        """Return two ends in the order of their first edge."""
        return (u, v) if self.first_tails[id(self.rows[u][v])] == u else (v, u)

    def doubt_direction(self, line: int, u: Node, v: Node) -> None:
        """Refuse edges that may as well be arcs: as those, they allow a round of most nodes."""
        arcs: Graph = nx.DiGraph([self.as_listed(*ends) for ends in self.graph.edges])
        arcs.add_edges_from(self.repeats)
        cause = f"the edge between {u!r} and {v!r} has another weight the other way"
        if 2 * max(map(len, nx.strongly_connected_components(arcs))) > len(arcs):
            raise self.text.error(line, f"{cause}; say --directed or --undirected")
        self.text.warn(line, f"{cause}, which is read as a second edge; for arcs say --directed")

    def repeats_without_mirror_images(self) -> list[Edge]:
        """Return the repeated edges, but for those that only list an edge the other way round."""
        unpaired = Counter[tuple[Node, Node, float | None]]()
        for u, v, _ in self.repeats:
            unpaired[*self.as_listed(u, v), self.rows[u][v].get("weight")] = 1
        kept = []
        for u, v, data in self.repeats:
            if u != v and unpaired[v, u, data.get("weight")]:
                unpaired[v, u, data.get("weight")] -= 1
            else:
                unpaired[u, v, data.get("weight")] += 1
                kept.append((u, v, data))
        return kept


def as_multigraph(graph: Graph) -> Graph:
    """Return the graph as a `MultiGraph` or a `MultiDiGraph`."""
    kind: Graph = nx.MultiDiGraph if graph.is_directed() else nx.MultiGraph
    return graph if graph.is_multigraph() else kind(graph)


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
