"""A graph as flat arrays without its labels, which is quick to send to another process."""

from array import array
from dataclasses import dataclass

from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.results import Witness


@dataclass(frozen=True)
class NumberedGraph:
    """A graph without labels, for a worker.

    All that `solve` reads of a graph, so that it gets the same answer on this.
    """

    first: Ints
    heads: Ints
    directed: bool
    typical_degree: int
    edges_at_ends: int  # between the first vertex and the last, which count in the tiniest graphs

    @staticmethod
    def of(view: View) -> "NumberedGraph":
        """Copy a view's arcs."""
        graph = view.read()
        first, heads = array("i", bytes(graph.first)), array("i", bytes(graph.heads))
        at_ends = view.count_edges(0, view.size - 1) if view.size <= 2 else 0
        return NumberedGraph(first, heads, view.directed, view.typical_degree(), at_ends)


class NumberedView(View):
    """A view of a `NumberedGraph`."""

    def __init__(self, graph: NumberedGraph, meter: Meter) -> None:
        self.graph = graph
        self.adjacency = Adjacency(graph.first, graph.heads)
        super().__init__(list(range(self.adjacency.size)), graph.directed, meter)

    def read(self) -> Adjacency:
        return self.adjacency

    def degree(self, v: int) -> int:
        return self.graph.typical_degree

    def count_edges(self, u: int, v: int) -> int:
        if self.size <= 2 and (u, v) == (0, self.size - 1):
            return self.graph.edges_at_ends
        return int(self.adjacency.arc_index(u, v) >= 0)

    def has_all(self, successor: Ints) -> bool:
        return all(v < 0 or self.has_edge(u, v) for u, v in enumerate(as_list(successor)))

    def with_names(self, explanation: str, witness: Witness | None) -> str:
        """Leave the explanation as it is: only the sender has the labels."""
        return explanation
