"""What the formulas for cycle covers share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kleiman.forcing.two_vertices import partners
from nx_kleiman.model.problem import Problem

Clause = list[int]
MAX_PAIRWISE = 8  # longer lists get an at-most-one of linear size


def at_most(count: int, literals: list[int]) -> Iterator[Clause]:
    """Yield the clauses that of any `count` + 1 literals, one is false."""
    return ([-literal for literal in some] for some in combinations(literals, count + 1))


class Formula(ABC):
    """A CNF formula whose models are the cycle covers of a contracted problem.

    Arcs are named by their position in the graph's `heads`. The variable k says that the cover
    uses the arc at `positions[k - 1]`; later variables are auxiliary. At each position, `forward`
    has the variable of the arc and `backward` that of its opposite, or 0 where there is none.
    """

    accepts_any_cycle = True  # so a cycle may be reversed, and subcycles joined

    def __init__(self, problem: Problem) -> None:
        self.graph = graph = problem.graph
        self.partner = partners(problem)
        self.tails, self.heads = np.asarray(graph.tails()), np.asarray(graph.heads)

    def number_arcs(self, has_variable: NDArray[np.bool_]) -> None:
        """Give these arcs the first variables."""
        self.positions = np.flatnonzero(has_variable)
        self.variables = len(self.positions)
        variable = np.zeros(self.graph.arcs, dtype=int)
        variable[self.positions] = np.arange(1, self.variables + 1)
        # An arc's rank by heads is its opposite's rank by tails.
        opposite = np.empty(self.graph.arcs, dtype=np.intc)
        opposite[np.lexsort((self.tails, self.heads))] = np.lexsort((self.heads, self.tails))
        self.forward: list[int] = variable.tolist()
        self.backward: list[int] = variable[opposite].tolist()

    @abstractmethod
    def clauses(self) -> Iterator[Clause]:
        """Yield the degree constraints."""

    @abstractmethod
    def cuts(self, boundary: list[int]) -> Iterator[Clause]:
        """Yield the clauses that the cycle leaves a set of vertices, by these arcs, and returns."""

    def shortest_subcycles(self) -> Iterator[Clause]:
        """Yield the clauses that forbid each cycle of a 2-vertex and one more vertex or 2-vertex.

        They have just two literals, so the solver does far more with them than with a cut.
        """
        first, heads, partner = map(as_list, (self.graph.first, self.graph.heads, self.partner))
        for u, far_end in enumerate(partner if self.graph.size > 4 else []):
            if far_end < 0:
                continue
            returning = {heads[i]: self.backward[i] for i in range(*first[far_end : far_end + 2])}
            for i in range(first[u], first[u + 1]):
                v, leaving = heads[i], self.forward[i]
                closing = returning.get(v if partner[v] < 0 else partner[v])
                if leaving and closing and v != far_end and partner[v] < far_end:
                    yield [-leaving, -closing]

    def exclusions(self, cycle: list[int]) -> list[Clause]:
        """Return the clauses that forbid a cycle, in each direction that it can have."""
        positions = [self.graph.arc_index(u, v) for u, v in pairwise([*cycle, cycle[0]])]
        clauses = ([-variable[i] for i in positions] for variable in (self.forward, self.backward))
        return [clause for clause in clauses if all(clause)]

    def exactly_one(self, literals: list[int]) -> Iterator[Clause]:
        """Yield the clauses that just one literal is true.

        Of a long list, three at a time give way to one new variable that stands for them.
        """
        yield literals
        start = 0
        carried: list[int] = []
        while len(literals) - start > MAX_PAIRWISE:
            self.variables += 1  # true if a literal so far is
            yield from at_most(1, [*carried, *literals[start : start + 3], -self.variables])
            start, carried = start + 3, [self.variables]
        yield from at_most(1, carried + literals[start:])

    def edges_of(self, model: list[int]) -> Ints:
        """Return the edges of a model's cover: tail, head, tail, head, …"""
        chosen = self.positions[np.array(model[: len(self.positions)]) > 0]
        return as_ints(np.column_stack([self.tails[chosen], self.heads[chosen]]))
