"""The tour under improvement: a circuit, and the vertices at which it is still worth a look."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.solvers.tours.candidates.costs import Costs


class WorkingTour:
    """The tour under local search, with its queue of vertices to look at.

    Only edges between `is_open` vertices may go, so that threads can share out a tour.
    """

    def __init__(self, order: Ints, costs: Costs) -> None:
        self.costs = costs
        self.circuit = Circuit(order)
        self.size = costs.size
        self.work = 0
        self.is_open = ints(self.size, 1)
        self.has_fixed = costs.has_fixed  # some edge must stay
        # The vertices whose don't-look bit is off, in a ring.
        self.queue = ints(self.size)
        self.is_queued = ints(self.size)
        self.front = self.queue_length = 0

    def load(self, order: Ints, start: int, stop: int) -> None:
        """Become this order, of which only the stretch from start to stop may change."""
        self.circuit.reset(order)
        self.has_fixed = self.costs.has_fixed or stop - start < self.size
        for i in range(self.size):
            self.is_open[order[i]] = 1 if start <= i < stop else 0
        self.work += self.size

    def cost(self, u: int, v: int) -> float:
        """Return what the search pays for an arc."""
        self.work += 1
        return self.costs.between(u, v)

    def is_fixed(self, u: int, v: int) -> bool:
        """Return whether this edge must stay."""
        if not self.has_fixed:
            return False
        return not (self.is_open[u] and self.is_open[v]) or self.costs.is_fixed(u, v)

    def wake(self, v: int) -> None:
        """Queue a vertex, which clears its don't-look bit."""
        if self.is_open[v] and not self.is_queued[v]:
            self.is_queued[v] = 1
            position = self.front + self.queue_length
            self.queue[position if position < self.size else position - self.size] = v
            self.queue_length += 1

    def wake_all(self, vertices: Ints) -> None:
        """Queue these vertices."""
        for i in range(len(vertices)):
            self.wake(vertices[i])

    def wake_arc(self, v: int) -> None:
        """Queue both ends of the arc (v, H(v))."""
        self.wake(v)
        self.wake(self.circuit.successor(v))

    def next_awake(self) -> int:
        """Take the next vertex from the queue."""
        v = self.queue[self.front]
        self.is_queued[v] = 0
        self.front = self.front + 1 if self.front + 1 < self.size else 0
        self.queue_length -= 1
        return v
