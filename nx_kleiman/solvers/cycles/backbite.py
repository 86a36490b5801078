"""A Markov chain on the Hamiltonian cycles of a contracted problem."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import ITERATION
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import apply_three_cycle, rotate
    from nx_kleiman.kleiman.forcing.two_vertices import partners


class Backbite:
    """A step opens the cycle at a random edge, and moves one end until it meets the other again.

    The end takes a random edge, and the vertex there gives up the edge that leaves one path. That
    is the backbite move (Mansfield, 1982), and the paper's rotation. In a digraph it is a 3-cycle.

    Each move is undone by another. If a path weighs as much as its moving end has edges, the two
    are equally likely, so all cycles weigh the same. A step that is too long is taken back, which
    keeps that balance, since its reverse is as long. The chain need not reach every cycle.
    """

    def __init__(self, problem: Problem, order: Ints, random: Random, meter: Meter) -> None:
        self.graph, self.partner, self.is_split = problem.graph, partners(problem), problem.is_split
        self.random, self.meter = random, meter
        self.circuit = Circuit(order)
        self.order = order  # the cycle after the latest step; no step writes into it
        self.moves = 0

    def go_to(self, order: Ints) -> None:
        """Go on from another cycle."""
        self.order = order
        self.circuit.reset(order)

    def step(self, max_moves: int) -> bool:
        """Make one step, and return whether `order` may have changed."""
        circuit, end = self.circuit, self.random.below(self.graph.size)
        if not self.is_split and self.random.below(2):
            circuit.turn_around()
        first, has_moved = circuit.successor(end), False
        self.moves += 1
        self.meter.spend(ITERATION)
        if self.partner[end] == first:
            return False
        for _ in range(max_moves):
            pivot = self.random_neighbor(end)
            if pivot == first:
                if has_moved:
                    self.order = circuit.order()
                    self.meter.spend(self.graph.size)
                return has_moved
            new_end = self.exchanged(end, pivot) if self.is_split else self.rotated(end, pivot)
            has_moved |= new_end != end
            end = new_end
            self.moves += 1
            self.meter.spend(ITERATION + circuit.capacity // 2)
        circuit.reset(self.order)
        self.meter.spend(self.graph.size)
        return False

    def random_neighbor(self, v: int) -> int:
        return self.graph.heads[self.graph.first[v] + self.random.below(self.graph.degree(v))]

    def rotated(self, end: int, pivot: int) -> int:
        """Join the end to the pivot, unless that would part two partners. Return the new end."""
        after = self.circuit.successor(pivot)
        if after == end or after == self.partner[pivot]:
            return end
        rotate(self.circuit, end, pivot)
        self.circuit.turn_around()  # so that the new end comes last again
        return after

    def exchanged(self, end: int, pivot: int) -> int:
        """Close a loop at the pivot, and open it where the vertex before that enters it."""
        if pivot == self.partner[end]:
            return end
        before = self.circuit.predecessor(pivot)
        entry = self.random_neighbor(before)
        new_end = self.circuit.predecessor(entry)
        if entry == self.partner[before] or not self.circuit.clockwise(before, new_end, end):
            return end
        apply_three_cycle(self.circuit, before, new_end, end)
        return new_end
