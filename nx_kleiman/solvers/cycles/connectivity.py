"""Linear-time traversals. They call no library, so they start at once and can be interrupted."""

from __future__ import annotations

import cython

from nx_kleiman.engine.work import SEARCH_ARC
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.union_find import UnionFind
    from nx_kleiman.model.adjacency import Adjacency

UNREACHED = -2


class Components:
    """The connected parts of an undirected graph without some vertices, by breadth-first search.

    `part` numbers them, with -1 at a removed vertex. `side` is the parity of the distance from
    the part's first vertex, and a 2-colouring if the parts `are_bipartite`. The `queue` has the
    vertices in the order in which they were `reached`.
    """

    def __init__(self, graph: Adjacency, removed: list[int], meter: Meter) -> None:
        self.graph = graph
        self.meter = meter
        self.part = ints(self.graph.size, UNREACHED)
        self.side = ints(self.graph.size)
        self.queue = ints(self.graph.size)
        self.count = self.reached = 0
        self.are_bipartite = True
        self.remove(removed)
        for v in range(self.graph.size):
            if self.part[v] == UNREACHED:
                self.spread_from(v)
                self.count += 1

    def remove(self, vertices: list[int]) -> None:
        """Take these vertices out of the graph."""
        for v in vertices:
            self.part[v] = -1

    def spread_from(self, root: int) -> None:
        """Mark the part of a root breadth first, with the side of each vertex.

        The queue holds the vertices that are reached; those before `done` have had their edges
        read.
        """
        done, reached = self.reached, self.reached + 1
        self.part[root], self.queue[done] = self.count, root
        while done < reached:
            v = self.queue[done]
            done += 1
            for i in range(self.graph.first[v], self.graph.first[v + 1]):
                w = self.graph.heads[i]
                if self.part[w] == UNREACHED:
                    self.part[w], self.side[w] = self.count, 1 - self.side[v]
                    self.queue[reached] = w
                    reached += 1
                elif self.part[w] >= 0 and self.side[w] == self.side[v]:
                    self.are_bipartite = False
            self.meter.spend(1 + self.graph.degree(v))
        self.reached = reached


class DepthFirst:
    """A depth-first search with low points, without recursion (Tarjan, 1972).

    In a digraph, `component` numbers the strong components so that arcs lead to lower numbers.
    In a connected graph, `parts_without[v]` counts the parts that the removal of v leaves.
    """

    def __init__(self, graph: Adjacency, meter: Meter, first_root: int = 0) -> None:
        self.graph = graph
        self.meter = meter
        size = self.graph.size
        self.component = ints(size, -1)
        self.components = 0
        self.parts_without = ints(size, 1)
        self.entered = ints(size, -1)  # the clock when the search first came to the vertex
        self.low = ints(size)  # the earliest `entered` of an open vertex that its subtree reaches
        self.next_arc = ints(size)  # the position in `heads` from which the vertex goes on
        self.parent = ints(size)  # in the search tree; -1 at a root
        self.open = ints(size)  # a stack of the vertices that await their component
        self.clock = self.open_count = 0
        if 0 <= first_root < size:
            self.search_from(first_root)
        for root in range(size):
            if self.entered[root] < 0:
                self.search_from(root)

    def search_from(self, root: int) -> None:
        """Visit every new vertex that the root reaches."""
        self.parts_without[root] = 0
        v = self.enter(root, -1)
        while v >= 0:
            if self.next_arc[v] == self.graph.first[v + 1]:
                v = self.leave(v)
                continue
            w = self.graph.heads[self.next_arc[v]]
            self.next_arc[v] += 1
            if self.entered[w] < 0:
                v = self.enter(w, v)
            elif self.component[w] < 0:
                self.low[v] = min(self.low[v], self.entered[w])
            self.meter.spend(SEARCH_ARC)

    def enter(self, v: int, parent: int) -> int:
        """Number a newly reached vertex."""
        self.entered[v] = self.low[v] = self.clock
        self.clock += 1
        self.parent[v], self.next_arc[v] = parent, self.graph.first[v]
        self.open[self.open_count] = v
        self.open_count += 1
        return v

    def leave(self, v: int) -> int:
        """Finish v in Tarjan's search, and return its parent."""
        if self.low[v] == self.entered[v]:
            while self.component[v] < 0:
                self.open_count -= 1
                self.component[self.open[self.open_count]] = self.components
            self.components += 1
        parent = self.parent[v]
        if parent >= 0:
            self.low[parent] = min(self.low[parent], self.low[v])
            if self.low[v] >= self.entered[parent]:
                self.parts_without[parent] += 1
        return parent

    def blocks(self) -> Ints:
        """Return the blocks of an undirected graph.

        In an undirected graph: for each vertex, the block of the edge to its parent.

        A block goes by its second vertex in the search, whose parent is its first.
        """
        in_order, block = ints(self.graph.size), ints(self.graph.size)
        for v in range(self.graph.size):
            in_order[self.entered[v]] = v
        for i in range(self.graph.size):
            v = in_order[i]
            parent = self.parent[v]
            block[v] = v if parent < 0 or self.low[v] >= self.entered[parent] else block[parent]
        return block


def best_hubs(graph: Adjacency, by_degree: Ints, meter: Meter) -> Ints:
    """Return a likely separator among the vertices of highest degree.

    Of the sets of highest-degree vertices, the one that leaves most parts for its size.
    """
    sets = UnionFind(graph.size)
    is_present = ints(graph.size)
    parts, best, best_excess = 0, graph.size - 1, -graph.size
    for present in range(1, graph.size):
        v = by_degree[present - 1]
        is_present[v] = 1
        parts += 1
        for i in range(graph.first[v], graph.first[v + 1]):
            if is_present[graph.heads[i]] and sets.unite(v, graph.heads[i]):
                parts -= 1
        meter.spend(1 + SEARCH_ARC * graph.degree(v))
        if parts - (graph.size - present) >= best_excess:
            best, best_excess = present, parts - (graph.size - present)
    return by_degree[best:]


def min_degree(graph: Adjacency) -> int:
    """Return the fewest arcs that leave any vertex."""
    least = graph.arcs
    for v in range(graph.size):
        least = min(least, graph.degree(v))
    return least
