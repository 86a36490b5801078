"""Moves that can be taken back."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kleiman.circuit.circuit import Circuit
    from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle, rotate

TURN, ROTATION, THREE_CYCLE = -3, -2, -1


class Journal:
    """Applies the paper's moves, and keeps four numbers for the inverse of each.

    The last of them is a city for a POTDTC, and otherwise the kind of move.
    """

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.inverses = ints(256)
        self.length = 0

    def note(self, a: int, b: int, c: int, d: int) -> None:
        if self.length == len(self.inverses):
            self.inverses = resized(self.inverses, 2 * self.length)
        i = self.length
        self.inverses[i], self.inverses[i + 1] = a, b
        self.inverses[i + 2], self.inverses[i + 3] = c, d
        self.length += 4

    def turn_around(self) -> None:
        self.circuit.turn_around()
        self.note(0, 0, 0, TURN)

    def rotate(self, a: int, x: int) -> None:
        self.note(a, self.circuit.successor(a), 0, ROTATION)
        rotate(self.circuit, a, x)

    def three_cycle(self, a: int, b: int, c: int) -> None:
        apply_three_cycle(self.circuit, a, b, c)
        self.note(a, c, b, THREE_CYCLE)

    def potdtc(self, a: int, c: int, b: int, d: int) -> None:
        apply_potdtc(self.circuit, a, c, b, d)
        self.note(a, c, b, d)

    def undo_to(self, length: int) -> None:
        while self.length > length:
            self.length -= 4
            i = self.length
            a, b = self.inverses[i], self.inverses[i + 1]
            c, d = self.inverses[i + 2], self.inverses[i + 3]
            if d == TURN:
                self.circuit.turn_around()
            elif d == ROTATION:
                rotate(self.circuit, a, b)
            elif d == THREE_CYCLE:
                apply_three_cycle(self.circuit, a, b, c)
            else:
                apply_potdtc(self.circuit, a, b, c, d)
