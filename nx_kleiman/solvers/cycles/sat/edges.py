"""The formula with a variable for each edge, and two edges at each vertex."""

from collections.abc import Iterator
from itertools import combinations
from operator import add

from pysat.card import CardEnc, EncType

from nx_kleiman.kernel.arrays import as_list
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.sat.formula import Clause, Formula, at_most

MAX_WITHOUT_A_COUNTER = 7  # edges at a vertex
MAX_FOR_TWO_CROSSINGS = 12  # edges that leave a set


def at_least_two(literals: list[int]) -> Iterator[Clause]:
    """Yield the clauses that with any one literal left out, another is true."""
    return map(list, combinations(literals, max(0, len(literals) - 1)))


class EdgeFormula(Formula):
    """The cycle covers, without directions, so that the solver need not learn each fact twice."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.number_arcs(self.tails < self.heads)
        self.forward = self.backward = list(map(add, self.forward, self.backward))

    def clauses(self) -> Iterator[Clause]:
        first = as_list(self.graph.first)
        for v in range(self.graph.size):
            edges = self.forward[first[v] : first[v + 1]]
            if self.partner[v] >= 0:
                yield [edges.pop(self.graph.arc_index(v, self.partner[v]) - first[v])]
                yield from self.exactly_one(edges)
            elif len(edges) <= MAX_WITHOUT_A_COUNTER:
                yield from at_least_two(edges)
                yield from at_most(2, edges)
            else:
                counter = CardEnc.equals(edges, 2, self.variables, encoding=EncType.seqcounter)
                self.variables = counter.nv
                yield from counter.clauses

    def cuts(self, boundary: list[int]) -> Iterator[Clause]:
        edges = [self.forward[position] for position in boundary]
        # A cover crosses an even number of times, so one short clause may say what many long do.
        yield from at_least_two(edges) if len(edges) <= MAX_FOR_TWO_CROSSINGS else [edges]
