"""Moves that are only tried. Most chains of moves fail, and so should cost the circuit nothing."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, longs
    from nx_kleiman.kleiman.circuit.circuit import Circuit


class TrialPath:
    """The path that is left when the circuit is opened before one vertex, after some reversals.

    It is a short list of pieces of the circuit. A vertex's key grows along the circuit from the
    path's first vertex, and a piece holds the keys from `low` to `high`::

        the circuit    a b c d e f g        piece   low  high  first  last  is_forward
        reverse(c, g)                         0      a    b      a     b       yes
        the path       a b g f e d c          1      c    g      g     c       no
    """

    def __init__(self, circuit: Circuit, max_reversals: int) -> None:
        self.circuit = circuit
        self.period = 4 * (circuit.capacity + 1) * circuit.size  # more than any two keys differ
        capacity = 2 * max_reversals + 2
        self.low, self.high = longs(capacity), longs(capacity)
        self.first, self.last, self.is_forward = ints(capacity), ints(capacity), ints(capacity)
        self.count = self.piece = 0
        self.origin = 0

    def begin(self, first: int, last: int) -> None:
        """Start from the tour without the edge between these two."""
        self.origin, self.count = self.circuit.position(first), 1
        self.low[0], self.high[0] = 0, self.period - 1
        self.first[0], self.last[0], self.is_forward[0] = first, last, 1

    def find(self, v: int) -> int:
        """Set `piece` to the vertex's own, and return its key."""
        key = self.circuit.position(v) - self.origin
        if key < 0:
            key += self.period
        piece = 0
        while not self.low[piece] <= key <= self.high[piece]:
            piece += 1
        self.piece = piece
        return key

    def rank(self, v: int) -> int:
        """Return a number that grows along the path. Sets `piece`."""
        key = self.find(v)
        within = key if self.is_forward[self.piece] else self.period - 1 - key
        return self.piece * self.period + within

    def after(self, v: int, piece: int) -> int:
        """Return the vertex after v, which must not be the path's last."""
        if v == self.last[piece]:
            return self.first[piece + 1]
        return self.circuit.successor(v) if self.is_forward[piece] else self.circuit.predecessor(v)

    def before(self, v: int, piece: int) -> int:
        """Return the vertex before v, which must not be the path's first."""
        if v == self.first[piece]:
            return self.last[piece - 1]
        return self.circuit.predecessor(v) if self.is_forward[piece] else self.circuit.successor(v)

    def cut_before(self, v: int) -> int:
        """Let a piece begin at v, and return that piece."""
        key = self.find(v)
        piece = self.piece
        if v == self.first[piece]:
            return piece
        for i in range(self.count, piece, -1):
            self.low[i], self.high[i] = self.low[i - 1], self.high[i - 1]
            self.first[i], self.last[i] = self.first[i - 1], self.last[i - 1]
            self.is_forward[i] = self.is_forward[i - 1]
        self.count += 1
        self.last[piece], self.first[piece + 1] = self.before(v, piece), v
        if self.is_forward[piece]:
            self.high[piece], self.low[piece + 1] = key - 1, key
        else:
            self.low[piece], self.high[piece + 1] = key + 1, key
        return piece + 1

    def reverse_pieces(self, start: int, stop: int) -> None:
        """Reverse the pieces from `start` to before `stop`, in order and in direction."""
        i, j = start, stop - 1
        while i <= j:
            self.low[i], self.low[j] = self.low[j], self.low[i]
            self.high[i], self.high[j] = self.high[j], self.high[i]
            first_i, last_i, is_forward_i = self.first[i], self.last[i], self.is_forward[i]
            first_j, last_j, is_forward_j = self.first[j], self.last[j], self.is_forward[j]
            self.first[i], self.last[i], self.is_forward[i] = last_j, first_j, 1 - is_forward_j
            self.first[j], self.last[j], self.is_forward[j] = last_i, first_i, 1 - is_forward_i
            i += 1
            j -= 1

    def reverse_from(self, v: int) -> None:
        """Reverse the path from v to its end."""
        start = self.cut_before(v)
        self.reverse_pieces(start, self.count)

    def reverse_both(self, u: int, v: int, as_one: bool) -> None:
        """Reverse the stretch from u up to v, and that from v on; then, if asked, both as one."""
        start = self.cut_before(u)
        middle = self.cut_before(v)
        self.reverse_pieces(start, middle)
        self.reverse_pieces(middle, self.count)
        if as_one:
            self.reverse_pieces(start, self.count)
