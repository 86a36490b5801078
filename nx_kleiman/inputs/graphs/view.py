"""What the solvers need of the caller's graph, whatever library it comes from."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.adjacency import Adjacency


class View(Nodes, ABC):
    """A read-only view."""

    @abstractmethod
    def read(self) -> Adjacency:
        """All the arcs."""

    @abstractmethod
    def degree(self, v: int) -> int:
        """About how many arcs leave v."""

    @abstractmethod
    def has_edge(self, u: int, v: int) -> bool: ...

    @abstractmethod
    def count_edges(self, u: int, v: int) -> int:
        """How many parallel edges lead from u to v."""

    @abstractmethod
    def has_all(self, successor: Ints) -> bool: ...

    @abstractmethod
    def weighted_rows(self, weight: Any) -> Iterator[tuple[list[int], list[Any]]]:
        """For each vertex, the heads of its arcs and their weights, parallel ones too."""
