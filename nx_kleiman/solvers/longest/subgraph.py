"""Subgraphs, as lists of arcs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.weights import Floats, Indices


@dataclass(eq=False)
class Subgraph:
    """Some of a graph's arcs, with their costs.

    Its arcs keep the whole graph's vertices. An undirected edge is there in both directions.
    """

    tails: Indices
    heads: Indices
    costs: Floats  # integers, small enough that every path's sum is exact
    directed: bool

    def __len__(self) -> int:
        return len(self.costs)

    def __getitem__(self, arcs: slice | Indices | NDArray[np.bool_]) -> Subgraph:
        return Subgraph(self.tails[arcs], self.heads[arcs], self.costs[arcs], self.directed)

    @cached_property
    def vertices(self) -> list[int]:
        return sorted({*self.tails.tolist(), *self.heads.tolist()})

    def reversed(self) -> Subgraph:
        """Return the subgraph with every arc turned round."""
        return Subgraph(self.heads, self.tails, self.costs, self.directed)

    def graph(self, size: int, meter: Meter, both_ways: bool = False) -> Adjacency:
        """Return the arcs as adjacency lists."""
        return from_arcs(size, as_ints(self.tails), as_ints(self.heads), both_ways, meter)

    def sorted_by(self, keys: Indices, count: int) -> tuple[Subgraph, list[int]]:
        """Return the arcs sorted by key, and where each key's arcs start.

        Given each arc's key, below `count`. Those with key k run from starts[k] on.
        """
        starts = np.r_[0, np.cumsum(np.bincount(keys, minlength=count))]
        return self[np.argsort(keys, kind="stable")], starts.tolist()
