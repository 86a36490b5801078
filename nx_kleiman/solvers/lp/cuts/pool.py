"""Cuts that have left the LP, kept because another node of the tree may need them."""

import numpy as np

from nx_kleiman.solvers.lp.cuts.inequality import Inequality
from nx_kleiman.solvers.lp.cuts.separation import MIN_VIOLATION, TourSeparator

MAX_LISTED_VERTICES = 200_000  # in all the cuts
NEARLY_TIGHT, MAX_TIGHTENED = 0.3, 40


class Pool:
    """A pool of cuts. Once it is full, each new cut takes the place of the oldest."""

    def __init__(self) -> None:
        self.cuts: dict[int, Inequality] = {}  # by their checksums, oldest first
        self.listed_vertices = 0

    def add(self, cuts: list[Inequality]) -> None:
        """Store these cuts."""
        for cut in cuts:
            self.remove(cut.checksum)
            self.cuts[cut.checksum] = cut
            self.listed_vertices += len(cut.vertices)
        while self.listed_vertices > MAX_LISTED_VERTICES:
            self.remove(next(iter(self.cuts)))

    def remove(self, checksum: int) -> None:
        if checksum in self.cuts:
            self.listed_vertices -= len(self.cuts.pop(checksum).vertices)

    def promising(self, separator: TourSeparator) -> list[Inequality]:
        """Return the violated cuts, and what tightening makes of the nearly tight ones."""
        cuts = list(self.cuts.values())
        slacks = separator.slacks(cuts)
        ranked = np.argsort(slacks, kind="stable")[:MAX_TIGHTENED]
        near = ranked[slacks[ranked] < NEARLY_TIGHT]
        violated = [cuts[i] for i in np.flatnonzero(slacks < -MIN_VIOLATION)]
        return violated + separator.tightened([cuts[i] for i in near], slacks[near])
