"""The search for an admissible permutation at a pseudo-arc vertex, and BACKTRACK."""

from __future__ import annotations

from math import log

import cython

from nx_kleiman.kleiman.rules import Rules

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.moves import interlace
    from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit

BACKTRACK_ENTRIES = 64


class Backtrack:
    """The latest permutations, each as (a, b, c, d) with d = -1 for a 3-cycle."""

    def __init__(self) -> None:
        self.vertices = ints(4 * BACKTRACK_ENTRIES)  # a ring, with the latest at `top`
        self.top = 0
        self.count = 0

    def push(self, a: int, b: int, c: int, d: int) -> None:
        """Remember a permutation. When there is no more room, the oldest is forgotten."""
        self.top = (self.top + 4) % len(self.vertices)
        self.count = min(self.count + 1, len(self.vertices) // 4)
        self.vertices[self.top], self.vertices[self.top + 1] = a, b
        self.vertices[self.top + 2], self.vertices[self.top + 3] = c, d

    def is_in_latest(self, v: int) -> bool:
        for i in range(self.top, self.top + 4):
            if self.vertices[i] == v:
                return self.count > 0
        return False

    def would_undo(self, a: int, b: int, c: int, d: int) -> bool:
        """Return whether a permutation has just the vertices of the latest one."""
        return (
            self.is_in_latest(a)
            and self.is_in_latest(b)
            and self.is_in_latest(c)
            and self.is_in_latest(d)
        )

    def undo(self, state: PseudoCircuit) -> None:
        """Apply the inverse of the latest permutation: (b a c), or (b a)(c d)."""
        top = self.top
        a, b = self.vertices[top], self.vertices[top + 1]
        state.permute(b, a, self.vertices[top + 2], self.vertices[top + 3])
        self.top = (top + len(self.vertices) - 4) % len(self.vertices)
        self.count -= 1


class PermutationSearch:
    """A search for the admissible permutation with the largest DIFF, in log n edges a vertex."""

    def __init__(self, state: PseudoCircuit, rules: Rules, random: Random) -> None:
        self.state = state
        self.circuit = self.state.circuit
        self.graph = self.state.graph
        self.random = random
        self.backtrack = Backtrack()
        self.uses_potdtcs = rules.potdtcs
        self.uses_diff = rules.diff
        self.breadth = max(4, round(log(self.graph.size)))
        self.tested = 0
        self.ties = 0
        self.best_diff = self.a = self.b = self.c = self.d = 0

    def find(self, a: int) -> bool:
        """Return whether some permutation, other than the last one's inverse, gives a an arc."""
        self.ties = 0
        self.try_edges_at(a, -1)
        if self.ties == 0 and self.uses_potdtcs and self.state.count > 1:
            self.try_edges_at(a, self.state.choose_vertex(self.random))
        return self.ties > 0

    def apply_best(self) -> None:
        """Apply the best permutation that was found."""
        self.state.permute(self.a, self.b, self.c, self.d)
        self.backtrack.push(self.a, self.b, self.c, self.d)

    def window(self, v: int) -> int:
        """Return where the edges to be tried at v begin: at random, if it has too many."""
        degree = self.graph.degree(v)
        return self.random.below(degree) if degree > self.breadth else 0

    def width(self, v: int) -> int:
        """Return how many of v's edges are tried."""
        return min(self.graph.degree(v), self.breadth)

    def neighbor(self, v: int, i: int) -> int:
        """Return the i-th neighbour of v that is tried."""
        degree = self.graph.degree(v)
        return self.graph.neighbor(v, i if i < degree else i - degree)

    def try_edges_at(self, a: int, c: int) -> None:
        """Try 3-cycles for each edge [a, H(b)], or POTDTCs with the pseudo-arc vertex c."""
        behind = self.circuit.predecessor(a)
        window = self.window(a)
        for i in range(window, window + self.width(a)):
            b = self.circuit.predecessor(self.neighbor(a, i))
            if self.circuit.successor(b) == behind or not self.state.is_free(b):
                continue
            if c < 0:
                self.try_three_cycles(a, b)
            else:
                self.try_potdtcs(a, b, c)

    def try_three_cycles(self, a: int, b: int) -> None:
        """Complete (a b c) by an edge [b, H(c)] or [c, H(a)]."""
        window = self.window(b)
        for i in range(window, window + self.width(b)):
            c = self.circuit.predecessor(self.neighbor(b, i))
            if self.circuit.clockwise(a, b, c) and self.state.is_free(c):
                self.consider(a, b, c, -1)
        after_a = self.circuit.successor(a)
        window = self.window(after_a)
        for i in range(window, window + self.width(after_a)):
            c = self.neighbor(after_a, i)
            if self.circuit.clockwise(a, b, c) and self.state.is_free(c):
                self.consider(a, b, c, -1)
        self.tested += self.width(b) + self.width(after_a)

    def try_potdtcs(self, a: int, b: int, c: int) -> None:
        """Complete (a b)(c d) by an edge [c, H(d)]."""
        window = self.window(c)
        for i in range(window, window + self.width(c)):
            d = self.circuit.predecessor(self.neighbor(c, i))
            if interlace(self.circuit, a, b, c, d) and self.state.is_free(d):
                self.consider(a, b, c, d)
        self.tested += self.width(c)

    def consider(self, a: int, b: int, c: int, d: int) -> None:
        """Keep the larger DIFF; among equals, each with the same chance."""
        if self.backtrack.would_undo(a, b, c, d):
            return
        diff = self.state.diff(a, b, c, d) if self.uses_diff else 0
        self.tested += 2
        if self.ties == 0 or diff > self.best_diff:
            self.best_diff, self.ties = diff, 0
        if diff == self.best_diff:
            self.ties += 1
            if self.random.below(self.ties) == 0:
                self.a, self.b, self.c, self.d = a, b, c, d
