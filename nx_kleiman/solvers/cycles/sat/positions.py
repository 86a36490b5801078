"""The formula for a cycle or path that has some vertices at given indices."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.sat.formula import Clause
from nx_kleiman.solvers.cycles.sat.order import OrderedFormula

ELEMENTS_PER_STEP = 2  # of a few numpy passes over booleans


def possible_indices(problem: Problem, indices: dict[int, int], meter: Meter) -> NDArray[np.bool_]:
    """Return, in row k, the vertices that a walk through the fixed ones can pass at index k."""
    size, graph = problem.size, problem.graph
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    possible = np.ones((size + 1, size), bool)
    possible[:, list(indices)] = False
    possible[list(indices.values())] = False
    possible[list(indices.values()), list(indices)] = True
    possible[size] = possible[0]  # a cycle ends where it began
    last = size - problem.path
    for ks, step, origins, ends in (
        (range(last), 1, tails, heads),
        (range(last, 0, -1), -1, heads, tails),
    ):
        for k in ks:
            possible[k + step] &= np.bincount(ends[possible[k, origins]], minlength=size) > 0
            meter.spend((size + graph.arcs) // ELEMENTS_PER_STEP)
    return possible[:size]


class PositionFormula(OrderedFormula):
    """The cycle covers in which each vertex has one index, and each arc leads to the next.

    There is a variable for each index that is `possible` for a vertex. A cycle's source has the
    index 0, so every model is one cycle.
    """

    def __init__(
        self, problem: Problem, pairs: list[list[int]], possible: NDArray[np.bool_], meter: Meter
    ) -> None:
        super().__init__(problem, pairs, meter)
        self.problem, self.possible = problem, possible

    def clauses(self) -> Iterator[Clause]:
        yield from super().clauses()
        size, graph = self.problem.size, self.problem.graph
        numbers = self.variables + self.possible.cumsum().reshape(size, size)
        self.variables = int(numbers[-1, -1])
        at: list[list[int]] = np.where(self.possible, numbers, 0).T.tolist()  # by vertex and index
        for literals in (*at, *zip(*at, strict=True)):
            yield from self.exactly_one(list(filter(None, literals)))
        entering = graph.reversed(Meter())
        for u, own in enumerate(at):
            heads, tails = graph.row(u), entering.row(u)
            arcs = [self.arc(u, v) for v in heads]
            to_helper = self.arc(u, size) if self.problem.path else 0
            for k in np.flatnonzero(self.possible[:, u]).tolist():
                if k > 0:  # this follows, but lets the solver reason backwards
                    yield [-own[k], *filter(None, (at[v][k - 1] for v in tails))]
                if k < size - 1:
                    yield [-own[k], *filter(None, (at[v][k + 1] for v in heads))]
                    for v, arc in zip(heads, arcs, strict=True):
                        yield [-own[k], -arc, *filter(None, [at[v][k + 1]])]
                    if to_helper:
                        yield [-own[k], -to_helper]
