"""Split an instance at a small cut, and solve the two parts."""

from collections.abc import Callable, Generator
from itertools import combinations

import numpy as np

from nx_kleiman.exact.cuts import Cut, probe_for_cut
from nx_kleiman.graphs.adjacency import from_arcs
from nx_kleiman.graphs.nodes import Pair
from nx_kleiman.graphs.question import Instance, Question, Solver, Verdict
from nx_kleiman.kernel.arrays import as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random

MOST_ARCS = 400_000  # a maximum flow cannot be interrupted
PROBES = 60
Decide = Callable[[Question], Solver]


class PartUndecided(Exception):
    """Every solver stood down on a part."""


def find_cut(instance: Instance, random: Random, meter: Meter) -> Generator[None, None, Cut | None]:
    if instance.graph.arcs <= MOST_ARCS:
        for _ in range(PROBES):
            if cut := probe_for_cut(instance.graph, random, meter):
                return cut
            yield
    return None


class Split:
    """Each part is solved with one stand-in vertex for the other."""

    def __init__(self, instance: Instance, cut: Cut, decide: Decide, meter: Meter) -> None:
        self.graph = instance.graph
        self.required = instance.required_pairs()
        self.cut = cut
        self.decide = decide
        self.meter = meter

    def solve(self) -> Solver:
        try:
            order = yield from self.find_cycle()
        except PartUndecided:
            return None
        if order is None:
            return Verdict("split", None, cause="the parts beside a small cut do not fit together")
        return Verdict("split", as_ints(order))

    def find_cycle(self) -> Generator[None, None, list[int] | None]:
        """Find which pairs of ports a path through the inside can join; the outside picks one."""
        inside, ports = self.cut.inside, self.cut.ports
        members = set(inside)
        entering = [(u, v) for u, v in self.required if (u in members) != (v in members)]
        needed = {v for edge in entering for v in edge} - members
        stretches: dict[Pair, list[int]] = {}
        for pair in combinations(ports, 2):
            if needed.issubset(pair):
                required = [edge for edge in self.required if members.intersection(edge)]
                if path := (yield from self.path_through([*inside, *pair], pair, pair, required)):
                    stretches[pair] = path
        if not stretches:
            return None
        usable = tuple(port for port in ports if any(port in pair for pair in stretches))
        common = tuple(port for port in ports if all(port in pair for pair in stretches))
        outside = [v for v in range(self.graph.size) if v not in members]
        required = [edge for edge in self.required if not members.intersection(edge)]
        rest = yield from self.path_through(outside, usable, common, required)
        if rest is None:
            return None
        stretch = stretches[min(rest[0], rest[-1]), max(rest[0], rest[-1])][::-1]
        return rest + (stretch if stretch[0] == rest[-1] else stretch[::-1])[1:-1]

    def path_through(
        self,
        vertices: list[int],
        ends: tuple[int, ...],
        fixed_ends: tuple[int, ...],
        required: list[Pair],
    ) -> Generator[None, None, list[int] | None]:
        """A path through just these vertices between two of the ends, or None if there is none."""
        stand_in = len(vertices)
        number = np.full(self.graph.size, -1, dtype=np.intc)
        number[vertices] = np.arange(stand_in)
        tails, heads = number[np.asarray(self.graph.tails())], number[np.asarray(self.graph.heads)]
        kept = (tails >= 0) & (tails < heads)
        tails = np.append(tails[kept], number[list(ends)])
        heads = np.append(heads[kept], [stand_in] * len(ends))
        graph = from_arcs(stand_in + 1, as_ints(tails), as_ints(heads), True, self.meter)
        pairs = [(int(number[u]), int(number[v])) for u, v in required]
        pairs += [(stand_in, int(number[v])) for v in fixed_ends]
        verdict = yield from self.decide(Question(graph, source=stand_in, required=pairs))
        if verdict is None:
            raise PartUndecided
        return None if verdict.order is None else [vertices[v] for v in as_list(verdict.order)[1:]]
