"""Cuts that have left the LP, kept because another node of the tree may need them."""

import zlib

import numpy as np

from nx_kleiman.lp.cuts.separation import MIN_VIOLATION, Masks, TourSeparator, right_sides

MAX_CUTS, MAX_CELLS = 4_000, 10_000_000
NEARLY_TIGHT, MAX_TIGHTENED = 0.3, 100


class Pool:
    """A pool of cuts. Once it is full, each new cut takes the place of the oldest."""

    def __init__(self, size: int) -> None:
        capacity = min(MAX_CUTS, MAX_CELLS // size)
        self.masks = np.empty((capacity, size), np.intc)
        self.lower = np.empty(capacity, int)
        self.position_of: dict[int, int] = {}  # by a mask's hash, oldest first

    def add(self, masks: Masks) -> None:
        """Store these cuts."""
        for mask, lower in zip(masks, right_sides(masks), strict=True):
            name = zlib.crc32(mask.data)
            position = self.position_of.pop(name, len(self.position_of))
            if position == len(self.masks):
                position = self.position_of.pop(next(iter(self.position_of)))
            self.masks[position], self.lower[position], self.position_of[name] = (
                mask,
                lower,
                position,
            )

    def violated(self, separator: TourSeparator) -> Masks:
        """Return the violated cuts, and the combs that are violated once they are tightened."""
        masks, lower = self.masks[: len(self.position_of)], self.lower[: len(self.position_of)]
        slacks = separator.slacks(masks, lower)
        ranked = np.argsort(slacks, kind="stable")[:MAX_TIGHTENED]
        near = ranked[(slacks[ranked] < NEARLY_TIGHT) & (lower[ranked] > 2)]
        return np.vstack([masks[slacks < -MIN_VIOLATION], separator.tightened(masks[near])])
