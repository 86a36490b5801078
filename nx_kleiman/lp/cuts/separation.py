"""Find cuts that an LP solution violates: subtours, and combs from blossoms of shrunk graphs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work import MASK_CELLS_PER_STEP, NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.kernel.union_find import components
from nx_kleiman.lp.cuts.blossoms import Blossoms
from nx_kleiman.lp.cuts.comb import Comb
from nx_kleiman.lp.cuts.cut_tree import CutTree
from nx_kleiman.lp.cuts.masks import left_sides
from nx_kleiman.lp.cuts.support import Support
from nx_kleiman.model.weights import Floats, Indices

Masks = NDArray[np.intc]  # a row for each cut
NOISE = 1e-6
MIN_VIOLATION = 1e-3
MAX_SLACK_OF_A_BLOSSOM = 0.1  # tightening may still make it a violated comb
SHRINKING = 5_000  # steps for the numpy calls of one shrinking


def flat(masks: Masks) -> Ints:
    """Return a view of contiguous masks, for a kernel."""
    view: Ints = masks.reshape(-1).data  # type: ignore[assignment]
    return view


def right_sides(masks: Masks) -> Indices:
    """A tour uses two of a set's cut edges, and those of a comb with k teeth 3k + 1 times."""
    teeth = np.bitwise_count(np.bitwise_or.reduce(masks, axis=1) >> 1).astype(int)
    return np.where(teeth, 3 * teeth + 1, 2)


def in_normal_form(masks: Masks) -> Masks:
    """The first set of each becomes its smaller side, which has the same cut edges."""
    inside = 2 * (masks & 1).sum(axis=1) + (masks[:, 0] & 1)
    normal: Masks = masks ^ (inside > masks.shape[1]).astype(np.intc)[:, None]
    return normal


@dataclass
class FractionalSolution:
    """The edges of an LP solution, between groups of the problem's vertices."""

    size: int
    tails: Indices
    heads: Indices
    values: Floats
    group_of: Indices

    def support(self) -> Support:
        """Return the support graph."""
        ends = as_ints(np.column_stack([self.tails, self.heads]))
        return Support(self.size, ends, as_doubles(self.values))

    def parts(self, chosen: NDArray[np.bool_]) -> Indices:
        """Return each vertex's component under the chosen edges."""
        return np.asarray(
            components(self.size, as_ints(self.tails[chosen]), as_ints(self.heads[chosen]))
        )

    def shrunk(self, chosen: NDArray[np.bool_]) -> FractionalSolution:
        """Return the solution with the chosen edges contracted."""
        part = self.parts(chosen)
        size, tails, heads = int(part.max()) + 1, part[self.tails], part[self.heads]
        keys = np.minimum(tails, heads).astype(np.int64) * size + np.maximum(tails, heads)
        keys, edge_of = np.unique(keys[tails != heads], return_inverse=True)
        values = np.bincount(edge_of, self.values[tails != heads], len(keys)).astype(float)
        return FractionalSolution(size, keys // size, keys % size, values, part[self.group_of])

    def degrees(self) -> Floats:
        """Return the sum of the values at each vertex."""
        ends, values = np.r_[self.tails, self.heads], np.r_[self.values, self.values]
        return np.bincount(ends, values, self.size).astype(float)


class TourSeparator:
    """A separator of subtour and comb inequalities."""

    def __init__(self, solution: FractionalSolution, context: Context) -> None:
        self.solution, self.context = solution, context
        self.support = solution.support()
        self.comb = Comb(self.support, context.random, context.meter)
        self.none = np.zeros((0, solution.size), np.intc)

    def slacks(self, masks: Masks, lower: Indices) -> Floats:
        """Return each cut's left side less its lower bound."""
        self.context.meter.spend(masks.size // MASK_CELLS_PER_STEP)
        slacks: Floats = np.asarray(left_sides(flat(masks), self.support)) - lower
        return slacks

    def subtours(self) -> Masks:
        """Return violated subtour inequalities.

        Shrinking an edge of value 1 hides no violated set but the one that it makes.
        """
        solution, found = self.solution, [self.none]
        part = solution.parts(solution.values > 0)
        if part.max() > 0:
            found.append(part == np.arange(part.max() + 1)[:, None])
        while solution.size > 2:
            self.context.meter.spend(SHRINKING + NUMPY_ELEMENT * solution.size)
            heavy = solution.values > 1 + MIN_VIOLATION
            one, other = solution.tails[heavy, None], solution.heads[heavy, None]
            found.append((solution.group_of == one) | (solution.group_of == other))
            is_integer = solution.values > 1 - NOISE
            if is_integer.sum() < max(1, solution.size // 20):
                found.append(self.minimum_cuts(solution))
                break
            solution = solution.shrunk(is_integer)
            if solution.size > 1:
                loose = np.flatnonzero(solution.degrees() < 2 - MIN_VIOLATION)
                found.append(solution.group_of == loose[:, None])
        return np.vstack(found, dtype=np.intc)

    def minimum_cuts(self, solution: FractionalSolution) -> Masks:
        """Return the sets of the cut tree whose cuts weigh less than 2."""
        tree = CutTree(solution.support(), as_doubles(solution.values), self.context.meter)
        position, below = np.asarray(tree.position), np.asarray(tree.below)
        tops = (np.asarray(tree.value) < 2 - MIN_VIOLATION) & (below < solution.size)
        offsets = position[solution.group_of] - position[tops, None]
        return np.array((offsets >= 0) & (offsets < below[tops, None]), np.intc)

    def combs(self, shrinkings: int) -> Masks:
        """Return violated comb inequalities.

        Where paths of value 1 are shrunk, a blossom's teeth stand for larger sets.
        """
        solution, found = self.solution, [self.blossoms(self.solution)]
        random = np.random.default_rng(self.context.random.bits())
        for _ in range(shrinkings):
            is_integer = solution.values > 1 - NOISE
            if solution.size < 10 or not is_integer.any():
                solution, is_integer = self.solution, self.solution.values > 1 - NOISE
            solution = solution.shrunk(is_integer & (random.random(len(is_integer)) < 0.6))
            found.append(self.blossoms(solution))
        return self.tightened(np.vstack(found))

    def blossoms(self, solution: FractionalSolution) -> Masks:
        """Return the blossoms of a shrunk solution."""
        self.context.meter.spend(SHRINKING + NUMPY_ELEMENT * solution.size)
        capacities = np.minimum(solution.values, 1 - solution.values)
        tree = CutTree(solution.support(), as_doubles(capacities), self.context.meter)
        masks = Blossoms(tree).masks(MAX_SLACK_OF_A_BLOSSOM)
        return np.array(masks, dtype=np.intc)[:, solution.group_of] if masks else self.none

    def tightened(self, combs: Masks) -> Masks:
        """Tighten the combs, and return those that are sound and violated in the end."""
        combs = np.array(combs, order="C")
        cells, size = flat(combs), self.solution.size
        slacks = np.array([self.comb.tighten(cells, i * size) for i in range(len(combs))])
        return combs[slacks < -MIN_VIOLATION]

    def most_violated(self, masks: Masks, count: int) -> Masks:
        """Return the most violated cuts, without near copies.

        Cuts with equal violation and equal sizes mostly say the same, so one of them will do.
        """
        masks = in_normal_form(masks)
        lower = right_sides(masks)
        slacks = self.slacks(masks, lower)
        kinds = zip(
            slacks.round(6).tolist(),
            lower.tolist(),
            (masks & 1).argmax(axis=1).tolist(),
            strict=True,
        )
        one_of_each = np.array(list({kind: i for i, kind in enumerate(kinds)}.values()), dtype=int)
        ranked = one_of_each[
            np.argsort(slacks[one_of_each] / np.sqrt(lower[one_of_each]), kind="stable")
        ]
        chosen: Masks = masks[ranked[slacks[ranked] < -MIN_VIOLATION][:count]]
        return chosen
