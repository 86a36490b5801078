"""Try every cycle of a small piece."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, resized
    from nx_kleiman.solvers.longest.solvers.cost_graph import CostGraph


class Enumeration:
    """Each cycle is listed from the depot, or from its lowest vertex.

    A path is given up only if it could not win even with the cheapest arc into each other vertex.
    """

    def __init__(self, cost_graph: CostGraph, steps: int) -> None:
        self.cost_graph, self.graph, self.steps_left = cost_graph, cost_graph.graph, steps
        size = self.graph.size
        self.path, self.is_on_path, self.next_arc = ints(size), ints(size), ints(size)
        self.cost_to = doubles(size)  # along the path, to each of its positions
        self.cheapest_into = doubles(size)  # or 0, if that is less
        self.best, self.best_cost = ints(0), inf

    def run(self) -> bool:
        """Try every cycle that may be better, and return False if the steps ran out."""
        for i in range(self.graph.arcs):
            v = self.graph.heads[i]
            self.cheapest_into[v] = min(self.cheapest_into[v], self.cost_graph.costs[i])
        optimistic_cost = 0.0
        for v in range(self.graph.size):
            optimistic_cost += self.cheapest_into[v]
        for root in range(self.graph.size):
            if self.cost_graph.depot < 0 or root == self.cost_graph.depot:
                self.list_from(root, optimistic_cost)
                self.is_on_path[root] = 1  # no later cycle passes it
                optimistic_cost -= self.cheapest_into[root]
        return self.steps_left > 0

    def list_from(self, root: int, optimistic_cost: float) -> None:
        """Try every cycle through the root by backtracking, and keep the cheapest.

        `optimistic_cost` is always the least that the arcs into the root and the unused vertices
        can cost.
        """
        self.path[0], self.next_arc[0], self.cost_to[0], last = root, self.graph.first[root], 0, 0
        while last >= 0 and self.steps_left > 0:
            self.steps_left -= 1
            u, i = self.path[last], self.next_arc[last]
            if (
                i == self.graph.first[u + 1]
                or self.cost_to[last] + optimistic_cost >= self.best_cost
            ):
                self.is_on_path[u] = 0
                optimistic_cost += self.cheapest_into[u]
                last -= 1
                continue
            self.next_arc[last] += 1
            v, cost = self.graph.heads[i], self.cost_to[last] + self.cost_graph.costs[i]
            if v == root:
                if last + 1 >= self.cost_graph.min_vertices and cost < self.best_cost:
                    self.best, self.best_cost = resized(self.path, last + 1), cost
            elif not self.is_on_path[v] and self.cost_graph.may_follow(u, v):
                last += 1
                self.path[last], self.next_arc[last] = v, self.graph.first[v]
                self.cost_to[last], self.is_on_path[v] = cost, 1
                optimistic_cost -= self.cheapest_into[v]
