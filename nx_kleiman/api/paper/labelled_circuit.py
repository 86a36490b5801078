"""A circuit through the nodes of the caller's graph, kept in step with the caller's edits."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import networkx as nx

from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.circuit.circuit import Circuit
from nx_kleiman.model.rewiring import renumbered, split_order, starting_at, unsplit
from nx_kleiman.results import Node


class LabelledCircuit:
    """A circuit and the view of its graph. A digraph's vertex v is 2v and then 2v + 1 on it."""

    def __init__(self, graph: Any, order: Iterable[Node]) -> None:
        self.graph = graph
        self.view = view_of(graph, Meter())
        self.node_edits = 0
        vertices = self.view.order_of(order, "order")
        self.first = self.view.labels[vertices[0]]
        self.load(vertices)

    def load(self, vertices: Ints) -> None:
        self.circuit = Circuit(split_order(vertices) if self.view.directed else vertices)

    def start_over(self, order: list[Node]) -> None:
        """Take another order of all the graph's nodes."""
        self.load(self.view.order_of(order, "order"))

    def exit(self, v: int) -> int:
        """Return the end by which the circuit leaves a vertex."""
        return 2 * v + 1 if self.view.directed else v

    def successor(self, v: int) -> int:
        """Return the vertex after v."""
        following = self.circuit.successor(self.exit(v))
        return following // 2 if self.view.directed else following

    def predecessor(self, v: int) -> int:
        if self.view.directed:
            return self.circuit.predecessor(2 * v) // 2
        return self.circuit.predecessor(v)

    def vertices(self) -> Ints:
        order = self.circuit.order()
        return unsplit(order) if self.view.directed else order

    def nodes(self) -> list[Node]:
        """Return the nodes in order, from `first`."""
        first = self.view.vertex(self.first)
        return self.view.numbering.named(starting_at(self.vertices(), first, 1))

    def pseudo_arcs_at(self, tails: Iterable[int]) -> list[tuple[Node, Node]]:
        """Return the steps from these vertices that are no edges."""
        view, labels = self.view, self.view.labels
        if view.size == 2 and not view.directed and view.count_edges(0, 1) == 1:
            # One edge cannot lead there and back.
            return [(labels[1 - view.vertex(self.first)], self.first)]
        arcs = [(v, self.successor(v)) for v in tails]
        return [(labels[u], labels[v]) for u, v in arcs if not view.has_edge(u, v)]

    def follow_edits(self, changed: list[Node] | None, known_tails: list[Node]) -> Iterable[int]:
        """Add and remove nodes as the graph did. Return the vertices whose steps need a check."""
        view = self.view
        if changed is None or view.size <= 3 or not view.can_follow_edits():
            return self.renumber()
        gone, new = set(), []
        if isinstance(self.graph, nx.Graph):
            known = {node: self.vertex_if_known(node) for node in changed}
            gone = {v for node, v in known.items() if v is not None and node not in self.graph}
            new = [node for node, v in known.items() if v is None and node in self.graph]
            if len(self.graph) != view.size - len(gone) + len(new) or len(gone) == view.size:
                return self.renumber()
            changed = [node for node, v in known.items() if v is not None]
        ends = [view.vertex(node) for node in changed]
        tails = {*ends, *map(self.predecessor, ends), *map(view.vertex, known_tails)} - gone
        if gone or new:
            suspects = [view.labels[v] for v in tails]
            self.edit_nodes(gone, new)
            ends = [view.vertex(node) for node in new]
            tails = {*ends, *map(self.predecessor, ends), *map(view.vertex, suspects)}
        return sorted(tails)

    def vertex_if_known(self, node: Node) -> int | None:
        with suppress(KeyError):
            return self.view.numbering.number(node)
        return None

    def edit_nodes(self, gone: set[int], new: list[Node]) -> None:
        """Close the gaps of the removed vertices, and put each new node after a neighbour."""
        view, vertices = self.view, self.vertices()
        first = view.vertex(self.first)
        while first in gone:
            first = self.successor(first)
        self.first = view.labels[first]
        kept = view.size - len(gone)
        moving = {v: view.labels[v] for v in range(kept, view.size) if v not in gone}
        for v in sorted(gone, reverse=True):
            view.numbering.remove(v)
        numbers = dict.fromkeys(gone, -1) | {v: view.vertex(node) for v, node in moving.items()}
        after = []
        for node in new:
            near = map(self.vertex_if_known, self.graph[node])
            after.append(next((v for v in near if v is not None), 0))
        for node in new:
            view.numbering.add(node)
        view.size, self.node_edits = view.numbering.size, self.node_edits + 1
        self.load(renumbered(vertices, numbers, as_ints(after), view.size))

    def renumber(self) -> range:
        """Take the graph's nodes as they are now, the new ones last. Return all the vertices."""
        old = self.nodes()
        self.view, self.node_edits = view_of(self.graph, Meter()), self.node_edits + 1
        kept = [v for v in map(self.vertex_if_known, old) if v is not None]
        vertices = as_ints(list(dict.fromkeys([*kept, *range(self.view.size)])))
        self.first = self.view.labels[vertices[0]]
        self.load(vertices)
        return range(self.view.size)
