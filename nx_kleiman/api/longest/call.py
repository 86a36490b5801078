"""One call for a longest path or cycle: make the costs whole, search, and check the answer."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.api.answers import gave_up
from nx_kleiman.api.tour_call import TOLERANCE, tour_with
from nx_kleiman.engine import shares
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, TourInterrupted, warn
from nx_kleiman.inputs.graphs.libraries import weighted_view_of
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import as_doubles, as_list
from nx_kleiman.longest.search import search
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Weights, total
from nx_kleiman.results import Node, Tour
from nx_kleiman.tours.bounds.integers import Scale

BITS = 50  # of any path's cost, so that sums with the prices of its ends are still exact floats


class LongestCall:
    """The solvers get costs: the weights negated, scaled by a power of two, and rounded down."""

    def __init__(
        self, G: Any, path: bool, source: Node, target: Node, weight: Any, context: Context
    ) -> None:
        self.context, self.budget = context, context.budget
        self.view = weighted_view_of(G, context.meter)
        self.weights = GraphWeights(self.view, weight, maximize=True)
        self.problem = problem_on(self.view, path, source, target)
        self.problem.may_skip = True
        self.short_cycle: tuple[list[int], list[float]] = [], [-math.inf]  # its vertices and legs

    def answer(self) -> Tour:
        outcome = Outcome()
        try:
            with self.budget.with_grace():
                self.read()
            outcome.tolerance = 0 if self.scale.is_whole else TOLERANCE / 2
            self.budget.lift_weight = lambda cost: -math.ldexp(cost, -self.scale.exponent)
            search(self.problem, outcome, self.context)
        except OutOfTime as error:
            if outcome.order is None:
                raise SearchLimitReached(gave_up(str(error), self.budget)) from None
            return self.tour_of(outcome)
        except KeyboardInterrupt:
            if outcome.order is None:
                raise
            raise TourInterrupted(self.tour_of(outcome)) from None
        if outcome.order is None and not self.short_cycle[0]:
            raise self.error_for_none()
        tour = self.tour_of(outcome)
        if not tour.optimal:
            warn("the answer could not be proved: it is beyond the solver's memory or precision")
        return tour

    def read(self) -> None:
        problem, arcs = self.problem, self.weights.arcs()
        np.negative(arcs.weights, out=np.asarray(arcs.weights))
        problem.edges, negated = arcs.lightest_arcs()
        self.negated, values = Weights(Sparse(problem.edges, negated)), np.asarray(negated)
        heaviest = np.sort(np.abs(values))[-2 * problem.size :]  # each edge may be there twice
        is_whole = bool((values == np.rint(values)).all())
        self.scale = Scale.fitting(float(heaviest.sum()), BITS, is_whole)
        if is_whole:  # small whole weights stay as they are
            self.scale = Scale(min(0, self.scale.exponent), True)
        costs = Sparse(problem.edges, as_doubles(self.scale.down(values).astype(float)))
        opposites = self.negated.between(problem.edges.heads, problem.edges.tails())
        problem.weights = Weights(costs, np.array_equal(values, opposites), is_whole=True)
        if not problem.path:
            self.find_short_cycle(arcs)

    def find_short_cycle(self, arcs: ArcList) -> None:
        """The solvers see no loops and no parallel edges, though these make cycles too."""
        size = self.view.size
        pairs = [(v, v) for v in range(size) if self.view.has_edge(v, v)]
        if not self.view.directed and arcs.count > self.problem.graph.arcs:
            tails, heads = (
                np.asarray(each[: arcs.count], np.int64) for each in (arcs.tails, arcs.heads)
            )
            keys, counts = np.unique((tails * size + heads)[tails < heads], return_counts=True)
            pairs += [divmod(key, size) for key in keys[counts > 1].tolist()]
        for u, v in pairs:
            self.context.meter.spend(shares.PYTHON_RECORD)
            values = self.view.values_of(RequiredEdge(u, v), self.weights.weight)
            # A function gives one weight for all the parallel edges.
            values = (values * self.view.count_edges(u, v))[: self.view.count_edges(u, v)]
            legs = sorted(
                w for each in values if (w := self.weights.convert(u, v, each)) < math.inf
            )
            vertices = [u] if u == v else [u, v]
            legs = legs[-len(vertices) :]
            if len(legs) == len(vertices) and sum(legs) > sum(self.short_cycle[1]):
                self.short_cycle = vertices, legs

    def error_for_none(self) -> nx.NetworkXException:
        source, target = self.problem.source, self.problem.target
        if source is None or target is None:
            return nx.NetworkXNoCycle("the graph has no cycle")
        labels = self.view.labels
        return nx.NetworkXNoPath(f"no path leads from {labels[source]!r} to {labels[target]!r}")

    def tour_of(self, outcome: Outcome) -> Tour:
        vertices, legs = self.short_cycle[0], np.array(self.short_cycle[1])
        bound = -math.inf
        if outcome.order is not None:
            found = 0.0 - self.negated.along(outcome.order, not self.problem.path)
            if not vertices or total(found) >= total(legs):
                vertices, legs = as_list(outcome.order), found
            bound = -self.scale.bound(math.floor(outcome.bound))
        is_provable = not self.weights.checker.has_rounded
        bound = max(bound, total(legs))
        if not self.scale.is_whole:
            bound = float(bound)
        nodes = self.checked_nodes(vertices)
        tour = tour_with(nodes, legs, bound if is_provable else None, self.budget)
        if not self.view.is_multigraph():
            return tour
        walk = vertices if self.problem.path else [*vertices, vertices[0]]
        return replace(tour, edges=self.weights.edges_along(walk, may_repeat=False))

    def checked_nodes(self, vertices: list[int]) -> list[Node]:
        problem = self.problem
        walk = vertices if problem.path else [*vertices, vertices[0]]
        has_its_ends = problem.source in (None, walk[0]) and problem.target in (None, walk[-1])
        is_simple = len(set(vertices)) == len(vertices)
        if not (
            has_its_ends and is_simple and all(self.view.has_edge(u, v) for u, v in pairwise(walk))
        ):
            raise RuntimeError("an answer failed its check: the graph changed, or this is a bug")
        return [self.view.labels[v] for v in walk]
