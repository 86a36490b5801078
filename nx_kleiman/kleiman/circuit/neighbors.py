"""Where Algorithms G and D get a vertex's neighbours: from arrays, or from the caller's graph."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import cython

from nx_kleiman.engine.work import HASH_LOOKUP, PYTHON_CALL
from nx_kleiman.results import Node

if not cython.compiled:
    from nx_kleiman.inputs.numbering import Numbering
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency

RowReader = Callable[[int, bool], Iterable[Node]]  # a vertex's successors, or predecessors if True


class DeadEnd(Exception):
    """An error for a vertex with fewer than two neighbours, which no search can get round."""


class Neighbors:
    """The rows of an undirected graph. Row v is ``heads[first[v]:stop[v]]`` once it is read."""

    def __init__(self, graph: Adjacency) -> None:
        self.size = graph.size
        self.first, self.stop, self.heads = graph.first, graph.first[1:], graph.heads

    def degree(self, v: int) -> int:
        """Return the length of v's row, after reading it if need be."""
        if self.stop[v] < 0:
            self.read(v)
        return self.stop[v] - self.first[v]

    def read(self, v: int) -> None:
        raise NotImplementedError

    def neighbor(self, v: int, i: int) -> int:
        """Return the i-th neighbour of v, for an i below `degree(v)`."""
        return self.heads[self.first[v] + i]

    def joins(self, u: int, v: int) -> bool:
        """Return whether the graph has the edge. O(the smaller degree)."""
        if self.degree(u) > 8 and self.degree(v) < self.degree(u):
            u, v = v, u
        for i in range(self.first[u], self.stop[u]):  # noqa: SIM110
            if self.heads[i] == v:
                return True
        return False


class LiveNeighbors(Neighbors):
    """Rows that are read from the caller's graph when the search first reaches them.

    A digraph is split as by `SplittingVertices`: arcs enter 2v and leave 2v + 1.
    """

    def __init__(
        self, numbering: Numbering, reader: RowReader, is_split: bool, meter: Meter
    ) -> None:
        self.numbering, self.reader, self.is_split, self.meter = numbering, reader, is_split, meter
        self.size = 2 * numbering.size if is_split else numbering.size
        self.first, self.stop, self.heads = ints(self.size), ints(self.size, -1), ints(64)
        self.filled = 0

    def read(self, v: int) -> None:
        self.first[v] = self.filled
        own = v // 2 if self.is_split else v
        is_entry = self.is_split and v % 2 == 0
        if self.is_split:
            self.append(v ^ 1)
        for label in self.reader(own, is_entry):
            w = self.numbering.number(label)
            if w != own:
                self.append((2 * w + 1 if is_entry else 2 * w) if self.is_split else w)
        self.stop[v] = self.filled
        self.meter.spend(PYTHON_CALL + HASH_LOOKUP * self.degree(v))
        if self.degree(v) < 2:
            raise DeadEnd

    def append(self, w: int) -> None:
        if self.filled == len(self.heads):
            self.heads = resized(self.heads, 2 * self.filled)
        self.heads[self.filled] = w
        self.filled += 1
