"""Every edge of a problem, undirected and with integer costs. Bounds are proved over this."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints, Longs

if not cython.compiled:
    from math import floor

    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.distances import Distances

NO_EDGE = 2**62


class AllEdges:
    """A digraph is split: arcs enter 2v and leave 2v + 1, and a required edge joins those two.

    `fixed` has two positions for each vertex's required neighbours. Costs are rounded as by
    `Scale`.
    """

    def __init__(
        self,
        distances: Distances,
        ceiling: float,
        fixed: Ints,
        is_split: bool,
        exponent: int,
        meter: Meter,
    ) -> None:
        self.distances = distances
        self.fixed = fixed
        self.size = len(fixed) // 2
        self.is_split = is_split
        # Their product may be too large for a float.
        self.factor, self.other_factor = 2.0 ** (exponent // 2), 2.0 ** (exponent - exponent // 2)
        self.meter = meter
        self.ceiling = ceiling  # no tour that matters has an edge this heavy
        self.no_edge = NO_EDGE

    def is_required(self, u: int, v: int) -> bool:
        """Return whether every tour uses this edge."""
        return self.fixed[2 * u] == v or self.fixed[2 * u + 1] == v

    def is_full(self, v: int) -> bool:
        """Return whether v has two required edges."""
        return self.fixed[2 * v] >= 0 and self.fixed[2 * v + 1] >= 0

    def cost(self, u: int, v: int) -> int:
        """Return an edge's integer cost."""
        if u == v or ((self.is_full(u) or self.is_full(v)) and not self.is_required(u, v)):
            return self.no_edge
        if not self.is_split:
            weight = self.distances.between(u, v)
        elif u % 2 == v % 2:
            return self.no_edge
        elif u // 2 == v // 2:
            return 0
        else:
            weight = self.distances.between((u if u % 2 else v) // 2, (v if u % 2 else u) // 2)
        if weight >= self.ceiling:
            return self.no_edge
        scaled = cython.cast(cython.longlong, floor(weight * self.factor * self.other_factor))
        return -1 if scaled == 0 and weight < 0 else scaled  # an underflow

    def costs(self, tails: Ints, heads: Ints) -> Longs:
        """Return each edge's integer cost."""
        costs = longs(min(len(tails), len(heads)))
        for i in range(len(costs)):
            costs[i] = self.cost(tails[i], heads[i])
        self.meter.spend(len(costs))
        return costs

    def one_tree(self, penalty: Longs, special: int) -> Ints:
        """Return the ends of the lightest 1-tree with the required edges: tail, head, tail, head, …

        It is Prim's tree on the other vertices, and the two cheapest edges at the special one.
        """
        ends, outside, nearest = ints(2 * self.size), ints(self.size), ints(self.size)
        key = longs(self.size, self.no_edge)
        for v in range(self.size):
            outside[v] = v
        outside[special] = self.size - 1
        with cython.nogil:
            latest = outside[self.size - 2]
            for count in range(self.size - 2, 0, -1):
                best, minimum = 0, self.no_edge
                for i in range(count):
                    v = outside[i]
                    through_latest = self.key_of(latest, v, penalty)
                    if through_latest < key[v]:
                        key[v], nearest[v] = through_latest, latest
                    if key[v] < minimum:
                        best, minimum = i, key[v]
                latest, outside[best] = outside[best], outside[count - 1]
                ends[2 * count + 2], ends[2 * count + 3] = latest, nearest[latest]
                self.meter.spend(count // 2)
        ends[0] = ends[2] = special
        ends[1] = self.cheapest_at(special, -1, penalty)
        ends[3] = self.cheapest_at(special, ends[1], penalty)
        return ends

    def key_of(self, u: int, v: int, penalty: Longs) -> int:
        """Return an edge's cost with its penalties. A required edge comes before all others."""
        if self.is_required(u, v):
            return -self.no_edge
        cost = self.cost(u, v)
        return cost if cost == self.no_edge else cost + penalty[u] + penalty[v]

    def cheapest_at(self, u: int, barred: int, penalty: Longs) -> int:
        """Return the other end of u's cheapest edge, but for one barred vertex."""
        best, minimum = u, self.no_edge
        for v in range(self.size):
            if v != barred and self.key_of(u, v, penalty) < minimum:
                best, minimum = v, self.key_of(u, v, penalty)
        return best
