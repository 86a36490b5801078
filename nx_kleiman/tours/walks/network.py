"""A graph with some of its vertices as stops, and the shortest paths between those."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from nx_kleiman.cycles.connectivity import DepthFirst
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Doubles, as_doubles, as_ints
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.weights import LARGEST_EXACT, Floats, Indices, Weights, from_matrix
from nx_kleiman.tours.walks.dijkstra import Dijkstra
from nx_kleiman.tours.walks.potentials import Potentials


class Network:
    def __init__(self, arcs: ArcList, directed: bool, stops: list[int], context: Context) -> None:
        self.graph, weights = arcs.lightest_arcs()
        self.weights: Floats = np.asarray(weights)
        self.directed, self.stops, self.context = directed, np.array(stops), context
        self.potential = self.potentials()
        self.search = self.search_between(self.stops)

    def potentials(self) -> Floats:
        if self.weights.min(initial=0) >= 0:
            return np.zeros(self.graph.size)
        is_whole = bool((self.weights == np.rint(self.weights)).all())
        search = Potentials(self.graph, as_doubles(self.weights), is_whole, self.context.meter)
        if not (self.directed and search.settle()):
            raise ValueError("a cycle of negative weight leaves no lightest walk")
        return np.asarray(search.potential)

    def search_between(self, stops: Indices) -> Dijkstra:
        weights, potential = self.weights, self.potential
        if potential.any():
            rise = (
                potential[np.asarray(self.graph.heads)] - potential[np.asarray(self.graph.tails())]
            )
            weights = np.maximum(weights - rise, 0)  # rounding may leave a trace below 0
        return Dijkstra(self.graph, as_doubles(weights), as_ints(stops), self.context.meter)

    @cached_property
    def backwards(self) -> tuple[Adjacency, Doubles]:
        if not self.directed:
            return self.graph, as_doubles(self.weights)
        arcs = ArcList(self.graph.size, self.graph.arcs, self.context.meter)
        arcs.extend(self.graph.heads, self.graph.tails(), as_doubles(self.weights))
        return arcs.lightest_arcs()

    def search_towards(self, stops: Indices) -> Dijkstra:
        return Dijkstra(*self.backwards, as_ints(stops), self.context.meter)

    def cut_off_stops(self) -> tuple[int, list[int]]:
        """A stop of the strong component that has most of them, and those that lie outside it."""
        parts = np.asarray(DepthFirst(self.graph, self.context.meter).component)[self.stops]
        is_inside = parts == parts[np.bincount(parts)[parts].argmax()]
        return int(self.stops[is_inside][0]), self.stops[~is_inside].tolist()

    @cached_property
    def is_complete(self) -> bool:
        return self.graph.arcs == self.graph.size * (self.graph.size - 1)

    def exact_weights(self) -> Weights:
        """In a complete graph, edges stand in for the paths after a third of the time limit."""
        budget, count, at_stops = self.context.budget, len(self.stops), self.potential[self.stops]
        lengths, is_cut_short = np.empty((count, count)), False
        for row in range(count):
            is_cut_short |= (
                self.is_complete and row > 0 and budget.seconds() > budget.time_limit / 3
            )
            if is_cut_short:
                own = np.insert(
                    self.weights.reshape(self.graph.size, -1)[self.stops[row]], self.stops[row], 0
                )
                lengths[row] = own[self.stops]
            else:
                lengths[row] = np.asarray(self.search.lengths_from(row)) + at_stops - at_stops[row]
            budget.report("shortest_paths")
        weights = self.weights_of_matrix(lengths)
        has_rounded_sums = (
            weights.is_whole and max(weights.heaviest, -weights.lightest) >= LARGEST_EXACT
        )
        weights.is_rounded = is_cut_short or has_rounded_sums
        return weights

    def weights_of_matrix(self, lengths: Floats) -> Weights:
        for row in range(len(lengths)):
            lengths[row, row] = math.inf
            if not self.directed:  # sums in another order may round differently
                lengths[row + 1 :, row] = lengths[row, row + 1 :]
            self.context.meter.spend(len(lengths))
        return from_matrix(lengths, self.context.meter)

    def walk(self, stops: list[int]) -> tuple[list[int], Floats]:
        """Every vertex on the way, and the weight of each leg from stop to stop."""
        walk, starts = stops[:1], []
        for u, v in pairwise(stops):
            starts.append(len(walk) - 1)
            walk += self.search.path(u, v)
        if len(walk) == 1:
            return walk, np.zeros(len(starts))
        steps = Sparse(self.graph, as_doubles(self.weights)).along(
            as_ints(walk[:-1]), as_ints(walk[1:])
        )
        return walk, np.add.reduceat(np.asarray(steps), starts)
