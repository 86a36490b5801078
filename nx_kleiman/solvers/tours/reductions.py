"""Reductions that leave a closed tour to be made as light as possible."""

import math
from dataclasses import replace

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.distances import Coordinates, Shifted
from nx_kleiman.model.features import TOUR_FEATURES, Feature
from nx_kleiman.model.objectives.objective import LEAST_WEIGHT
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import ClosingPath, CycleChain, Kind, Reduction
from nx_kleiman.model.weights import Floats, Indices, Weights, from_matrix
from nx_kleiman.solvers.tours.parameters import (
    MAX_TABULATED,
    MAX_UNTABULATED_DIMENSIONS,
    MIN_FOR_A_CURVE,
    MIN_FOR_MERGING,
)
from nx_kleiman.solvers.tours.start.curve import hilbert_keys

CURVE_BITS = 24
# Under these, a detour is never shorter. Rounding to the nearest can make it so.
METRICS_WITHOUT_SHORT_CUTS = ("euclidean", "manhattan", "chebyshev", "haversine", "CEIL_2D", "ATT")
COORDINATES_PER_STEP = 20
MIN_LEVEL_TO_SPREAD = 1_000


class Undirecting(Reduction):
    """The reduction from a digraph with symmetric weights to a graph.

    It is exact: symmetric weights make the direction free, as long as no required arc fixes it.
    """

    keeps = TOUR_FEATURES - {Feature.REQUIRED_EDGES}
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.simpler = problem._replace(directed=False)


class Tabulating(Reduction):
    """The distances between points, as a matrix. They are the same numbers, so this is exact.

    In many dimensions a distance is slow to compute, and coordinates say little about neighbours.
    """

    keeps = TOUR_FEATURES
    kind = Kind.EXACT

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        old = problem.weighted
        assert old.space is not None
        matrix = np.empty((old.size, old.size))
        for v in range(old.size):
            matrix[v, : v + 1] = matrix[: v + 1, v] = old.between(
                np.full(v + 1, v), np.arange(v + 1)
            )
            meter.spend(v * old.space.shape[1] // COORDINATES_PER_STEP)
        self.simpler = problem._replace(weights=from_matrix(matrix, meter))

    @staticmethod
    def helps(weights: Weights, steps: float) -> bool:
        """Return whether these are points in many dimensions, and the steps are enough."""
        if weights.space is None or weights.space.shape[1] <= MAX_UNTABULATED_DIMENSIONS:
            return False
        per_pair = 1 + weights.space.shape[1] / COORDINATES_PER_STEP
        return 3 <= weights.size <= MAX_TABULATED and per_pair * weights.size**2 / 2 <= steps


class Negating(Reduction):
    """The heaviest tour is the lightest under negated weights, so this is exact."""

    keeps = TOUR_FEATURES
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        old = problem.weighted
        weights = replace(old, distances=Shifted(old.distances, -1, 0), space=None)
        weights.lightest, weights.heaviest = -old.heaviest, -old.lightest
        if old.space is not None:
            # No two points lie farther apart than by way of the first, rounding aside.
            from_first = old.between(np.zeros(old.size), np.arange(old.size))
            weights.lightest = -2 * float(from_first.max()) - 2
            offsets = old.space - geometric_median(old.space)
            lengths = np.linalg.norm(offsets, axis=1)
            weights.directions = offsets / np.maximum(lengths, 1e-300)[:, None]
            if isinstance(old.distances, Coordinates) and old.distances.is_straight:
                weights.radii = lengths
        self.simpler = problem._replace(weights=weights, objective=LEAST_WEIGHT)


def geometric_median(points: Floats) -> Floats:
    """Return about the geometric median, by Weiszfeld's iteration on a sample.

    The longest edges of a heavy tour pass close by it.
    """
    sample = points[:: 1 + len(points) // 10_000]
    centre: Floats = sample.mean(axis=0)
    for _ in range(20):
        lengths = np.linalg.norm(sample - centre, axis=1)
        if not (lengths > 0).any():
            break
        centre = np.average(sample[lengths > 0], axis=0, weights=1 / lengths[lengths > 0])
    return centre


class RemovingOffset(Reduction):
    """The reduction that takes a common offset from all the weights.

    Every order has as many edges, so a level that all the weights share can be taken off.

    Sums of the weights then keep their small differences. The level is the lightest weight, and
    all the others are within a factor of two of it, so no subtraction is rounded. So this is exact.
    """

    keeps = TOUR_FEATURES
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        old = problem.weighted
        edges = problem.size - 1 if problem.path else problem.size
        self.offset = edges * (int(old.lightest) if old.is_integer else old.lightest)
        distances = Shifted(old.distances, 1, old.lightest)
        weights = replace(
            old, distances=distances, lightest=0.0, heaviest=old.heaviest - old.lightest
        )
        self.simpler = problem._replace(weights=weights)

    @staticmethod
    def helps(weights: Weights) -> bool:
        """Return whether the weights differ little beside their size."""
        spread = weights.heaviest - weights.lightest
        return 0 < MIN_LEVEL_TO_SPREAD * spread < abs(weights.lightest)

    def lift_weight(self, weight: float) -> float:
        return weight + self.offset

    def lift_bound(self, bound: float) -> float:
        rounding = 0 if isinstance(self.offset, int) else 2 * math.ulp(self.offset)
        return bound + self.offset - rounding


class MergingVertices(Reduction):
    """The reduction that merges groups of vertices.

    Of a complete graph: each group of vertices becomes one, and is visited in one go.

    `group_of` numbers the groups. The ends of a path and of required edges must each be alone.
    With groups of one, this only numbers the vertices anew. A larger group must be of equal points,
    under a metric without short cuts. Then it is exact: to skip a second visit is never longer.
    """

    keeps = TOUR_FEATURES - {Feature.MISSING_EDGES}
    kind = Kind.EXACT

    def __init__(self, problem: Problem, group_of: Indices) -> None:
        super().__init__(problem)
        self.group_of = group_of
        self.by_group = np.argsort(group_of, kind="stable")
        self.first = np.r_[0, np.cumsum(np.bincount(group_of))]  # of each group in `by_group`
        self.representatives = self.by_group[
            self.first[:-1]
        ]  # the vertex that stands for each group
        self.simpler = problem._replace(
            size=len(self.representatives),
            weights=problem.weighted.among(
                self.representatives[self.representatives < problem.weighted.size]
            ),
            source=None if problem.source is None else int(group_of[problem.source]),
            target=None if problem.target is None else int(group_of[problem.target]),
            required=as_ints(group_of[np.asarray(problem.required)]),
        )

    def lower_order(self, order: Ints) -> Ints:
        vertices = np.asarray(order)
        groups = self.group_of[vertices]
        return as_ints(groups[self.representatives[groups] == vertices])

    def lift_order(self, order: Ints) -> Ints:
        groups = np.asarray(order)
        sizes = self.first[groups + 1] - self.first[groups]
        # Each group's stretch of `by_group`, one after another.
        shifts = np.repeat(self.first[groups] - (np.cumsum(sizes) - sizes), sizes)
        return as_ints(self.by_group[np.arange(len(self.group_of)) + shifts])


def pinned_vertices(problem: Problem) -> Indices:
    """Return the vertices that ends or required edges name."""
    ends = [end for end in (problem.source, problem.target) if end is not None]
    return np.array([*problem.required, *ends], dtype=int)


def groups_along_a_curve(problem: Problem, space: Floats, may_merge: bool) -> Indices:
    """Return numbers for the points along Hilbert's curve. Equal points may get the same.

    Near points then lie near in memory, which suits the cache.
    """
    sample = space[:: 1 + len(space) // 10_000]
    axes = np.argsort(-np.ptp(sample, axis=0), kind="stable")[[0, min(1, space.shape[1] - 1)]]
    xs, ys = (space[:, axis] - space[:, axis].min() for axis in axes)
    extent = max(xs.max(), ys.max()) or 1.0
    xs, ys = (as_ints(values / extent * (2**CURVE_BITS - 1)) for values in (xs, ys))
    keys = np.asarray(hilbert_keys(xs, ys, CURVE_BITS))
    order = np.argsort(keys, kind="stable")
    is_new = np.ones(len(space), dtype=bool)
    if may_merge:
        is_pinned = np.zeros(len(space), dtype=bool)
        is_pinned[pinned_vertices(problem)] = True
        ties = np.flatnonzero(np.diff(keys[order]) == 0)
        one, other = order[ties], order[ties + 1]
        are_equal = (space[one] == space[other]).all(axis=1)
        is_new[ties + 1] = ~are_equal | is_pinned[one] | is_pinned[other]
    group_of = np.empty(len(space), dtype=np.intc)
    group_of[order] = np.cumsum(is_new) - 1
    return group_of


def is_worth_renumbering(space: Floats) -> bool:
    """Return whether the points are many, or several that may be equal."""
    if not MIN_FOR_MERGING <= len(space) < MIN_FOR_A_CURVE:
        return len(space) >= MIN_FOR_A_CURVE
    keys = np.sort(space[:, 0] + math.pi * space[:, -1])
    return bool((keys[1:] == keys[:-1]).any())


def as_light_closed_tour(problem: Problem, meter: Meter, table_steps: float = 0) -> CycleChain:
    """Return the reductions that make any problem the simplest closed tour.

    It may take so many steps to make a matrix of the distances between points.
    """
    weights, chain = problem.weighted, CycleChain(problem)
    if problem.directed and weights.is_symmetric and not len(problem.required):
        chain.append(Undirecting(problem))
    if weights.space is not None and is_worth_renumbering(weights.space):
        assert isinstance(weights.distances, Coordinates)
        may_merge = weights.distances.metric in METRICS_WITHOUT_SHORT_CUTS and not problem.maximize
        group_of = groups_along_a_curve(problem, weights.space, may_merge)
        if group_of.max() >= 2:  # fewer groups would have no tour of distinct edges
            chain.append(MergingVertices(chain.simpler, group_of))
    if Tabulating.helps(chain.simpler.weighted, table_steps):
        chain.append(Tabulating(chain.simpler, meter))
    if problem.maximize:
        chain.append(Negating(chain.simpler))
    if RemovingOffset.helps(chain.simpler.weighted):
        chain.append(RemovingOffset(chain.simpler))
    if problem.path:
        chain.append(ClosingPath(chain.simpler, meter))
    return chain
