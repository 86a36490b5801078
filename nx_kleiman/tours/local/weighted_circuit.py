"""The tour under improvement: a circuit with costs, candidate lists and a queue."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.model.distances import Distances
if TYPE_CHECKING:
    from nx_kleiman.tours.candidates.lists import Candidates


class WeightedCircuit:
    """A cost is a weight plus penalties at both ends, which change every tour's weight alike."""

    def __init__(self, order: Ints, distances: Distances, fixed: Ints, lists: Candidates) -> None:
        self.circuit = Circuit(order)
        self.size = self.circuit.size
        self.steps = 0  # of work, not yet given to the meter
        self.distances = distances
        self.fixed = fixed
        self.has_fixed = max(memoryview(fixed)) >= 0
        self.is_symmetric = lists.is_symmetric
        self.leaving, self.entering = lists.leaving, lists.entering
        self.first, self.heads = lists.graph.first, lists.graph.heads
        self.costs = doubles(len(self.heads))
        for v in range(self.size):
            for i in range(self.first[v], self.first[v + 1]):
                self.costs[i] = self.cost(v, self.heads[i])
        # A gain below this may be a rounding error, and taking such gains might never end.
        self.tolerance = 2e-14 * (self.distances.ceiling + 2 * lists.largest_penalty)
        # The cities whose don't-look bit is off, in a ring.
        self.queue = ints(self.size)
        self.is_queued = ints(self.size)
        self.front = self.waiting = 0

    def cost(self, u: int, v: int) -> float:
        self.steps += 1
        return self.distances.between(u, v) + self.leaving[u] + self.entering[v]

    def is_fixed(self, u: int, v: int) -> bool:
        return self.has_fixed and (self.fixed[2 * u] == v or self.fixed[2 * u + 1] == v)

    def weight(self) -> float:
        """O(n)."""
        weight = 0.0
        for v in range(self.size):
            weight += self.distances.between(v, self.circuit.successor(v))
        self.steps += self.size
        return weight

    def wake(self, v: int) -> None:
        if not self.is_queued[v]:
            self.is_queued[v] = 1
            place = self.front + self.waiting
            self.queue[place if place < self.size else place - self.size] = v
            self.waiting += 1

    def wake_arc(self, v: int) -> None:
        self.wake(v)
        self.wake(self.circuit.successor(v))

    def next_awake(self) -> int:
        v = self.queue[self.front]
        self.is_queued[v] = 0
        self.front = self.front + 1 if self.front + 1 < self.size else 0
        self.waiting -= 1
        return v
