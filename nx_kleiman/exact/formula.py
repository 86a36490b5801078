"""The formula for a cycle cover: a variable for each arc, and one arc in and out of each vertex."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from nx_kleiman.exact.connectivity import Parts
from nx_kleiman.graphs.question import Instance
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.contraction import partners

Clause = list[int]
MOST_PAIRWISE = 8  # longer lists get an at-most-one of linear size


class Formula:
    """Arcs are named by their place in the graph's `heads`. Impossible ones have no variable."""

    def __init__(self, instance: Instance, meter: Meter) -> None:
        self.graph = graph = instance.graph
        self.partner = partners(instance)
        self.tails, self.heads = np.asarray(graph.tails()), np.asarray(graph.heads)
        opposite = np.empty(graph.arcs, dtype=np.intc)
        opposite[np.lexsort((self.tails, self.heads))] = np.lexsort((self.heads, self.tails))
        is_required = np.asarray(self.partner)[self.tails] == self.heads
        # All 2-vertices in a bipartite graph make a digraph, be it one in disguise.
        parts = Parts(graph, [], meter)
        self.is_digraph = parts.are_bipartite and len(instance.required) == graph.size
        if self.is_digraph:
            possible = np.asarray(parts.side)[self.tails] != is_required
        else:
            possible = np.ones(graph.arcs, dtype=bool)
        self.places = np.flatnonzero(possible)
        self.variables = len(self.places)
        forward = np.cumsum(possible) * possible
        self.forward: list[int] = forward.tolist()
        self.backward: list[int] = forward[opposite].tolist()

    def clauses(self) -> Iterator[Clause]:
        first = as_list(self.graph.first)
        for v in range(self.graph.size):
            leaving = self.forward[first[v] : first[v + 1]]
            entering = self.backward[first[v] : first[v + 1]]
            yield from self.exactly_one([arc for arc in leaving if arc])
            yield from self.exactly_one([arc for arc in entering if arc])
            if self.is_digraph:
                continue
            yield from (
                [-arc, -back] for arc, back in zip(leaving, entering, strict=True) if arc < back
            )
            if self.partner[v] > v:
                place = self.graph.place(v, self.partner[v])
                yield [self.forward[place], self.backward[place]]
        if not self.is_digraph:
            yield from self.one_direction()

    def one_direction(self) -> Iterator[Clause]:
        """Of a cycle and its reverse, allow the one that enters some vertex by the earlier edge."""
        v = min(range(self.graph.size), key=self.graph.degree)
        places = range(self.graph.first[v], self.graph.first[v + 1])
        for place in places[:MOST_PAIRWISE]:
            yield [-self.forward[place], *self.backward[places[0] : place]]

    def exactly_one(self, literals: list[int]) -> Iterator[Clause]:
        yield literals
        start = 0
        carried: list[int] = []
        while len(literals) - start > MOST_PAIRWISE:
            self.variables += 1  # true if a literal so far is
            group = [*carried, *literals[start : start + 3], -self.variables]
            yield from ([-one, -other] for one, other in combinations(group, 2))
            start, carried = start + 3, [self.variables]
        yield from ([-one, -other] for one, other in combinations(carried + literals[start:], 2))

    def cuts(self, boundary: list[int]) -> Iterator[Clause]:
        """Some arc leaves a set of vertices, and some arc enters it."""
        for variable in (self.forward, self.backward):
            yield [variable[place] for place in boundary if variable[place]]

    def successors(self, model: list[int]) -> Ints:
        chosen = self.places[np.array(model[: len(self.places)]) > 0]
        return as_ints(self.heads[chosen])
