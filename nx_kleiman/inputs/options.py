"""Checks of arguments that several public functions share."""

from numbers import Integral, Real
from typing import Any


def checked_integer(value: Any, name: str, minimum: int = 0) -> int:
    """Return an argument that must be an integer of at least the minimum."""
    if not isinstance(value, Integral) or isinstance(value, bool):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if int(value) < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {value!r}")
    return int(value)


def checked_gap(gap: Any) -> float | None:
    """Return the checked `gap` argument."""
    if gap is None:
        return None
    if not isinstance(gap, Real) or isinstance(gap, bool):
        raise TypeError(f"gap must be a fraction, such as 0.01 for 1%, not {gap!r}")
    if not 0 <= float(gap) < 1:
        raise ValueError(f"gap must be from 0 to below 1, such as 0.01 for 1%, not {gap!r}")
    return float(gap)


def check_labels(labels: list[Any], rows: int) -> None:
    """Refuse labels unless each of so many rows has its own."""
    if len(labels) != rows:
        raise ValueError(f"there are {len(labels)} labels for {rows} rows")
    seen = set()
    for label in labels:
        if label in seen:
            raise ValueError(f"the label {label!r} comes a second time")
        seen.add(label)
