"""The caller's numbers, checked and as floats."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from nx_kleiman.model.weights import Floats

LARGEST_WEIGHT = 1e290  # a sum of such weights is still a float


class NotANumber(TypeError, ValueError):
    """A weight or coordinate of the wrong type."""


def as_floats(values: Any, place_of: Any) -> Floats:
    """A row of numbers. `place_of(i)` names a bad one; numpy alone would take "3" and None."""
    if not (isinstance(values, np.ndarray) and values.dtype.kind in "biuf"):
        for kind in dict.fromkeys(map(type, values)):
            if not issubclass(kind, Real | Decimal | np.bool_):
                i = list(map(type, values)).index(kind)
                raise NotANumber(f"{place_of(i)} is {values[i]!r}, which is not a number")
    try:
        floats = np.asarray(values, dtype=float)
    except OverflowError:
        i = max(range(len(values)), key=lambda i: abs(values[i]))
        raise ValueError(f"{place_of(i)} is too large") from None
    if np.isnan(floats).any():
        raise ValueError(f"{place_of(int(np.isnan(floats).argmax()))} is NaN")
    return floats


def is_row(row: Any) -> bool:
    if isinstance(row, np.ndarray):
        return row.ndim == 1
    return hasattr(row, "__len__") and not isinstance(row, str | bytes | Mapping)


def checked_weights(values: Any, place_of: Callable[[int], str]) -> Floats:
    weights = as_floats(values, place_of)
    if len(beyond := np.flatnonzero((np.abs(weights) > LARGEST_WEIGHT) & (weights != math.inf))):
        cause = f"the limit is ±{LARGEST_WEIGHT:g}, and inf means no edge"
        raise ValueError(f"{place_of(int(beyond[0]))} is {weights[beyond[0]]}; {cause}")
    return weights
