"""Reductions: each makes a simpler problem, and knows the way back."""

from __future__ import annotations

import math
from dataclasses import replace

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import CYCLE_FEATURES, TOUR_FEATURES, Feature, Pair, Problem
from nx_kleiman.model.rewiring import (
    split_order,
    split_required,
    split_vertices,
    starting_at,
    unsplit,
    with_helper,
)
from nx_kleiman.results import Witness

EVERY_VERTEX = -1


class Reduction:
    """The `simpler` problem has an order just when the original has; its best lifts to the best.

    A subclass lists the features that it `keeps`, sets `simpler`, and overrides what it changes.
    """

    keeps: frozenset[Feature] = frozenset()

    def __init__(self, problem: Problem) -> None:
        problem.check_features(self.keeps, f"the reduction {type(self).__name__}")
        self.original = self.simpler = problem

    def lower_order(self, order: Ints) -> Ints:
        """Return an order of the original problem as one of the simpler."""
        return order

    def lift_order(self, order: Ints) -> Ints:
        """Return an order of the simpler problem as one of the original."""
        return order

    def lift_weight(self, weight: float) -> float:
        """Return the original's objective for an order with this one in the simpler problem."""
        return weight

    def lift_bound(self, bound: float) -> float:
        """Return the bound for the original that a finite one for the simpler problem proves."""
        return self.lift_weight(bound)

    def lift_vertex(self, v: int) -> int | None:
        """Return the original vertex behind a simpler one, if there is one."""
        return v

    def lift_edge(self, u: int, v: int) -> Pair | None:
        tail, head = self.lift_vertex(u), self.lift_vertex(v)
        return None if tail is None or head is None or tail == head else (tail, head)

    def lift(self, outcome: Outcome) -> Outcome:
        """Return an outcome of the simpler problem as one of the original."""
        order, weight, bound = outcome.order, outcome.weight, outcome.bound
        if order is not None:
            order, weight = self.lift_order(order), self.lift_weight(weight)
        bound = self.lift_bound(bound) if math.isfinite(bound) else bound
        return Outcome(order, weight, bound, outcome.solver, outcome.explanation, outcome.witness)

    def lift_witness(self, witness: Witness) -> Witness:
        """Return the simpler problem's witness in terms of the original."""
        vertices = [self.lift_vertex(v) for v in witness.nodes]
        edges = [self.lift_edge(u, v) for u, v in witness.edges]
        kept_vertices = tuple(v for v in vertices if v is not None)
        return Witness(witness.kind, kept_vertices, tuple(filter(None, edges)))


class Chain(Reduction):
    """Reductions, one after another. A lifted cycle starts at the original's source."""

    def __init__(self, original: Problem) -> None:
        self.original = self.simpler = original
        self.links: list[Reduction] = []

    def append(self, reduction: Reduction) -> None:
        """Add a reduction of the latest problem."""
        self.links.append(reduction)
        self.simpler = reduction.simpler

    def lower_order(self, order: Ints) -> Ints:
        for reduction in self.links:
            order = reduction.lower_order(order)
        return order

    def lift_order(self, order: Ints) -> Ints:
        for reduction in reversed(self.links):
            order = reduction.lift_order(order)
        return order if self.original.path else starting_at(order, self.original.source or 0, 1)

    def lift_bound(self, bound: float) -> float:
        for reduction in reversed(self.links):
            bound = reduction.lift_bound(bound)
        return bound

    def lift_witness(self, witness: Witness) -> Witness:
        for reduction in reversed(self.links):
            witness = reduction.lift_witness(witness)
        return witness

    def lift_weight(self, weight: float) -> float:
        for reduction in reversed(self.links):
            weight = reduction.lift_weight(weight)
        return weight


class ClosingPath(Reduction):
    """A path is a cycle through one more vertex, the helper, whose edges weigh nothing.

    A fixed end becomes a required edge at the helper.
    """

    keeps = TOUR_FEATURES

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        self.helper = problem.size
        self.source, self.target = problem.source, problem.target
        required = as_list(problem.required)
        if self.source is not None:
            required += [self.helper, self.source]
        if self.target is not None:
            required += [self.target, self.helper]
        edges = problem.edges
        if edges is not None:
            # An undirected graph lists each edge both ways, so it keeps all the helper's edges.
            source = self.source if problem.directed and self.source is not None else EVERY_VERTEX
            target = self.target if problem.directed and self.target is not None else EVERY_VERTEX
            edges = with_helper(edges, source, target, meter)
        self.simpler = replace(
            problem,
            size=problem.size + 1,
            edges=edges,
            path=False,
            source=None,
            target=None,
            required=as_ints(required),
        )

    def lower_order(self, order: Ints) -> Ints:
        return as_ints([*as_list(order), self.helper])

    def lift_order(self, order: Ints) -> Ints:
        cycle = starting_at(order, self.helper, 1)
        first, last = cycle[1], cycle[len(cycle) - 1]
        if last == self.source or first == self.target:  # an undirected cycle may run either way
            cycle = starting_at(cycle, self.helper, -1)
        return cycle[1:]

    def lift_vertex(self, v: int) -> int | None:
        return None if v == self.helper else v


class SplittingVertices(Reduction):
    """A digraph's cycle is an undirected one that passes each vertex from way in to way out.

    Vertex v becomes a required edge between 2v, where its arcs enter, and 2v + 1, where they leave.
    """

    keeps = CYCLE_FEATURES

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        self.simpler = Problem(
            2 * problem.size,
            split_vertices(problem.graph, meter),
            required=split_required(problem.size, problem.required),
            is_split=True,
        )

    def lower_order(self, order: Ints) -> Ints:
        return split_order(order)

    def lift_order(self, order: Ints) -> Ints:
        return unsplit(order)

    def lift_vertex(self, v: int) -> int | None:
        return v // 2

    def lift_edge(self, u: int, v: int) -> Pair | None:
        leaves_v = v % 2 == 1
        return super().lift_edge(v, u) if leaves_v else super().lift_edge(u, v)


def as_undirected_cycle(problem: Problem, meter: Meter) -> Chain:
    """Return the reductions that leave a cycle to be found in an undirected graph."""
    chain = Chain(problem)
    if problem.path:
        chain.append(ClosingPath(problem, meter))
    if problem.directed:
        chain.append(SplittingVertices(chain.simpler, meter))
    return chain
