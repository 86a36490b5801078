"""The assignment problem, with the duals that scipy's solver does not return."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.solvers.tours.bounds.parameters import MIN_FOR_AUCTION

if not cython.compiled:
    from math import floor

    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.union_find import UnionFind
    from nx_kleiman.model.distances import Distances

ASSIGNED_PER_STEP = 3  # cells of a row, in the search for an augmenting path


class Assignment:
    """The lightest cycle cover, by shortest augmenting paths. O(n³), and far less in practice.

    An arc's weight + `leaving` at its tail + `entering` at its head is its reduced cost: never
    below 0, and 0 on the cover.
    """

    def __init__(
        self, distances: Distances, ceiling: float, size: int, is_integer: bool, meter: Meter
    ) -> None:
        self.distances = distances
        self.ceiling = ceiling  # what loops, missing arcs and huge ones weigh
        self.size, self.is_integer = size, is_integer
        self.meter = meter
        self.leaving = doubles(size)
        self.entering = doubles(size)
        self.successor = ints(size, -1)
        self.tail_of = ints(size, -1)  # the inverse of `successor`
        self.length = doubles(size)  # of the shortest path so far from the root to each head
        self.row = doubles(size)
        self.via = ints(size)  # the last tail on that path
        self.heads = ints(size)  # those not yet reached come first

    def complete(self, steps: int) -> bool:
        """Augment until every tail has a head. Return False if so many steps do not suffice."""
        stop = self.meter.work + steps
        with cython.nogil:
            self.reduce_columns()
            if self.size >= MIN_FOR_AUCTION and 5 * self.count_assigned() < 2 * self.size:
                self.estimate_by_auction(stop)
            for v in range(self.size):
                if self.successor[v] < 0:
                    self.assign(v)
                if self.meter.work > stop:
                    return False
        return True

    def weight(self, tail: int, head: int) -> float:
        """Return an arc's weight in the assignment problem."""
        return (
            min(self.distances.between(tail, head), self.ceiling) if head != tail else self.ceiling
        )

    def load_row(self, tail: int) -> None:
        """Write the weights of a tail's arcs into `row`."""
        self.distances.write_row(tail, self.row)
        for head in range(self.size):
            self.row[head] = min(self.row[head], self.ceiling)
        self.row[tail] = self.ceiling

    def reduce_columns(self) -> None:
        """Give each head its lightest arc, if that tail is free. Most are then done with."""
        for head in range(self.size):
            self.length[head] = inf
        for tail in range(self.size):
            self.load_row(tail)
            for head in range(self.size):
                if self.row[head] < self.length[head]:
                    self.length[head], self.via[head] = self.row[head], tail
            self.meter.spend(self.size // COMPARED_PER_STEP)
        for head in range(self.size):
            self.entering[head] = -self.length[head]
            if self.successor[self.via[head]] < 0:
                self.successor[self.via[head]], self.tail_of[head] = head, self.via[head]

    def count_assigned(self) -> int:
        """Return how many tails have a head. After the first pass, few mean long paths ahead."""
        count = 0
        for v in range(self.size):
            if self.successor[v] >= 0:
                count += 1
        return count

    def estimate_by_auction(self, stop: int) -> None:
        """Find nearly optimal duals by Bertsekas's auction, to keep augmenting paths short."""
        spread, cells = 0.0, 0
        for tail in range(0, self.size, 16):
            self.load_row(tail)
            for head in range(self.size):
                if self.row[head] < self.ceiling:
                    spread += self.row[head] + self.entering[head]
                    cells += 1
        # Among few arcs the bids would never end.
        spread = spread / cells if 32 * cells >= 1.0 * self.size * self.size else 0.0
        step = spread / 8
        while step * self.size > spread and self.meter.work < stop:
            self.hold_auction(step, stop)
            step /= 5
        for v in range(self.size):
            self.successor[v] = self.tail_of[v] = -1
            if self.is_integer:  # so that all sums stay exact
                self.entering[v] = floor(self.entering[v])

    def hold_auction(self, step: float, stop: int) -> None:
        """Let each tail outbid others for its best head, until nearly all have one."""
        for v in range(self.size):
            self.tail_of[v], self.heads[v] = -1, v  # here `heads` stacks the tails that have none
        bidders, reach = self.size, 10 * self.size
        stop = min(stop, self.meter.work + reach * (self.size // ASSIGNED_PER_STEP))
        while bidders > self.size // 200 and self.meter.work < stop:
            tail, best, lowest, second = self.heads[bidders - 1], 0, inf, inf
            self.load_row(tail)
            for head in range(self.size):
                cost = self.row[head] + self.entering[head]
                if cost < second:
                    second = max(cost, lowest)
                    if cost < lowest:
                        best, lowest = head, cost
            self.entering[best] += second - lowest + step
            self.heads[bidders - 1], self.tail_of[best] = self.tail_of[best], tail
            if self.heads[bidders - 1] < 0:
                bidders -= 1
            self.meter.spend(self.size // ASSIGNED_PER_STEP)

    def assign(self, root: int) -> None:
        """Give the root a successor by a shortest augmenting path, and update the potentials.

        The first `left` of `heads` are not settled yet. The search ends at a head without a tail.
        """
        for v in range(self.size):
            self.length[v], self.heads[v] = inf, v
        tail, left, reached = root, self.size, 0.0
        while tail >= 0:
            nearest = self.relax(tail, left, reached)
            left -= 1
            head = self.heads[nearest]
            self.heads[nearest], self.heads[left] = self.heads[left], head
            tail, reached = self.tail_of[head], self.length[head]
            self.meter.spend(1 + left // ASSIGNED_PER_STEP)
        self.leaving[root] -= reached
        for i in range(left + 1, self.size):
            self.entering[self.heads[i]] += reached - self.length[self.heads[i]]
            self.leaving[self.tail_of[self.heads[i]]] -= reached - self.length[self.heads[i]]
        head = self.heads[left]
        while head >= 0:
            tail = self.via[head]
            self.tail_of[head] = tail
            self.successor[tail], head = head, self.successor[tail]

    def relax(self, tail: int, left: int, reached: float) -> int:
        """Make one step of Dijkstra's search. Return the position of the nearest head.

        Of equally near heads, a free one is best.
        """
        nearest, minimum, start = 0, inf, reached + self.leaving[tail]
        self.load_row(tail)
        for i in range(left):
            head = self.heads[i]
            length = start + self.row[head] + self.entering[head]
            if length < self.length[head] or self.length[head] == inf:
                self.length[head], self.via[head] = length, tail
            if self.length[head] < minimum or (
                self.length[head] == minimum and self.tail_of[head] < 0
            ):
                nearest, minimum = i, self.length[head]
        return nearest

    def patched(self, cover: Ints, root: int) -> Ints:
        """Return a tour: join each cycle to the root's by the cheapest swap of two successors."""
        successor = ints(self.size)
        successor[:] = cover
        before, cycles = ints(self.size), UnionFind(self.size)
        for v in range(self.size):
            before[successor[v]] = v
            cycles.unite(v, successor[v])
        for v in range(self.size):
            if cycles.find(v) != cycles.find(root):
                self.patch(v, root, successor, before, cycles)
        order = ints(self.size)
        for i in range(1, self.size):
            order[i] = successor[order[i - 1]]
        return order

    def patch(
        self, first: int, root: int, successor: Ints, before: Ints, cycles: UnionFind
    ) -> None:
        """Join the cycle through `first` to the one through `root`.

        A swap costs about the reduced costs of its two new arcs, so the first rules most out.
        """
        best_a, best_b, best = first, root, inf
        a = first
        while True:
            self.load_row(a)
            for head in range(self.size):
                reduced = self.row[head] + self.leaving[a] + self.entering[head]
                if reduced < best and cycles.find(head) == cycles.find(root):
                    b = before[head]
                    change = self.added_weight(a, b, successor) + self.added_weight(b, a, successor)
                    if change < best:
                        best_a, best_b, best = a, b, change
            self.meter.spend(self.size // ASSIGNED_PER_STEP)
            a = successor[a]
            if a == first:
                break
        successor[best_a], successor[best_b] = successor[best_b], successor[best_a]
        before[successor[best_a]], before[successor[best_b]] = best_a, best_b
        cycles.unite(best_a, best_b)

    def added_weight(self, a: int, b: int, successor: Ints) -> float:
        """Return what it adds when a takes the successor of b."""
        return self.weight(a, successor[b]) - self.weight(a, successor[a])
