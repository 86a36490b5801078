"""The lightest 1-tree of a small complete graph in which some edges are required or forbidden."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Longs

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs

# Costs and penalties are below 2**50, so this outweighs them, and sums of all stay within 63 bits.
HUGE = 2**56
UNREACHED = 2**58
STEPS_PER_VERTEX, EDGES_PER_STEP = 2, 6
NO_TOUR = 2**62  # the bound where there is none
FREE, REQUIRED, FORBIDDEN = 0, -1, 1


class DenseTree:
    """A spanning tree of the vertices from 1 on, and two edges at vertex 0 (Held and Karp, 1970).

    The edge (u, v) is at u * size + v of `costs` and `states`, and at v * size + u. Its key is its
    cost, plus its state times `HUGE`, so the lightest tree takes the required edges if it can.
    `trail` lists the edges that are no longer free.
    """

    def __init__(self, costs: Longs, size: int) -> None:
        self.size, self.costs = size, costs
        self.keys, self.states = longs(size * size), ints(size * size)
        self.keys[:] = self.costs
        self.trail, self.trail_length = ints(size * size), 0
        # At each vertex: its required edges, and those that are not forbidden.
        self.required, self.allowed = ints(size), ints(size, size - 1)
        self.heads = ints(size * size)  # row u begins with the heads of u's allowed edges
        self.penalty = longs(size)
        # The vertices from 1 on, as they joined the tree. Vertex 0 has `parent[0]` and `parent[1]`.
        self.order, self.parent, self.degree = ints(size + 1), ints(size), ints(size)
        self.nearest = longs(size)  # the key, with penalties, of each vertex's edge to its parent
        self.heaviest = longs(size * size)  # key on the tree's path between two vertices

    def set_state(self, u: int, v: int, state: int) -> None:
        """Fix a free edge, and put it on the trail."""
        self.trail[self.trail_length] = u * self.size + v
        self.trail_length += 1
        self.change_state(u, v, state, 1)

    def change_state(self, u: int, v: int, state: int, sign: int) -> None:
        """Give an edge a state if `sign` is 1, or take that back if it is -1."""
        for _ in range(2):
            self.states[u * self.size + v] += sign * state
            self.keys[u * self.size + v] += sign * state * HUGE
            if state == REQUIRED:
                self.required[u] += sign
            else:
                self.allowed[u] -= sign
            u, v = v, u

    def require(self, u: int, v: int) -> bool:
        """Require an edge, with all that follows by degrees. Return False if no tour is left."""
        return self.fix(u, v, REQUIRED)

    def forbid(self, u: int, v: int) -> bool:
        """Forbid an edge, with all that follows by degrees. Return False if no tour is left."""
        return self.fix(u, v, FORBIDDEN)

    def is_free(self, u: int, v: int) -> bool:
        """Return whether an edge is neither required nor forbidden."""
        return self.states[u * self.size + v] == FREE

    def fix(self, u: int, v: int, state: int) -> bool:
        """Require or forbid an edge, with all that follows. Return False at a contradiction."""
        if not self.is_free(u, v):
            return self.states[u * self.size + v] == state
        self.set_state(u, v, state)
        return self.settle(u) and self.settle(v)

    def settle(self, u: int) -> bool:
        """Fix the other edges of a vertex that has two required ones, or only two allowed."""
        if self.required[u] > 2 or self.allowed[u] < 2:
            return False
        start = self.trail_length
        if (self.required[u] == 2) != (self.allowed[u] == 2):
            state = FORBIDDEN if self.required[u] == 2 else REQUIRED
            for v in range(self.size):
                if v != u and self.is_free(u, v):
                    self.set_state(u, v, state)
        for i in range(start, self.trail_length):  # noqa: SIM110 (Cython would make objects)
            if not self.settle(self.trail[i] % self.size):
                return False
        return True

    def undo_to(self, length: int) -> None:
        """Free the latest edges, until so many are fixed."""
        while self.trail_length > length:
            self.trail_length -= 1
            edge = self.trail[self.trail_length]
            self.change_state(edge // self.size, edge % self.size, self.states[edge], -1)

    def key(self, u: int, v: int) -> int:
        """Return an edge's key with the penalties of its ends."""
        return self.keys[u * self.size + v] + self.penalty[u] + self.penalty[v]

    def grow(self) -> int:
        """Find the lightest 1-tree. Return its bound on the tours that are left.

        The allowed edges must have been listed.
        A tour is a 1-tree whose penalties add up to twice those of all the vertices.
        """
        if not self.grow_by_prim():
            return NO_TOUR
        self.join_vertex_0()
        bound = required = 0
        for v in range(self.size):
            self.degree[v] = 0
        for v in range(self.size):
            u, w = (v if v > 1 else 0), self.parent[v]
            required += self.required[v] + 2 * self.states[u * self.size + w]
            bound += self.costs[u * self.size + w]
            self.degree[u] += 1
            self.degree[w] += 1
        for v in range(self.size):
            bound += (self.degree[v] - 2) * self.penalty[v]
        return NO_TOUR if required else bound  # it left out one of a cycle of required edges

    def list_allowed_edges(self) -> int:
        """Bring `heads` up to date, and return the steps that growing a tree then takes."""
        steps = 0
        for u in range(self.size):
            i = u * self.size
            for v in range(self.size):
                # Each head is written, and kept only if it is allowed. A branch would be slower.
                self.heads[i] = v
                i += (self.states[u * self.size + v] != FORBIDDEN) & (v != u)
            steps += STEPS_PER_VERTEX + self.allowed[u] // EDGES_PER_STEP
        return steps

    def grow_by_prim(self) -> bool:
        """Span the vertices from 1 on. Return False if the allowed edges do not connect them."""
        for v in range(self.size):
            self.nearest[v] = UNREACHED
        self.order[1], self.nearest[0], reached = 1, -UNREACHED, 2
        for joined in range(1, self.size):
            # `order` has the tree's vertices, and from `joined` up to `reached` its neighbours.
            if joined == reached:
                return False
            best, least = joined, UNREACHED
            for i in range(joined, reached):
                key = self.nearest[self.order[i]]
                best, least = (i if key < least else best), min(key, least)
            u, self.order[best] = self.order[best], self.order[joined]
            self.order[joined], self.nearest[u] = u, -UNREACHED
            for i in range(u * self.size, u * self.size + self.allowed[u]):
                # This has no branch, since none could be predicted.
                v = self.heads[i]
                key, nearest = self.key(u, v), self.nearest[v]
                self.order[reached] = v
                reached += nearest == UNREACHED
                self.parent[v] += (u - self.parent[v]) * (key < nearest)
                self.nearest[v] = min(key, nearest)
        return True

    def join_vertex_0(self) -> None:
        """Give vertex 0 its two cheapest edges, which make the tree a 1-tree."""
        first = second = 0
        for i in range(self.allowed[0]):
            v = self.heads[i]
            if not first or self.key(0, v) < self.key(0, first):
                first, second = v, first
            elif not second or self.key(0, v) < self.key(0, second):
                second = v
        self.parent[0], self.parent[1] = first, second

    def forbid_heavy_edges(self, margin: int) -> bool:
        """Forbid each free edge that would make the 1-tree heavier by the margin, or more.

        It would take the place of the heaviest edge on the cycle that it closes. Return False if no
        tour is left.
        """
        size = self.size
        self.heaviest[size + 1] = -UNREACHED
        for i in range(2, size):
            v = self.order[i]
            key, self.heaviest[v * size + v] = self.key(v, self.parent[v]), -UNREACHED
            for j in range(1, i):
                u = self.order[j]
                heaviest = max(key, self.heaviest[self.parent[v] * size + u])
                self.heaviest[v * size + u] = self.heaviest[u * size + v] = heaviest
        for v in range(1, size):
            self.heaviest[v] = self.key(0, self.parent[1])
        for u in range(size):
            for v in range(u + 1, size):
                is_heavy = self.key(u, v) - self.heaviest[u * size + v] >= margin
                if is_heavy and self.is_free(u, v) and not self.forbid(u, v):
                    return False
        return True
