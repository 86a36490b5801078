"""Which way a walk leaves a vertex after each arrival.

Each vertex first gets its own cheapest pairing, which may split the walk into several closed
trails. Those are then joined again where that costs least, as in the patching of Gilmore and
Gomory (1964).
"""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.heap import Heap
    from nx_kleiman.kernel.union_find import UnionFind
    from nx_kleiman.model.adjacency import Adjacency

MAX_PARTNERS = 8  # with which one arrival may exchange its way on; more would only slow a hub down


class Transitions:
    """A walk's passes of arcs, numbered in their first order. Pass `following[i]` comes after i.

    `arrivals` has a row for each vertex, with the passes that end there. One more pass closes an
    open walk, and the turns onto it and off it are free. A U-turn costs `u_turn` more than others.
    """

    def __init__(self, tails: Ints, heads: Ints, arrivals: Adjacency, u_turn: float) -> None:
        self.tails, self.heads, self.arrivals, self.u_turn = tails, heads, arrivals, u_turn
        self.count = self.arrivals.arcs
        self.following = ints(self.count)
        for i in range(self.count - 1):
            self.following[i] = i + 1
        self.price_turns(doubles(1), ints(self.count), ints(self.count))
        self.trails = UnionFind(self.count)
        self.best_one = self.best_other = -1

    def price_turns(self, turns: Doubles, offsets: Ints, arcs: Ints) -> None:
        """Let the turn from pass i onto pass j cost `turns[offsets[i] + arcs[j]]`."""
        self.turns, self.offsets, self.arcs = turns, offsets, arcs

    def cost(self, i: int, j: int) -> float:
        """Return what it costs to make pass j after pass i."""
        if max(i, j) == len(self.tails):
            return 0.0
        turn = self.turns[self.offsets[i] + self.arcs[j]]
        return turn + self.u_turn if self.tails[i] == self.heads[j] else turn

    def total(self) -> float:
        """Return the cost of all the turns."""
        total = 0.0
        for i in range(self.count):
            total += self.cost(i, self.following[i])
        return total

    def best_exchange(self, v: int, must_join: bool) -> float:
        """Note the two arrivals at v that gain most by exchanging their ways on.

        Return what that adds to the cost, or inf if there are no two.
        """
        least, stop = inf, self.arrivals.first[v + 1]
        for k in range(self.arrivals.first[v], stop):
            for n in range(k + 1, min(stop, k + 1 + MAX_PARTNERS)):
                i, j = self.arrivals.heads[k], self.arrivals.heads[n]
                if must_join and self.trails.find(i) == self.trails.find(j):
                    continue
                new = self.cost(i, self.following[j]) + self.cost(j, self.following[i])
                old = self.cost(i, self.following[i]) + self.cost(j, self.following[j])
                if new - old < least:
                    least, self.best_one, self.best_other = new - old, i, j
        return least

    def exchange(self) -> None:
        """Make the exchange that was noted last."""
        i, j = self.best_one, self.best_other
        self.following[i], self.following[j] = self.following[j], self.following[i]

    def pair_cheaply(self) -> None:
        """Make exchanges at each vertex as long as they lower the cost."""
        for v in range(self.arrivals.size):
            for _ in range(2 * self.arrivals.degree(v)):  # rounding might make them go in a circle
                if self.best_exchange(v, False) >= 0:
                    break
                self.exchange()

    def join_trails(self) -> None:
        """Join the closed trails into one, by the cheapest exchanges between two of them."""
        for i in range(self.count):
            self.trails.unite(i, self.following[i])
        # A key is at most what the vertex's cheapest join costs: other joins only rule some out.
        heap = Heap(self.arrivals.size)
        for v in range(self.arrivals.size):
            heap.lower(v, -inf)
        while heap.count:
            v = heap.pop()
            change = self.best_exchange(v, True)
            if change <= heap.key[v]:
                self.exchange()
                self.trails.unite(self.best_one, self.best_other)
                change = -inf
            if change < inf:
                heap.lower(v, change)

    def in_turn(self) -> Ints:
        """Return the passes in their new order, from the vertex at which the walk began."""
        order, i = ints(len(self.tails)), self.following[self.count - 1]
        for k in range(len(order)):
            order[k], i = i, self.following[i]
        return order
