"""Flat arrays. `array.array` is quicker to make than numpy's, and yields plain ints uncompiled."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    Ints = array[int]  # int[::1] in a .pxd
    Longs = array[int]  # long long[::1]
    Doubles = array[float]  # double[::1]
else:
    Ints = Longs = Doubles = array

ONE_ZERO = array("i", (0,))  # making it anew would double the time for a short array


def ints(size: int, fill: int = 0) -> Ints:
    """Return an array of 32-bit integers."""
    return (ONE_ZERO if fill == 0 else array("i", (fill,))) * size


def longs(size: int, fill: int = 0) -> Longs:
    """Return an array of 64-bit integers."""
    return array("q", (fill,)) * size


def doubles(size: int, fill: float = 0.0) -> Doubles:
    """Return an array of floats."""
    return array("d", (fill,)) * size


def resized(values: Ints, size: int) -> Ints:
    """Return a copy, cut or padded with zeros."""
    copy = ints(size)
    for i in range(min(size, len(values))):
        copy[i] = values[i]
    return copy


def resized_doubles(values: Doubles, size: int) -> Doubles:
    """Return a copy of the values with room for so many."""
    copy = doubles(size)
    for i in range(min(size, len(values))):
        copy[i] = values[i]
    return copy


def as_ints(values: Any) -> Ints:
    """Return a copy of a sequence or numpy array, flattened."""
    if hasattr(values, "astype"):
        return array("i", values.astype("intc", copy=False).tobytes())
    return array("i", values)


def as_doubles(values: Any) -> Doubles:
    """Return a flat view of a numpy array; a copy only where its layout makes that necessary."""
    import numpy as np

    flat: Any = np.require(values, dtype=float, requirements=["C", "A", "W"]).reshape(-1)
    view: Doubles = flat.data
    return view


def as_list(values: Ints) -> list[int]:
    """Return the values as a list.

    Compiled kernels return Cython's memoryviews, which Python is slow to iterate.
    """
    return [values[i] for i in range(len(values))]


def as_longs(values: Any) -> Longs:
    """Return a copy of a numpy array."""
    return array("q", values.astype("int64", copy=False).tobytes())
