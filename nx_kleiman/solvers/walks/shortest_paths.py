"""The shortest paths between some of a network's vertices."""

import math
from functools import cached_property

import numpy as np

from nx_kleiman.engine.budget import GRACE_SECONDS
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Doubles, as_doubles, as_ints, doubles
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.walks.network import Network
from nx_kleiman.model.weights import (
    LARGEST_EXACT,
    NEGATIVE_CYCLE,
    Floats,
    Indices,
    Weights,
    from_matrix,
)
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.walks.dijkstra import Dijkstra
from nx_kleiman.solvers.walks.potentials import Potentials


class ShortestPaths:
    """A network, ready for Dijkstra's search between its `stops` even if it has negative arcs.

    The stops are distinct vertices.
    """

    def __init__(self, network: Network, stops: Indices, context: Context) -> None:
        self.network, self.graph, self.weights = network, network.graph, network.weights
        self.directed, self.stops, self.context = network.directed, stops, context
        self.is_integer = network.is_integer
        self.potential = np.zeros(self.graph.size)
        self.longest_distance = 0.0  # between two stops, in absolute value
        self.has_negative_arcs = bool(self.weights.min(initial=0) < 0)
        if self.has_negative_arcs:
            self.find_potentials()
        self.search = self.search_between(self.stops)

    def find_potentials(self) -> None:
        """Find Johnson's potentials, or raise an error if there is a negative cycle.

        The arcs that no walk can use are hidden first: a huge one would swallow the others' digits.
        """
        meter, tails, heads = self.context.meter, self.network.tails, self.network.heads
        component = np.asarray(DepthFirst(self.graph, meter).component)
        self.potentials_for(np.where(component[tails] == component[heads], self.weights, math.inf))
        searches = (
            Dijkstra(graph, doubles(graph.arcs), as_ints(self.stops), meter)
            for graph in (self.graph, self.graph.reversed(meter))
        )
        is_reached, leads_on = (np.asarray(search.nearest_stops()[0]) >= 0 for search in searches)
        self.weights = np.where(is_reached[tails] & leads_on[heads], self.weights, math.inf)
        self.potential = self.potentials_for(self.weights)

    def potentials_for(self, weights: Floats) -> Floats:
        """Return potentials that make no arc negative (Johnson), or refuse a negative cycle."""
        search = Potentials(self.graph, as_doubles(weights), self.is_integer, self.context.meter)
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
        """Return the weights under the potentials."""
        if not self.potential.any():
            return self.weights
        tails, heads = self.network.tails, self.network.heads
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

    @cached_property
    def direct_weights(self) -> Floats | None:
        """Each vertex's lightest arcs to all the others in a row, if the graph is complete."""
        size, tails, heads = self.graph.size, self.network.tails, self.network.heads
        if self.graph.arcs < size * (size - 1):
            return None
        is_first = (np.diff(tails, prepend=-1) != 0) | (np.diff(heads, prepend=-1) != 0)
        lightest = (
            np.minimum.reduceat(self.weights, np.flatnonzero(is_first)) if len(tails) else tails
        )
        lightest = lightest[(tails != heads)[is_first]].astype(float)
        return lightest.reshape(size, size - 1) if len(lightest) == size * (size - 1) else None

    def lengths(self, may_cut_short: bool) -> tuple[Floats, bool]:
        """Return the lengths of the shortest paths between all the stops, and whether all are true.

        In a complete graph, edges may stand in for the paths after a third of the time limit.
        """
        budget, count, at_stops = self.context.budget, len(self.stops), self.potential[self.stops]
        lengths, are_true = np.empty((count, count)), True
        for row, v in enumerate(self.stops.tolist()):
            is_late = row > 0 and 3 * budget.seconds() > budget.time_limit + GRACE_SECONDS
            if may_cut_short and is_late and self.direct_weights is not None:
                lengths[row], are_true = np.insert(self.direct_weights[v], v, 0)[self.stops], False
            else:
                lengths[row] = np.asarray(self.search.lengths_from(row)) + at_stops - at_stops[row]
            budget.report("shortest_paths")
        return lengths, are_true

    @cached_property
    def fast_search(self) -> Dijkstra:
        """The search for the fastest paths, in a network that has durations."""
        durations = as_doubles(self.network.durations)
        return Dijkstra(self.graph, durations, as_ints(self.stops), self.context.meter)

    def times(self) -> tuple[Floats, Floats]:
        """Return the durations of the lightest paths between all the stops, and of the fastest."""
        rows, durations = range(len(self.stops)), as_doubles(self.network.durations)
        lightest = np.array([self.search.sums_from(row, durations) for row in rows])
        return lightest, np.array([self.fast_search.lengths_from(row) for row in rows])

    def weights_of_matrix(self, lengths: Floats) -> Weights:
        """Return a matrix of path lengths as weights."""
        for row in range(len(lengths)):
            lengths[row, row] = math.inf
            if not self.directed:  # sums in another order may round differently
                lengths[row + 1 :, row] = lengths[row, row + 1 :]
            self.context.meter.spend(len(lengths))
        return from_matrix(lengths, self.context.meter)
