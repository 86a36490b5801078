"""Hilbert's curve, along which points that are near in the plane mostly come near in turn."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints, Longs

if not cython.compiled:
    from nx_kleiman.kernel.arrays import longs


def hilbert_keys(xs: Ints, ys: Ints, bits: int) -> Longs:
    """Return the points' positions on a Hilbert curve.

    How far along the curve each cell of a grid lies. Each coordinate has so many bits.
    """
    keys = longs(min(len(xs), len(ys)))
    with cython.nogil:
        for i in range(len(keys)):
            x, y, key = xs[i], ys[i], 0
            for level in range(bits - 1, -1, -1):
                right, up = (x >> level) & 1, (y >> level) & 1
                key = 4 * key + ((3 * right) ^ up)
                # In the two lower quarters the curve is turned over a diagonal. Masks of all ones
                # or all zeros do that without a branch, which could not be predicted.
                mirror = -(right & (1 - up))
                swap = (x ^ y) & (up - 1)
                x, y = x ^ mirror ^ swap, y ^ mirror ^ swap
            keys[i] = key
    return keys
