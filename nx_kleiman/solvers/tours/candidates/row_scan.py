"""Near vertices, by a look at every edge of each. It serves all that has no coordinates."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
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
        self.row = doubles(len(entering))  # the weights from the present tail

    def cheapest(self, tails: Ints, heads: Ints, count: int) -> Ints:
        """Return each tail's cheapest heads among these."""
        rows, nearest = ints(len(tails) * count), Nearest(count)
        with cython.nogil:
            for i in range(len(tails)):
                tail = tails[i]
                if 2 * len(heads) > len(self.row):
                    self.distances.write_row(tail, self.row)
                else:
                    for j in range(len(heads)):
                        self.row[heads[j]] = self.distances.between(tail, heads[j])
                nearest.clear(count)
                # The scan starts at the tail's own place, so that ties do not all go to the first
                # heads.
                start = i if i < len(heads) else 0
                for j in range(start, len(heads)):
                    self.offer(tail, heads[j], self.row[heads[j]], nearest)
                for j in range(start):
                    self.offer(tail, heads[j], self.row[heads[j]], nearest)
                for j in range(count):
                    rows[i * count + j] = nearest.found[j] if j < nearest.count else tail
                self.meter.spend(1 + len(heads) // COMPARED_PER_STEP)
        return rows

    def cheapest_arcs(self, graph: Adjacency, count: int) -> Ints:
        """Return each vertex's cheapest arcs in a sparse graph."""
        rows, nearest = ints(graph.size * count), Nearest(count)
        for v in range(graph.size):
            nearest.clear(count)
            for i in range(graph.first[v], graph.first[v + 1]):
                self.offer(v, graph.heads[i], self.distances.between(v, graph.heads[i]), nearest)
            for j in range(count):
                rows[v * count + j] = nearest.found[j] if j < nearest.count else v
            self.meter.spend(1 + graph.degree(v))
        return rows

    def offer(self, tail: int, head: int, weight: float, nearest: Nearest) -> None:
        """Keep this arc if it is among the cheapest so far."""
        cost = weight + self.entering[head]
        if cost < nearest.reach and head != tail:
            nearest.offer(head, cost)

    def spread(self, nearest: Ints, looks_far: Ints, count: int) -> Ints:
        """Return neighbours in other directions: each is nearer to the tail than to the rest.

        A tail that `looks_far` chooses among all the vertices, and any other among its `nearest`.
        """
        size = len(self.row)
        rows, left, weights = ints(size * count), ints(size), doubles(size)
        width = len(nearest) // size
        with cython.nogil:
            for v in range(size):
                if looks_far[v]:
                    remaining = size
                    self.distances.write_row(v, weights)
                    for w in range(size):
                        left[w] = w
                    weights[v] = inf
                else:
                    remaining = min(width, size - 1)
                    for i in range(remaining):
                        left[i] = nearest[v * width + i]
                        weights[i] = self.distances.between(v, left[i])
                for j in range(count):
                    chosen, lightest = v, inf
                    for i in range(remaining):
                        if weights[i] < lightest:
                            chosen, lightest = left[i], weights[i]
                    rows[v * count + j] = chosen
                    self.meter.spend(1 + remaining // COMPARED_PER_STEP)
                    remaining = self.drop_those_beyond(chosen, left, weights, remaining)
        return rows

    def drop_those_beyond(self, chosen: int, left: Ints, weights: Doubles, remaining: int) -> int:
        """Keep those that are nearer to the tail than to the chosen vertex, and count them."""
        is_long, kept = 4 * remaining > len(self.row), 0
        if is_long:
            self.distances.write_row(chosen, self.row)
        for i in range(remaining):
            w, weight = left[i], weights[i]
            from_chosen = self.row[w] if is_long else self.distances.between(chosen, w)
            left[kept], weights[kept] = w, weight
            # A branch here would be mispredicted half of the time.
            kept += cython.cast(cython.longlong, (weight < from_chosen) & (w != chosen))
        return kept
