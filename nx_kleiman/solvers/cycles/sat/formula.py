"""The formula for a cycle cover: a variable for each arc, and one arc in and out of each vertex."""

from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.forcing.two_vertices import partners
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import Components

Clause = list[int]
MAX_PAIRWISE = 8  # longer lists get an at-most-one of linear size


def at_most_one(literals: list[int]) -> Iterator[Clause]:
    return ([-one, -other] for one, other in combinations(literals, 2))


class Formula:
    """A CNF formula whose models are the graph's cycle covers.

    Arcs are named by their position in the graph's `heads`. Impossible ones have no variable.
    """

    accepts_any_cycle = True  # so a cycle may be reversed, and subcycles joined

    def __init__(self, problem: Problem, meter: Meter) -> None:
        self.graph = graph = problem.graph
        self.partner = partners(problem)
        self.tails, self.heads = np.asarray(graph.tails()), np.asarray(graph.heads)
        possible = np.ones(graph.arcs, dtype=bool)
        # All 2-vertices in a bipartite graph make a digraph, be it one in disguise.
        parts = Components(graph, [], meter)
        self.is_digraph = parts.are_bipartite and len(problem.required) == graph.size
        if self.is_digraph:
            # Of its two directions, take the one that crosses each 2-vertex from side 0 to side 1.
            is_required = np.asarray(self.partner)[self.tails] == self.heads
            leaves_side_0 = np.asarray(parts.side)[self.tails] == 0
            possible = is_required == leaves_side_0
        self.positions = np.flatnonzero(possible)  # variable k is the arc at positions[k - 1]
        self.variables = len(self.positions)
        variable = np.zeros(graph.arcs, dtype=int)
        variable[self.positions] = np.arange(1, self.variables + 1)
        # At each position, the variable of the arc and that of its opposite; 0 where there is none.
        self.forward: list[int] = variable.tolist()
        self.backward: list[int] = variable[self.opposites()].tolist()

    def opposites(self) -> NDArray[np.intc]:
        """Return each arc's opposite, which has the same rank when sorted by heads."""
        by_heads = np.lexsort((self.tails, self.heads))
        by_tails = np.lexsort((self.heads, self.tails))
        opposite = np.empty(self.graph.arcs, dtype=np.intc)
        opposite[by_heads] = by_tails
        return opposite

    def clauses(self) -> Iterator[Clause]:
        """Yield the degree constraints."""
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
        """Of a cycle and its reverse, allow the one that enters some vertex by the earlier edge."""
        v = min(range(self.graph.size), key=self.graph.degree)
        positions = range(self.graph.first[v], self.graph.first[v + 1])
        for position in positions[:MAX_PAIRWISE]:
            entering_earlier = self.backward[positions[0] : position]
            yield [-self.forward[position], *entering_earlier]

    def exactly_one(self, literals: list[int]) -> Iterator[Clause]:
        """Of a long list, three at a time give way to one new variable that stands for them."""
        yield literals
        start = 0
        carried: list[int] = []
        while len(literals) - start > MAX_PAIRWISE:
            self.variables += 1  # true if a literal so far is
            group = [*carried, *literals[start : start + 3], -self.variables]
            yield from at_most_one(group)
            start, carried = start + 3, [self.variables]
        yield from at_most_one(carried + literals[start:])

    def cuts(self, boundary: list[int]) -> Iterator[Clause]:
        """Yield the clauses that some arc leaves a set of vertices, and some arc enters it."""
        for variable in (self.forward, self.backward):
            yield [variable[position] for position in boundary if variable[position]]

    def exclusions(self, cycle: list[int]) -> list[Clause]:
        """Return the clauses that forbid a cycle, in each direction that it can have."""
        positions = [self.graph.arc_index(u, v) for u, v in pairwise([*cycle, cycle[0]])]
        clauses = ([-variable[i] for i in positions] for variable in (self.forward, self.backward))
        return [clause for clause in clauses if all(clause)]

    def successors(self, model: list[int]) -> Ints:
        """Return each vertex's successor in a model."""
        chosen = self.positions[np.array(model[: len(self.positions)]) > 0]
        return as_ints(self.heads[chosen])
