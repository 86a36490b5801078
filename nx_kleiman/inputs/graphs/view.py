"""What the solvers need of the caller's graph, whatever library it comes from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Pair
from nx_kleiman.results import Node

if TYPE_CHECKING:
    from nx_kleiman.inputs.graphs.weight_reader import WeightReader


class View(Nodes, ABC):
    """A read-only view of a graph's edges."""

    @abstractmethod
    def read(self) -> Adjacency:
        """Return all the arcs."""

    @abstractmethod
    def degree(self, v: int) -> int:
        """Return about how many arcs leave v."""

    @abstractmethod
    def count_edges(self, u: int, v: int) -> int:
        """Return how many parallel edges lead from u to v."""

    def has_edge(self, u: int, v: int) -> bool:
        """Return whether an edge leads from u to v."""
        return self.count_edges(u, v) > 0

    def neighbors(self, v: int, entering: bool) -> Iterable[Node]:
        """Return the labels at the other ends of the arcs that leave v, or that enter it."""
        raise NotImplementedError

    def can_follow_edits(self) -> bool:
        """Return whether the view reads the graph as it is now, under the labels that it had."""
        return False

    def typical_degree(self) -> int:
        """Return the median of five."""
        return sorted(self.degree(i * self.size // 5) for i in range(5))[2]


class WeightedView(View):
    """A view of a graph that can have weights. `weight` is the argument of `solve_tsp`."""

    @abstractmethod
    def is_multigraph(self) -> bool:
        """Return whether edges are told apart by keys."""

    @abstractmethod
    def edges_between(self, u: int, v: int) -> Collection[Any]:
        """Return the keys of the edges from u to v."""

    @abstractmethod
    def parallel_pairs(self) -> Iterable[Pair]:
        """Return the ends of the edges that have a parallel one, in any order and with repeats."""

    @abstractmethod
    def attributes_of(self, edge: RequiredEdge) -> Mapping[Any, Any]:
        """Return the attributes of an edge that is named by its key."""

    @abstractmethod
    def read_weights(self, weight: Any, reader: WeightReader) -> bool:
        """Give the reader every edge. True if an undirected one got a weight for each direction."""

    @abstractmethod
    def values_of(self, edge: RequiredEdge, weight: Any) -> list[Any]:
        """Return the weight of one named edge, or of all the edges between its ends."""

    @abstractmethod
    def attribute_names(self) -> Iterable[Any]:
        """Return the attribute names of the first few edges."""
