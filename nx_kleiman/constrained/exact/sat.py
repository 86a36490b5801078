"""Whether any Hamiltonian cycle or path keeps an order of visits, by SAT."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from nx_kleiman.constrained.exact.solvers import RouteSolver
from nx_kleiman.cycles.sat.cadical import Cadical
from nx_kleiman.cycles.sat.formula import Clause
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import PATH_FEATURES, Feature, Problem

MAX_CLAUSES = 5_000_000
MAX_PAIRWISE = 6  # literals of which at most one may hold; more get a sequential counter


class OrderedSat(RouteSolver):
    """A solver that finds a first route in a sparse graph, or rules out all.

    The route is closed through its start. Each arc has a variable, and each vertex v has one for
    each mark m, a vertex that must precede another: "m is passed by the time v is". That is false
    at the start, turns true at m and is copied along the arcs. Subtours are cut off as they
    appear. Every route gives a model, so a formula without one rules them all out.
    """

    name = "sat"
    handles = PATH_FEATURES | {Feature.WEIGHTS, Feature.PRECEDENCE}

    def supports(self, problem: Problem) -> bool:
        if problem.edges is None or problem.size < 3 or not super().supports(problem):
            return False
        marks = len(np.unique(self.data.precedence[0][:, 0]))
        return (2 * marks + 6) * (problem.edges.arcs + 2 * problem.size) <= MAX_CLAUSES

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        self.arcs = list(zip(problem.graph.tails(), problem.graph.heads, strict=True))
        self.root, everyone = data.helper if problem.path else data.start, range(problem.size)
        if problem.path:
            self.arcs += [(self.root, v) for v in everyone if problem.source in (None, v)]
            self.arcs += [(v, self.root) for v in everyone if problem.target in (None, v)]
        self.variable = {arc: i for i, arc in enumerate(self.arcs, 1)}
        self.count, cadical = len(self.arcs), Cadical(context.meter)
        try:
            yield from cadical.add(self.cover_clauses(problem))
            yield from cadical.add(self.order_clauses())
            while outcome.order is None:
                if (model := (yield from cadical.solve())) is None:
                    outcome.improve(
                        ruled_out(self.name, "the SAT solver ruled out every possibility")
                    )
                    return
                cycles = self.cycles_of(model)
                if len(cycles) == 1:
                    data.offer(as_ints([*cycles[0], self.root]), self.name, outcome)
                    return
                yield from cadical.add(self.cuts(cycles))
                context.meter.spend(20 * len(model))
                yield None
        finally:
            cadical.solver.delete()

    def new_variables(self, count: int) -> range:
        self.count += count
        return range(self.count - count + 1, self.count + 1)

    def exactly_one(self, literals: list[int]) -> Iterator[Clause]:
        yield literals
        if len(literals) <= MAX_PAIRWISE:
            yield from ([-one, -other] for one, other in combinations(literals, 2))
            return
        seen = self.new_variables(len(literals))
        for i, literal in enumerate(literals):
            yield [-literal, seen[i]]
            if i:
                yield from ([-seen[i - 1], seen[i]], [-seen[i - 1], -literal])

    def cover_clauses(self, problem: Problem) -> Iterator[Clause]:
        size = self.data.size if problem.path else problem.size
        self.leaving: list[list[int]] = [[] for _ in range(size)]
        entering: list[list[int]] = [[] for _ in range(size)]
        for (u, v), literal in self.variable.items():
            self.leaving[u].append(literal)
            entering[v].append(literal)
            if u < v and (v, u) in self.variable:
                yield [-literal, -self.variable[v, u]]
        for literals in self.leaving + entering:
            yield from self.exactly_one(literals)
        for u, v in problem.required_pairs():
            yield [self.variable[u, v], *([] if problem.directed else [self.variable[v, u]])]

    def order_clauses(self) -> Iterator[Clause]:
        pairs = [(a, b) for a, b in self.data.precedence[0].tolist() if a != self.root]
        is_passed = {a: self.new_variables(self.data.size) for a in dict(pairs)}
        for mark, by in is_passed.items():
            yield from ([-by[self.root]], [by[mark]])
            for (u, v), literal in self.variable.items():
                if v == mark:
                    yield [-literal, -by[u]]
                elif v == self.root:
                    yield [-literal, by[u]]
                else:
                    yield from ([-literal, -by[u], by[v]], [-literal, by[u], -by[v]])
        for a, b in pairs:
            yield [is_passed[a][b]]
            if b in is_passed:
                yield from ([-y, x] for x, y in zip(is_passed[a], is_passed[b], strict=True))

    def cycles_of(self, model: list[int]) -> list[list[int]]:
        """Return the model's cycles, the root's first."""
        successor = dict(arc for arc, literal in zip(self.arcs, model, strict=False) if literal > 0)
        cycles = []
        for first in [self.root, *successor]:
            if first in successor:
                cycles.append([first])
                while (v := successor.pop(cycles[-1][-1])) != first:
                    cycles[-1].append(v)
        return cycles

    def cuts(self, cycles: list[list[int]]) -> Iterator[Clause]:
        for cycle in cycles:
            inside = set(cycle)
            yield [x for v in cycle for x in self.leaving[v] if self.arcs[x - 1][1] not in inside]
