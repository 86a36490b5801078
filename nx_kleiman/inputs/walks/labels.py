"""The caller's labels for a walk's stops: their nodes, or names of their own."""

from collections.abc import Mapping
from typing import Any

import networkx as nx

from nx_kleiman.inputs.nodes import MAX_NAMED, Nodes
from nx_kleiman.results import Node, Witness


class EdgeLabel(tuple[Any, ...]):
    """A required edge as the label of a stop. A node may be a tuple too."""


class StopLabels(Nodes):
    """The mapping between stops and their numbers. `places` has the vertex of each."""

    noun = "node"
    places: list[int]

    def with_names(self, explanation: str, witness: Witness | None) -> str:
        labels = witness.nodes[:MAX_NAMED] if witness else ()
        names = (f"{'edge' if isinstance(x, EdgeLabel) else self.noun} {x!r}" for x in labels)
        return explanation.replace("node {", "{").format(*names)

    def knows(self, label: Node) -> bool:
        """Return whether a label, which a walk of the caller's passes, is that of a stop."""
        return True


class NodeStops(StopLabels):
    """Stops that go by their nodes, and so have a node each."""

    def __init__(self, view: Nodes, vertices: list[int]) -> None:
        super().__init__([view.labels[v] for v in vertices], view.directed, view.meter)
        self.view, self.places = view, vertices
        self.stop_at = dict(zip(vertices, range(len(vertices)), strict=True))

    def vertex(self, node: Node) -> int:
        if (stop := self.stop_at.get(self.view.vertex(node))) is None:
            raise ValueError(f"node {node!r} has a rule, but is not one of the stops")
        return stop

    def knows(self, label: Node) -> bool:
        return self.view.vertex(label) in self.stop_at


class NamedStops(StopLabels):
    """Stops that go by names, of which several may share a node."""

    noun = "stop"

    def __init__(self, view: Nodes, node_of: Mapping[Any, Node]) -> None:
        super().__init__(list(node_of), view.directed, view.meter)
        self.places = [view.vertex(node) for node in node_of.values()]

    def vertex(self, node: Node) -> int:
        try:
            return super().vertex(node)
        except nx.NodeNotFound:
            cause = "with stops, the ends, the rules and initial go by the stops' names"
            raise nx.NodeNotFound(f"no stop is named {node!r}; {cause}") from None
