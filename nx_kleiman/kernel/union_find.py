"""Disjoint sets of the numbers below a size."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints


class UnionFind:
    """A disjoint-set forest."""

    def __init__(self, size: int) -> None:
        self.parent = ints(size, -1)  # at a root, minus the size of its set

    def find(self, v: int) -> int:
        """Return the root of v's set. O(log n)."""
        while self.parent[v] >= 0:
            v = self.parent[v]
        return v

    def unite(self, u: int, v: int) -> bool:
        """Merge two sets; False if they were one already."""
        u, v = self.find(u), self.find(v)
        if u == v:
            return False
        if self.parent[u] > self.parent[v]:
            u, v = v, u
        self.parent[u] += self.parent[v]
        self.parent[v] = u
        return True


def components(size: int, tails: Ints, heads: Ints) -> Ints:
    """Return the number of each vertex's connected part.

    They are numbered by their first vertices.
    """
    sets, number = UnionFind(size), ints(size, -1)
    for i in range(min(len(tails), len(heads))):
        sets.unite(tails[i], heads[i])
    count = 0
    for v in range(size):
        root = sets.find(v)
        if number[root] < 0:
            number[root] = count
            count += 1
        number[v] = number[root]
    return number
