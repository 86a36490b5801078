"""A graph with some of its vertices as stops, and the shortest paths between those."""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.cycles.connectivity import DepthFirst
from nx_kleiman.engine.budget import GRACE_SECONDS
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Doubles, as_doubles, as_ints, doubles
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import (
    LARGEST_EXACT,
    NEGATIVE_CYCLE,
    Floats,
    Indices,
    Weights,
    from_matrix,
)
from nx_kleiman.networks.dijkstra import Dijkstra
from nx_kleiman.networks.potentials import Potentials


class Network:
    """The graph of a walk's problem, ready for Dijkstra's search even if it has negative arcs."""

    def __init__(self, problem: Problem, context: Context) -> None:
        self.graph, self.weights = problem.graph, problem.weighted.of_arcs(problem.graph)
        self.directed, self.stops, self.context = problem.directed, np.array(problem.stops), context
        self.is_integer = problem.weighted.is_integer
        self.potential = np.zeros(self.graph.size)
        self.longest_distance = 0.0  # between two stops, in absolute value
        self.has_negative_arcs = bool(self.weights.min(initial=0) < 0)
        if self.has_negative_arcs:
            self.find_potentials()
        self.search = self.search_between(self.stops)

    def find_potentials(self) -> None:
        """Drop the arcs that no walk can use first: a huge one would swallow the others' digits."""
        meter = self.context.meter
        tails, heads = np.asarray(self.graph.tails()), np.asarray(self.graph.heads)
        component = np.asarray(DepthFirst(self.graph, meter).component)
        self.potentials_on(*self.only(component[tails] == component[heads]))
        is_reached, leads_on = (
            np.asarray(
                Dijkstra(graph, doubles(graph.arcs), as_ints(self.stops), meter).nearest_stops()[0]
            )
            >= 0
            for graph in (self.graph, self.graph.reversed(meter))
        )
        self.graph, self.weights = self.only(is_reached[tails] & leads_on[heads])
        self.potential = self.potentials_on(self.graph, self.weights)

    def only(self, is_kept: NDArray[np.bool_]) -> tuple[Adjacency, Floats]:
        first = np.r_[0, np.cumsum(is_kept)][np.asarray(self.graph.first)]
        heads = np.asarray(self.graph.heads)[is_kept]
        return Adjacency(as_ints(first), as_ints(heads)), self.weights[is_kept]

    def potentials_on(self, graph: Adjacency, weights: Floats) -> Floats:
        search = Potentials(graph, as_doubles(weights), self.is_integer, self.context.meter)
        if not (self.directed and search.settle()):
            raise ValueError(NEGATIVE_CYCLE)
        return np.asarray(search.potential)

    def rounding_error(self, walk_weight: float) -> float:
        """Return a bound on the error in the computed weight of any walk that is about this heavy.

        A shortest path has fewer arcs than the graph has vertices, and each arc adds a rounding.
        Without negative arcs, that is relative to the path's own weight. With them, it is relative
        to the potentials, and a reduced weight may also have been raised to 0.
        """
        largest = self.longest_distance + 4 * float(np.abs(self.potential).max())
        if self.is_integer and largest < LARGEST_EXACT:
            return 0
        if not self.has_negative_arcs:
            return self.graph.size * math.ulp(walk_weight)
        raised = -float(np.minimum(self.reduced_weights(), 0).sum())
        return len(self.stops) * (raised + 4 * self.graph.size * math.ulp(largest))

    def reduced_weights(self) -> Floats:
        if not self.potential.any():
            return self.weights
        tails, heads = np.asarray(self.graph.tails()), np.asarray(self.graph.heads)
        reduced: Floats = self.weights - (self.potential[heads] - self.potential[tails])
        return reduced

    def search_between(self, stops: Indices) -> Dijkstra:
        """Return a search along the arcs."""
        weights = np.maximum(self.reduced_weights(), 0)  # rounding may leave a trace below 0
        return Dijkstra(self.graph, as_doubles(weights), as_ints(stops), self.context.meter)

    @cached_property
    def backwards(self) -> tuple[Adjacency, Doubles]:
        if not self.directed:
            return self.graph, as_doubles(self.weights)
        arcs = ArcList(self.graph.size, self.graph.arcs, self.context.meter)
        arcs.extend(self.graph.heads, self.graph.tails(), as_doubles(self.weights))
        return arcs.lightest_arcs()

    def search_towards(self, stops: Indices) -> Dijkstra:
        """Return a search against the arcs."""
        return Dijkstra(*self.backwards, as_ints(stops), self.context.meter)

    def cut_off_stops(self) -> tuple[int, list[int]]:
        """Return a stop of the strong component that has most of them, and all outside it."""
        parts = np.asarray(DepthFirst(self.graph, self.context.meter).component)[self.stops]
        is_inside = parts == parts[np.bincount(parts)[parts].argmax()]
        return int(self.stops[is_inside][0]), self.stops[~is_inside].tolist()

    @cached_property
    def is_complete(self) -> bool:
        return self.graph.arcs == self.graph.size * (self.graph.size - 1)

    def exact_weights(self) -> Weights:
        """Return the lengths of the shortest paths between all the stops.

        In a complete graph, edges stand in for the paths after a third of the time limit.
        """
        budget, count, at_stops = self.context.budget, len(self.stops), self.potential[self.stops]
        lengths, is_cut_short = np.empty((count, count)), False
        for row in range(count):
            is_late = 3 * budget.seconds() > budget.time_limit + GRACE_SECONDS
            is_cut_short |= self.is_complete and row > 0 and is_late
            if is_cut_short:
                own = np.insert(
                    self.weights.reshape(self.graph.size, -1)[self.stops[row]], self.stops[row], 0
                )
                lengths[row] = own[self.stops]
            else:
                lengths[row] = np.asarray(self.search.lengths_from(row)) + at_stops - at_stops[row]
            budget.report("shortest_paths")
        weights = self.weights_of_matrix(lengths)
        self.longest_distance = max(weights.heaviest, -weights.lightest, 0)
        weights.is_integer = self.is_integer
        weights.is_rounded = is_cut_short or (self.is_integer and self.rounding_error(1) > 0)
        return weights

    def times_along(self, durations: Weights) -> tuple[Weights, bool]:
        """Return the durations of the shortest paths, and whether no other paths are faster."""
        rows, meter = range(len(self.stops)), self.context.meter
        times = np.array([self.search.sums_from(row, durations.distances) for row in rows])
        values = as_doubles(durations.of_arcs(self.graph))
        fastest = Dijkstra(self.graph, values, as_ints(self.stops), meter)
        are_fastest = all(
            np.allclose(times[row], fastest.lengths_from(row), 1e-13, 0) for row in rows
        )
        np.fill_diagonal(times, math.inf)
        return from_matrix(times, meter), are_fastest

    def weights_of_matrix(self, lengths: Floats) -> Weights:
        """Return a matrix of path lengths as weights."""
        for row in range(len(lengths)):
            lengths[row, row] = math.inf
            if not self.directed:  # sums in another order may round differently
                lengths[row + 1 :, row] = lengths[row, row + 1 :]
            self.context.meter.spend(len(lengths))
        return from_matrix(lengths, self.context.meter)

    def walk(self, planned: list[int], may_serve_early: bool) -> tuple[list[int], list[int]]:
        """Return every vertex on the way, and the positions among them where a stop is served.

        A stop on the way to another is served there and then. The walk later goes straight past
        its turn, which is never heavier. The last of the `planned` stops keeps its turn.
        """
        walk, visits = planned[:1], [0]
        unserved = set(planned[1:-1]) if may_serve_early else set()
        for i, stop in enumerate(planned[1:], 1):
            if may_serve_early and stop not in unserved and i < len(planned) - 1:
                continue
            for v in self.search.path(walk[-1], stop):
                walk.append(v)
                if v in unserved and v != stop:
                    unserved.remove(v)
                    visits.append(len(walk) - 1)
            unserved.discard(stop)
            visits.append(len(walk) - 1)
        return walk, visits
