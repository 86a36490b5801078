"""Disjoint paths that grow into a first tour."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.union_find import UnionFind


class Fragments:
    """The neighbours of v are at 2v and 2v + 1 in `mates`; if directed, before it and after it."""

    def __init__(self, size: int, directed: bool) -> None:
        self.size = size
        self.directed = directed
        self.mates = ints(2 * size, -1)
        self.paths = UnionFind(size)
        self.links = 0

    def link(self, u: int, v: int) -> bool:
        """Add an edge if a tour can hold it and those before it."""
        at_u = 2 * u + (self.directed or self.mates[2 * u] >= 0)
        at_v = 2 * v + (not self.directed and self.mates[2 * v] >= 0)
        if u == v or self.mates[at_u] >= 0 or self.mates[at_v] >= 0:
            return False
        if not self.paths.unite(u, v) and self.links < self.size - 1:
            return False
        self.mates[at_u], self.mates[at_v] = v, u
        self.links += 1
        return True

    def link_greedily(self, tails: Ints, heads: Ints) -> None:
        for i in range(len(tails)):
            self.link(tails[i], heads[i])

    def order(self) -> Ints:
        """The paths, one after another."""
        order = ints(self.size)
        placed = ints(self.size)
        filled = 0
        for first in range(self.size):
            is_end = self.mates[2 * first + (not self.directed)] < 0 or self.links == self.size
            v = first if is_end else -1
            while v >= 0 and not placed[v]:
                order[filled], placed[v] = v, 1
                filled += 1
                after = self.mates[2 * v + 1]
                v = (
                    after
                    if self.directed or (after >= 0 and not placed[after])
                    else self.mates[2 * v]
                )
        return order
