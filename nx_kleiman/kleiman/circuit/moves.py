"""The paper's three moves on a circuit H. Each costs O(√n); each test O(1)."""

from __future__ import annotations

import cython

if not cython.compiled:
    from nx_kleiman.kleiman.circuit.circuit import Circuit


def rotate(circuit: Circuit, a: int, x: int) -> None:
    """Make x the successor of a by reversing the stretch from H(a) to x."""
    circuit.reverse(circuit.successor(a), x)


def apply_three_cycle(circuit: Circuit, a: int, b: int, c: int) -> None:
    """Give a the successor of b, b that of c, and c that of a. They must lie clockwise."""
    after_a, after_b = circuit.successor(a), circuit.successor(b)
    circuit.reverse(after_a, b)
    circuit.reverse(after_b, c)
    circuit.reverse(b, after_b)


def interlace(circuit: Circuit, a: int, c: int, b: int, d: int) -> bool:
    """Return whether the chords [a, c] and [b, d] cross, which makes (a c)(b d) admissible."""
    if circuit.clockwise(a, b, c):
        return circuit.clockwise(c, d, a)
    return circuit.clockwise(a, d, c) and circuit.clockwise(c, b, a)


def apply_potdtc(circuit: Circuit, a: int, c: int, b: int, d: int) -> None:
    """Swap the successors of a and c, and of b and d. The pairs must interlace."""
    if not circuit.clockwise(a, b, c):
        b, d = d, b
    after_a, after_b, after_c = circuit.successor(a), circuit.successor(b), circuit.successor(c)
    circuit.reverse(after_a, b)
    circuit.reverse(after_b, c)
    circuit.reverse(after_c, d)
    circuit.reverse(b, after_c)
