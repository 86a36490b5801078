"""The exact tour of a few cities, by dynamic programming over subsets. O(2ⁿ n²)."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints, Longs

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kernel.meter import Meter

FAR = 2**62  # no edge, and no path. Every sum of real weights must lie within this of 0.


class SubsetTable:
    """The lightest path for each set of cities and each last city.

    Tours start at the last city. `fixed` is what `required_neighbors` gives.

    Of the paths from the start through one set of cities to one last city, only the lightest can
    begin a lightest tour. The table finds it for every set and last city, and so misses no tour.
    The weights are integers in a flat matrix, so no sum is rounded.
    """

    def __init__(self, cells: Longs, size: int, fixed: Ints, directed: bool) -> None:
        self.cells = cells
        self.size = size
        self.start = size - 1
        self.fixed = fixed
        self.directed = directed
        self.everyone = (1 << self.start) - 1
        # For each set of visited cities and the last of them: the lightest path, and its last tail.
        self.weight = longs(size << self.start, FAR)
        self.before = ints(size << self.start)
        self.lightest = FAR  # of the tours, once solved

    def may_step(self, visited: int, u: int, v: int) -> bool:
        """Return whether an edge from u to v leaves every required edge at v possible."""
        if self.cells[u * self.size + v] == FAR:
            return False
        if self.directed:
            return self.fixed[2 * v] in (-1, u) and self.fixed[2 * u + 1] in (-1, v)
        for i in range(2 * v, 2 * v + 2):
            neighbor = self.fixed[i]
            if neighbor == self.start and neighbor != u and visited | (1 << v) != self.everyone:
                return False
            if 0 <= neighbor < self.start and neighbor != u and visited & (1 << neighbor):
                return False
        return True

    def extend(self, visited: int, u: int) -> None:
        """Extend the best path that covers `visited` and ends at u by each other city."""
        for v in range(self.start):
            if not visited & (1 << v) and self.may_step(visited, u, v):
                weight = self.weight[visited * self.size + u] + self.cells[u * self.size + v]
                i = (visited | (1 << v)) * self.size + v
                if weight < self.weight[i]:
                    self.weight[i], self.before[i] = weight, u

    def solve(self, meter: Meter) -> Ints | None:
        """Return the best order, or None if there is no tour."""
        self.weight[self.start] = 0
        # A subset comes after all its own subsets, so its lightest paths are final by then.
        for visited in range(self.everyone):
            for u in range(self.size):
                if self.weight[visited * self.size + u] < FAR:
                    self.extend(visited, u)
            meter.spend(self.size * self.size // 4)
        last = -1
        for v in range(self.start):
            path = self.weight[self.everyone * self.size + v]
            closing = self.cells[v * self.size + self.start]
            if path < FAR and closing < FAR and path + closing < self.lightest:
                last, self.lightest = v, path + closing
        return None if last < 0 else self.trace_back(last)

    def trace_back(self, last: int) -> Ints:
        """Return the best tour that ends at this city."""
        order = ints(self.size, self.start)
        visited = self.everyone
        for i in range(self.start, 0, -1):
            order[i] = last
            last = self.before[visited * self.size + last]
            visited ^= 1 << order[i]
        return order
