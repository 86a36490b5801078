"""The tours of a population, and how many of them hold each edge."""

from __future__ import annotations

from math import log

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.solvers.tours.candidates.costs import Costs

SLOTS = 16  # different edges that are counted at a vertex; a further one counts as new each time


class Members:
    """The tours of a population, and how many of them use each edge.

    Member m has its order in `orders` from `start[m]` on, and the inverse in `positions`.

    Each member has two such rows. Its child is written into the spare one, so that during a
    generation all threads read the same parents. The member after the last is the elite, which
    breeds with the others but gives them nothing, and is not counted.
    """

    def __init__(self, costs: Costs, count: int) -> None:
        self.costs = costs
        self.size = costs.size
        self.capacity = count
        self.count = 0
        self.orders = ints(2 * (count + 1) * self.size)
        self.positions = ints(2 * (count + 1) * self.size)
        self.start = ints(count + 1)
        self.weights = doubles(count + 1)
        # The edge from v to `edge_heads[i]`, for the i from v * SLOTS on, is in `uses[i]` members.
        self.edge_heads = ints(SLOTS * self.size, -1)
        self.uses = ints(SLOTS * self.size)
        self.pairs_of_uses = 0  # over all edges, the pairs of members that share it
        self.entropy_of = doubles(
            count + 3
        )  # by its uses, an edge's part of the entropy, up to scale
        for m in range(self.capacity + 1):
            self.start[m] = 2 * m * self.size
        for uses in range(1, self.capacity + 3):
            self.entropy_of[uses] = -uses * log(uses)

    def spare(self, m: int) -> int:
        """Return where a member's spare row starts."""
        return (4 * m + 1) * self.size - self.start[m]

    def put(self, m: int, order: Ints) -> None:
        """Store a member's order."""
        start, weight = self.start[m], 0.0
        for i in range(self.size):
            self.orders[start + i], self.positions[start + order[i]] = order[i], i
            weight += self.costs.weight(order[i - 1 if i else self.size - 1], order[i])
        self.weights[m] = weight

    def add(self, m: int, order: Ints) -> None:
        """Store a member, and count its edges."""
        self.put(m, order)
        self.count_edges(m, 1)

    def count_edges(self, m: int, change: int) -> None:
        """Count a member's edges in (1) or out (-1)."""
        start = self.start[m]
        for i in range(self.size):
            before = self.orders[start + (i - 1 if i else self.size - 1)]
            self.change_uses(before, self.orders[start + i], change)
        self.count += change

    def order_of(self, m: int) -> Ints:
        """Return a member's order."""
        order = ints(self.size)
        for i in range(self.size):
            order[i] = self.orders[self.start[m] + i]
        return order

    def slot_of(self, u: int, v: int) -> int:
        """Return where an edge is counted, or -1."""
        for i in range(SLOTS * u, SLOTS * (u + 1)):
            if self.edge_heads[i] == v:
                return i
        return -1

    def uses_of(self, u: int, v: int) -> int:
        """Return how many members use an edge."""
        if self.costs.is_symmetric and v < u:
            u, v = v, u
        slot = self.slot_of(u, v)
        return self.uses[slot] if slot >= 0 else 0

    def change_uses(self, u: int, v: int, change: int) -> None:
        """Change an edge's count."""
        if self.costs.is_symmetric and v < u:
            u, v = v, u
        slot = self.slot_of(u, v)
        if slot < 0 and change > 0:
            slot = self.slot_of(u, -1)
        if slot >= 0:
            self.pairs_of_uses += self.uses[slot] if change > 0 else 1 - self.uses[slot]
            self.uses[slot] += change
            self.edge_heads[slot] = v if self.uses[slot] else -1

    def entropy_gain(self, u: int, v: int, change: int) -> float:
        """Return the change in entropy if one member were to take (1) or drop (-1) this edge."""
        uses = max(self.uses_of(u, v), -change)
        return self.entropy_of[uses + change] - self.entropy_of[uses]

    def diversity(self) -> float:
        """Return how many of one member's edges another lacks, on average."""
        pairs = self.count * (self.count - 1) / 2.0
        return self.size - self.pairs_of_uses / pairs if pairs else 0.0
