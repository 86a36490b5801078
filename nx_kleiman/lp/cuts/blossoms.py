"""The most violated blossoms, by the method of Letchford, Reinelt and Theis."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.lp.cuts.comb import MAX_TEETH

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.lp.cuts.cut_tree import CutTree


class Blossoms:
    """A blossom is a comb whose teeth are edges. Its handle is a cut of the tree for min(x, 1 - x).

    Its teeth are the edges above a half that leave the handle, with one more or fewer if needed.
    """

    def __init__(self, tree: CutTree) -> None:
        self.tree = tree
        self.support = self.tree.support
        self.teeth = ints(len(self.support.ends))  # as arcs that leave the handle
        self.count = 0

    def masks(self, max_slack: float) -> list[Ints]:
        """Return the blossoms whose slack is at most this (Letchford, Reinelt and Theis, 2008)."""
        found = []
        for v in range(self.support.size):
            is_promising = self.tree.below[v] >= 3 and self.tree.value[v] < 1 + max_slack
            if is_promising and self.choose_teeth(v) < max_slack and 3 <= self.count <= MAX_TEETH:
                found.append(self.mask_of(v))
        return found

    def choose_teeth(self, v: int) -> float:
        """For the handle below v. Returns the slack."""
        self.count, nearest_half, minimum = 0, -1, 2.0
        for position in range(self.tree.position[v], self.tree.position[v] + self.tree.below[v]):
            u = self.tree.order[position]
            for i in range(self.support.first[u], self.support.first[u + 1]):
                arc = self.support.arcs[i]
                if not self.tree.is_below(self.support.ends[arc], v):
                    value = self.support.values[arc // 2]
                    if value > 0.5:
                        self.toggle(arc)
                    if abs(1 - 2 * value) < minimum:
                        nearest_half, minimum = arc, abs(1 - 2 * value)
        if self.count % 2:
            return self.tree.value[v] - 1
        if nearest_half >= 0:
            self.toggle(nearest_half)
        return self.tree.value[v] + minimum - 1

    def toggle(self, arc: int) -> None:
        for i in range(self.count):
            if self.teeth[i] == arc:
                self.count -= 1
                self.teeth[i] = self.teeth[self.count]
                return
        self.teeth[self.count] = arc
        self.count += 1

    def mask_of(self, v: int) -> Ints:
        """Where two teeth meet, both go, and that vertex changes sides. This loses no violation."""
        mask, teeth_at = ints(self.support.size), ints(self.support.size)
        for position in range(self.tree.position[v], self.tree.position[v] + self.tree.below[v]):
            mask[self.tree.order[position]] = 1
        for i in range(self.count):
            teeth_at[self.support.ends[self.teeth[i]]] += 1
            teeth_at[self.support.ends[self.teeth[i] ^ 1]] += 1
        bit = 2
        for i in range(self.count):
            u, w = self.support.ends[self.teeth[i]], self.support.ends[self.teeth[i] ^ 1]
            if teeth_at[u] == 1 and teeth_at[w] == 1:
                mask[u] |= bit
                mask[w] |= bit
                bit *= 2
        for u in range(self.support.size):
            if teeth_at[u] > 1:
                mask[u] ^= 1
        return mask
