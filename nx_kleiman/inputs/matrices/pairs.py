"""Tables that list only some pairs: dicts and scipy's sparse arrays."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.inputs.numbers import WeightChecker
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node


@dataclass
class Pairs:
    """The listed pairs off the diagonal, each once. A blank weight is NaN."""

    size: int
    tails: NDArray[np.intp]
    heads: NDArray[np.intp]
    weights: Floats
    names: list[Node] | None = None

    def are_one_sided(self) -> bool:
        """Return whether no pair is listed in both directions."""
        keys = self.tails * self.size + self.heads
        return len(keys) > 0 and not np.isin(self.heads * self.size + self.tails, keys).any()


def pairs_of_sparse(table: Any, checker: WeightChecker) -> Pairs:
    """Read a sparse array.

    As in scipy's graph routines, a stored zero is an edge and an absent entry is none.
    """
    if len(table.shape) != 2 or table.shape[0] != table.shape[1]:
        raise ValueError(f"the matrix is not square: its shape is {table.shape}")
    entries = table.tocoo(copy=True)
    entries.sum_duplicates()
    is_edge = entries.row != entries.col
    tails, heads = entries.row[is_edge].astype(np.intp), entries.col[is_edge].astype(np.intp)
    weights = checker.row(
        entries.data[is_edge], lambda i: f"the weight in row {tails[i]}, column {heads[i]}"
    )
    return Pairs(table.shape[0], tails, heads, weights)


def pairs_of_dict(table: Mapping[Any, Any], checker: WeightChecker) -> Pairs:
    """Read either ``{a: {b: weight}}`` or ``{(a, b): weight}``."""
    if all(isinstance(row, Mapping) for row in table.values()):
        number = {name: i for i, name in enumerate(table)}
        entries = [(a, b, value) for a, row in table.items() for b, value in row.items()]
    elif all(isinstance(key, tuple) and len(key) == 2 for key in table):
        number, entries = {}, [(a, b, value) for (a, b), value in table.items()]
    else:
        shapes = "{a: {b: weight}} or {(a, b): weight}"
        raise TypeError(f"a dict of distances must be {shapes}; coordinates go in Points")
    for a, b, _ in entries:
        number.setdefault(a, len(number))
        number.setdefault(b, len(number))
    entries = [(a, b, value) for a, b, value in entries if number[a] != number[b]]
    tails = np.array([number[a] for a, _, _ in entries], dtype=np.intp)
    heads = np.array([number[b] for _, b, _ in entries], dtype=np.intp)
    weights = checker.row(
        [value for _, _, value in entries], lambda i: f"the weight of {entries[i][:2]!r}"
    )
    return Pairs(len(number), tails, heads, weights, list(number))
