"""The worm algorithm on cycle covers (Prokof'ev and Svistunov, 2001), to leave fewer cycles."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from math import log

    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.model.adjacency import HUB_DEGREE
    from nx_kleiman.solvers.cycles.covers.cover import Cover
    from nx_kleiman.solvers.cycles.covers.splay import LEFT, SplayForest

WORM_MOVE = 30  # steps: a few splays
SPLIT_PERCENT = 30  # of the moves that would split off a cycle, so many are made
MAX_WALK = 30  # edges from a short cycle to where a worm starts
MIN_TRIES, MAX_DOUBLINGS = 16, 6  # most worms that close at all close soon
PSEUDO_ARC_ENERGY = 4  # in cycles: a pseudo-arc is harder to remove


class Worm:
    """A cover with one cycle opened into a path, the worm, that runs from `tail` to `head`.

    In a move the head takes an edge to a pivot, which drops the edge to the new head::

        tail ── new  pivot ── head     the pivot is on the worm: a cycle splits off, or, if
                       ╰───────╯       its other edge is dropped, the worm is rotated

        tail ── head ── pivot  new     the pivot is on a cycle, which the worm absorbs
                          ╰─────╯

    The energy counts cycles and pseudo-arcs. A worm that closes is kept by Metropolis's rule, so
    the cover changes around a stubborn cycle until that can be absorbed. Any other is undone.
    """

    def __init__(self, cover: Cover, random: Random) -> None:
        self.cover, self.random = cover, random
        self.graph, self.meter = self.cover.graph, self.cover.meter
        self.forest = SplayForest(self.graph.size)
        self.undo_log = ints(
            MIN_TRIES << MAX_DOUBLINGS
        )  # for each move, the pivot and the former head
        self.tail = self.head = self.moves = 0
        self.temperature = 0.0
        self.pseudo_count = len(self.pseudo_arcs())
        cycles = self.listed_cycles()
        self.cycles = len(cycles)
        for cycle in cycles:
            for i in range(1, len(cycle)):
                self.forest.append(cycle[i - 1], cycle[i])

    def listed_cycles(self) -> list[list[int]]:
        """Return the vertices of each cycle in their order."""
        is_seen, cycles = ints(self.graph.size), []
        for first in range(self.graph.size):
            if not is_seen[first]:
                cycle, before, v = [first], first, self.cover.mates[2 * first]
                while v != first:
                    is_seen[v] = 1
                    cycle.append(v)
                    before, v = v, self.cover.mates[2 * v] ^ self.cover.mates[2 * v + 1] ^ before
                cycles.append(cycle)
        self.meter.spend(WORM_MOVE * self.graph.size // 4)
        return cycles

    def pseudo_arcs(self) -> list[list[int]]:
        """Return the cover's edges that the graph lacks."""
        arcs = []
        for i in range(2 * self.graph.size):
            if i // 2 < self.cover.mates[i] and not self.graph.joins(i // 2, self.cover.mates[i]):
                arcs.append([i // 2, self.cover.mates[i]])
        self.meter.spend(WORM_MOVE * self.graph.size // 4)
        return arcs

    def energy(self) -> int:
        """Return the energy, which is 0 for a Hamiltonian cycle."""
        return self.cycles - 1 + PSEUDO_ARC_ENERGY * self.pseudo_count

    def work_near(self, vertices: Ints, steps: int) -> None:
        """Send out worms near these vertices for so many steps."""
        stop = self.meter.work + steps
        while self.meter.work < stop and self.energy() > 0:
            v = vertices[self.random.below(len(vertices))]
            for _ in range(self.random.below(1 + self.random.below(MAX_WALK))):
                if self.graph.degree(v) < HUB_DEGREE:  # a worm from a path's helper moves its end
                    v = self.random_neighbor(v)
            mate = self.cover.mates[2 * v + self.random.below(2)]
            if mate != self.cover.partner[v]:
                self.send_out(v, mate)
            self.meter.spend(WORM_MOVE)

    def work_at(self, u: int, v: int, steps: int) -> None:
        """Send out worms from a pseudo-arc, for so many steps or until it is gone."""
        stop = self.meter.work + steps
        while self.meter.work < stop and self.cover.has(u, v):
            self.send_out(u, v)
            u, v = v, u

    def random_neighbor(self, v: int) -> int:
        return self.graph.heads[self.graph.first[v] + self.random.below(self.graph.degree(v))]

    def send_out(self, tail: int, head: int) -> None:
        """Open the cycle at this edge, and move the head until it closes or has had its tries."""
        chance = (1 + self.random.below(1000)) / 1000.0
        threshold = self.energy() - self.temperature * log(chance)
        tries = MIN_TRIES << self.random.below(1 + self.random.below(MAX_DOUBLINGS))
        self.count_edge(tail, head, -1)
        self.cover.exchange(tail, head, -1)
        self.cover.exchange(head, tail, -1)
        self.forest.open_cycle(tail, head)
        self.tail, self.head, self.moves, tried = tail, head, 0, 0
        while tried < tries and not (
            self.moves and self.energy() <= threshold and self.can_close()
        ):
            tried += 1
            self.try_move()
        if tried == tries:
            for i in range(self.moves - 1, -1, -1):
                self.move(self.undo_log[2 * i], self.undo_log[2 * i + 1])
        self.count_edge(self.tail, self.head, 1)
        self.cover.exchange(self.tail, -1, self.head)
        self.cover.exchange(self.head, -1, self.tail)
        self.meter.spend(WORM_MOVE * (tried + self.moves) // 2)

    def count_edge(self, u: int, v: int, change: int) -> None:
        """Count an edge that joins or leaves the cover, if it is none of the graph's."""
        if not self.graph.joins(u, v):
            self.pseudo_count += change

    def can_close(self) -> bool:
        """Return whether a new edge joins the worm's head to its tail."""
        return self.graph.joins(self.head, self.tail) and not self.cover.has(self.head, self.tail)

    def try_move(self) -> None:
        """Join the head to a random neighbour, whose old mate becomes the head.

        A move that splits off a cycle is mostly refused. One that undoes the last cancels it in the
        log.
        """
        pivot = self.random_neighbor(self.head)
        if pivot == self.tail or self.cover.has(self.head, pivot):
            return
        side = self.random.below(2)
        new = self.cover.mates[2 * pivot + side]
        if new == self.cover.partner[pivot]:
            new = self.cover.mates[2 * pivot + 1 - side]
        if new == self.tail:  # it would be left alone
            return
        if self.random.below(100) >= SPLIT_PERCENT and self.splits(pivot, new):
            return
        latest = 2 * self.moves - 2
        if self.moves and self.undo_log[latest] == pivot and self.undo_log[latest + 1] == new:
            self.moves -= 1
        else:
            self.undo_log[latest + 2], self.undo_log[latest + 3] = pivot, self.head
            self.moves += 1
        self.move(pivot, new)

    def splits(self, pivot: int, new: int) -> bool:
        """Return whether a move would split a cycle off the worm."""
        return self.forest.side(self.head, pivot) >= 0 and self.forest.side(new, pivot) == LEFT

    def move(self, pivot: int, new: int) -> None:
        """Join the head to the pivot, and drop the pivot's edge to the new head.

        That swallows the pivot's cycle, splits one off, or reverses the worm's end.
        """
        forest = self.forest
        if forest.side(self.head, pivot) < 0:
            forest.open_cycle(pivot, new)
            forest.splay(pivot)
            forest.append(self.head, pivot)
            self.cycles -= 1
        elif forest.side(new, pivot) == LEFT:
            forest.split(pivot, LEFT)
            self.cycles += 1
        else:
            forest.reverse_after(pivot)
        self.count_edge(pivot, new, -1)
        self.count_edge(pivot, self.head, 1)
        self.cover.exchange(self.head, -1, pivot)
        self.cover.exchange(pivot, new, self.head)
        self.cover.exchange(new, pivot, -1)
        self.head = new
