"""A cut is a few sets of vertices, held as a mask: for each vertex, a bit for each set it is in.

An edge's coefficient is the number of sets that it leaves.
"""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints, Longs

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, longs
    from nx_kleiman.lp.cuts.support import Support


def crossings(one: int, other: int) -> int:
    """Return how many of a cut's sets hold just one of two vertices."""
    bits, count = one ^ other, 0
    while bits:
        bits &= bits - 1
        count += 1
    return count


def left_sides(masks: Ints, support: Support) -> Doubles:
    """Return the left side of each cut, given their masks one after another."""
    totals = doubles(len(masks) // support.size)
    for cut in range(len(totals)):
        start, total = cut * support.size, 0.0
        for e in range(len(support.values)):
            one, other = masks[start + support.ends[2 * e]], masks[start + support.ends[2 * e + 1]]
            if one != other:
                total += support.values[e] * crossings(one, other)
        totals[cut] = total
    return totals


def charges(by_vertex: Ints, duals: Longs, tails: Ints, heads: Ints) -> Longs:
    """Return what the cuts' duals take from each edge's cost.

    For each edge, the sum of its coefficients times the duals. The masks are transposed.
    """
    totals, cuts = longs(len(tails)), len(duals)
    for e in range(len(tails)):
        total = 0
        for cut in range(cuts):
            one, other = by_vertex[tails[e] * cuts + cut], by_vertex[heads[e] * cuts + cut]
            if one != other:
                total += duals[cut] * crossings(one, other)
        totals[e] = total
    return totals
