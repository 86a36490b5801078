"""A problem as the bounds see it: undirected, with integer costs."""

from typing import Any

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.paths import required_neighbors
from nx_kleiman.model.rewiring import split_required, unsplit
from nx_kleiman.model.weights import Floats, Indices, Integers
from nx_kleiman.solvers.lp.scale import Scale
from nx_kleiman.solvers.tours.bounds.all_edges import NO_EDGE, AllEdges
from nx_kleiman.solvers.tours.data import TourData

BITS = 48  # of a cost, which leaves room in 63 bits for the duals that are added to it


class Undirected:
    """An edge goes by its key, which is size * its lower end + its higher end.

    It needs a first tour, which has capped the weights.
    """

    def __init__(self, data: TourData) -> None:
        self.data = data
        self.is_split, weights = data.problem.directed, data.weights
        self.size = 2 * data.size if self.is_split else data.size
        required = data.problem.required
        if self.is_split:
            required = split_required(data.size, required)
        self.required = self.keys(np.asarray(required)[::2], np.asarray(required)[1::2])
        largest = max(-weights.lightest, min(weights.heaviest, data.ceiling))
        self.scale = Scale.fitting(largest, BITS, weights.is_integer)
        fixed = required_neighbors(self.size, required, False)
        self.graph = AllEdges(
            weights.distances,
            data.ceiling,
            fixed,
            self.is_split,
            self.scale.exponent,
            data.context.meter,
        )

    def keys(self, tails: Any, heads: Any) -> Integers:
        """Return one integer that names each edge."""
        lower, higher = np.minimum(tails, heads).astype(np.int64), np.maximum(tails, heads)
        keys: Integers = lower * self.size + higher
        return keys

    def ends(self, keys: Integers) -> tuple[Ints, Ints]:
        """Return the ends of the edges with these keys."""
        return as_ints(keys // self.size), as_ints(keys % self.size)

    def costs(self, keys: Integers) -> Integers:
        """Return the integer costs of these edges."""
        return np.asarray(self.graph.costs(*self.ends(keys)))

    def keys_of_arcs(self, tails: Indices, heads: Indices) -> Integers:
        """Return the keys of the edges that stand for the problem's arcs."""
        return self.keys(2 * tails + 1, 2 * heads) if self.is_split else self.keys(tails, heads)

    def keys_of_tour(self, order: Ints) -> Integers:
        """Return the keys of a tour's edges."""
        return np.union1d(self.keys_of_arcs(np.asarray(order), np.roll(order, -1)), self.required)

    def tour_of(self, order: Ints) -> Ints:
        """Return the problem's tour, given the undirected one."""
        return unsplit(order) if self.is_split else order

    def likely_keys(self, order: Ints, groups: list[Indices]) -> Integers:
        """Return a tour's edges, and those from each city to the heads in its rows."""
        rows = np.hstack(groups)
        tails = np.repeat(np.arange(len(rows)), rows.shape[1])
        keys = np.union1d(self.keys_of_arcs(tails, rows.ravel()), self.keys_of_tour(order))
        existing: Integers = keys[self.costs(keys) != NO_EDGE]
        return existing

    def penalties(self, leaving: Floats, entering: Floats) -> Floats:
        """Return the assignment problem's duals as penalties, in the units of the costs."""
        both = np.column_stack([entering, leaving]).ravel() if self.is_split else leaving
        scaled: Floats = np.ldexp(both, self.scale.exponent)
        return scaled
