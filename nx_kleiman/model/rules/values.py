"""Checks of the values in `Constraints`, which several rules share."""

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

from nx_kleiman.results import Node


def items_of(collection: Any, name: str) -> tuple[Any, ...]:
    """Return the items of a collection that is neither text nor a mapping."""
    if isinstance(collection, str | bytes | Mapping) or not isinstance(collection, Iterable):
        raise TypeError(f"{name} must be a collection, not {collection!r}")
    return tuple(collection)


def pair_of(pair: Any, name: str) -> tuple[Any, Any]:
    """Return the two items of an ordered pair."""
    if isinstance(pair, str | set | frozenset) or not hasattr(pair, "__len__") or len(pair) != 2:
        raise ValueError(f"{name} needs an ordered pair, not {pair!r}")
    first, second = pair
    return first, second


def mapping_of(values: Any, name: str) -> dict[Node, Any]:
    """Return a copy of a mapping, or of a pandas Series."""
    if not hasattr(values, "items"):
        raise TypeError(f"{name} must be a mapping from node to value, not {type(values).__name__}")
    return dict(values.items())


def is_missing(value: Any) -> bool:
    """Return whether a value is None, NaN, or numpy's or pandas' mark for a missing one."""
    if value is None or type(value).__name__ == "NAType":
        return True
    return not hasattr(value, "__len__") and bool(value != value)


def number(value: Any, name: str, allowed: float | None = None, minimum: float = -1e290) -> Any:
    """Return a finite number as it is. One infinite value may be `allowed`."""
    if not isinstance(value, Number) or isinstance(value, complex):
        raise TypeError(f"{name} must be a number, not {value!r}")
    checked: Any = value
    if checked != checked:
        raise ValueError(f"{name} is NaN")
    if not minimum <= checked <= 1e290 and checked != allowed:
        wanted = "finite and not negative" if minimum == 0 else "finite"
        raise ValueError(f"{name} must be {wanted}, not {value!r}")
    return value


def numbers_by_node(values: Any, name: str) -> dict[Node, Any]:
    """Return a copy of a mapping whose values are finite numbers."""
    return {
        node: number(value, f"the {name} of node {node!r}")
        for node, value in mapping_of(values, name).items()
    }
