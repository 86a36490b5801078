"""An exhaustive search on bit sets, with forced edges and a test of connectivity."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.solvers.cycles.small.verdicts import FOUND, NONE, UNDECIDED

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs

MAX_VERTICES = 62
# A vertex's four numbers: its undecided edges, how many of them it needs, how many more than that
# it has, and, if it is the end of a path, the other end.
OPEN, NEED, SPARE, FAR_END = 0, 1, 2, 3
MAX_BRANCHES = 20_000  # of backtracking: a few milliseconds


class Backtracking:
    """Each step takes an edge or drops it, and then draws only the consequences that must follow.

    Both cases are tried, so "none" is a proof. Each depth has its own copy of the vertices'
    numbers, which begins at `base`.
    """

    def __init__(self) -> None:
        self.state = longs(4 * MAX_VERTICES * (MAX_VERTICES + 2))
        self.bit = longs(MAX_VERTICES)
        self.vertex_of = ints(67)  # by its bit's remainder, which differs for each power of two
        for v in range(len(self.bit)):
            self.bit[v] = 2 * self.bit[v - 1] if v else 1
            self.vertex_of[self.bit[v] % 67] = v
        self.taken = ints(2 * MAX_VERTICES)  # the ends of the `links` edges so far
        self.size = self.base = self.links = self.branches_left = 0
        self.urgent = 0  # the vertices that need all their open edges
        self.is_sparse = False

    def begin(self, size: int) -> None:
        """Start a graph of 3 to `MAX_VERTICES` vertices, with no edges yet."""
        self.size, self.base, self.links, self.urgent = size, 0, 0, 0
        for v in range(size):
            self.state[4 * v + OPEN], self.state[4 * v + NEED] = 0, 2
            self.state[4 * v + SPARE], self.state[4 * v + FAR_END] = -2, v

    def add_edge(self, u: int, v: int) -> None:
        """Add an undirected edge."""
        if u != v and not self.is_open(u, v):
            self.state[4 * u + OPEN] |= self.bit[v]
            self.state[4 * v + OPEN] |= self.bit[u]
            self.state[4 * u + SPARE] += 1
            self.state[4 * v + SPARE] += 1

    def lowest(self, vertices: int) -> int:
        """Return the lowest vertex of a set. The powers of two all differ modulo 67."""
        return self.vertex_of[(vertices & -vertices) % 67]

    def get(self, v: int, what: int) -> int:
        """Return one field of a vertex's state."""
        return self.state[self.base + 4 * v + what]

    def is_open(self, u: int, v: int) -> bool:
        """Return whether the edge is neither taken nor ruled out."""
        return self.get(u, OPEN) & self.bit[v] != 0

    def drop_at(self, u: int, v: int) -> None:
        """Rule out the edge to v at u, which is urgent once it has none to spare."""
        at = self.base + 4 * u
        self.state[at + OPEN] ^= self.bit[v]
        self.state[at + SPARE] -= 1
        if self.state[at + SPARE] <= 0 and self.state[at + NEED]:
            self.urgent |= self.bit[u]

    def drop(self, u: int, v: int) -> None:
        self.drop_at(u, v)
        self.drop_at(v, u)

    def take_at(self, u: int, v: int) -> None:
        """Take the edge to v at u. If u then has both its edges, rule out its others."""
        at = self.base + 4 * u
        self.state[at + OPEN] ^= self.bit[v]
        self.state[at + NEED] -= 1
        while self.state[at + OPEN] and not self.state[at + NEED]:
            self.drop(u, self.lowest(self.state[at + OPEN]))

    def take(self, u: int, v: int) -> bool:
        """Put an edge on the cycle, and return whether that was possible.

        False if the edge is not open. The edge that would close a short cycle is dropped.
        """
        if not self.is_open(u, v):
            return False
        a, b = self.get(u, FAR_END), self.get(v, FAR_END)
        self.state[self.base + 4 * a + FAR_END], self.state[self.base + 4 * b + FAR_END] = b, a
        self.taken[2 * self.links], self.taken[2 * self.links + 1] = u, v
        self.links += 1
        self.take_at(u, v)
        self.take_at(v, u)
        if self.links < self.size - 1 and self.is_open(a, b):
            self.drop(a, b)
        return True

    def follow_forced_edges(self) -> bool:
        """Take every forced edge. Return False at a vertex with too few edges."""
        while self.urgent:
            v = self.lowest(self.urgent)
            if self.get(v, SPARE) < 0:
                self.urgent = 0
                return False
            if self.get(v, NEED):
                self.take(v, self.lowest(self.get(v, OPEN)))
            if not self.get(v, NEED):
                self.urgent &= ~self.bit[v]
        return True

    def is_connected(self, start: int, unfinished: int) -> bool:
        """Return whether open edges and the paths so far connect the unfinished vertices."""
        reached = frontier = self.bit[start]
        while frontier:
            v = self.lowest(frontier)
            new = (self.get(v, OPEN) | self.bit[self.get(v, FAR_END)]) & ~reached
            reached |= new
            frontier = (frontier | new) ^ self.bit[v]
        return reached == unfinished

    def decide(self, max_branches: int) -> int:
        """Search within so many branches, and return the verdict."""
        self.branches_left, spare = max_branches, 0
        for v in range(self.size):
            spare += self.get(v, SPARE)
            if self.get(v, SPARE) <= 0 and self.get(v, NEED):
                self.urgent |= self.bit[v]
        self.is_sparse = spare <= self.size  # forced edges then end a bad branch soon enough
        return self.search()

    def search(self) -> int:
        """Branch on one edge, and return the verdict."""
        while self.follow_forced_edges():
            if self.links == self.size:
                return FOUND
            self.branches_left -= 1
            if self.branches_left < 0:
                return UNDECIDED
            u = self.hardest_vertex()
            if u < 0:
                return NONE
            v = self.neediest_neighbor(u)
            verdict = self.search_with(u, v)
            if verdict != NONE:
                return verdict
            self.drop(u, v)
        return NONE

    def hardest_vertex(self) -> int:
        """Return the vertex with the fewest choices, at best a path's end; -1 if all is lost."""
        if self.is_sparse and self.links:
            for i in range(2 * self.links - 1, -1, -1):
                if self.get(self.taken[i], NEED):
                    return self.taken[i]
        best, minimum, unfinished = -1, 0, 0
        for v in range(self.size):
            if self.get(v, NEED):
                unfinished |= self.bit[v]
                ease = self.get(v, SPARE) + self.size * self.get(v, NEED)
                if best < 0 or ease < minimum:
                    best, minimum = v, ease
        return best if self.is_connected(best, unfinished) else -1

    def neediest_neighbor(self, u: int) -> int:
        """Return u's open neighbour with the fewest edges to spare."""
        best, others = -1, self.get(u, OPEN)
        while others:
            v = self.lowest(others)
            others ^= self.bit[v]
            if best < 0 or self.get(v, SPARE) < self.get(best, SPARE):
                best = v
        return best

    def search_with(self, u: int, v: int) -> int:
        """Search on with this edge taken, in a copy of the state that is dropped on failure."""
        base, links, width = self.base, self.links, 4 * self.size
        for i in range(base, base + width):
            self.state[i + width] = self.state[i]
        self.base += width
        self.take(u, v)
        verdict = self.search()
        if verdict == NONE:
            self.base, self.links = base, links
        return verdict

    def edges(self) -> Ints:
        """Return the edges of the cycle that was found: tail, head, tail, head, …"""
        return self.taken[: 2 * self.size]
