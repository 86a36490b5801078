"""Held and Karp's 1-trees: penalties by subgradient ascent, and alpha-nearness."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import HEAP_POP
from nx_kleiman.kernel.arrays import Doubles, Ints
from nx_kleiman.solvers.tours.bounds.parameters import MAX_DRIFT

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.heap import Heap
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.nearest import Nearest
    from nx_kleiman.model.adjacency import Adjacency


class OneTree:
    """A spanning tree and one more edge at a leaf, lightest under weight + penalty at each end.

    The graph must be connected. Penalties change every tour's weight alike, and are moved so that
    the tree looks more and more like a tour.
    """

    def __init__(self, graph: Adjacency, weights: Doubles, meter: Meter) -> None:
        self.graph = graph
        self.weights = weights
        self.meter = meter
        size = self.graph.size
        self.heap = Heap(size)
        self.penalty = doubles(size)
        self.best_penalty = doubles(size)
        self.group_vertices(ints(size, -1), doubles(size, 1.0))
        self.parent = ints(size)
        self.parent_cost = doubles(size)
        self.depth = ints(size)
        self.degree = ints(size)
        self.leaf = 0  # where the one more edge is

    def group_vertices(self, enclosing: Ints, speeds: Doubles) -> None:
        """Let nested sets of vertices move their penalties together, as well as each alone.

        The first sets are the vertices. Set s lies in the later set `enclosing[s]`, unless that is
        -1, and takes `speeds[s]` times the ascent's step.
        """
        self.enclosing, self.speeds = enclosing, speeds
        self.surplus, self.drift = ints(len(speeds)), doubles(len(speeds))
        self.shift = doubles(len(speeds))

    def cost(self, v: int, position: int) -> float:
        """Return the cost of one of v's edges, with its penalties."""
        return self.weights[position] + self.penalty[v] + self.penalty[self.graph.heads[position]]

    def grow(self) -> float:
        """Grow the tree by Prim's algorithm, and return a lower bound on this graph's tours."""
        for v in range(self.graph.size):
            self.heap.key[v], self.degree[v] = inf, 0
        self.parent[0], self.depth[0] = 0, -1
        self.heap.lower(0, 0.0)
        bound = 0.0
        # A key is the cheapest edge from the tree, and -inf once the vertex is in it.
        while self.heap.count:
            v = self.heap.pop()
            self.parent_cost[v], self.heap.key[v] = self.heap.key[v], -inf
            self.depth[v] = self.depth[self.parent[v]] + 1
            bound += self.parent_cost[v] - 2 * self.penalty[v]
            if v:
                self.degree[v] += 1
                self.degree[self.parent[v]] += 1
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                w, cost = self.graph.heads[i], self.cost(v, i)
                if cost < self.heap.key[w]:
                    self.heap.lower(w, cost)
                    self.parent[w] = v
            self.meter.spend(HEAP_POP + self.graph.degree(v))
        return bound + self.add_leaf_edge()

    def add_leaf_edge(self) -> float:
        """Add the second edge of the leaf at which that costs most, and return its cost."""
        leaf, other, costliest = 0, 0, -inf
        for v in range(1, self.graph.size):
            if self.degree[v] == 1:
                nearest, cheapest = -1, inf
                for i in range(self.graph.first[v], self.graph.first[v + 1]):
                    if self.cost(v, i) < cheapest and self.graph.heads[i] != self.parent[v]:
                        nearest, cheapest = self.graph.heads[i], self.cost(v, i)
                        if cheapest <= costliest:
                            break
                if nearest >= 0 and cheapest > costliest:
                    leaf, other, costliest = v, nearest, cheapest
        self.leaf = leaf
        self.degree[leaf] += 1
        self.degree[other] += 1
        return costliest if leaf else 0.0

    def ascend(self, rounds: int, first_step: float, shrinking: float) -> None:
        """Raise the penalty where the degree is over 2; end with the best penalties found."""
        best, step = -inf, first_step
        for _ in range(rounds):
            bound = self.grow()
            if bound > best:
                best = bound
                self.best_penalty[:] = self.penalty
            self.move_penalties(step)
            step *= shrinking
        self.penalty[:] = self.best_penalty
        self.grow()

    def move_penalties(self, step: float) -> None:
        """Move each set's penalties by how far its degrees exceed a tour's."""
        size, sets = self.graph.size, len(self.speeds)
        for s in range(sets):
            self.surplus[s] = self.degree[s] - 2 if s < size else 0
        # A set comes before the one that encloses it. So surpluses add up forwards, and shifts pass
        # down backwards.
        for s in range(sets):
            if self.enclosing[s] >= 0:
                self.surplus[self.enclosing[s]] += self.surplus[s]
        for s in range(sets - 1, -1, -1):
            surplus = max(-MAX_DRIFT, min(self.surplus[s], MAX_DRIFT))
            self.drift[s] = 0.5 * self.drift[s] + 0.5 * surplus
            self.shift[s] = step * self.speeds[s] * self.drift[s]
            if self.enclosing[s] >= 0:
                self.shift[s] += self.shift[self.enclosing[s]]
        for v in range(size):
            self.penalty[v] += self.shift[v]

    def best_neighbors(self, count: int, by_alpha: bool) -> Ints:
        """Return candidate neighbours, by cost or by α-nearness (Helsgaun, 2000).

        For each vertex a row, padded with itself: the cheapest, or those of the least alpha.

        An edge's alpha says how much heavier the tree would be if it had to hold that edge.
        """
        rows, nearest = ints(self.graph.size * count), Nearest(count)
        for v in range(self.graph.size):
            nearest.clear(count)
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                key = self.cost(v, i)
                if by_alpha:  # with a trace of the cost, which decides among the tree's own edges
                    key = key - self.costliest_between(v, self.graph.heads[i]) + 1e-9 * key
                if key < nearest.reach:
                    nearest.offer(self.graph.heads[i], key)
            for j in range(count):
                rows[v * count + j] = nearest.found[j] if j < nearest.count else v
        return rows

    def costliest_between(self, u: int, v: int) -> float:
        """Return the cost of the costliest edge on the tree's path from u to v."""
        costliest, steps = -inf, 0
        while u != v:
            if self.depth[u] < self.depth[v]:
                u, v = v, u
            costliest = max(costliest, self.parent_cost[u])
            u = self.parent[u]
            steps += 1
        self.meter.spend(steps)
        return costliest
