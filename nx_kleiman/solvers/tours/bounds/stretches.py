"""Nested stretches of a tour, whose penalties the subgradient ascent moves together.

The penalties of a cluster must rise by about its distance from the others, and those along a line
of points by about its length. One vertex at a time, that would take thousands of rounds.
"""

import numpy as np

from nx_kleiman.kernel.arrays import Doubles, Ints, as_doubles, as_ints
from nx_kleiman.solvers.tours.bounds.all_edges import NO_EDGE
from nx_kleiman.solvers.tours.bounds.parameters import BY_DISTANCE, BY_SPAN, USUAL_SPEED
from nx_kleiman.solvers.tours.bounds.undirected import Undirected


def nested_stretches(undirected: Undirected, order: Ints, unit: float) -> tuple[Ints, Doubles]:
    """Return the sets and speeds for `OneTree.group_vertices`, where a vertex's step is `unit`.

    At each level, a stretch joins the one beyond the lighter of its two outer edges.
    """
    vertices = np.asarray(order)
    legs = undirected.costs(undirected.keys_of_arcs(vertices, np.roll(vertices, -1)))
    if undirected.is_split:
        vertices = np.column_stack([2 * vertices, 2 * vertices + 1]).ravel()
        legs = np.column_stack([np.full_like(legs, legs.min()), legs]).ravel()
    shift = -1 - int(legs.argmax())
    # For each stretch of the present level: its number, its ends, and the edge after it.
    sets = firsts = lasts = np.roll(vertices, shift)
    after = np.roll(legs, shift).astype(float)
    heaviest_inside = np.full(len(sets), -np.inf)
    count, enclosing, speeds = len(sets), np.full(2 * len(sets), -1), np.ones(2 * len(sets))
    while len(sets) > 3:
        is_last = (after >= np.roll(after, 1)) & (after > np.roll(after, -1))
        is_last[[0, -2]], is_last[-1] = False, True
        starts = np.flatnonzero(np.roll(is_last, 1))
        joining = np.where(is_last, -np.inf, after)
        heaviest_inside = np.maximum.reduceat(np.maximum(heaviest_inside, joining), starts)
        enclosing[sets] = count + np.cumsum(is_last) - is_last
        sets = count + np.arange(len(starts))
        firsts, lasts, after = firsts[starts], lasts[is_last], after[is_last]
        distance = np.maximum(np.minimum(after, np.roll(after, 1)) - heaviest_inside, 0)
        span = undirected.costs(undirected.keys(firsts, lasts))
        span = np.where(span == NO_EDGE, 0, np.maximum(span - legs.min(), 0))
        speeds[sets] = USUAL_SPEED + (BY_DISTANCE * distance + BY_SPAN * span) / max(unit, 1)
        count += len(sets)
    return as_ints(enclosing[:count]), as_doubles(speeds[:count])
