"""A circuit through the nodes of the caller's graph, kept in step with the caller's edits."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise
from typing import Any

import networkx as nx

from nx_kleiman.api.paper.changes import Changes, Link, names_in, shifted_ids
from nx_kleiman.inputs.graphs.libraries import is_igraph, view_of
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
        self.changes = Changes(self.view.directed)
        self.names = names_in(graph) if is_igraph(graph) else None

    def load(self, vertices: Ints) -> None:
        self.circuit = Circuit(split_order(vertices) if self.view.directed else vertices)

    def start_over(self, order: list[Node]) -> None:
        """Take another order of all the graph's nodes."""
        self.changes.lose(self.links_at(range(self.view.size)))
        self.load(self.view.order_of(order, "order"))
        self.changes.gain(self.links_at(range(self.view.size)))

    def links_at(self, vertices: Iterable[int]) -> list[Link]:
        """Return the steps into and out of these vertices, each once."""
        tails, labels = {u for v in vertices for u in (v, self.predecessor(v))}, self.view.labels
        return [(labels[u], labels[self.successor(u)]) for u in sorted(tails)]

    def take_journal(self, journal: list[tuple[int, int, int]]) -> None:
        """Note the edges that a search on the circuit has gained and lost."""
        for u, v, sign in journal:
            if self.view.directed:  # an arc leaves the odd end
                u, v = (u // 2, v // 2) if u % 2 else (v // 2, u // 2)
            note = self.changes.gain if sign > 0 else self.changes.lose
            note([(self.view.labels[u], self.view.labels[v])])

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
        if changed is None or view.size <= 3 or not view.can_follow_edits() or self.has_new_last():
            return self.renumber(changed or ())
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

    def has_new_last(self) -> bool:
        """Return whether an igraph graph's last name has changed, as when a vertex replaces one."""
        if self.names is None:
            return False
        return bool(self.graph.vs[len(self.names) - 1].attributes().get("name") != self.names[-1])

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
        absent = {None, *gone}
        staying = [
            next((u for u in self.graph[node] if self.vertex_if_known(u) not in absent), self.first)
            for node in new
        ]
        moved = {*gone, *map(view.vertex, staying)}
        near = {u for v in moved for u in (v, self.predecessor(v), self.successor(v))}
        self.changes.lose(self.links_at(near))
        around = [view.labels[v] for v in near - gone]
        kept = view.size - len(gone)
        moving = {v: view.labels[v] for v in range(kept, view.size) if v not in gone}
        for v in sorted(gone, reverse=True):
            view.numbering.remove(v)
        numbers = dict.fromkeys(gone, -1) | {v: view.vertex(node) for v, node in moving.items()}
        after = list(map(view.vertex, staying))
        for node in new:
            view.numbering.add(node)
        view.size, self.node_edits = view.numbering.size, self.node_edits + 1
        self.load(renumbered(vertices, numbers, as_ints(after), view.size))
        self.changes.gain(self.links_at(map(view.vertex, around + new)))

    def renumber(self, changed: Iterable[Node] = ()) -> range:
        """Take the graph's nodes as they are now, the new ones last. Return all the vertices."""
        old, new_ids = self.nodes(), None
        if is_igraph(self.graph):
            new_ids = shifted_ids(self.graph, old, self.names, list(changed))
            self.names = names_in(self.graph)
        self.changes.lose(pairwise([*old, old[0]]), new_ids)
        old = old if new_ids is None else [new_ids[v] for v in old if v in new_ids]
        self.view, self.node_edits = view_of(self.graph, Meter()), self.node_edits + 1
        kept = [v for v in map(self.vertex_if_known, old) if v is not None]
        vertices = as_ints(list(dict.fromkeys([*kept, *range(self.view.size)])))
        self.first = self.view.labels[vertices[0]]
        self.load(vertices)
        self.changes.gain(pairwise(self.view.numbering.named(as_ints([*vertices, vertices[0]]))))
        return range(self.view.size)
