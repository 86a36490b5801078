"""What every search for a tour looks up: costs, candidate lists and required edges."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.model.distances import Distances


class Costs:
    """A cost is a weight plus penalties at both ends, which change every tour's weight alike.

    The candidates of v are ``heads[first[v]:first[v + 1]]``, cheapest first, and `listed` has
    their costs. Nothing here changes once it is made, so threads share one.
    """

    def __init__(
        self,
        distances: Distances,
        ceiling: float,
        leaving: Doubles,
        entering: Doubles,
        fixed: Ints,
        directed: bool,
    ) -> None:
        self.distances = distances
        self.ceiling = ceiling  # missing and huge weights count as this, which keeps sums precise
        self.size = len(leaving)
        self.leaving, self.entering = leaving, entering
        self.is_symmetric = not directed
        self.fixed = fixed  # as `required_neighbors` gives it
        self.has_fixed = self.has_penalties = False
        self.largest_penalty = 0.0
        for v in range(self.size):
            self.has_fixed |= self.fixed[2 * v] >= 0
            self.largest_penalty = max(
                self.largest_penalty, abs(self.leaving[v]), abs(self.entering[v])
            )
        self.has_penalties = self.largest_penalty > 0
        # A gain below this may be a rounding error, and taking such gains might never end.
        self.tolerance = 2e-14 * (self.ceiling + 2 * self.largest_penalty)

    def list_candidates(self, graph: Adjacency, meter: Meter) -> None:
        """Take over the graph's rows, and sort each. They must be short, or nearly sorted."""
        self.first, self.heads = graph.first, graph.heads
        self.listed = doubles(graph.arcs)
        for v in range(self.size):  # on its own, this loop can wait for many costs at once
            for i in range(self.first[v], self.first[v + 1]):
                self.listed[i] = self.between(v, self.heads[i])
            meter.spend(graph.degree(v))
        for v in range(self.size):
            for i in range(self.first[v], self.first[v + 1]):
                head, cost, position = self.heads[i], self.listed[i], i
                while position > self.first[v] and self.listed[position - 1] > cost:
                    self.heads[position] = self.heads[position - 1]
                    self.listed[position] = self.listed[position - 1]
                    position -= 1
                self.heads[position], self.listed[position] = head, cost

    def weight(self, u: int, v: int) -> float:
        """Return an arc's weight, with a large number for a missing one."""
        if u >= self.distances.size or v >= self.distances.size:
            return 0.0  # as `between` would say, at the price of one more call
        return min(self.distances.measure(u, v), self.ceiling)

    def between(self, u: int, v: int) -> float:
        """Return what the search pays for an arc."""
        weight = self.weight(u, v)
        return weight + self.leaving[u] + self.entering[v] if self.has_penalties else weight

    def is_fixed(self, u: int, v: int) -> bool:
        """Return whether this edge is required."""
        return self.has_fixed and (self.fixed[2 * u] == v or self.fixed[2 * u + 1] == v)
