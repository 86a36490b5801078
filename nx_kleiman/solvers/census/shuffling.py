"""Rejection sampling: shuffle the vertices until each step is an edge."""

from __future__ import annotations

from itertools import accumulate

import cython

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random

RANDOM_RANGE = 1 << 32
SHUFFLED_VERTEX = 5  # steps, besides the look for its edge


class Shuffling:
    """Each trial lays the paths of required edges, in a random order, round the fixed vertices.

    A vertex without such an edge is a path of its own. Each order comes from one arrangement of
    the paths, and all arrangements are equally likely.
    """

    def __init__(
        self, problem: Problem, fixed: Ints, paths: list[list[int]], random: Random, meter: Meter
    ) -> None:
        """`fixed` has the vertex that belongs at each index, or -1."""
        self.graph, self.fixed, self.random, self.meter = problem.graph, fixed, random, meter
        self.is_closed, self.may_reverse = not problem.path, not problem.directed
        self.vertices = as_ints([v for path in paths for v in path])
        self.starts, self.arrangement = (
            as_ints([0, *accumulate(map(len, paths))]),
            as_ints(range(len(paths))),
        )
        self.order, self.length = ints(self.graph.size), 0

    def run(self, steps: int) -> bool:
        """Make trials for so many steps, and return whether one left a sound `order`."""
        stop = self.meter.work + steps
        while self.meter.work < stop:
            is_sound = self.trial()
            self.meter.spend(
                (1 + self.length) * (SHUFFLED_VERTEX + self.graph.arcs // self.graph.size // 4)
            )
            if is_sound:
                return True
        return False

    def trial(self) -> bool:
        """Shuffle only as far as the first step that is no edge."""
        self.length, count = 0, len(self.arrangement)
        for i in range(count):
            j = i + self.exactly_below(count - i)
            path = self.arrangement[j]
            self.arrangement[j], self.arrangement[i] = self.arrangement[i], path
            start, stop = self.starts[path], self.starts[path + 1]
            is_reversed = self.may_reverse and stop - start > 1 and self.random.below(2) == 1
            for k in range(stop - start):
                v = self.vertices[stop - 1 - k if is_reversed else start + k]
                if not (self.append_fixed() and self.append(v)):
                    return False
        if not self.append_fixed():
            return False
        return (
            not self.is_closed
            or self.graph.arc_index(self.order[self.length - 1], self.order[0]) >= 0
        )

    def exactly_below(self, bound: int) -> int:
        """Return a random number, without the bias of a few in a billion that `below` has."""
        while True:
            bits = self.random.bits()
            if bits - bits % bound + bound <= RANDOM_RANGE:
                return bits % bound

    def append_fixed(self) -> bool:
        """Append the vertices whose positions come next. Return False at a missing edge."""
        while self.length < self.graph.size and self.fixed[self.length] >= 0:
            if not self.append(self.fixed[self.length]):
                return False
        return True

    def append(self, v: int) -> bool:
        """Append a vertex, and return whether an edge leads to it."""
        self.order[self.length] = v
        self.length += 1
        return self.length == 1 or self.graph.arc_index(self.order[self.length - 2], v) >= 0
