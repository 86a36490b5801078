"""Moves that can be taken back."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle

TURN, REVERSAL, THREE_CYCLE = -3, -2, -1
CAPACITY = 40_000


class UndoLog:
    """A log that applies the paper's moves, and keeps four numbers for the inverse of each.

    The last of them is a vertex for a POTDTC, and otherwise the kind of move. A search that may
    want its moves back must stop making them once the undo log `is_nearly_full`.
    """

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.inverses = ints(CAPACITY)
        self.length = 0

    def is_nearly_full(self) -> bool:
        """Return whether the log may lack room for another move."""
        return 2 * self.length > CAPACITY

    def note(self, a: int, b: int, c: int, d: int) -> None:
        """Note a move's inverse. Once the log is full, its last entry is overwritten."""
        i = min(self.length, CAPACITY - 4)
        self.inverses[i], self.inverses[i + 1] = a, b
        self.inverses[i + 2], self.inverses[i + 3] = c, d
        self.length = i + 4

    def turn_around(self) -> None:
        """Reverse the direction of the whole circuit."""
        self.circuit.turn_around()
        self.note(0, 0, 0, TURN)

    def reverse(self, first: int, last: int) -> None:
        """Reverse the stretch from `first` to `last`."""
        self.circuit.reverse(first, last)
        self.note(last, first, 0, REVERSAL)

    def rotate(self, a: int, x: int) -> None:
        """Apply the rotation that adds the edge [a, x]."""
        self.reverse(self.circuit.successor(a), x)

    def three_cycle(self, a: int, b: int, c: int) -> None:
        """Apply the admissible 3-cycle (a b c)."""
        apply_three_cycle(self.circuit, a, b, c)
        self.note(a, c, b, THREE_CYCLE)

    def potdtc(self, a: int, c: int, b: int, d: int) -> None:
        """Apply the admissible POTDTC (a c)(b d)."""
        apply_potdtc(self.circuit, a, c, b, d)
        self.note(a, c, b, d)

    def undo_to(self, length: int) -> None:
        """Undo moves until the log has this length."""
        while self.length > length:
            self.length -= 4
            i = self.length
            a, b = self.inverses[i], self.inverses[i + 1]
            c, d = self.inverses[i + 2], self.inverses[i + 3]
            if d == TURN:
                self.circuit.turn_around()
            elif d == REVERSAL:
                self.circuit.reverse(a, b)
            elif d == THREE_CYCLE:
                apply_three_cycle(self.circuit, a, b, c)
            else:
                apply_potdtc(self.circuit, a, b, c, d)
