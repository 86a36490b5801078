"""The one pass of pricing that looks at every column, of which there can be millions."""

from typing import Any

from nx_kleiman.kernel.arrays import Ints, Longs


def mark_near_columns(
    live: Longs, tails: Ints, heads: Ints, costs: Longs, duals: Longs, marks: Any, margin: int
) -> None:
    """Mark each live column whose cost, less the duals of its ends, is at most the margin."""
    for i in range(len(live)):
        j = live[i]
        if costs[j] - duals[tails[j]] - duals[heads[j]] <= margin:
            marks[j] = 1
