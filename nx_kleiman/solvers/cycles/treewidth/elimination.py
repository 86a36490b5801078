"""Narrow tree decompositions, as orders in which to eliminate the vertices."""

from __future__ import annotations

from heapq import heappop, heappush

import cython

from nx_kleiman.engine.work import HASH_LOOKUP, PYTHON_CALL, PYTHON_RECORD

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.model.adjacency import Adjacency

CLOCK_RANGE = 2**31
# What a vertex multiplies the states by. An unsure one may have no edge so far, one or two.
STATES, STATES_IF_UNSURE = 3.0, 3.5
DP_STATE = 10  # what the plan expects a state to cost in all


class Elimination:
    """An elimination order by minimum degree, then fill (Bodlaender and Koster, 2010).

    A sweep takes only neighbours of what is already eliminated, which suits grids. If no bag is
    too large, `order` lists all the vertices, `slot` gives those in one bag different numbers, and
    `cost` estimates the steps of the dynamic programme.
    """

    def __init__(
        self, graph: Adjacency, slots: int, sweep: bool, random: Random, meter: Meter
    ) -> None:
        self.graph = graph
        self.slots = slots  # the most vertices in a bag
        self.sweep = sweep
        self.random = random
        self.meter = meter
        self.neighbors: list[set[int]] = []
        self.order: list[int] = []
        self.heap: list[int] = []
        self.version = ints(self.graph.size)  # of each vertex's latest heap entry; -1 once gone
        self.slot = ints(self.graph.size)
        self.widest_child = ints(self.graph.size)  # the largest bag that is passed on to it
        self.edges_seen = ints(self.graph.size)  # of each vertex, to those that are gone
        self.cost = 0.0
        self.clock = 0
        self.is_narrow = self.eliminate_all()
        if self.is_narrow:
            self.assign_slots()
        self.neighbors.clear()

    def eliminate_all(self) -> bool:
        """Eliminate the vertices, the best first. Return False if the rest is too wide."""
        for v in range(self.graph.size):
            self.neighbors.append(set(self.graph.row(v)))
            self.meter.spend(2 * HASH_LOOKUP * self.graph.degree(v))
        offset = self.random.below(self.graph.size)
        for i in range(self.graph.size):
            self.offer((i + offset) % self.graph.size)
        while len(self.order) < self.graph.size:
            v = self.take()
            if v < 0:
                return False
            # A sweep grows from its first vertex, so only neighbours are queued from now on.
            if self.sweep and not self.order:
                self.heap.clear()
            self.eliminate(v)
        return True

    def offer(self, v: int) -> None:
        """Queue v by degree, fill and age, all packed in one number."""
        around = self.neighbors[v]
        self.clock += 1
        self.version[v] = self.clock
        if len(around) < self.slots:
            # The fill is the edges that eliminating v would add, each counted twice.
            fill = 0
            if not self.sweep:
                for w in around:
                    fill += len(around) - 1 - len(around.intersection(self.neighbors[w]))
            priority = fill + 2 * len(around)
            entry = priority * CLOCK_RANGE + self.clock
            heappush(self.heap, entry * self.graph.size + v)
        pairs = 0 if self.sweep else min(len(around), self.slots) ** 2
        self.meter.spend(PYTHON_CALL + HASH_LOOKUP * pairs)

    def take(self) -> int:
        """Return the vertex to eliminate next."""
        while self.heap:
            entry, v = divmod(heappop(self.heap), self.graph.size)
            if self.version[v] == entry % CLOCK_RANGE:
                return v
        return -1

    def eliminate(self, v: int) -> None:
        """Remove v and join its neighbours, which are its bag. Count what its table will cost."""
        bag = self.neighbors[v]
        self.order.append(v)
        self.version[v] = -1
        for i in range(self.graph.first[v], self.graph.first[v + 1]):
            self.edges_seen[self.graph.heads[i]] += 1
        states = 1.0
        for w in bag:
            is_unsure = 2 <= self.edges_seen[w] <= self.graph.degree(w) - 2
            states *= STATES_IF_UNSURE if is_unsure else STATES
        self.cost += DP_STATE * states
        for w in bag:
            around = self.neighbors[w]
            around |= bag
            around.discard(w)
            around.discard(v)
        for w in sorted(bag):
            self.offer(w)
        self.meter.spend(HASH_LOOKUP * len(bag) * len(bag))

    def assign_slots(self) -> None:
        """Give each vertex the lowest slot that no vertex of its bag has, the last vertex first."""
        position = {v: i for i, v in enumerate(self.order)}
        for v in reversed(self.order):
            bag = self.neighbors[v]
            taken = 0
            for w in bag:
                taken |= 1 << self.slot[w]
            while taken & (1 << self.slot[v]):
                self.slot[v] += 1
            if bag:
                self.add_join(min(bag, key=position.__getitem__), len(bag))
            self.meter.spend(PYTHON_RECORD)

    def add_join(self, parent: int, width: int) -> None:
        """Count the cost of passing a table to its parent.

        Two tables that meet in one bag cost about the product of their sizes.
        """
        if self.widest_child[parent]:
            self.cost += 2.5 ** (width + self.widest_child[parent])
        self.widest_child[parent] = max(width, self.widest_child[parent])
