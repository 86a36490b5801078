"""Find cuts that an LP solution violates: subtours, and combs from blossoms of shrunk graphs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work import MASK_CELLS_A_STEP, NUMPY_ELEMENT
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
LEAST_VIOLATION = 1e-3
MOST_SLACK_OF_A_BLOSSOM = 0.1  # tightening may still make it a violated comb
SHRINKING = 5_000  # steps for the numpy calls of one shrinking


def flat(masks: Masks) -> Ints:
    """A view of contiguous masks, for a kernel."""
    view: Ints = masks.reshape(-1).data  # type: ignore[assignment]
    return view


def right_sides(masks: Masks) -> Indices:
    """A tour crosses a set's border twice, and those of a comb with k teeth 3k + 1 times."""
    teeth = np.bitwise_count(np.bitwise_or.reduce(masks, axis=1) >> 1).astype(int)
    return np.where(teeth, 3 * teeth + 1, 2)


def in_normal_form(masks: Masks) -> Masks:
    """The first set of each becomes its smaller side, which has the same border."""
    inside = 2 * (masks & 1).sum(axis=1) + (masks[:, 0] & 1)
    normal: Masks = masks ^ (inside > masks.shape[1]).astype(np.intc)[:, None]
    return normal


@dataclass
class Point:
    """The edges of an LP solution, between groups of the problem's vertices."""

    size: int
    tails: Indices
    heads: Indices
    values: Floats
    group_of: Indices

    def support(self) -> Support:
        ends = as_ints(np.column_stack([self.tails, self.heads]))
        return Support(self.size, ends, as_doubles(self.values))

    def parts(self, chosen: NDArray[np.bool_]) -> Indices:
        return np.asarray(
            components(self.size, as_ints(self.tails[chosen]), as_ints(self.heads[chosen]))
        )

    def shrunk(self, chosen: NDArray[np.bool_]) -> Point:
        part = self.parts(chosen)
        size, tails, heads = int(part.max()) + 1, part[self.tails], part[self.heads]
        keys = np.minimum(tails, heads).astype(np.int64) * size + np.maximum(tails, heads)
        keys, edge_of = np.unique(keys[tails != heads], return_inverse=True)
        values = np.bincount(edge_of, self.values[tails != heads], len(keys)).astype(float)
        return Point(size, keys // size, keys % size, values, part[self.group_of])

    def degrees(self) -> Floats:
        ends, values = np.r_[self.tails, self.heads], np.r_[self.values, self.values]
        return np.bincount(ends, values, self.size).astype(float)


class Separator:
    def __init__(self, point: Point, context: Context) -> None:
        self.point, self.context = point, context
        self.support = point.support()
        self.comb = Comb(self.support, context.random, context.meter)
        self.none = np.zeros((0, point.size), np.intc)

    def slacks(self, masks: Masks, least: Indices) -> Floats:
        self.context.meter.spend(masks.size // MASK_CELLS_A_STEP)
        slacks: Floats = np.asarray(left_sides(flat(masks), self.support)) - least
        return slacks

    def subtours(self) -> Masks:
        """Shrinking an edge of value 1 hides no violated set but the one that it makes."""
        point, found = self.point, [self.none]
        part = point.parts(point.values > 0)
        if part.max() > 0:
            found.append(part == np.arange(part.max() + 1)[:, None])
        while point.size > 2:
            self.context.meter.spend(SHRINKING + NUMPY_ELEMENT * point.size)
            heavy = point.values > 1 + LEAST_VIOLATION
            one, other = point.tails[heavy, None], point.heads[heavy, None]
            found.append((point.group_of == one) | (point.group_of == other))
            is_whole = point.values > 1 - NOISE
            if is_whole.sum() < max(1, point.size // 20):
                found.append(self.minimum_cuts(point))
                break
            point = point.shrunk(is_whole)
            if point.size > 1:
                loose = np.flatnonzero(point.degrees() < 2 - LEAST_VIOLATION)
                found.append(point.group_of == loose[:, None])
        return np.vstack(found, dtype=np.intc)

    def minimum_cuts(self, point: Point) -> Masks:
        tree = CutTree(point.support(), as_doubles(point.values), self.context.meter)
        place, below = np.asarray(tree.place), np.asarray(tree.below)
        tops = (np.asarray(tree.value) < 2 - LEAST_VIOLATION) & (below < point.size)
        offsets = place[point.group_of] - place[tops, None]
        return np.array((offsets >= 0) & (offsets < below[tops, None]), np.intc)

    def combs(self, shrinkings: int) -> Masks:
        """Where paths of value 1 are shrunk, a blossom's teeth stand for larger sets."""
        point, found = self.point, [self.blossoms(self.point)]
        random = np.random.default_rng(self.context.random.bits())
        for _ in range(shrinkings):
            is_whole = point.values > 1 - NOISE
            if point.size < 10 or not is_whole.any():
                point, is_whole = self.point, self.point.values > 1 - NOISE
            point = point.shrunk(is_whole & (random.random(len(is_whole)) < 0.6))
            found.append(self.blossoms(point))
        return self.tightened(np.vstack(found))

    def blossoms(self, point: Point) -> Masks:
        self.context.meter.spend(SHRINKING + NUMPY_ELEMENT * point.size)
        capacities = np.minimum(point.values, 1 - point.values)
        tree = CutTree(point.support(), as_doubles(capacities), self.context.meter)
        masks = Blossoms(tree).masks(MOST_SLACK_OF_A_BLOSSOM)
        return np.array(masks, dtype=np.intc)[:, point.group_of] if masks else self.none

    def tightened(self, combs: Masks) -> Masks:
        """Those that are sound, and violated in the end."""
        combs = np.array(combs, order="C")
        cells, size = flat(combs), self.point.size
        slacks = np.array([self.comb.tighten(cells, i * size) for i in range(len(combs))])
        return combs[slacks < -LEAST_VIOLATION]

    def most_violated(self, masks: Masks, count: int) -> Masks:
        """Cuts with equal violation and equal sizes mostly say the same, so one of them will do."""
        masks = in_normal_form(masks)
        least = right_sides(masks)
        slacks = self.slacks(masks, least)
        kinds = zip(
            slacks.round(6).tolist(),
            least.tolist(),
            (masks & 1).argmax(axis=1).tolist(),
            strict=True,
        )
        one_of_each = np.array(list({kind: i for i, kind in enumerate(kinds)}.values()), dtype=int)
        ranked = one_of_each[
            np.argsort(slacks[one_of_each] / np.sqrt(least[one_of_each]), kind="stable")
        ]
        chosen: Masks = masks[ranked[slacks[ranked] < -LEAST_VIOLATION][:count]]
        return chosen
