"""Sequences that are split, joined and reversed in logarithmic time (Sleator and Tarjan, 1985)."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints

LEFT, RIGHT = 0, 1


class SplayForest:
    """Disjoint sequences of the vertices 0 to n - 1, each the in-order of one splay tree.

    ::

            c         `child` has v's children at 2v and 2v + 1, or -1.
           ╱ ╲        This tree is a b c d. With `is_reversed[b]` set, it is b a c d.
          b   d
         ╱            Vertices that were used lately stay near the root, so work in one
        a             region of a graph takes time in the logarithm of that region's size.
    """

    def __init__(self, size: int) -> None:
        self.child, self.parent = ints(2 * size, -1), ints(size, -1)
        self.is_reversed = ints(size)

    def push_down(self, v: int) -> None:
        """Carry out a pending reversal at v, which passes it on to v's children."""
        if self.is_reversed[v]:
            self.is_reversed[v] = 0
            left, right = self.child[2 * v], self.child[2 * v + 1]
            self.child[2 * v], self.child[2 * v + 1] = right, left
            if left >= 0:
                self.is_reversed[left] ^= 1
            if right >= 0:
                self.is_reversed[right] ^= 1

    def side_of(self, v: int) -> int:
        """Return which child of its parent v is."""
        return RIGHT if self.child[2 * self.parent[v] + 1] == v else LEFT

    def attach(self, v: int, side: int, below: int) -> None:
        """Make `below`, which may be -1, a child of v."""
        self.child[2 * v + side] = below
        if below >= 0:
            self.parent[below] = v

    def rotate_up(self, v: int) -> None:
        """Rotate v above its parent, keeping the order of the tree."""
        above, side = self.parent[v], self.side_of(v)
        if self.parent[above] >= 0:
            self.attach(self.parent[above], self.side_of(above), v)
        else:
            self.parent[v] = -1
        self.attach(above, side, self.child[2 * v + 1 - side])
        self.attach(v, 1 - side, above)

    def splay(self, v: int) -> None:
        """Make v the root of its tree."""
        while self.parent[v] >= 0:
            above = self.parent[v]
            has_grandparent = self.parent[above] >= 0
            if has_grandparent:
                self.push_down(self.parent[above])
            self.push_down(above)
            self.push_down(v)
            if has_grandparent:
                self.rotate_up(above if self.side_of(above) == self.side_of(v) else v)
            self.rotate_up(v)
        self.push_down(v)

    def side(self, u: int, v: int) -> int:
        """Return whether u is LEFT or RIGHT of another vertex v, or -1 if in another sequence."""
        self.splay(u)
        self.splay(v)
        while self.parent[u] >= 0 and self.parent[u] != v:
            u = self.parent[u]
        return self.side_of(u) if self.parent[u] == v else -1

    def split(self, v: int, side: int) -> int:
        """Cut off all that is on this side of v. Return its root, or -1."""
        self.splay(v)
        rest = self.child[2 * v + side]
        if rest >= 0:
            self.child[2 * v + side] = self.parent[rest] = -1
        return rest

    def append(self, last: int, root: int) -> None:
        """Put the sequence with this root after the one that ends in `last`."""
        self.splay(last)
        self.attach(last, RIGHT, root)

    def reverse_after(self, v: int) -> None:
        """Reverse all that follows v."""
        self.splay(v)
        self.is_reversed[self.child[2 * v + RIGHT]] ^= 1

    def last_of(self, v: int) -> int:
        """Return the last vertex of v's sequence, which becomes its root."""
        self.splay(v)
        while self.child[2 * v + RIGHT] >= 0:
            v = self.child[2 * v + RIGHT]
            self.push_down(v)
        self.splay(v)
        return v

    def open_cycle(self, first: int, last: int) -> None:
        """Let a sequence that stands for a cycle run from one of two neighbours to the other."""
        front = self.split(first, LEFT)
        if front >= 0:
            self.append(self.last_of(first), front)
        self.splay(last)
        if self.child[2 * last + RIGHT] >= 0:
            self.reverse_after(first)
