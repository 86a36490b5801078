"""The shortest paths from each stop, and from no other vertex."""

import math
from itertools import pairwise

import networkx as nx
import numpy as np

from nx_kleiman.cycles.connectivity import DepthFirst
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.walks.dijkstra import Dijkstra
from nx_kleiman.tours.walks.potentials import Potentials


class ShortestPaths:
    def __init__(self, arcs: ArcList, directed: bool, stops: list[int], context: Context) -> None:
        self.graph, weights = arcs.lightest_arcs()
        self.weights: Floats = np.asarray(weights)
        self.directed, self.stops, self.context = directed, stops, context
        self.row_of = np.full(self.graph.size, -1, dtype=np.intc)
        self.row_of[stops] = np.arange(len(stops))
        # Until a stop's paths are known, its own edges stand in for them.
        self.lengths: Floats = np.empty((len(stops), len(stops)))
        self.is_complete = all(map(self.take_own_edges, stops))
        self.before: list[Ints] = []  # for each stop that is done, each vertex's predecessor

    def take_own_edges(self, stop: int) -> bool:
        """Whether they lead to all the other stops."""
        own = slice(self.graph.first[stop], self.graph.first[stop + 1])
        columns = self.row_of[np.asarray(self.graph.heads[own])]
        self.lengths[self.row_of[stop], columns[columns >= 0]] = self.weights[own][columns >= 0]
        self.context.meter.spend(len(columns))
        return bool((columns >= 0).sum() == len(self.stops) - 1)

    def check_connected(self) -> None:
        search = DepthFirst(self.graph, self.context.meter)
        if self.directed and search.components > 1:
            raise nx.NetworkXError("G is not strongly connected")
        if len({search.component[stop] for stop in self.stops}) > 1:
            raise nx.NetworkXError("G is not connected: no walk joins all the nodes")

    def potentials(self) -> Floats:
        if self.weights.min(initial=0) >= 0:
            return np.zeros(self.graph.size)
        is_whole = bool((self.weights == np.rint(self.weights)).all())
        search = Potentials(self.graph, as_doubles(self.weights), is_whole, self.context.meter)
        if not (self.directed and search.settle()):
            raise ValueError("a cycle of negative weight leaves no lightest walk")
        return np.asarray(search.potential)

    def find(self) -> None:
        """A complete graph can do without, so there this stops at a third of the time limit."""
        budget, potential, weights = self.context.budget, self.potentials(), self.weights
        if potential.any():
            rise = (
                potential[np.asarray(self.graph.heads)] - potential[np.asarray(self.graph.tails())]
            )
            weights = np.maximum(weights - rise, 0)  # rounding may leave a trace below 0
        search = Dijkstra(self.graph, as_doubles(weights), as_ints(self.row_of), self.context.meter)
        at_stops = potential[self.stops]
        for row, stop in enumerate(self.stops):
            if self.is_complete and row and budget.seconds() > budget.time_limit / 3:
                break
            self.before.append(search.search(stop, as_doubles(self.lengths[row])))
            self.lengths[row] += at_stops - potential[stop]
            budget.report("shortest_paths")
        for row in range(len(self.stops)):
            self.lengths[row, row] = math.inf
            if not self.directed:  # sums in another order may round differently
                self.lengths[row + 1 :, row] = self.lengths[row, row + 1 :]
            self.context.meter.spend(len(self.stops))

    def leg(self, u: int, v: int) -> list[int]:
        """The vertices after u on the way to v."""
        if self.row_of[u] >= len(self.before):
            is_known_backwards = not self.directed and self.row_of[v] < len(self.before)
            return [*self.leg(v, u)[-2::-1], v] if is_known_backwards else [v]
        backwards, before = [v], self.before[self.row_of[u]]
        while (previous := before[backwards[-1]]) != u:
            backwards.append(previous)
        return backwards[::-1]

    def walk(self, stops: list[int]) -> list[int]:
        return stops[:1] + [v for u, w in pairwise(stops) if u != w for v in self.leg(u, w)]
