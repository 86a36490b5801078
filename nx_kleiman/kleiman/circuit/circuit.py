"""The pseudo-Hamilton circuit H, with ORD and the abbreviation."""

from __future__ import annotations

from math import isqrt

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints


class Circuit:
    """A cyclic order of the vertices 0 to n - 1 in which a stretch is reversed in O(√n).

    `vertex_at` and `ordinal` (ORD) hold H as it was last rebuilt. The abbreviation lists segments,
    each a run of ordinals from `low` to `high` that H now passes upwards (`step` 1) or downwards
    (-1). `direction` says whether H passes that list forwards or backwards::

        vertex_at   a b c d e f g        segment   low  high  step  rank
        ordinal     0 1 2 3 4 5 6           0       0    1      1     0
        segment_at  0 0 2 2 2 1 1           1       5    6      1     2
                                            2       2    4     -1     1
        H = a b e d c f g

    `ranked` lists the segments in the order of H, and `rank` is its inverse.
    """

    def __init__(self, order: Ints) -> None:
        self.size = len(order)
        self.capacity = 8 + isqrt(self.size)
        self.vertex_at = ints(self.size)
        self.spare = ints(self.size)  # room for a rebuild
        self.ordinal = ints(self.size)
        self.segment_at = ints(self.size)
        self.low = ints(self.capacity)
        self.high = ints(self.capacity)
        self.step = ints(self.capacity)
        self.rank = ints(self.capacity)
        self.ranked = ints(self.capacity)
        self.reset(order)

    def reset(self, order: Ints) -> None:
        """Become the given order, as one segment. O(n)."""
        for i in range(self.size):
            self.vertex_at[i] = order[i]
            self.ordinal[order[i]] = i
            self.segment_at[i] = 0
        self.segments = 1
        self.direction = 1
        self.low[0], self.high[0], self.step[0] = 0, self.size - 1, 1
        self.rank[0] = self.ranked[0] = 0

    def successor(self, v: int) -> int:
        """Return H(v), in O(1) time."""
        return self.beside(v, self.direction)

    def predecessor(self, v: int) -> int:
        """Return the vertex before v."""
        return self.beside(v, -self.direction)

    def beside(self, v: int, way: int) -> int:
        """Return the vertex after v if `way` is 1, or before it if -1."""
        segment = self.segment_at[self.ordinal[v]]
        i = self.ordinal[v] + self.step[segment] * way
        if self.low[segment] <= i <= self.high[segment]:
            return self.vertex_at[i]
        segment = self.ranked[self.wrapped(self.rank[segment] + way)]
        i = self.low[segment] if self.step[segment] == way else self.high[segment]
        return self.vertex_at[i]

    def wrapped(self, rank: int) -> int:
        """Return a rank that is up to one round out of range within it."""
        if rank < 0:
            return rank + self.segments
        return rank - self.segments if rank >= self.segments else rank

    def position(self, v: int) -> int:
        """Return a key that grows along H from some vertex on. O(1)."""
        segment = self.segment_at[self.ordinal[v]]
        key = self.rank[segment]
        return (2 * key * self.size + self.step[segment] * self.ordinal[v]) * self.direction

    def clockwise(self, a: int, b: int, c: int) -> bool:
        """Return whether the three differ and b comes before c on the way from a. O(1)."""
        i, j, k = self.position(a), self.position(b), self.position(c)
        return i < j < k or j < k < i or k < i < j

    def turn_around(self) -> None:
        """Reverse all of H. O(1)."""
        self.direction = -self.direction

    def reverse(self, first: int, last: int) -> None:
        """Reverse the stretch of H from first to last. O(√n), rebuilds included."""
        if self.direction < 0:
            first, last = last, first
        i, j = self.ordinal[first], self.ordinal[last]
        segment = self.segment_at[i]
        if self.segment_at[j] == segment and 0 <= (j - i) * self.step[segment] <= self.capacity:
            self.reverse_ordinals(min(i, j), max(i, j))
            return
        if self.segments + 2 > self.capacity:
            self.rebuild()
        self.split(first, -1)
        self.split(last, 1)
        start = self.rank[self.segment_at[self.ordinal[first]]]
        stop = self.rank[self.segment_at[self.ordinal[last]]]
        count = self.wrapped(stop - start) + 1
        if 2 * count <= self.segments:
            self.reverse_segments(start, count)
        else:
            self.reverse_segments(self.wrapped(stop + 1), self.segments - count)
            self.turn_around()

    def reverse_ordinals(self, i: int, j: int) -> None:
        """Reverse the vertices from ordinal i to j, within one segment."""
        while i < j:
            u, v = self.vertex_at[i], self.vertex_at[j]
            self.vertex_at[i], self.vertex_at[j] = v, u
            self.ordinal[v], self.ordinal[u] = i, j
            i += 1
            j -= 1

    def reverse_segments(self, start: int, count: int) -> None:
        """Reverse so many whole segments from a rank on: their order, and each one's direction."""
        for k in range((count + 1) // 2):
            i, j = self.wrapped(start + k), self.wrapped(start + count - 1 - k)
            one, other = self.ranked[i], self.ranked[j]
            self.ranked[i], self.ranked[j] = other, one
            self.rank[other], self.rank[one] = i, j
            self.step[one], self.step[other] = -self.step[one], -self.step[other]

    def split(self, v: int, way: int) -> None:
        """Make v the last vertex of its segment (way 1) or the first (way -1)."""
        old, new = self.segment_at[self.ordinal[v]], self.segments
        # The lowest ordinal of the upper part:
        cut = self.ordinal[v] + 1 if self.step[old] == way else self.ordinal[v]
        if cut == self.low[old] or cut > self.high[old]:
            return
        # The shorter part gets the new name.
        new_is_upper = self.high[old] - cut < cut - self.low[old]
        if new_is_upper:
            self.low[new], self.high[new], self.high[old] = cut, self.high[old], cut - 1
        else:
            self.low[new], self.high[new], self.low[old] = self.low[old], cut - 1, cut
        for i in range(self.low[new], self.high[new] + 1):
            self.segment_at[i] = new
        self.step[new] = self.step[old]
        self.insert(new, self.rank[old] + (1 if new_is_upper == (self.step[old] > 0) else 0))

    def insert(self, segment: int, rank: int) -> None:
        """Put a segment into the upper level at this rank."""
        for i in range(self.segments, rank, -1):
            self.ranked[i] = self.ranked[i - 1]
            self.rank[self.ranked[i]] = i
        self.ranked[rank] = segment
        self.rank[segment] = rank
        self.segments += 1

    def write(self, order: Ints, way: int) -> None:
        """Write the vertices into `order`, in this direction."""
        filled = 0 if way > 0 else self.size - 1
        for rank in range(self.segments):
            segment = self.ranked[rank]
            step = self.step[segment]
            i = self.low[segment] if step > 0 else self.high[segment]
            for _ in range(self.high[segment] - self.low[segment] + 1):
                order[filled] = self.vertex_at[i]
                filled += way
                i += step

    def rebuild(self) -> None:
        """Write the abbreviation out as a new H. O(n)."""
        direction = self.direction
        self.write(self.spare, 1)
        self.reset(self.spare)
        self.direction = direction

    def order(self) -> Ints:
        """Return H as a flat array, from some vertex on, in O(n) time."""
        order = ints(self.size)
        self.write(order, self.direction)
        return order

    def _check(self) -> None:
        """Assert the invariants. O(n)."""
        assert 1 <= self.segments <= self.capacity and abs(self.direction) == 1
        covered = 0
        for segment in range(self.segments):
            assert self.ranked[self.rank[segment]] == segment and abs(self.step[segment]) == 1
            assert self.low[segment] <= self.high[segment]
            for i in range(self.low[segment], self.high[segment] + 1):
                assert self.segment_at[i] == segment and self.ordinal[self.vertex_at[i]] == i
                covered += 1
        assert covered == self.size
        order = self.order()
        for i in range(self.size):
            following = order[(i + 1) % self.size]
            assert self.successor(order[i]) == following
            assert self.predecessor(following) == order[i]
