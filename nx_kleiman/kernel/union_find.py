"""Disjoint sets of the numbers below a size."""

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints


class UnionFind:
    def __init__(self, size: int) -> None:
        self.parent = ints(size, -1)  # at a root, minus the size of its set

    def find(self, v: int) -> int:
        """The root of v's set. O(log n)."""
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
