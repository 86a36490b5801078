"""Weights as integers, so that no bound rests on floating point."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.model.weights import Floats


@dataclass(frozen=True)
class Scale:
    """A way from float weights to integer costs.

    Weights times 2**`exponent`, rounded down. A power of two changes no digit of a float.

    No scaled weight is above its true value, so a bound on the scaled ones holds for the true.
    """

    exponent: int
    is_integer: bool  # the true weights are, so a bound may be rounded up

    @staticmethod
    def fitting(largest: float, bits: int, is_integer: bool) -> "Scale":
        """Return the finest scale under which `largest` needs at most so many bits."""
        return Scale(bits - math.frexp(largest)[1], is_integer)

    def down(self, weights: Floats) -> NDArray[np.int64]:
        """Return the weights as costs, rounded down."""
        scaled = np.floor(np.ldexp(weights, self.exponent))
        return np.where((scaled == 0) & (weights < 0), -1, scaled).astype(np.int64)  # an underflow

    def bound(self, scaled: int) -> float:
        """Return a bound on the costs as a bound on the weights."""
        if self.is_integer and self.exponent >= 0:  # the usual case, and far quicker
            return -(-scaled >> self.exponent)
        exact = scaled * Fraction(2) ** -self.exponent
        if self.is_integer:
            return math.ceil(exact)
        return float(exact) if float(exact) <= exact else math.nextafter(float(exact), -math.inf)

    def smallest_proving(self, bound: float) -> int:
        """Return the least scaled number that stands for this bound or a higher one."""
        unit = Fraction(2) ** self.exponent
        if self.is_integer:
            return math.floor((math.ceil(bound) - 1) * unit) + 1
        return math.ceil(Fraction(bound) * unit)
