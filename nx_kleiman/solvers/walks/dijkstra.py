"""Dijkstra's search. Unlike scipy's, it can be interrupted, and pays only for what it reaches."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import HEAP_POP
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.heap import Heap
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.model.arcs import ArcList


class Dijkstra:
    """Dijkstra's search between stops.

    No weight may be negative, but the graph may have loops and parallel arcs. The stops are
    distinct vertices, and are numbered by their positions in `stops`.
    """

    def __init__(self, graph: Adjacency, weights: Doubles, stops: Ints, meter: Meter) -> None:
        self.graph = graph
        self.weights = weights
        self.stops = stops
        self.meter = meter
        self.heap = Heap(graph.size)
        self.heap.clear(inf)
        self.before = ints(graph.size)  # each reached vertex's predecessor; -1 at a source
        self.arc_into = ints(graph.size)  # the arc from that predecessor
        self.reached = ints(graph.size)
        self.reached_count = 0
        self.stop_number = ints(graph.size, -1)
        for i in range(len(self.stops)):
            self.stop_number[self.stops[i]] = i

    def forget(self) -> None:
        """Undo the last search, in time for just the vertices that it reached."""
        for i in range(self.reached_count):
            self.heap.key[self.reached[i]], self.heap.position[self.reached[i]] = inf, -1
        self.heap.count = self.reached_count = 0

    def reach(self, v: int, length: float, before: int) -> None:
        """Note a shorter path to v, whose last step is from `before`."""
        if self.heap.key[v] == inf:
            self.reached[self.reached_count] = v
            self.reached_count += 1
        self.heap.lower(v, length)
        self.before[v] = before

    def settle_next(self) -> int:
        """Settle the nearest vertex, relax its arcs, and return it."""
        u = self.heap.pop()
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            length = self.heap.key[u] + self.weights[i]
            if length < self.heap.key[self.graph.heads[i]]:
                self.reach(self.graph.heads[i], length, u)
                self.arc_into[self.graph.heads[i]] = i
        self.meter.spend(HEAP_POP + self.graph.degree(u))
        return u

    def begin_at(self, source: int) -> None:
        """Start a new search."""
        self.forget()
        self.reach(source, 0.0, -1)

    def lengths_from(self, stop: int) -> Doubles:
        """Return the length of a shortest path to each stop."""
        lengths, left = doubles(len(self.stops), inf), len(self.stops)
        self.begin_at(self.stops[stop])
        while self.heap.count and left:
            u = self.settle_next()
            if self.stop_number[u] >= 0:
                lengths[self.stop_number[u]] = self.heap.key[u]
                left -= 1
        return lengths

    def sums_from(self, stop: int, values: Doubles) -> Doubles:
        """Return the sum of the arcs' values, such as times, on the shortest path to each stop."""
        sums, left = doubles(len(self.stops), inf), len(self.stops)
        sum_until = doubles(self.graph.size)  # of each vertex that is settled
        self.begin_at(self.stops[stop])
        while self.heap.count and left:
            u = self.settle_next()
            if self.before[u] >= 0:
                sum_until[u] = sum_until[self.before[u]] + values[self.arc_into[u]]
            if self.stop_number[u] >= 0:
                sums[self.stop_number[u]] = sum_until[u]
                left -= 1
        return sums

    def list_near_stops(self, count: int, arcs: ArcList) -> None:
        """Append an arc from each stop to each of the so many that are nearest."""
        for stop in range(len(self.stops)):
            self.begin_at(self.stops[stop])
            left = count
            while self.heap.count and left:
                u = self.settle_next()
                if self.stop_number[u] >= 0 and self.stop_number[u] != stop:
                    arcs.append(stop, self.stop_number[u], self.heap.key[u])
                    left -= 1

    def nearest_stops(self) -> tuple[Ints, Doubles]:
        """Return the stops' Voronoi regions.

        For each vertex, the stop from which it is reached first, or -1; and how far that is.
        """
        owner, lengths = ints(self.graph.size, -1), doubles(self.graph.size, inf)
        self.forget()
        for stop in range(len(self.stops)):
            self.reach(self.stops[stop], 0.0, -1)
        while self.heap.count:
            u = self.settle_next()
            owner[u] = self.stop_number[u] if self.before[u] < 0 else owner[self.before[u]]
            lengths[u] = self.heap.key[u]
        return owner, lengths

    def path(self, source: int, target: int) -> list[int] | None:
        """Return the arcs of a shortest path between two vertices, or None if there is none."""
        self.begin_at(source)
        while self.heap.count and self.heap.vertices[0] != target:
            self.settle_next()
        if not self.heap.count:
            return None
        backwards = []
        while target != source:
            backwards.append(self.arc_into[target])
            target = self.before[target]
        return backwards[::-1]
