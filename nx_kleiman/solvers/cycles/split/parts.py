"""The two parts beside a small cut, each solved with one stand-in vertex for the other."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.kernel.arrays import as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Pair, Problem, ends_of
from nx_kleiman.solvers.cycles.split.cuts import SmallCut

Decide = Callable[[Problem], Work[Outcome]]


class PartUndecided(Exception):
    """An error for a part on which every solver gave up."""


class Split:
    """A graph cut at a separator, into parts that are solved one by one."""

    def __init__(self, problem: Problem, cut: SmallCut, decide: Decide, meter: Meter) -> None:
        self.graph = problem.graph
        self.required = problem.required_pairs()
        self.cut = cut
        self.decide = decide
        self.meter = meter

    def find_cycle(self) -> Work[list[int] | None]:
        """Find which pairs of ports a path through the inside can join; the outside picks one.

        A cycle is one stretch through the inside and one through the outside, between the same
        two ports. All pairs are tried inside. With at most three ports, the pairs that work are
        just those among the `usable` ports that hold the `common` ones, so one problem asks the
        outside for any of them. None therefore means that there is no cycle.
        """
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
        stretch = stretches[min(rest[0], rest[-1]), max(rest[0], rest[-1])]
        if stretch[0] != rest[-1]:
            stretch.reverse()
        return rest + stretch[1:-1]

    def path_through(
        self,
        vertices: list[int],
        ends: tuple[int, ...],
        fixed_ends: tuple[int, ...],
        required: list[Pair],
    ) -> Work[list[int] | None]:
        """Search for a path through just these vertices between two of the ends; None if none."""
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
        part = Problem(graph.size, graph, source=stand_in, required=ends_of(pairs))
        outcome = yield from self.decide(part)
        if not outcome.is_settled:
            raise PartUndecided
        return None if outcome.order is None else [vertices[v] for v in as_list(outcome.order)[1:]]
