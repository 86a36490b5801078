"""Branch-and-bound on 1-trees (Volgenant and Jonker, 1982), in integers."""

from __future__ import annotations

from collections.abc import Callable

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.solvers.tours.exact.parameters import (
    FIRST_NODE_STEP,
    LAST_NODE_STEP,
    LAST_ROOT_STEP,
    MOMENTUM,
    NODE_ROUNDS,
    ROOT_ROUNDS_PER_VERTEX,
)

if not cython.compiled:
    from math import floor, pow

    from nx_kleiman.kernel.arrays import doubles, longs
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.paths import Paths
    from nx_kleiman.solvers.tours.exact.dense_tree import (
        NO_TOUR,
        DenseTree,
    )

LARGEST_PENALTY = 2.0**49
PAIRS_PER_STEP = 6  # of vertices, in the passes over all of them


class TreeSearch:
    """A depth-first search for a tour that costs less than the cutoff.

    A subproblem is closed only by a 1-tree bound, which holds under any penalties, or by having no
    tour. So if the search ends, no tour costs less than `bound`. `offer` gets each cheaper tour,
    and returns the new cutoff.
    """

    def __init__(
        self, tree: DenseTree, cutoff: int, offer: Callable[[Ints], int], meter: Meter
    ) -> None:
        self.tree = tree
        self.size = self.tree.size
        self.cutoff, self.offer, self.meter = cutoff, offer, meter
        self.root_bound, self.bound = -NO_TOUR, cutoff
        self.has_root_bound = False
        self.last_step = 0  # on the meter
        self.drift, self.best_penalty = doubles(self.size), longs(self.size)
        self.saved = longs(self.size * (self.size + 2))  # the penalties at each depth

    def run(self, steps: int) -> bool:
        """Search for at most so many steps, and return whether the search ended."""
        self.last_step = self.meter.work + steps
        self.root_bound = self.ascend(ROOT_ROUNDS_PER_VERTEX * self.size, LAST_ROOT_STEP)
        self.has_root_bound = True
        return self.search(0)

    def search(self, depth: int) -> bool:
        """Close the present subproblem, unless the steps run out. Each depth requires an edge."""
        while self.meter.work < self.last_step:
            bound = self.ascend(NODE_ROUNDS, LAST_NODE_STEP)
            if bound >= self.cutoff:
                return True
            if self.is_tour():  # and so the subproblem's best
                self.take_tour(bound)
                return True
            edge = self.branching_edge()
            u, v = edge // self.size, edge % self.size
            self.meter.spend(self.size * self.size // PAIRS_PER_STEP)
            if not self.tree.forbid_heavy_edges(self.cutoff - bound):
                return True
            if not self.tree.is_free(u, v):
                continue
            # First the tours with the edge, one level down; then this loop goes on with those
            # without it.
            fixed, start = self.tree.trail_length, depth * self.size
            self.saved[start : start + self.size] = self.tree.penalty
            if self.tree.require(u, v) and not self.search(depth + 1):
                return False
            self.tree.undo_to(fixed)
            self.tree.penalty[:] = self.saved[start : start + self.size]
            if not self.tree.forbid(u, v):
                return True
        return False

    def ascend(self, rounds: int, last_step: float) -> int:
        """Move the penalties to raise the bound. Return the best, and leave the tree at that."""
        best, step, shrinking = (
            -NO_TOUR,
            FIRST_NODE_STEP,
            pow(last_step / FIRST_NODE_STEP, 1.0 / rounds),
        )
        steps = self.tree.list_allowed_edges()
        for i in range(rounds):
            bound = self.tree.grow()
            self.meter.spend(steps)
            if bound >= self.cutoff or self.is_tour():
                return bound
            if bound > best:
                best = bound
                self.best_penalty[:] = self.tree.penalty
            self.move_penalties(step * (self.cutoff - bound), MOMENTUM if i else 0.0)
            step *= shrinking
        self.tree.penalty[:] = self.best_penalty
        return self.tree.grow()

    def move_penalties(self, gap: float, momentum: float) -> None:
        """Raise the penalty where the degree is over 2, by as much as should close a gap."""
        square = 0.0
        for v in range(self.size):
            surplus = self.tree.degree[v] - 2
            self.drift[v] = momentum * self.drift[v] + (1 - momentum) * surplus
            square += surplus * surplus
        for v in range(self.size):
            penalty = self.tree.penalty[v] + gap / square * self.drift[v]
            penalty = max(-LARGEST_PENALTY, min(penalty, LARGEST_PENALTY))
            self.tree.penalty[v] = cython.cast(cython.longlong, floor(penalty))

    def is_tour(self) -> bool:
        """Return whether the tree is a tour."""
        v = 0
        while v < self.size and self.tree.degree[v] == 2:
            v += 1
        return v == self.size

    def branching_edge(self) -> int:
        """Return the heaviest free edge of the tree at a vertex of degree over 2, as in `costs`."""
        best, heaviest = -1, -NO_TOUR
        for i in range(self.size):
            u, v = (i if i > 1 else 0), self.tree.parent[i]
            is_crowded = max(self.tree.degree[u], self.tree.degree[v]) > 2
            if is_crowded and self.tree.is_free(u, v) and self.tree.key(u, v) > heaviest:
                best, heaviest = u * self.size + v, self.tree.key(u, v)
        return best

    def take_tour(self, cost: int) -> None:
        """Offer the tree, which is a tour."""
        paths = Paths(self.size, False)
        for v in range(self.size):
            paths.try_edge(v if v > 1 else 0, self.tree.parent[v])
        self.cutoff = min(self.cutoff, self.offer(paths.chained()))
        self.bound = min(self.bound, self.cutoff, cost)
