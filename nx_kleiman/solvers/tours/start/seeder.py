"""Random tours that are about as light as the greedy one, and far quicker to make."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.model.paths import Paths
    from nx_kleiman.solvers.tours.candidates.costs import Costs

SEED_VERTEX = 6  # a few tries at an edge, and the walk along its path


class Seeder:
    """The vertices, in random order, each take their cheapest candidate that is still free.

    The paths that this leaves are then chained, each to the nearest end of another.
    """

    def __init__(self, costs: Costs, random: Random) -> None:
        self.costs = costs
        self.random = random
        self.ends = ints(costs.size)  # the first `end_count` are where unused paths can be entered
        self.end_count = 0
        self.is_used = ints(costs.size)  # at both ends of the paths that are chained so far
        self.work = 0

    def tour_from(self, paths: Paths) -> Ints:
        """Return a random greedy tour. The paths hold the required edges."""
        self.paths = paths
        self.order = self.random.permutation(self.costs.size)
        with cython.nogil:
            for need in range(2, 0, -1):
                for i in range(self.costs.size):
                    if self.paths.need[self.order[i]] >= need:
                        self.take_cheapest(self.order[i])
            self.chain_paths()
        self.work += SEED_VERTEX * self.costs.size
        return self.order

    def nearest_neighbor_tour(self, paths: Paths, start: int) -> Ints:
        """Return the tour that always goes on to the nearest vertex, from `start` if it is free."""
        self.paths, self.order = paths, ints(self.costs.size)
        for i in range(self.costs.size):
            self.order[i] = (start + i) % self.costs.size
        self.chain_paths()
        return self.order

    def take_cheapest(self, v: int) -> None:
        """Add v's cheapest candidate edge that keeps paths, if there is one."""
        for i in range(self.costs.first[v], self.costs.first[v + 1]):
            if self.paths.try_edge(v, self.costs.heads[i]):
                return

    def chain_paths(self) -> None:
        """Replace the order by the tour that begins with its first end of a path."""
        self.end_count = 0
        for i in range(self.costs.size):
            self.is_used[i] = 0
            if self.paths.can_enter(self.order[i]):
                self.ends[self.end_count] = self.order[i]
                self.end_count += 1
        filled, first = 0, self.ends[0]
        while first >= 0:
            filled = self.paths.walk(first, self.order, filled)
            last = self.order[filled - 1]
            self.is_used[first] = self.is_used[last] = 1
            first = self.nearest_end(last)

    def nearest_end(self, last: int) -> int:
        """Return the nearest vertex at which an unused path can be entered, or -1."""
        for i in range(self.costs.first[last], self.costs.first[last + 1]):
            end = self.costs.heads[i]
            if not self.is_used[end] and self.paths.can_enter(end):
                return end
        kept, nearest, minimum = 0, -1, inf
        for i in range(self.end_count):
            end = self.ends[i]
            if not self.is_used[end]:
                self.ends[kept] = end
                kept += 1
                cost = self.costs.between(last, end)
                if cost < minimum or nearest < 0:
                    nearest, minimum = end, cost
        self.end_count = kept
        self.work += kept // 2
        return nearest
