"""Cuts that have left the LP, kept because another node of the tree may need them."""

import zlib

import numpy as np

from nx_kleiman.lp.cuts.separation import LEAST_VIOLATION, Masks, Separator, right_sides

MOST_CUTS, MOST_CELLS = 4_000, 10_000_000
NEARLY_TIGHT, MOST_TIGHTENED = 0.3, 100


class Pool:
    """Once it is full, each new cut takes the place of the oldest."""

    def __init__(self, size: int) -> None:
        capacity = min(MOST_CUTS, MOST_CELLS // size)
        self.masks = np.empty((capacity, size), np.intc)
        self.least = np.empty(capacity, int)
        self.place_of: dict[int, int] = {}  # by a mask's hash, oldest first

    def add(self, masks: Masks) -> None:
        for mask, least in zip(masks, right_sides(masks), strict=True):
            name = zlib.crc32(mask.data)
            place = self.place_of.pop(name, len(self.place_of))
            if place == len(self.masks):
                place = self.place_of.pop(next(iter(self.place_of)))
            self.masks[place], self.least[place], self.place_of[name] = mask, least, place

    def violated(self, separator: Separator) -> Masks:
        """Also the combs that are violated once they are tightened."""
        masks, least = self.masks[: len(self.place_of)], self.least[: len(self.place_of)]
        slacks = separator.slacks(masks, least)
        ranked = np.argsort(slacks, kind="stable")[:MOST_TIGHTENED]
        near = ranked[(slacks[ranked] < NEARLY_TIGHT) & (least[ranked] > 2)]
        return np.vstack([masks[slacks < -LEAST_VIOLATION], separator.tightened(masks[near])])
