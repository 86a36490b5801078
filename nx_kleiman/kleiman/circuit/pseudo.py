"""A circuit on a graph, with PSEUDO: those of its arcs that the graph lacks."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle, rotate
    from nx_kleiman.kleiman.circuit.neighbors import Neighbors
    from nx_kleiman.kleiman.forcing.two_vertices import partners


class PseudoCircuit:
    """A circuit H whose moves keep PSEUDO in step. No move may part two partners."""

    def __init__(self, graph: Neighbors, partner: Ints, circuit: Circuit) -> None:
        """Start with PSEUDO empty. The caller must `tie` each vertex that may have a pseudo-arc."""
        self.graph, self.partner, self.circuit = graph, partner, circuit
        self.count = 0
        self.journal: list[tuple[int, int, int]] | None = None  # each edge, with 1 or -1
        # Pseudo-arc k joins ends[2k] and ends[2k + 1]; v is at positions[2v] and positions[2v + 1].
        self.ends = ints(2 * graph.size)
        self.positions = ints(2 * graph.size, -1)

    def gain(self, u: int, v: int) -> None:
        """Note that H now has this edge. O(degree)."""
        if self.journal is not None:
            self.journal.append((u, v, 1))
        if not self.graph.joins(u, v):
            self.put(u, 2 * self.count)
            self.put(v, 2 * self.count + 1)
            self.count += 1

    def lose(self, u: int, v: int) -> None:
        """Note that H no longer has this edge. O(1)."""
        if self.journal is not None:
            self.journal.append((u, v, -1))
        position = self.position_of(u, v)
        if position >= 0:
            self.take(position)
            self.take(position ^ 1)
            self.count -= 1
            if position // 2 != self.count:
                self.put(self.take(2 * self.count), position)
                self.put(self.take(2 * self.count + 1), position ^ 1)

    def put(self, v: int, position: int) -> None:
        """Store a pseudo-arc's end at this position of PSEUDO."""
        self.ends[position] = v
        self.positions[2 * v + 1 if self.positions[2 * v] >= 0 else 2 * v] = position

    def take(self, position: int) -> int:
        """Remove and return the end at this position of PSEUDO."""
        v = self.ends[position]
        if self.positions[2 * v] == position:
            self.positions[2 * v] = self.positions[2 * v + 1]
        self.positions[2 * v + 1] = -1
        return v

    def position_of(self, u: int, v: int) -> int:
        """Return where PSEUDO lists the pseudo-arc between u and v."""
        for i in range(2 * u, 2 * u + 2):
            if self.positions[i] >= 0 and self.ends[self.positions[i] ^ 1] == v:
                return self.positions[i]
        return -1

    def across(self, v: int) -> int:
        """Return the other end of a pseudo-arc at v, or -1."""
        return self.ends[self.positions[2 * v] ^ 1] if self.positions[2 * v] >= 0 else -1

    def choose_position(self, random: Random) -> int:
        """Return a random index into `ends`."""
        return random.below(2 * self.count)

    def choose_vertex(self, random: Random) -> int:
        """Return a random pseudo-arc vertex."""
        position = self.choose_position(random)
        v, w = self.ends[position], self.ends[position ^ 1]
        return v if self.circuit.successor(v) == w else w

    def is_pseudo_vertex(self, v: int) -> bool:
        """Return whether the arc (v, H(v)) is a pseudo-arc."""
        return self.positions[2 * v] >= 0 and self.position_of(v, self.circuit.successor(v)) >= 0

    def is_free(self, v: int) -> bool:
        """Return whether v may get another successor."""
        return self.partner[v] != self.circuit.successor(v)

    def cut(self, v: int) -> None:
        """Note that the arc (v, H(v)) is about to leave H."""
        self.lose(v, self.circuit.successor(v))

    def tie(self, v: int) -> None:
        """Note that H has the arc (v, H(v))."""
        self.gain(v, self.circuit.successor(v))

    def rotate(self, a: int, x: int) -> None:
        """Apply the rotation that adds the edge [a, x]."""
        after_a = self.circuit.successor(a)
        self.cut(a)
        self.cut(x)
        rotate(self.circuit, a, x)
        self.tie(a)
        self.tie(after_a)

    def permute(self, a: int, b: int, c: int, d: int) -> None:
        """Apply the admissible POTDTC (a b)(c d), or the 3-cycle (a b c) if d is -1."""
        self.cut(a)
        self.cut(b)
        self.cut(c)
        if d < 0:
            apply_three_cycle(self.circuit, a, b, c)
        else:
            self.cut(d)
            apply_potdtc(self.circuit, a, b, c, d)
            self.tie(d)
        self.tie(a)
        self.tie(b)
        self.tie(c)

    def diff(self, a: int, b: int, c: int, d: int) -> int:
        """Return the number of pseudo-arcs that a permutation saves: its DIFF."""
        if d < 0:
            return self.saving(a, b) + self.saving(b, c) + self.saving(c, a)
        return self.saving(a, b) + self.saving(b, a) + self.saving(c, d) + self.saving(d, c)

    def saving(self, u: int, v: int) -> int:
        """Return the change in arcs of the graph if u takes the successor of v."""
        gained = 1 if self.graph.joins(u, self.circuit.successor(v)) else 0
        return gained if self.is_pseudo_vertex(u) else gained - 1

    def _check(self) -> None:
        """Assert the invariants. O(n + m)."""
        self.circuit._check()
        count = 0
        for v in range(self.graph.size):
            following = self.circuit.successor(v)
            assert self.is_pseudo_vertex(v) != self.graph.joins(v, following)
            assert self.partner[v] in (-1, following, self.circuit.predecessor(v))
            if self.is_pseudo_vertex(v):
                count += 1
        assert count == self.count


def pseudo_circuit(problem: Problem, order: Ints, meter: Meter) -> PseudoCircuit:
    """Return an order of a contracted problem as a circuit, with all its pseudo-arcs."""
    state = PseudoCircuit(Neighbors(problem.graph), partners(problem), Circuit(order))
    for v in range(state.graph.size):
        state.tie(v)
        meter.spend(SCATTERED_LOOK)
    return state
