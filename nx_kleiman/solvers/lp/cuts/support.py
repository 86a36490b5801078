"""The edges that an LP solution uses, with their values."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints


class Support:
    """The support graph: the edges with a positive value.

    Edge e is the two arcs 2e and 2e + 1. Arc a leads to `ends[a]`, and so from `ends[a ^ 1]`.
    """

    def __init__(self, size: int, ends: Ints, values: Doubles) -> None:
        self.size = size
        self.ends = ends
        self.values = values
        self.first = ints(size + 1)  # of each vertex's row in `arcs`, which leave it
        self.arcs = ints(len(ends))
        self.sort_arcs()

    def sort_arcs(self) -> None:
        """Sort the arcs into a row for each vertex, by counting."""
        for a in range(len(self.ends)):
            self.first[self.ends[a]] += 1
        for v in range(self.size):
            self.first[v + 1] += self.first[v]
        for a in range(len(self.ends)):
            self.first[self.ends[a]] -= 1
            self.arcs[self.first[self.ends[a]]] = a ^ 1
