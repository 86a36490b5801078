"""The exact tour of a few cities, by dynamic programming over subsets. O(2ⁿ n²)."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.model.distances import Distances


class SubsetTable:
    """Tours start at the last city. `fixed` is what `required_neighbors` gives.

    Of the paths from the start through one set of cities to one last city, only the lightest can
    begin a lightest tour. The table finds it for every set and last city, and so misses no tour.
    """

    def __init__(self, distances: Distances, size: int, fixed: Ints, directed: bool) -> None:
        self.distances = distances
        self.start = size - 1
        self.fixed = fixed
        self.directed = directed
        self.everyone = (1 << self.start) - 1
        self.far = inf
        # For each set of visited cities and the last of them.
        self.weight = doubles(size << self.start, inf)
        self.before = ints(size << self.start)

    def may_step(self, visited: int, u: int, v: int) -> bool:
        """Whether going on from u to v keeps every required edge at v possible."""
        if self.directed:
            return self.fixed[2 * v] in (-1, u) and self.fixed[2 * u + 1] in (-1, v)
        for i in range(2 * v, 2 * v + 2):
            neighbor = self.fixed[i]
            if neighbor == self.start and neighbor != u and visited | (1 << v) != self.everyone:
                return False
            if 0 <= neighbor < self.start and neighbor != u and visited & (1 << neighbor):
                return False
        return True

    def index(self, visited: int, last: int) -> int:
        return visited * (self.start + 1) + last

    def extend(self, visited: int, u: int) -> None:
        for v in range(self.start):
            if not visited & (1 << v) and self.may_step(visited, u, v):
                weight = self.weight[self.index(visited, u)] + self.distances.between(u, v)
                i = self.index(visited | (1 << v), v)
                if weight < self.weight[i]:
                    self.weight[i], self.before[i] = weight, u

    def solve(self) -> Ints | None:
        """The best order, or None if there is no tour."""
        self.weight[self.index(0, self.start)] = 0
        for visited in range(self.everyone):
            for u in range(self.start + 1):
                if self.weight[self.index(visited, u)] < self.far:
                    self.extend(visited, u)
        last, best = -1, self.far
        for v in range(self.start):
            weight = self.weight[self.index(self.everyone, v)]
            if weight + self.distances.between(v, self.start) < best:
                last, best = v, weight + self.distances.between(v, self.start)
        return None if last < 0 else self.trace_back(last)

    def trace_back(self, last: int) -> Ints:
        order = ints(self.start + 1, self.start)
        visited = self.everyone
        for i in range(self.start, 0, -1):
            order[i] = last
            last = self.before[self.index(visited, last)]
            visited ^= 1 << order[i]
        return order
