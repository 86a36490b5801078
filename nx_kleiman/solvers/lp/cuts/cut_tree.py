"""Gomory and Hu's tree of minimum cuts, by Gusfield's method (1990)."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.solvers.lp.cuts.support import Support

NOTHING = 1e-7


class CutTree:
    """A tree for each connected part of the edges that have capacity.

    The vertices below v are a minimum cut between v and its parent, of weight `value[v]`. They are
    the `below[v]` from `position[v]` on in `order`. Below a root is its whole part, of value 0.

        graph   a ─3─ b       tree   a ─4─ b ─2─ c ─3─ d
                1     1
                d ─2─ c       The lightest tree edge between two vertices is their minimum cut.
    """

    def __init__(self, support: Support, capacities: Doubles, meter: Meter) -> None:
        self.support = support
        self.capacities = capacities
        self.meter = meter
        self.size = size = self.support.size
        self.parent = ints(size, -1)
        self.value = doubles(size)
        self.order, self.position, self.below = ints(size), ints(size), ints(size, 1)
        self.flow = doubles(len(self.support.ends))
        self.flowing_in = ints(len(capacities))  # for each edge, the source whose flow it holds
        self.queue, self.arrival = ints(size), ints(size)
        self.seen_in = ints(size)  # the latest search that reached each vertex
        self.searches = self.reached = 0
        self.source = -1
        self.grow()
        self.list_in_preorder()

    def grow(self) -> None:
        """Build the tree with one maximum flow for each vertex."""
        # Each connected part starts as a star around its first vertex.
        for v in range(self.size):
            if not self.seen_in[v]:
                self.search(v, -1)
                for i in range(1, self.reached):
                    self.parent[self.queue[i]] = v
        for v in range(self.size):
            if self.parent[v] >= 0:
                self.separate(v, self.parent[v])

    def room(self, arc: int) -> float:
        """Return how much more the present flow can send along an arc."""
        is_current = self.flowing_in[arc // 2] == self.source
        return self.capacities[arc // 2] - (self.flow[arc] if is_current else 0)

    def search(self, source: int, sink: int) -> bool:
        """Return whether there is an augmenting path.

        Breadth first, along arcs with room. Failing, it leaves the source's side in `queue`.
        """
        self.searches += 1
        self.queue[0], self.seen_in[source], self.reached = source, self.searches, 1
        done = 0
        while done < self.reached:
            u = self.queue[done]
            done += 1
            for i in range(self.support.first[u], self.support.first[u + 1]):
                arc = self.support.arcs[i]
                v = self.support.ends[arc]
                if self.seen_in[v] != self.searches and self.room(arc) > NOTHING:
                    self.seen_in[v], self.arrival[v] = self.searches, arc
                    self.queue[self.reached] = v
                    self.reached += 1
                    if v == sink:
                        return True
        return False

    def augment(self, source: int, sink: int) -> float:
        """Send flow along the path that was found, and return how much."""
        amount, v = self.room(self.arrival[sink]), sink
        while v != source:
            amount = min(amount, self.room(self.arrival[v]))
            v = self.support.ends[self.arrival[v] ^ 1]
        v = sink
        while v != source:
            arc = self.arrival[v]
            if self.flowing_in[arc // 2] != source:
                self.flowing_in[arc // 2], self.flow[arc] = source, 0
            self.flow[arc] += amount
            self.flow[arc ^ 1] = -self.flow[arc]
            v = self.support.ends[arc ^ 1]
        return amount

    def separate(self, source: int, sink: int) -> None:
        """Find a minimum cut between a vertex and its parent, and mend the tree (Gusfield)."""
        self.source, total = source, 0.0
        while self.search(source, sink):
            total += self.augment(source, sink)
            self.meter.spend(self.reached)
        self.value[source] = total
        for i in range(1, self.reached):
            if self.parent[self.queue[i]] == sink:
                self.parent[self.queue[i]] = source
        above = self.parent[sink]
        if above >= 0 and self.seen_in[above] == self.searches:
            self.parent[source], self.parent[sink] = above, source
            self.value[source], self.value[sink] = self.value[sink], total

    def list_in_preorder(self) -> None:
        """Order the vertices so that each subtree is one stretch of `order`.

        The first pass counts the subtrees. The second places each vertex after its ancestors.
        """
        for v in range(self.size):
            above = self.parent[v]
            while above >= 0:
                self.below[above] += 1
                above = self.parent[above]
        next_position, filled = ints(self.size, -1), 0  # for each placed vertex, of its next child
        for v in range(self.size):
            count, above = 0, v
            while above >= 0 and next_position[above] < 0:
                self.queue[count], above = above, self.parent[above]
                count += 1
            for i in range(count - 1, -1, -1):
                w = self.queue[i]
                if self.parent[w] < 0:
                    self.position[w] = filled
                    filled += self.below[w]
                else:
                    self.position[w] = next_position[self.parent[w]]
                    next_position[self.parent[w]] += self.below[w]
                self.order[self.position[w]], next_position[w] = w, self.position[w] + 1

    def is_below(self, w: int, v: int) -> bool:
        """Return whether w is in the subtree of v."""
        return self.position[v] <= self.position[w] < self.position[v] + self.below[v]
