"""The few least of many keys."""

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints


class Nearest:
    """The few vertices with the smallest keys so far.

    `found` has `count` vertices by rising key. Only a key below `reach` can still get in.
    """

    def __init__(self, capacity: int) -> None:
        self.found = ints(capacity)
        self.keys = doubles(capacity)
        self.clear(capacity)

    def clear(self, wanted: int) -> None:
        """Start a search for so many vertices."""
        self.wanted, self.count, self.reach = min(wanted, len(self.found)), 0, inf

    def offer(self, v: int, key: float) -> None:
        """Insert a vertex whose key is below `reach`."""
        self.count = min(self.count + 1, self.wanted)
        i = self.count - 1
        while i > 0 and self.keys[i - 1] > key:
            self.keys[i], self.found[i] = self.keys[i - 1], self.found[i - 1]
            i -= 1
        self.keys[i], self.found[i] = key, v
        if self.count == self.wanted:
            self.reach = self.keys[self.count - 1]
