"""Reductions: each makes a simpler problem, and knows the way back."""

from __future__ import annotations

import math
from enum import Flag
from typing import TYPE_CHECKING

from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.features import CYCLE_FEATURES, PATH_FEATURES, TOUR_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Pair, Problem
from nx_kleiman.model.rewiring import (
    split_order,
    split_required,
    split_vertices,
    starting_at,
    unsplit,
    with_helper,
)
from nx_kleiman.results import Witness

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.walks.network import Itinerary

EVERY_VERTEX = -1


class Kind(Flag):
    """What a reduction preserves. A chain preserves what all its links do."""

    RESTRICTION = 1  # each answer to the simpler problem is one to the original
    RELAXATION = 2  # a bound or a "none" for the simpler problem holds for the original
    EXACT = 3


class Reduction:
    """The way from a problem to a `simpler` one, and back.

    A subclass lists the features that it `keeps`, sets `simpler`, and overrides the parts of
    `lift` that it changes. It is a restriction unless its docstring argues for another `kind`.
    """

    keeps: frozenset[Feature] = frozenset()
    kind = Kind.RESTRICTION
    loss = "a narrower search found none"  # why the simpler problem's "none" is no answer

    def __init__(self, problem: Problem) -> None:
        problem.check_features(self.keeps, f"the reduction {type(self).__name__}")
        self.original = self.simpler = problem

    def lift(self, outcome: Outcome) -> Outcome:
        """Return what an outcome of the simpler problem shows of the original.

        No subclass overrides this, so only the `kind` decides what may be claimed.
        """
        is_exact = self.kind is Kind.EXACT  # the usual case, and quicker to test than a flag
        lifted = Outcome(solver=outcome.solver, explanation=outcome.explanation)
        if outcome.order is not None:
            order, itinerary = self.lift_answer(outcome.order, outcome.itinerary)
            weight, ties = self.lift_weight(outcome.weight), outcome.ties
            if not (is_exact or Kind.RESTRICTION in self.kind):
                weight, violation, _, _, ties = evaluate(self.original, order, itinerary)
                lifted.explanation = self.loss if violation else lifted.explanation
            if weight < math.inf:
                lifted.order, lifted.itinerary, lifted.weight = order, itinerary, weight
                lifted.ties = ties
        if is_exact or Kind.RELAXATION in self.kind:
            bound = outcome.bound
            lifted.bound = self.lift_bound(bound) if math.isfinite(bound) else bound
            lifted.witness = outcome.witness and self.lift_witness(outcome.witness)
        elif outcome.is_ruled_out:
            lifted.explanation = self.loss
        return lifted

    def lower_order(self, order: Ints) -> Ints:
        """Return an order of the original problem as one of the simpler."""
        return order

    def lift_order(self, order: Ints) -> Ints:
        """Return an order of the simpler problem as one of the original."""
        return order

    def lift_answer(
        self, order: Ints, itinerary: Itinerary | None
    ) -> tuple[Ints, Itinerary | None]:
        """Return an order of the simpler problem, with its arcs, in terms of the original."""
        return self.lift_order(order), itinerary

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
        """Return the original edge behind a simpler one, if there is one."""
        tail, head = self.lift_vertex(u), self.lift_vertex(v)
        return None if tail is None or head is None or tail == head else (tail, head)

    def lift_witness(self, witness: Witness) -> Witness:
        """Return the simpler problem's witness in terms of the original."""
        vertices = [self.lift_vertex(v) for v in witness.nodes]
        edges = [self.lift_edge(u, v) for u, v in witness.edges]
        kept_vertices = tuple(v for v in vertices if v is not None)
        return Witness(witness.kind, kept_vertices, tuple(filter(None, edges)))


class Chain(Reduction):
    """Reductions, one after another."""

    kind = Kind.EXACT

    def __init__(self, original: Problem, *links: Reduction) -> None:
        self.original = self.simpler = original
        self.links: list[Reduction] = []
        for reduction in links:
            self.append(reduction)

    def append(self, reduction: Reduction) -> None:
        """Add a reduction of the latest problem."""
        self.links.append(reduction)
        self.simpler = reduction.simpler
        if reduction.kind is not Kind.EXACT:
            self.kind, self.loss = self.kind & reduction.kind, reduction.loss

    def lower_order(self, order: Ints) -> Ints:
        for reduction in self.links:
            order = reduction.lower_order(order)
        return order

    def lift_answer(
        self, order: Ints, itinerary: Itinerary | None
    ) -> tuple[Ints, Itinerary | None]:
        for reduction in reversed(self.links):
            order, itinerary = reduction.lift_answer(order, itinerary)
        return order, itinerary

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


class CycleChain(Chain):
    """A chain that ends in a Hamiltonian cycle. A lifted cycle starts at the original's source.

    A witness is for a person to check, so this chain's solvers look for one in the original.
    """

    def lift_order(self, order: Ints) -> Ints:
        for reduction in reversed(self.links):
            order = reduction.lift_order(order)
        return order if self.original.path else starting_at(order, self.original.source or 0, 1)

    def lift_answer(self, order: Ints, itinerary: Itinerary | None) -> tuple[Ints, None]:
        return self.lift_order(order), None

    def lift_witness(self, witness: Witness) -> Witness:
        return witness


class ClosingPath(Reduction):
    """A path is a cycle through one more vertex, the helper, whose edges weigh nothing.

    A fixed end becomes a required edge at the helper. Paths and such cycles pair off, and weigh the
    same, so this is exact.
    """

    keeps = TOUR_FEATURES
    kind = Kind.EXACT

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
        self.simpler = problem._replace(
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
    A cycle through those edges crosses them all the same way, so this is exact.
    """

    keeps = CYCLE_FEATURES
    kind = Kind.EXACT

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


class WithoutOrder(Reduction):
    """The same question without its order of visits: a relaxation, as it only allows more."""

    keeps = PATH_FEATURES | {Feature.PRECEDENCE, Feature.POSITIONS}
    kind = Kind.RELAXATION

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.simpler = problem._replace(rules=None)

    def lift_order(self, order: Ints) -> Ints:
        """Return the order or, if that breaks a rule and edges have no direction, its reverse."""
        problem = self.original
        if problem.directed or not evaluate(problem, order).violation:
            return order
        return reversed_order(order, problem)


def reversed_order(order: Ints, problem: Problem) -> Ints:
    """Return a path from its other end, or a cycle from its first vertex the other way round."""
    return starting_at(order, order[len(order) - 1 if problem.path else 0], -1)


def as_undirected_cycle(problem: Problem, meter: Meter) -> CycleChain:
    """Return the reductions that leave a cycle to be found in an undirected graph."""
    chain = CycleChain(problem)
    if problem.path:
        chain.append(ClosingPath(problem, meter))
    if problem.directed:
        chain.append(SplittingVertices(chain.simpler, meter))
    return chain
