"""A cycle that has been cut open, and the moves of its free end."""

from __future__ import annotations

from math import isqrt

import cython

from nx_kleiman.engine.work import COMPARED_PER_STEP
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter

UNUSED = -1


class OpenCycle:
    """A path, and perhaps a loop beside it, as a short list of segments of the array `vertex_at`.

    An edge from the end back to the path is Pósa's rotation. In a digraph it cuts off a loop
    instead, which a later arc may enter anywhere::

        a → b → c → d → e       e → c cuts off (c d e), and b → d then gives a → b → d → e → c

    Segment k runs from the index `first[k]` to `last[k]`, upwards or downwards, and `link[k]` is
    the cost of the edge into it. The path has the first `count` segments, and the loop the rest up
    to `total`. Within a segment, the costs are the differences of `cost_to`. Moves only change the
    segments, so that it is quick to start again from the cycle that was loaded.
    """

    def __init__(self, size: int, directed: bool, meter: Meter) -> None:
        self.directed, self.meter = directed, meter
        self.vertex_at, self.cost_to, self.filled = ints(size), doubles(size), 0
        self.index_of = ints(size, UNUSED)
        self.capacity = 16 + isqrt(size)
        self.first, self.last = ints(self.capacity), ints(self.capacity)
        self.link = doubles(self.capacity)
        self.count = self.total = 0
        self.cost = self.loop_cost = 0.0
        self.spare, self.spare_legs = ints(size), doubles(size)  # room for a rebuild
        self.is_rebuilt = False  # since the latest `load`

    def load(self, order: Ints, legs: Doubles, length: int) -> None:
        """Fill the array. `legs[i]` is the cost of the edge into `order[i]`."""
        for i in range(self.filled):
            self.index_of[self.vertex_at[i]] = UNUSED
        cost = 0.0
        for i in range(length):
            cost += legs[i]
            self.vertex_at[i], self.cost_to[i], self.index_of[order[i]] = order[i], cost, i
        self.filled, self.is_rebuilt = length, False
        self.meter.spend(length // COMPARED_PER_STEP)

    def cut_open(self, length: int, start: int, step: int) -> None:
        """Begin anew with the loaded cycle, from its index `start` on, forwards or backwards."""
        near, far = (length - 1, 0) if step > 0 else (0, length - 1)
        self.count = self.total = 0
        self.insert(0, start, near, 0.0)
        self.cost, self.loop_cost = self.segment_cost(0), 0.0
        if start != far:
            self.insert(1, far, start - step, self.cost_to[0])
            self.cost += self.segment_cost(1)
        self.count = self.total

    def insert(self, k: int, first: int, last: int, link: float) -> None:
        """Insert a segment. The caller counts it, if it is the path's."""
        for i in range(self.total, k, -1):
            self.put(i, self.first[i - 1], self.last[i - 1], self.link[i - 1])
        self.put(k, first, last, link)
        self.total += 1

    def put(self, k: int, first: int, last: int, link: float) -> None:
        """Set segment k: its two ends in the loaded order, and the cost of the arc into it."""
        self.first[k], self.last[k], self.link[k] = first, last, link

    def cost_between(self, i: int, j: int) -> float:
        """Return the cost of the loaded order between two positions."""
        return self.cost_to[max(i, j)] - self.cost_to[min(i, j)]

    def segment_cost(self, k: int) -> float:
        """Return the cost of a segment, with the arc into it."""
        return self.link[k] + self.cost_between(self.first[k], self.last[k])

    def step(self, k: int) -> int:
        """Return 1 if a segment runs forwards in the loaded order, and otherwise -1."""
        return 1 if self.first[k] <= self.last[k] else -1

    def start(self) -> int:
        """Return the path's first vertex."""
        return self.vertex_at[self.first[0]]

    def end(self) -> int:
        """Return the path's last vertex."""
        return self.vertex_at[self.last[self.count - 1]]

    def segment_of(self, v: int) -> int:
        """Return the segment that holds a vertex, or UNUSED."""
        i = self.index_of[v]
        for k in range(self.total - 1 if i != UNUSED else -1, -1, -1):
            if min(self.first[k], self.last[k]) <= i <= max(self.first[k], self.last[k]):
                return k
        return UNUSED

    def cost_into(self, v: int, k: int) -> float:
        """Return the cost of the edge into v, which is in segment k."""
        i = self.index_of[v]
        return self.link[k] if i == self.first[k] else self.cost_between(i - self.step(k), i)

    def after(self, v: int, k: int) -> int:
        """Return the vertex after v, which is in the path's segment k and is not its end."""
        i = self.index_of[v]
        return self.vertex_at[self.first[k + 1] if i == self.last[k] else i + self.step(k)]

    def cut_before(self, v: int) -> int:
        """Let a segment begin at v, and return that segment."""
        i, k = self.index_of[v], self.segment_of(v)
        if i == self.first[k]:
            return k
        before = i - self.step(k)
        self.insert(k + 1, i, self.last[k], self.cost_between(before, i))
        self.last[k] = before
        self.count += 1 if k < self.count else 0
        return k + 1

    def extend(self, v: int, cost: float) -> None:
        """Append an unused vertex, by an edge of this cost."""
        k = self.count - 1
        if self.index_of[v] == UNUSED:
            self.vertex_at[self.filled], self.index_of[v] = v, self.filled
            self.cost_to[self.filled] = self.cost_to[self.filled - 1] + cost
            self.filled += 1
        i, end = self.index_of[v], self.last[k]
        is_adjacent = i == end + 1 or (i == end - 1 and not self.directed)
        if is_adjacent and self.cost_between(end, i) == cost:
            self.last[k] = i
        else:
            self.insert(self.count, i, i, cost)
            self.count += 1
        self.cost += cost

    def retreat(self) -> None:
        """Remove the last vertex."""
        k = self.count - 1
        self.cost -= self.cost_into(self.end(), k)
        if self.first[k] != self.last[k]:
            self.last[k] -= self.step(k)
            return
        self.count, self.total = self.count - 1, self.total - 1
        for i in range(k, self.total):
            self.put(i, self.first[i + 1], self.last[i + 1], self.link[i + 1])

    def rotate(self, v: int, cost: float) -> None:
        """Reverse the path from v on, so that its end follows v's predecessor at this cost."""
        k = self.cut_before(v)
        self.cost += cost - self.link[k]
        self.reverse_segments(k, self.count)
        for i in range(k, self.count):
            self.first[i], self.last[i] = self.last[i], self.first[i]
            self.link[i], cost = cost, self.link[i]

    def reverse_segments(self, start: int, stop: int) -> None:
        """Reverse the order of these segments, but not their directions."""
        for i in range(start, (start + stop) // 2):
            j = start + stop - 1 - i
            first, last, link = self.first[i], self.last[i], self.link[i]
            self.put(i, self.first[j], self.last[j], self.link[j])
            self.put(j, first, last, link)

    def cut_off_loop(self, v: int, cost: float) -> None:
        """Close the path from v on into the loop, by an arc of this cost. There is no loop yet."""
        k = self.cut_before(v)
        self.count, self.loop_cost = k, 0.0
        for i in range(k, self.total):
            self.loop_cost += self.segment_cost(i)
        self.cost -= self.loop_cost
        self.loop_cost += cost - self.link[k]
        self.link[k] = cost

    def enter_loop(self, v: int, cost: float) -> None:
        """Join the end to the loop's vertex v, and go round the loop."""
        k = self.cut_before(v)
        self.cost += self.loop_cost + cost - self.link[k]
        self.link[k], self.loop_cost = cost, 0.0
        self.reverse_segments(self.count, k)
        self.reverse_segments(k, self.total)
        self.reverse_segments(self.count, self.total)
        self.count = self.total

    def write(self, start: int, stop: int, order: Ints, legs: Doubles, filled: int) -> int:
        """Append some segments' vertices, and the costs into them. Return the new length."""
        for k in range(start, stop):
            i, step = self.first[k], self.step(k)
            order[filled], legs[filled] = self.vertex_at[i], self.link[k]
            filled += 1
            for _ in range((self.last[k] - i) * step):
                order[filled] = self.vertex_at[i + step]
                legs[filled] = (self.cost_to[i + step] - self.cost_to[i]) * step
                filled, i = filled + 1, i + step
        return filled

    def make_room(self) -> None:
        """Make sure of room for one more segment, by writing the array anew if need be."""
        if self.total + 1 >= self.capacity:
            self.rebuild()

    def rebuild(self) -> None:
        """Write the segments out as a new order: one for the path, and one for any loop."""
        length = self.write(0, self.count, self.spare, self.spare_legs, 0)
        filled = self.write(self.count, self.total, self.spare, self.spare_legs, length)
        self.load(self.spare, self.spare_legs, filled)
        self.put(0, 0, length - 1, 0.0)
        self.count, self.total, self.is_rebuilt = 1, 1, True
        if filled > length:
            self.insert(1, length, filled - 1, self.spare_legs[length])
