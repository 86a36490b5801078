"""Potentials that leave no arc negative, so that Dijkstra's search applies (Johnson)."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Doubles

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency

ROUNDING = 1e-12  # of the numbers in a sum; a smaller gain may be no gain at all


class Potentials:
    """Johnson's node potentials, by Bellman and Ford's method from all the vertices at once.

    Gains within rounding are ignored, so a cycle such as 0.1, 0.7, -0.8 counts as weightless.
    A cycle among the `parent` pointers is one of negative weight.
    """

    def __init__(self, graph: Adjacency, weights: Doubles, is_integer: bool, meter: Meter) -> None:
        self.graph = graph
        self.weights = weights
        self.is_integer = is_integer
        self.meter = meter
        self.potential = doubles(graph.size)  # the weight of the lightest path that ends here
        self.parent = ints(graph.size, -1)  # the vertex before, on that path
        self.queue = ints(graph.size)  # a ring of those whose arcs must be looked at again
        self.is_queued = ints(graph.size)
        self.front = self.queue_length = 0

    def settle(self) -> bool:
        """Compute the potentials, and return False if there is a cycle of negative weight."""
        for v in range(self.graph.size):
            self.enqueue(v)
        while self.queue_length:
            # Bellman and Ford's method. A negative cycle would keep it going, so it is looked for
            # after every n steps.
            for _ in range(self.graph.size):
                if self.queue_length:
                    self.relax_next()
            if self.parents_form_a_cycle():
                return False
        return True

    def enqueue(self, v: int) -> None:
        """Queue a vertex, unless it is queued."""
        if not self.is_queued[v]:
            self.is_queued[v] = 1
            self.queue[(self.front + self.queue_length) % self.graph.size] = v
            self.queue_length += 1

    def relax_next(self) -> None:
        """Relax the arcs of the queue's first vertex. A gain within rounding does not count."""
        u = self.queue[self.front]
        self.front = (self.front + 1) % self.graph.size
        self.queue_length -= 1
        self.is_queued[u] = 0
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            v, reached = self.graph.heads[i], self.potential[u] + self.weights[i]
            noise = ROUNDING * (abs(self.potential[u]) + abs(self.weights[i]))
            if reached < self.potential[v] - (min(noise, 0.5) if self.is_integer else noise):
                self.potential[v], self.parent[v] = reached, u
                self.enqueue(v)
        self.meter.spend(SCATTERED_LOOK * (1 + self.graph.degree(u)))

    def parents_form_a_cycle(self) -> bool:
        """Return whether the parents form a cycle, which then has a negative weight."""
        reached_from = ints(self.graph.size, -1)
        for start in range(self.graph.size):
            v = start
            while v >= 0 and reached_from[v] < 0:
                reached_from[v], v = start, self.parent[v]
            if v >= 0 and reached_from[v] == start:
                return True
        return False
