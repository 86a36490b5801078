"""The formula with a variable for each arc, and one arc in and out of each vertex."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.kernel.arrays import as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import Components
from nx_kleiman.solvers.cycles.sat.formula import MAX_PAIRWISE, Clause, Formula


def is_digraph(problem: Problem, parts: Components) -> bool:
    """Return whether the graph is bipartite and all 2-vertices: a digraph, be it in disguise."""
    return parts.are_bipartite and len(problem.required) == problem.size


class ArcFormula(Formula):
    """The cycle covers, with a direction for each cycle."""

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        possible = np.ones(self.graph.arcs, dtype=bool)
        parts = Components(self.graph, [], meter)
        self.is_digraph = is_digraph(problem, parts)
        if self.is_digraph:
            # Of its two directions, take the one that crosses each 2-vertex from side 0 to side 1.
            is_required = np.asarray(self.partner)[self.tails] == self.heads
            leaves_side_0 = np.asarray(parts.side)[self.tails] == 0
            possible = is_required == leaves_side_0
        self.number_arcs(possible)

    def clauses(self) -> Iterator[Clause]:
        first = as_list(self.graph.first)
        for v in range(self.graph.size):
            leaving = self.forward[first[v] : first[v + 1]]
            entering = self.backward[first[v] : first[v + 1]]
            yield from self.exactly_one([arc for arc in leaving if arc])
            yield from self.exactly_one([arc for arc in entering if arc])
            if self.is_digraph:
                continue
            for arc, opposite in zip(leaving, entering, strict=True):
                if arc < opposite:  # each edge once: it is not used both ways
                    yield [-arc, -opposite]
            if self.partner[v] > v:
                position = self.graph.arc_index(v, self.partner[v])
                yield [self.forward[position], self.backward[position]]
        if self.accepts_any_cycle and not self.is_digraph:
            yield from self.one_direction()

    def one_direction(self) -> Iterator[Clause]:
        """Yield clauses that allow only one of a cycle and its reverse.

        That is the one which enters some vertex by the earlier edge.
        """
        v = min(range(self.graph.size), key=self.graph.degree)
        positions = range(self.graph.first[v], self.graph.first[v + 1])
        for position in positions[:MAX_PAIRWISE]:
            entering_earlier = self.backward[positions[0] : position]
            yield [-self.forward[position], *entering_earlier]

    def cuts(self, boundary: list[int]) -> Iterator[Clause]:
        for variable in (self.forward, self.backward):
            yield [variable[position] for position in boundary if variable[position]]
