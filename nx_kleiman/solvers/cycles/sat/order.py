"""The formula for a cycle or path that keeps an order of visits."""

from collections.abc import Iterator

from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import as_undirected_cycle
from nx_kleiman.solvers.cycles.sat.arcs import ArcFormula
from nx_kleiman.solvers.cycles.sat.formula import Clause


class OrderedFormula(ArcFormula):
    """The cycle covers in which a comes before b, for each of the pairs (a, b).

    The cycle runs from the `root`, which is its source or a path's helper. Each vertex v has a
    variable for each mark m, a vertex that must precede another: "m is passed by the time v is".
    That is false at the root, turns true at m and is copied along the arcs. Every answer gives a
    model, so a formula without one rules them all out.
    """

    accepts_any_cycle = False

    def __init__(self, problem: Problem, pairs: list[list[int]], meter: Meter) -> None:
        self.chain = as_undirected_cycle(problem, meter)
        cycle = self.chain.simpler
        # A split vertex v is 2v, and its own edge is among the first required ones. The base class
        # gets just those.
        scale, own_ends = (2, cycle.size) if cycle.is_split else (1, 0)
        super().__init__(cycle._replace(required=cycle.required[:own_ends]), meter)
        self.scale = scale
        self.required = cycle.required_pairs()[own_ends // 2 :]
        # The caller's come first. Those after them fix a path's ends, and so its direction.
        self.two_way_count = 0 if problem.directed else len(problem.required) // 2
        self.root = scale * (problem.size if problem.path else problem.source or 0)
        self.pairs = [(scale * a, scale * b) for a, b in pairs if scale * a != self.root]

    def arc(self, u: int, v: int) -> int:
        """Return the variable of an arc between the problem's own vertices, or its helper."""
        position = self.graph.arc_index(self.scale * (u + 1) - 1, self.scale * v)
        return self.forward[position] if position >= 0 else 0

    def clauses(self) -> Iterator[Clause]:
        yield from super().clauses()
        for i, (u, v) in enumerate(self.required):
            arc = self.graph.arc_index(u, v)
            yield [self.forward[arc], *([self.backward[arc]] if i < self.two_way_count else [])]
        is_passed = {mark: self.variable_for_each_vertex() for mark in dict(self.pairs)}
        for mark, by in is_passed.items():
            yield from self.passing(mark, by)
        for a, b in self.pairs:
            yield [is_passed[a][b]]
            if b in is_passed:  # this follows, but saves the solver from finding it out
                yield from ([-y, x] for x, y in zip(is_passed[a], is_passed[b], strict=True))

    def variable_for_each_vertex(self) -> range:
        """Return new variables, one for each vertex."""
        self.variables += self.graph.size
        return range(self.variables - self.graph.size + 1, self.variables + 1)

    def passing(self, mark: int, by: range) -> Iterator[Clause]:
        """Yield the clauses that make `by[v]` say whether the mark is passed by the time v is."""
        yield from ([-by[self.root]], [by[mark]])
        tails, heads = self.tails[self.positions].tolist(), self.heads[self.positions].tolist()
        for literal, (u, v) in enumerate(zip(tails, heads, strict=True), 1):
            if v == mark:
                yield [-literal, -by[u]]
            elif v == self.root:
                yield [-literal, by[u]]
            else:
                yield from ([-literal, -by[u], by[v]], [-literal, by[u], -by[v]])
