"""Dijkstra's search. Unlike scipy's, it can be interrupted, and it ends at the last stop."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.shares import HEAP_POP
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.heap import Heap
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency


class Dijkstra:
    """No weight may be negative. `stop_number` numbers the stops, and is -1 at other vertices."""

    def __init__(self, graph: Adjacency, weights: Doubles, stop_number: Ints, meter: Meter) -> None:
        self.graph = graph
        self.weights = weights
        self.stop_number = stop_number
        self.meter = meter
        self.heap = Heap(graph.size)

    def search(self, source: int, lengths: Doubles) -> Ints:
        """Write each stop's distance into `lengths`. Returns each vertex's predecessor."""
        before = ints(self.graph.size, -1)
        self.heap.clear(inf)
        self.heap.lower(source, 0.0)
        stops_left = len(lengths)
        while self.heap.count and stops_left:
            u = self.heap.pop()
            if self.stop_number[u] >= 0:
                lengths[self.stop_number[u]] = self.heap.key[u]
                stops_left -= 1
            for i in range(self.graph.first[u], self.graph.first[u + 1]):
                v, length = self.graph.heads[i], self.heap.key[u] + self.weights[i]
                if length < self.heap.key[v]:
                    self.heap.lower(v, length)
                    before[v] = u
            self.meter.spend(HEAP_POP + self.graph.degree(u))
        return before
