"""The partial order that the pairs in `before` make."""

from graphlib import TopologicalSorter

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Indices


def essential_pairs(
    before: Indices, is_sure: NDArray[np.bool_], meter: Meter
) -> tuple[Indices, list[int]]:
    """Return the pairs that imply all the others, and each sure vertex's descendants as bits.

    An order passes only through vertices that are sure to be visited, so all other pairs stay.

    Raises
    ------
    graphlib.CycleError
        If the pairs of sure vertices form a circle.
    """
    is_between_sure = is_sure[before].all(axis=1)
    successors: dict[int, list[int]] = {}
    for a, b in before[is_between_sure].tolist():
        successors.setdefault(a, []).append(b)
    last_first = list(TopologicalSorter(successors).static_order())
    rank = {v: i for i, v in enumerate(last_first)}
    descendants, kept = [0] * len(is_sure), []
    for a in last_first:
        for b in sorted(successors.get(a, ()), key=rank.__getitem__, reverse=True):
            if not descendants[a] >> b & 1:
                descendants[a] |= descendants[b] | 1 << b
                kept.append((a, b))
        meter.spend(PYTHON_CALL * (1 + len(successors.get(a, ()))))
    others = np.unique(before[~is_between_sure], axis=0)
    return np.r_[np.array(kept, int).reshape(-1, 2), others], descendants
