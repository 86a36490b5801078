"""Find the subtour and domino-parity inequalities that an LP solution violates."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import as_doubles, as_ints, as_longs
from nx_kleiman.kernel.union_find import components
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.lp.cuts.cut_tree import CutTree
from nx_kleiman.solvers.lp.cuts.dominoes import Dominoes
from nx_kleiman.solvers.lp.cuts.inequality import Coefficients, Inequality, inequality_of
from nx_kleiman.solvers.lp.cuts.parity import ParityBasis
from nx_kleiman.solvers.lp.cuts.support import Support
from nx_kleiman.solvers.lp.cuts.tightening import Tightener

NOISE = 1e-6
MIN_VIOLATION = 1e-3
SHRINKING = 5_000  # steps for the numpy calls of one shrinking
CLUSTERINGS, BASES = 3, 2  # in each round
MIN_CIRCUITS, VERTICES_PER_CIRCUIT = 25, 8  # that are taken from each basis
MAX_CIRCUIT_WEIGHT = 1.3  # with its penalties; tightening may still make it a violated inequality
# Small inequalities keep the LP sparse. These are added for each doubling of a domino's vertices,
# and for each element of a circuit.
SIZE_PENALTY, LENGTH_PENALTY = 0.02, 0.03
SHUFFLING = 0.1  # the most by which chance makes an element look heavier, after the first basis


def subtour_of(is_inside: NDArray[np.bool_]) -> Inequality:
    """Return the subtour inequality of a set."""
    return inequality_of(as_longs(is_inside))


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
    """A separator for one solution."""

    def __init__(self, solution: FractionalSolution, context: Context) -> None:
        self.solution, self.context = solution, context
        support, random, meter = solution.support(), context.random, context.meter
        self.coefficients = Coefficients(support, meter)
        self.tightener = Tightener(support, random, meter)
        self.dominoes = Dominoes(support, CLUSTERINGS, random, meter)
        self.part = solution.parts(solution.values > 0)
        self.is_connected = bool(self.part.max() == 0)

    def slacks(self, cuts: list[Inequality]) -> Floats:
        """Return each cut's left side less its lower bound."""
        return np.asarray(self.coefficients.slacks(cuts))

    def subtours(self) -> list[Inequality]:
        """Return violated subtour cuts: of components and clusters, or else of a cut tree."""
        parts = range(0 if self.is_connected else self.part.max() + 1)
        found = [subtour_of(self.part == each) for each in parts]
        dominoes = self.dominoes
        cuts, left, right = map(np.asarray, (dominoes.cut, dominoes.left, dominoes.right))
        # A cluster that is no lighter than one of its two parts would only repeat that.
        is_lighter = cuts < np.minimum(np.minimum(cuts[left], cuts[right]), 2) - MIN_VIOLATION
        for cluster in np.flatnonzero(is_lighter[: dominoes.clusters]):
            found.append(dominoes.subtour(int(cluster)))
        return found or self.minimum_cuts()

    def minimum_cuts(self) -> list[Inequality]:
        """Return sets whose cuts weigh less than 2, from a cut tree after some shrinking."""
        solution = self.solution
        while (is_integer := solution.values > 1 - NOISE).sum() > solution.size // 20:
            solution = solution.shrunk(is_integer)
            self.context.meter.spend(SHRINKING + NUMPY_ELEMENT * solution.size)
        tree = CutTree(solution.support(), as_doubles(solution.values), self.context.meter)
        position, below = np.asarray(tree.position), np.asarray(tree.below)
        tops = (np.asarray(tree.value) < 2 - MIN_VIOLATION) & (below < solution.size)
        offsets = position[solution.group_of] - position[tops, None]
        return [subtour_of(row) for row in (offsets >= 0) & (offsets < below[tops, None])]

    def domino_parity_cuts(self) -> list[Inequality]:
        """Return the lightest odd circuits of a few bases, tightened."""
        dominoes, meter = self.dominoes, self.context.meter
        basis, count = ParityBasis(dominoes, meter), dominoes.count
        sizes = np.asarray(dominoes.sizes)
        sizes = sizes[np.asarray(dominoes.one)[:count]] + sizes[np.asarray(dominoes.other)[:count]]
        keys = np.append(
            self.solution.values, dominoes.weights[:count] + SIZE_PENALTY * np.log2(sizes)
        )
        random, found = np.random.default_rng(self.context.random.bits()), {}
        wanted = max(MIN_CIRCUITS, self.solution.size // VERTICES_PER_CIRCUIT)
        for attempt in range(BASES):
            shuffled = keys + SHUFFLING * attempt * random.random(len(keys))
            elements = np.argsort(shuffled.round(9), kind="stable")
            meter.spend(SHRINKING + NUMPY_ELEMENT * len(elements))
            weights = np.asarray(basis.choose(as_ints(elements), LENGTH_PENALTY))
            light = np.flatnonzero(weights < MAX_CIRCUIT_WEIGHT)
            for i in light[np.argsort(weights[light], kind="stable")[:wanted]]:
                cut = basis.inequality(elements[i])
                found[cut.checksum] = cut
        return [self.tightener.tightened(cut, 0) for cut in found.values()]

    def tightened(self, cuts: list[Inequality], slacks: Floats) -> list[Inequality]:
        """Return what tightening makes of the cuts that have dominoes."""
        return [
            self.tightener.tightened(cut, slack + MIN_VIOLATION)
            for cut, slack in zip(cuts, slacks.tolist(), strict=True)
            if cut.lower > 2
        ]

    def most_violated(self, cuts: list[Inequality], count: int) -> list[Inequality]:
        """Return the cuts that are most violated for their size, without near copies.

        Cuts with equal violation and the same last vertex mostly say the same, so one will do.
        """
        scored = {}
        for cut, slack in zip(cuts, self.slacks(cuts).tolist(), strict=True):
            if slack < -MIN_VIOLATION:
                score = slack / math.sqrt(cut.lower * len(cut.vertices))
                scored[round(slack, 6), cut.lower, cut.vertices[0]] = score, cut
        return [cut for _, cut in sorted(scored.values(), key=lambda pair: pair[0])[:count]]
