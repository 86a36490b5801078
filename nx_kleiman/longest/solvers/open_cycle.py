"""A cycle that has been cut open, and the moves of its free end."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.meter import Meter

UNUSED, IN_LOOP = -1, -2
ROTATED_PER_STEP = 2  # vertices that are copied or reversed in order


class OpenCycle:
    """The path `order[:length]`, in which `legs[i]` is the cost of the edge into `order[i]`.

    An edge from the end back to the path is Pósa's rotation. In a digraph it cuts off a loop
    instead, which a later arc may enter anywhere::

        a → b → c → d → e       e → c cuts off (c d e), and b → d then gives a → b → d → e → c
    """

    def __init__(self, size: int, meter: Meter) -> None:
        self.meter = meter
        self.order, self.legs, self.length = ints(size), doubles(size), 0
        self.loop, self.loop_legs, self.loop_length = ints(size), doubles(size), 0
        self.position = ints(size, UNUSED)  # in `order`; or IN_LOOP minus the position in `loop`
        self.cost = self.loop_cost = 0.0

    def cut_open(self, order: Ints, legs: Doubles, length: int, first: int, step: int) -> None:
        """Begin anew with a closed cycle, from its position `first` on, forwards or backwards."""
        for i in range(self.length):
            self.position[self.order[i]] = UNUSED
        for i in range(self.loop_length):
            self.position[self.loop[i]] = UNUSED
        self.length = self.loop_length = 0
        self.cost = self.loop_cost = 0
        self.extend(order[first], 0)
        i = first
        for _ in range(length - 1):
            before, i = i, i + step
            i = 0 if i == length else length - 1 if i < 0 else i
            self.extend(order[i], legs[i if step > 0 else before])
        self.meter.spend(length)

    def end(self) -> int:
        """Return the last vertex."""
        return self.order[self.length - 1]

    def extend(self, v: int, cost: float) -> None:
        """Append a vertex, by an edge of this cost."""
        self.order[self.length], self.legs[self.length], self.position[v] = v, cost, self.length
        self.length += 1
        self.cost += cost

    def retreat(self) -> None:
        """Remove the last vertex."""
        self.length -= 1
        self.position[self.order[self.length]] = UNUSED
        self.cost -= self.legs[self.length]

    def rotate(self, pivot: int, cost: float) -> None:
        """Join the end to this position, and reverse all that follows it."""
        self.cost += cost - self.legs[pivot + 1]
        self.legs[pivot + 1] = cost
        low, high = pivot + 1, self.length - 1
        self.meter.spend((high - low) // ROTATED_PER_STEP)
        while low < high:
            u, v = self.order[low], self.order[high]
            self.order[low], self.order[high], self.position[u], self.position[v] = v, u, high, low
            self.legs[low + 1], self.legs[high] = self.legs[high], self.legs[low + 1]
            low, high = low + 1, high - 1

    def cut_off_loop(self, first: int, cost: float) -> None:
        """Join the end to this position."""
        self.loop_length, self.length, self.loop_cost = self.length - first, first, 0
        for i in range(self.loop_length):
            self.loop[i], self.loop_legs[i] = self.order[first + i], self.legs[first + i]
            self.position[self.loop[i]] = IN_LOOP - i
            self.loop_cost += self.loop_legs[i]
        self.cost -= self.loop_cost
        self.loop_cost += cost - self.loop_legs[0]
        self.loop_legs[0] = cost
        self.meter.spend(self.loop_length // ROTATED_PER_STEP)

    def enter_loop(self, first: int, cost: float) -> None:
        """Join the end to this position of the loop, and go round it."""
        self.extend(self.loop[first], cost)
        for i in range(first + 1, self.loop_length):
            self.extend(self.loop[i], self.loop_legs[i])
        for i in range(first):
            self.extend(self.loop[i], self.loop_legs[i])
        self.meter.spend(self.loop_length // ROTATED_PER_STEP)
        self.loop_length, self.loop_cost = 0, 0
