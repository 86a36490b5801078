"""The caller's numbers, checked and as floats."""

import math
from collections.abc import Callable, Mapping, Set
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.model.weights import LARGEST_EXACT, LARGEST_WEIGHT, Floats

PlaceOf = Callable[[int], str]  # names the value at an index, for a message
PLAIN_TYPES = {float, int, bool, np.float64, np.float32, np.int64, np.int32}


class NotANumber(TypeError, ValueError):
    """A weight or coordinate of the wrong type."""


def is_row(row: Any) -> bool:
    """Return whether this is a sequence of values, and not text."""
    if isinstance(row, np.ndarray):
        return row.ndim == 1
    return hasattr(row, "__len__") and not isinstance(row, str | bytes | Mapping | Set)


def is_blank(value: Any) -> bool:
    """Return whether this is None, a masked value, or pandas' NA or NaT."""
    return value is None or value is np.ma.masked or type(value).__name__ in ("NAType", "NaTType")


def seconds_of(durations: Any, place: str) -> Any:
    unit = np.datetime_data(durations.dtype)[0]
    if unit in ("Y", "M"):
        raise NotANumber(f"{place} is in months or years, which have no fixed length")
    return durations / np.timedelta64(1, "s")


def as_float(value: Any, place_of: PlaceOf, i: int) -> float:
    """Return a value as a float: NaN for a blank, and seconds for a duration.

    Text is refused, though numpy would take "3".
    """
    if type(value) not in PLAIN_TYPES:
        if is_blank(value):
            return math.nan
        if isinstance(value, timedelta):
            return value.total_seconds()
        if isinstance(value, np.timedelta64):
            return float(seconds_of(value, place_of(i)))
        if not isinstance(value, Real | Decimal | np.bool_):
            raise NotANumber(f"{place_of(i)} is {value!r}, which is not a number")
    try:
        return float(value)
    except OverflowError:
        raise ValueError(f"{place_of(i)} is too large") from None


def as_floats(values: Any, place_of: PlaceOf) -> Floats:
    """Return a row of numbers, with NaN for each blank."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biufm":
        numbers = seconds_of(values, place_of(0)) if values.dtype.kind == "m" else values
        return np.ma.filled(numbers.astype(float), math.nan)
    if set(map(type, values)) <= PLAIN_TYPES:
        try:
            return np.array(values, dtype=float)
        except OverflowError:
            pass  # the slow way names the value
    return np.array([as_float(value, place_of, i) for i, value in enumerate(values)], dtype=float)


class WeightChecker:
    """A checker of weights, which notes whether a float had to round an integer."""

    def __init__(self, missing: float | None = None) -> None:
        self.missing = math.inf if missing is None else missing  # no weight, and so not checked
        self.has_rounded = False

    def one(self, value: Any, place_of: PlaceOf, i: int) -> float:
        """Return one checked weight."""
        weight = as_float(value, place_of, i)
        if weight == self.missing:
            return weight
        if abs(weight) > LARGEST_WEIGHT and weight != math.inf:
            cause = f"the limit is ±{LARGEST_WEIGHT:g}, and inf means no edge"
            raise ValueError(f"{place_of(i)} is {weight}; {cause}")
        is_large = LARGEST_EXACT <= abs(weight) < math.inf and isinstance(value, Real | Decimal)
        if is_large and int(value) != weight and not self.has_rounded:
            self.has_rounded = True
            warn(f"{place_of(i)} is beyond 2**53 and is rounded, so no tour can be proved optimal")
        return weight

    def row(self, values: Any, place_of: PlaceOf) -> Floats:
        """Return a row of checked weights."""
        weights = as_floats(values, place_of)
        is_edge = (weights != math.inf) & (weights != self.missing)
        for i in np.flatnonzero(is_edge & (np.abs(weights) >= LARGEST_EXACT)).tolist():
            self.one(values[i], place_of, i)
        return weights


def as_number(value: Any) -> Any:
    """Return the value as a number, or None if it is none."""
    if isinstance(value, str) and "_" not in value:
        try:
            number = float(value)
            return int(value) if len(value) < 30 and value.strip().isdecimal() else number
        except ValueError:
            return None
    return value if isinstance(value, Real) and not isinstance(value, bool) else None
