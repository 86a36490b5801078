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
        self.work = 0

    def tour_from(self, paths: Paths) -> Ints:
        """The paths hold the required edges."""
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

    def take_cheapest(self, v: int) -> None:
        for i in range(self.costs.first[v], self.costs.first[v + 1]):
            if self.paths.try_edge(v, self.costs.heads[i]):
                return

    def chain_paths(self) -> None:
        self.end_count = 0
        for i in range(self.costs.size):
            if self.paths.can_enter(self.order[i]):
                self.ends[self.end_count] = self.order[i]
                self.end_count += 1
        filled, first = 0, self.ends[0]
        while first >= 0:
            filled = self.paths.walk(first, self.order, filled)
            first = self.nearest_end(first, self.order[filled - 1])

    def nearest_end(self, first: int, last: int) -> int:
        """Drop the ends of the path that was just used, and find the nearest of the others."""
        kept, nearest, minimum = 0, -1, inf
        for i in range(self.end_count):
            end = self.ends[i]
            if end != first and end != last:
                self.ends[kept] = end
                kept += 1
                cost = self.costs.between(last, end)
                if cost < minimum or nearest < 0:
                    nearest, minimum = end, cost
        self.end_count = kept
        self.work += kept // 2
        return nearest
