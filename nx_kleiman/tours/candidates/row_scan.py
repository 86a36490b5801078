"""Near vertices, by a look at every edge of each. It serves all that has no coordinates."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.nearest import Nearest
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.model.distances import Distances


class RowScan:
    """Each method returns a row for each tail, padded with the tail itself.

    A scan begins just after the tail's own position, so equal rows do not all choose the same
    heads.
    """

    def __init__(self, distances: Distances, entering: Doubles, meter: Meter) -> None:
        self.distances = distances
        self.entering = entering  # a penalty for each head
        self.meter = meter

    def cheapest(self, tails: Ints, heads: Ints, count: int) -> Ints:
        """Return each tail's cheapest heads among these."""
        rows, nearest = ints(len(tails) * count), Nearest(count)
        with cython.nogil:
            for i in range(len(tails)):
                nearest.clear(count)
                start = i if i < len(heads) else 0
                for j in range(start, len(heads)):
                    self.offer(tails[i], heads[j], nearest)
                for j in range(start):
                    self.offer(tails[i], heads[j], nearest)
                for j in range(count):
                    rows[i * count + j] = nearest.found[j] if j < nearest.count else tails[i]
                self.meter.spend(len(heads) // 2)
        return rows

    def cheapest_arcs(self, graph: Adjacency, count: int) -> Ints:
        """Return each vertex's cheapest arcs in a sparse graph."""
        rows, nearest = ints(graph.size * count), Nearest(count)
        for v in range(graph.size):
            nearest.clear(count)
            for i in range(graph.first[v], graph.first[v + 1]):
                self.offer(v, graph.heads[i], nearest)
            for j in range(count):
                rows[v * count + j] = nearest.found[j] if j < nearest.count else v
            self.meter.spend(1 + graph.degree(v))
        return rows

    def offer(self, tail: int, head: int, nearest: Nearest) -> None:
        """Keep this arc if it is among the cheapest so far."""
        cost = self.distances.between(tail, head) + self.entering[head]
        if cost < nearest.reach and head != tail:
            nearest.offer(head, cost)

    def spread(self, size: int, count: int) -> Ints:
        """Return neighbours in other directions: each is nearer to the tail than to the rest."""
        rows, left, weights = ints(size * count), ints(size), doubles(size)
        with cython.nogil:
            for v in range(size):
                remaining, chosen = size, v
                for j in range(count):
                    kept, best = 0, -1
                    for i in range(remaining):
                        w = left[i] if j else i
                        weight = weights[i] if j else self.distances.between(v, w)
                        if w != chosen and (j == 0 or weight < self.distances.between(chosen, w)):
                            left[kept], weights[kept] = w, weight
                            if best < 0 or weight < weights[best]:
                                best = kept
                            kept += 1
                    self.meter.spend(remaining)
                    remaining, chosen = kept, left[best] if best >= 0 else v
                    rows[v * count + j] = chosen
        return rows
