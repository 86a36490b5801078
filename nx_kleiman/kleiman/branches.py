"""G_simp and D_simp (Corollary 2): every cycle, with no rotations and no BACKTRACK."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

import cython

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import apply_three_cycle
    from nx_kleiman.kleiman.forcing.two_paths import TwoPaths


class Branches:
    """A depth-first walk over the branches of a contracted problem, in O(n) memory.

    H0 must be a Hamiltonian cycle. On a branch the vertices of H from a root on are `settled`:
    they keep their successors. Each choice of the next successor is a branch of its own, so no
    cycle comes twice. An admissible 3-cycle puts the choice on H, and the forced-edge rules cut
    off most dead branches.
    """

    def __init__(self, problem: Problem, order: Ints, meter: Meter) -> None:
        self.graph = problem.graph
        self.required = problem.required
        self.meter = meter
        self.circuit = Circuit(order)
        self.paths = TwoPaths(self.graph, problem.is_split, meter)
        self.paths.require(self.required)
        self.depth = 0
        # At each depth: the vertex, the links on arrival, and the edges tried from an offset on.
        self.settled = ints(self.graph.size)
        self.links = ints(self.graph.size)
        self.offset = ints(self.graph.size)
        self.tried = ints(self.graph.size)

    def beginnings(self) -> Iterator[tuple[int, ...]]:
        """Yield arguments for `begin` that allow each cycle in one direction, H's own first."""
        if len(self.required):
            u, v = self.required[0], self.required[1]
            yield (u, v, -1) if self.circuit.successor(u) == v else (v, u, -1)
            return
        root = 0
        for v in range(self.graph.size):
            if self.graph.degree(v) < self.graph.degree(root):
                root = v
        on_circuit = [self.circuit.successor(root), self.circuit.predecessor(root)]
        for pair in combinations(dict.fromkeys(on_circuit + self.graph.row(root)), 2):
            yield root, *pair

    def begin(self, root: int, first: int, last: int) -> None:
        """Turn to the cycles that pass last, root, first; or, for -1, a required [root, first]."""
        self.paths.unlink_to(len(self.required) // 2)
        self.settled[0], self.depth = root, 0
        ends = as_ints([] if last < 0 else [last, root, root, first])
        if self.paths.require(ends) and self.paths.propagate():
            self.settle(first)

    def next_cycle(self, steps: int) -> bool:
        """Make H the next Hamiltonian cycle. False after so many steps, or once `depth` is 0."""
        stop = self.meter.work + steps
        while 0 < self.depth < self.graph.size - 1:
            if self.meter.work >= stop:
                return False
            x = self.next_successor()
            if x < 0:
                self.depth -= 1
            else:
                self.settle(x)
        if self.depth == 0:
            return False
        self.depth -= 1
        return True

    def count(self, steps: int) -> int:
        """Return the number of cycles that so many more steps find."""
        cycles, stop = 0, self.meter.work + steps
        while self.next_cycle(stop - self.meter.work):
            cycles += 1
        return cycles

    def next_successor(self) -> int:
        """Return the next choice at the last settled vertex that forces no contradiction, or -1."""
        paths, depth = self.paths, self.depth
        a = self.settled[depth]
        degree = self.graph.degree(a)
        while self.tried[depth] < degree:
            paths.unlink_to(self.links[depth])
            if paths.need[a] == 0 or paths.is_spanning():
                self.tried[depth] = degree
                closing = paths.far_end[a] if paths.need[a] else 0  # that edge is never linked
                return paths.neighbor_xor[a] ^ closing ^ self.settled[depth - 1]
            position = (self.offset[depth] + self.tried[depth]) % degree
            x = self.graph.heads[self.graph.first[a] + position]
            self.tried[depth] += 1
            if paths.is_usable(a, x):
                paths.link(a, x)
                if paths.propagate():
                    return x
        return -1

    def settle(self, x: int) -> None:
        """Make x the successor of the last settled vertex. Its own arc on H will be tried first."""
        circuit, a = self.circuit, self.settled[self.depth]
        if circuit.successor(a) != x:
            apply_three_cycle(circuit, a, circuit.predecessor(x), x)
        self.depth += 1
        self.settled[self.depth] = x
        self.links[self.depth], self.tried[self.depth] = self.paths.links, 0
        position = self.graph.arc_index(x, circuit.successor(x))
        self.offset[self.depth] = max(0, position - self.graph.first[x])
        self.meter.spend(circuit.capacity + self.graph.degree(x))
