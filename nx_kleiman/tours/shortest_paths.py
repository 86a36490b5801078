"""Shortest paths between stops, which turn a walk into a tour."""

import math
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.engine.budget import Budget
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.inputs.limits import MOST_MATRIX_CELLS
from nx_kleiman.inputs.weights import weighted_arcs
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node

ARCS_A_SLICE = 2_000_000


class ShortestPaths:
    """From each stop, and from no other vertex."""

    def __init__(self, view: View, weight: Any, stops: list[int]) -> None:
        from scipy.sparse import csr_array

        if len(stops) * view.size > MOST_MATRIX_CELLS:
            raise ValueError(
                f"shortest paths from {len(stops):,} of {view.size:,} nodes need over "
                f"{MOST_MATRIX_CELLS:,} cells; pass fewer nodes, or use solve_tsp"
            )
        tails, heads, weights = weighted_arcs(view, weight)
        self.has_negative = bool((weights < 0).any())
        arcs = tails.astype(np.intc), heads.astype(np.intc)
        self.graph = csr_array((weights, arcs), shape=(view.size, view.size))
        self.view, self.stops = view, stops
        self.row_of = np.full(view.size, -1)
        self.row_of[stops] = np.arange(len(stops))
        # Until a stop's paths are known, its own edges stand in for them.
        self.lengths: Floats = np.full((len(stops), len(stops)), math.inf)
        direct = (self.row_of[tails] >= 0) & (self.row_of[heads] >= 0)
        self.lengths[self.row_of[tails[direct]], self.row_of[heads[direct]]] = weights[direct]
        self.is_complete = int(direct.sum()) == len(stops) * (len(stops) - 1)
        self.before: list[Any] = []  # for each stop that is done, each vertex's predecessor

    def check_connected(self) -> None:
        from scipy.sparse.csgraph import connected_components

        count, part = connected_components(self.graph, connection="strong")
        if self.view.directed and count > 1:
            raise nx.NetworkXError("G is not strongly connected")
        if len(set(part[self.stops])) > 1:
            raise nx.NetworkXError("G is not connected: no walk joins all the nodes")

    def find(self, budget: Budget) -> None:
        """A complete graph can do without, so there this stops at a third of the time limit."""
        from scipy.sparse.csgraph import NegativeCycleError, dijkstra, johnson

        search: Any = johnson if self.has_negative else dijkstra
        step = max(1, ARCS_A_SLICE // (self.graph.nnz + 20 * self.view.size))
        for start in range(0, len(self.stops), step):
            if start and self.is_complete and budget.seconds() > budget.time_limit / 3:
                break
            if start:
                budget.check()
            sources = self.stops[start : start + step]
            try:
                lengths, before = search(self.graph, indices=sources, return_predecessors=True)
            except NegativeCycleError:
                raise ValueError("a cycle of negative weight leaves no lightest walk") from None
            self.lengths[start : start + step] = lengths[:, self.stops]
            self.before += list(before)
            budget.report("shortest_paths")
        if not self.view.directed:
            self.lengths = np.minimum(self.lengths, self.lengths.T)
        np.fill_diagonal(self.lengths, math.inf)

    def leg(self, u: int, v: int) -> list[int]:
        """The vertices after u on the way to v."""
        if self.row_of[u] >= len(self.before):
            is_known_backwards = not self.view.directed and self.row_of[v] < len(self.before)
            return [*self.leg(v, u)[-2::-1], v] if is_known_backwards else [v]
        backwards, before = [v], self.before[self.row_of[u]]
        while (previous := int(before[backwards[-1]])) != u:
            backwards.append(previous)
        return backwards[::-1]

    def walk(self, stops: list[int]) -> list[Node]:
        walk = stops[:1] + [v for u, w in pairwise(stops) if u != w for v in self.leg(u, w)]
        if not all(self.view.has_edge(u, v) for u, v in pairwise(walk)):
            raise RuntimeError("a walk failed its check: the graph changed, or this is a bug")
        return [self.view.labels[v] for v in walk]
