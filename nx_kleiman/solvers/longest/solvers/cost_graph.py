"""A piece as the kernels see it."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles

if not cython.compiled:
    from nx_kleiman.model.adjacency import Adjacency


class CostGraph:
    """A cycle must pass the `depot`, and its edge to the `second` vertex. -1 stands for none."""

    def __init__(
        self, graph: Adjacency, costs: Doubles, directed: bool, depot: int, second: int
    ) -> None:
        self.graph = graph
        self.costs = costs  # of each arc
        self.directed = directed
        self.depot, self.second = depot, second
        self.min_vertices = 2 if directed else 3  # of a cycle

    def is_required(self, u: int, v: int) -> bool:
        """Return whether the cycle must use this edge."""
        return (u == self.depot and v == self.second) or (v == self.depot and u == self.second)

    def may_follow(self, u: int, v: int) -> bool:
        """Return whether v may follow u on a cycle that is written from the depot on."""
        return u != self.depot or self.second < 0 or v == self.second
