"""Branch and bound over the paths or cycles with a given number of vertices."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Doubles
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency

MAX_WALK_CELLS = 4_000_000
BRANCH = 3  # steps


class FixedEnumeration:
    """A depth-first search from one root at a time. A cycle is found from its first root.

    The rest of a path is a walk that never turns straight back, so the cheapest such walk bounds
    it. For r steps from v, cell ``r * size + v`` has that walk's `best` cost, its first step `via`,
    and the cost of the `second` best, with another first step.
    """

    def __init__(
        self, problem: Problem, costs: Doubles, entering: Adjacency, count: int, meter: Meter
    ) -> None:
        self.graph, self.costs, self.entering, self.meter = problem.graph, costs, entering, meter
        self.count, self.is_closed = count, not problem.path
        self.steps = count if self.is_closed else count - 1
        self.target = -1 if problem.target is None else problem.target
        size = self.graph.size
        self.least_arc = inf
        for i in range(self.graph.arcs):
            self.least_arc = min(self.least_arc, self.costs[i])
        self.rows = max(1, min(self.steps + 1, MAX_WALK_CELLS // max(size, self.graph.arcs // 8)))
        self.best, self.second = doubles(self.rows * size, inf), doubles(self.rows * size, inf)
        self.via = ints(self.rows * size, -1)
        self.find_cheapest_walks()
        self.path, self.tried, self.cost_to = ints(count), ints(count), doubles(count)
        self.is_barred = ints(size)  # on the path, or the root of earlier cycles
        self.way_home, self.queue, self.reached = ints(size, size), ints(size), 0
        self.last = -1
        self.order, self.cutoff = ints(0), inf

    def find_cheapest_walks(self) -> None:
        """Fill the table of the cheapest walks of each length that never turn straight back.

        Each cell has the best cost, its first step, and the best cost by any other first step.
        """
        size = self.graph.size
        for v in range(size):
            self.best[v] = 0 if self.target < 0 or v == self.target else inf
        for steps in range(1, self.rows):
            for v in range(size):
                cell = steps * size + v
                for i in range(
                    self.graph.first[v], self.graph.first[v + 1] if v != self.target else 0
                ):
                    cost = self.costs[i] + self.bound(steps - 1, self.graph.heads[i], v)
                    self.second[cell] = min(self.second[cell], max(cost, self.best[cell]))
                    if cost < self.best[cell]:
                        self.best[cell], self.via[cell] = cost, self.graph.heads[i]
            self.meter.spend(size + BRANCH * self.graph.arcs)

    def bound(self, steps: int, v: int, behind: int) -> float:
        """Return the least that so many steps from v can cost, if the first is not to `behind`."""
        if steps >= self.rows:
            return steps * self.least_arc
        cell = steps * self.graph.size + v
        return self.second[cell] if self.via[cell] == behind else self.best[cell]

    def bound_from(self, root: int) -> float:
        """Return the least that an answer from this root can cost."""
        return self.bound(self.steps, root, root)

    def begin(self, root: int) -> None:
        """Turn to the answers that start at the root."""
        self.path[0], self.tried[0], self.is_barred[root], self.last = root, 0, 1, 0
        if self.is_closed:
            self.find_ways_home(root)

    def find_ways_home(self, root: int) -> None:
        """Set the fewest steps from each vertex to the root, as far as a cycle can reach."""
        for i in range(self.reached):
            self.way_home[self.queue[i]] = self.graph.size
        self.way_home[root], self.queue[0], self.reached, done = 0, root, 1, 0
        # Breadth first against the arcs, so the queue is in the order of the steps home.
        while done < self.reached and self.way_home[self.queue[done]] < self.count - 1:
            v = self.queue[done]
            done += 1
            for i in range(self.entering.first[v], self.entering.first[v + 1]):
                u = self.entering.heads[i]
                if self.way_home[u] == self.graph.size and not self.is_barred[u]:
                    self.way_home[u], self.queue[self.reached] = self.way_home[v] + 1, u
                    self.reached += 1
            self.meter.spend(1 + self.entering.degree(v))

    def run(self, branches: int) -> bool:
        """Go on for so many branches. Return whether the root is done.

        An answer that costs less than the `cutoff` becomes the `order`, and lowers it.
        """
        for _ in range(branches):
            last = self.last
            u = self.path[last]
            self.meter.spend(BRANCH)
            if last == self.count - 1:
                self.complete(u)
            if last == self.count - 1 or self.tried[last] == self.graph.degree(u):
                self.is_barred[u] = self.is_closed and last == 0
                self.last -= 1
                if last == 0:
                    return True
                continue
            i = self.graph.first[u] + self.tried[last]
            self.tried[last] += 1
            v, cost, left = (
                self.graph.heads[i],
                self.cost_to[last] + self.costs[i],
                self.steps - last - 1,
            )
            if self.is_barred[v] or (self.is_closed and self.way_home[v] > left):
                continue
            if cost + self.bound(left, v, u) < self.cutoff and (v != self.target or left == 0):
                self.last += 1
                self.path[last + 1], self.tried[last + 1], self.cost_to[last + 1] = v, 0, cost
                self.is_barred[v] = 1
        return False

    def complete(self, end: int) -> None:
        """Keep the path, or its cycle, if it is the cheapest so far."""
        cost = self.cost_to[self.last]
        if self.is_closed:  # the way home is one step
            cost += self.costs[self.graph.arc_index(end, self.path[0])]
        if cost < self.cutoff:
            self.order, self.cutoff = resized(self.path, self.count), cost
