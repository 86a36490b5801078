"""Random numbers that are the same compiled and uncompiled."""

from __future__ import annotations

from numbers import Integral
from typing import Any

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints

COMPILED: bool = cython.compiled


def integer_seed(seed: Any) -> int:
    """Return an integer as it is; one draw from any other seed."""
    if type(seed) is not int and not isinstance(seed, Integral):
        from networkx.utils import create_py_random_state  # `filter` runs without networkx

        seed = create_py_random_state(seed).random() * 1e16
    return int(seed)


class Random:
    """Marsaglia's multiply-with-carry generator. No value passes 63 bits, so none overflows."""

    def __init__(self, seed: Any) -> None:
        """Take any seed that networkx takes."""
        seed = integer_seed(seed)
        self.state: int = 1 + (seed * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019) % 0x1FFFFFFFFFFFFFFF

    def bits(self) -> int:
        """Return 32 random bits."""
        carry = self.state >> 32
        self.state = 1791398085 * (self.state - (carry << 32)) + carry
        return self.state - ((self.state >> 32) << 32)

    def below(self, bound: int) -> int:
        """Return a number from 0 to bound - 1."""
        return (self.bits() * bound) >> 32

    def permutation(self, size: int) -> Ints:
        """Return the numbers below size, shuffled."""
        order = ints(size)
        for i in range(size):
            j = self.below(i + 1)
            order[i] = order[j]
            order[j] = i
        return order
