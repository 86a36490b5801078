"""A good cycle in linear time: a depth-first search, and then detours."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import SEARCH_ARC
from nx_kleiman.kernel.arrays import Doubles, Ints, as_ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.solvers.longest.solvers.cost_graph import CostGraph

UNSEEN, FINISHED = -1, -2
WIDEST_DETOUR = 200  # arcs that the search for one detour looks at


class DepthFirstCycle:
    """The best cycle that an arc closes with the search's own path. If any exists, one is found.

    The search prefers the arcs with the most `preference`, and then the vertices that have the
    fewest other ways in (Warnsdorff's rule).
    """

    def __init__(self, cost_graph: CostGraph, preference: Doubles, meter: Meter) -> None:
        self.cost_graph, self.graph, self.preference, self.meter = (
            cost_graph,
            cost_graph.graph,
            preference,
            meter,
        )
        size = self.graph.size
        self.depth = ints(size, UNSEEN)  # while the vertex is on the path
        self.parent, self.next_arc, self.ways_in = ints(size), ints(size), ints(size)
        self.cost_to = doubles(size)  # along the path
        self.best_first = self.best_last = -1
        self.best_cost = inf

    def cycle_from(self, root: int) -> Ints:
        """Return the best cycle that one depth-first search closes, or an empty order.

        The root is the depot, if there is one. The path from it to u is the stack, by `parent`.
        """
        for i in range(self.graph.arcs):
            self.ways_in[self.graph.heads[i]] += 1
        self.depth[root], self.parent[root], u = 0, -1, root
        arc = self.enter(root)
        while u >= 0:
            if arc < 0:
                self.depth[u], u = FINISHED, self.parent[u]
                arc = self.any_arc_from(u) if u >= 0 else -1
            else:
                v = self.graph.heads[arc]
                self.depth[v], self.parent[v] = self.depth[u] + 1, u
                self.cost_to[v], u = self.cost_to[u] + self.cost_graph.costs[arc], v
                arc = self.enter(v)
        backwards, v = [], self.best_last
        while v >= 0:
            backwards.append(v)
            v = -1 if v == self.best_first else self.parent[v]
        return as_ints(backwards[::-1])

    def enter(self, u: int) -> int:
        """Note the cycles that u closes. Returns the best arc to go on by, or -1."""
        self.next_arc[u], best = self.graph.first[u], -1
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            v = self.graph.heads[i]
            self.ways_in[v] -= 1
            if self.is_open(u, v):
                if best < 0 or self.is_preferred(i, best):
                    best = i
            elif self.closes_cycle(u, v):
                cost = self.cost_to[u] - self.cost_to[v] + self.cost_graph.costs[i]
                if cost < self.best_cost:
                    self.best_first, self.best_last, self.best_cost = v, u, cost
        self.meter.spend(SEARCH_ARC * self.graph.degree(u))
        return best

    def is_open(self, u: int, v: int) -> bool:
        """Return whether the search may go from u to v."""
        return self.depth[v] == UNSEEN and self.cost_graph.may_follow(u, v)

    def is_preferred(self, arc: int, other: int) -> bool:
        """Return whether to try an arc before another: by preference, then by fewer ways in."""
        if self.preference[arc] != self.preference[other]:
            return self.preference[arc] > self.preference[other]
        return self.ways_in[self.graph.heads[arc]] < self.ways_in[self.graph.heads[other]]

    def closes_cycle(self, u: int, v: int) -> bool:
        """Return whether the arc from u back to v closes a cycle that is allowed."""
        if self.depth[v] < 0 or (self.cost_graph.depot >= 0 and v != self.cost_graph.depot):
            return False
        return self.depth[u] - self.depth[v] + 1 >= self.cost_graph.min_vertices

    def any_arc_from(self, u: int) -> int:
        """Return u's next arc to a vertex that may still be entered, or -1."""
        while self.next_arc[u] < self.graph.first[u + 1]:
            if self.is_open(u, self.graph.heads[self.next_arc[u]]):
                return self.next_arc[u]
            self.next_arc[u] += 1
        return -1


class Detours:
    """A search that replaces a cycle's edges by cheaper short paths through unused vertices."""

    def __init__(self, cost_graph: CostGraph, meter: Meter) -> None:
        self.cost_graph, self.graph, self.meter = cost_graph, cost_graph.graph, meter
        size = self.graph.size
        self.successor = ints(size, -1)  # on the cycle
        self.parent, self.seen_in, self.queue = ints(size), ints(size), ints(size)
        self.cost_to = doubles(size)
        self.searches = 0

    def widened(self, order: Ints) -> Ints:
        """Return the cycle with its detours."""
        for i in range(len(order)):
            self.successor[order[i - 1 if i else len(order) - 1]] = order[i]
        u = order[0]
        widened: list[int] = []
        while u != order[0] or not widened:
            if not self.leave_by_detour(u):
                widened.append(u)
                u = self.successor[u]
        return as_ints(widened)

    def leave_by_detour(self, start: int) -> bool:
        """Replace the arc out of `start` by a cheaper way over unused vertices, if one is near."""
        goal = self.successor[start]
        if self.cost_graph.is_required(start, goal) or self.graph.degree(start) > WIDEST_DETOUR:
            return False
        direct = self.cost_graph.costs[self.graph.arc_index(start, goal)]
        self.searches += 1
        self.queue[0], self.cost_to[start], done, reached, looks = start, 0, 0, 1, 0
        # Breadth first over the vertices that are off the cycle, which have no successor.
        while done < reached and looks < WIDEST_DETOUR:
            u = self.queue[done]
            done += 1
            for i in range(self.graph.first[u], self.graph.first[u + 1]):
                v, cost = self.graph.heads[i], self.cost_to[u] + self.cost_graph.costs[i]
                if v == goal and cost < direct:
                    while v != start:
                        self.successor[u], v, u = v, u, self.parent[u]
                    return True
                if self.successor[v] < 0 and self.seen_in[v] != self.searches:
                    self.seen_in[v], self.parent[v], self.cost_to[v] = self.searches, u, cost
                    self.queue[reached] = v
                    reached += 1
            looks += self.graph.degree(u)
            self.meter.spend(SEARCH_ARC * self.graph.degree(u))
        return False
