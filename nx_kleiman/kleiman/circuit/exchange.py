"""Several moves at once: an exchange of k edges of H for k others."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import rotate


class Exchange:
    """The vertices t0, t1, … of an alternating cycle.

    H loses [t0, t1], [t2, t3], … and gains [t1, t2], [t3, t4], …, and the edge back to t0. That
    cuts it into pieces. An end of a piece is named by its index in `vertices`.
    """

    def __init__(self, circuit: Circuit, max_edges: int) -> None:
        self.circuit = circuit
        self.capacity = 2 * max_edges
        self.length = 0
        self.vertices = ints(self.capacity)
        self.other_end = ints(self.capacity)  # of the same piece
        self.last_ends = ints(max_edges)  # of the pieces, in their order on H
        self.positions = longs(max_edges)  # of `last_ends` on H, ascending

    def append(self, v: int) -> None:
        """Add a vertex to the alternating cycle."""
        self.vertices[self.length] = v
        self.length += 1

    def joined_to(self, end: int) -> int:
        """Return the end at the other side of a gained edge."""
        if end % 2:
            return end + 1 if end + 1 < self.length else 0
        return end - 1 if end > 0 else self.length - 1

    def is_admissible(self) -> bool:
        """Return whether the result is one cycle. O(k²)."""
        if not self.find_pieces():
            return False
        end, pieces = self.other_end[self.joined_to(self.last_ends[0])], 1
        while end != self.last_ends[0]:
            end = self.other_end[self.joined_to(end)]
            pieces += 1
        return 2 * pieces == self.length

    def find_pieces(self) -> bool:
        """Sort the lost edges along H. False if one is lost twice."""
        count = self.length // 2
        for k in range(count):
            is_forward = self.circuit.successor(self.vertices[2 * k]) == self.vertices[2 * k + 1]
            end = 2 * k if is_forward else 2 * k + 1
            position = self.circuit.position(self.vertices[end])
            # An insertion sort: the first k edges are in the order of their positions.
            i = k
            while i > 0 and self.positions[i - 1] > position:
                self.positions[i], self.last_ends[i] = self.positions[i - 1], self.last_ends[i - 1]
                i -= 1
            if i > 0 and self.positions[i - 1] == position:
                return False
            self.positions[i], self.last_ends[i] = position, end
        # A piece of H runs from each lost edge to the next.
        for k in range(count):
            first, last = self.last_ends[k] ^ 1, self.last_ends[k + 1 if k + 1 < count else 0]
            self.other_end[first], self.other_end[last] = last, first
        return True

    def apply(self) -> None:
        """Apply the exchange after `is_admissible`, with at most two rotations for each piece."""
        end = self.last_ends[0]
        for _ in range(self.length // 2 - 1):
            placed = self.vertices[end]
            first = self.vertices[self.joined_to(end)]
            end = self.other_end[self.joined_to(end)]
            last = self.vertices[end]
            if self.circuit.successor(placed) != first:
                if self.circuit.clockwise(placed, first, last):
                    rotate(self.circuit, placed, last)
                rotate(self.circuit, placed, first)
