"""One attempt of Algorithm G or Algorithm D, from a given H0."""

from __future__ import annotations

from collections.abc import Callable

import cython

from nx_kleiman.engine.work import ITERATION
from nx_kleiman.kleiman.rules import Rules

if not cython.compiled:
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit
    from nx_kleiman.kleiman.search.look_ahead import LookAhead
    from nx_kleiman.kleiman.search.permutations import PermutationSearch

PERMUTATION_TEST = 3  # Algorithm G or D finds three positions on H for one candidate


class Attempt:
    """What the two algorithms share."""

    def __init__(self, state: PseudoCircuit, rules: Rules, random: Random, meter: Meter) -> None:
        self.state = state
        self.circuit = self.state.circuit
        self.random = random
        self.meter = meter
        self.permutations = PermutationSearch(state, rules, random)
        self.look_ahead = LookAhead(state, random, meter)
        self.looks_ahead = rules.look_ahead
        self.rotates = rules.rotations
        self.watcher: Callable[[str], object] | None = None
        self.iterations = 0
        self.look_aheads = 0  # those that saved a pseudo-arc
        self.moves = 0  # the paper's own: permutations, rotations and backtracks
        self.min_count = state.count
        self.idle = 0  # iterations since the fewest pseudo-arcs so far
        self.wasted = 0  # work of failed look-aheads, which plain iterations get in turn
        self.stuck = 0
        self.last_lost = -1

    def run(self, iterations: int, patience: int, steps: int) -> None:
        """Iterate until H is a cycle, or a limit on all iterations, idle ones or work is met."""
        stop = self.meter.work + steps
        while self.state.count and self.iterations < iterations and self.idle < patience:
            before = self.meter.work
            if self.looks_ahead and self.wasted <= 0:
                if self.look_ahead.save_pseudo_arc():
                    self.permutations.backtrack.count = 0
                    self.look_aheads += 1
                    self.tell("look_ahead")
                else:
                    self.wasted = self.meter.work - before + 1
            else:
                self.iterate()
                tests = PERMUTATION_TEST * self.permutations.tested
                self.meter.spend(ITERATION + tests + self.circuit.capacity)
                self.permutations.tested = 0
                self.wasted -= self.meter.work - before
            self.iterations += 1
            self.idle = 0 if self.state.count < self.min_count else self.idle + 1
            self.min_count = min(self.min_count, self.state.count)
            if self.meter.work >= stop:
                break

    def iterate(self) -> None:
        """Make one iteration of the paper's algorithm."""
        raise NotImplementedError

    def permute_at_pseudo_arc(self) -> bool:
        """Apply the best permutation at a random pseudo-arc. Return whether there was one."""
        if not self.permutations.find(self.state.choose_vertex(self.random)):
            return False
        self.permutations.apply_best()
        self.count_move("three_cycle" if self.permutations.d < 0 else "potdtc")
        return True

    def count_move(self, move: str) -> None:
        self.moves += 1
        self.tell(move)

    def tell(self, move: str) -> None:
        if self.watcher is not None:
            self.watcher(move)


class AlgorithmG(Attempt):
    """The paper's search in an undirected graph."""

    def iterate(self) -> None:
        """Replace one pseudo-arc by the best admissible permutation, then rotate."""
        # A graph's circuit has no direction, so either end of a pseudo-arc may be its vertex.
        if self.random.below(2):
            self.circuit.turn_around()
        self.permute_at_pseudo_arc()
        if self.rotates and self.state.count:
            self.rotate_at(self.state.choose_vertex(self.random))

    def rotate_at(self, a: int) -> None:
        """Rotate by a random edge at a; by the one that undoes the last rotation only if alone."""
        window = self.random.below(self.state.graph.degree(a))
        behind, chosen = self.circuit.predecessor(a), -1
        for i in range(window, window + self.permutations.width(a)):
            x = self.permutations.neighbor(a, i)
            if x != behind and self.state.is_free(x) and (chosen < 0 or chosen == self.last_lost):
                chosen = x
        if chosen >= 0:
            self.last_lost = chosen
            self.state.rotate(a, chosen)
            self.count_move("rotation")


class AlgorithmD(Attempt):
    """The paper's search in a digraph."""

    def iterate(self) -> None:
        """Replace one pseudo-arc by the best admissible permutation; backtrack when stuck."""
        self.stuck = 0 if self.permute_at_pseudo_arc() else self.stuck + 1
        if 0 < self.state.count <= self.stuck and self.permutations.backtrack.count:
            self.permutations.backtrack.undo(self.state)
            self.stuck = 0
            self.count_move("backtrack")
