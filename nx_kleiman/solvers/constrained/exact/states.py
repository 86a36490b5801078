"""The states of the dynamic programme."""

from __future__ import annotations

from math import inf

import cython
import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, longs

BITS = 60  # of a set in each word
HASH_PRIME = 2_147_483_647


class Layer:
    """The beginnings with one number of visits, without those that another dominates.

    Two are alike if they end at the same vertex, have the same `closed` vertices, which they may
    not visit any more, and have `served` as many groups and required edges. Then whatever completes
    one completes the other, so one with no more weight or time and no less prize dominates. Where
    the duration counts, it must also be no longer, and free to leave as late.

    When it is full, it keeps the `width` with the lowest `rank`, and is no longer complete.
    """

    def __init__(self, size: int, width: int) -> None:
        self.words, self.width, self.capacity = size // BITS + 1, width, 2 * width + 1
        self.closed = longs(self.capacity * self.words)
        self.last = ints(self.capacity)
        self.served, self.parent = ints(self.capacity), ints(self.capacity)
        self.weight, self.time = doubles(self.capacity), doubles(self.capacity)
        # As in a `Beginning`. They stay 0 unless the objective is about time.
        self.elapsed, self.leave_by = doubles(self.capacity), doubles(self.capacity)
        self.prize, self.rank = doubles(self.capacity), doubles(self.capacity)
        self.buckets, self.next_in_bucket = ints(2 * self.capacity, -1), ints(self.capacity)
        self.bucket_of = ints(self.capacity)
        self.count, self.max_rank, self.is_complete = 0, inf, True

    def clear(self) -> None:
        """Forget all the states."""
        for i in range(self.count):
            self.buckets[self.bucket_of[i]] = -1
        self.count, self.max_rank = 0, inf

    def is_closed(self, i: int, v: int) -> bool:
        """Return whether state i may no longer visit v."""
        return (self.closed[i * self.words + v // BITS] >> (v % BITS)) & 1 == 1

    def close(self, v: int) -> None:
        """Close a vertex in the state that is being written, at `count`."""
        bit = 1
        self.closed[self.count * self.words + v // BITS] |= bit << (v % BITS)

    def add(self) -> None:
        """Keep the state that was written at `count`, unless another dominates it."""
        new, key = self.count, self.last[self.count]
        for k in range(new * self.words, (new + 1) * self.words):
            key = (key * 1_000_003 + self.closed[k] % HASH_PRIME) % HASH_PRIME
        self.bucket_of[new] = key * 48_271 % HASH_PRIME % len(self.buckets)
        i = self.buckets[self.bucket_of[new]]
        # Alike states share a bucket. It replaces the first that it dominates; any others only cost
        # time.
        while i >= 0:
            if self.are_alike(i, new):
                if self.dominates(i, new):
                    return
                if self.dominates(new, i):
                    self.copy(new, i)
                    return
            i = self.next_in_bucket[i]
        self.link()
        if self.count == self.capacity:
            self.narrow()

    def link(self) -> None:
        """Enter the state at `count` in its bucket, and count it."""
        self.next_in_bucket[self.count] = self.buckets[self.bucket_of[self.count]]
        self.buckets[self.bucket_of[self.count]] = self.count
        self.count += 1

    def are_alike(self, i: int, j: int) -> bool:
        """Return whether two states have the same completions."""
        if self.last[i] != self.last[j]:
            return False
        for k in range(self.words):
            if self.closed[i * self.words + k] != self.closed[j * self.words + k]:
                return False
        return self.served[i] == self.served[j]

    def dominates(self, i: int, j: int) -> bool:
        """Return whether state i is at least as good as the alike state j in every way."""
        return (
            self.weight[i] <= self.weight[j]
            and self.time[i] <= self.time[j]
            and self.prize[i] >= self.prize[j]
            and self.elapsed[i] <= self.elapsed[j]
            and self.leave_by[i] >= self.leave_by[j]
        )

    def copy(self, i: int, to: int) -> None:
        """Copy state i over another, but for its link in a bucket."""
        for k in range(self.words):
            self.closed[to * self.words + k] = self.closed[i * self.words + k]
        self.last[to], self.served[to] = self.last[i], self.served[i]
        self.weight[to], self.time[to], self.prize[to] = self.weight[i], self.time[i], self.prize[i]
        self.elapsed[to], self.leave_by[to] = self.elapsed[i], self.leave_by[i]
        self.parent[to], self.rank[to] = self.parent[i], self.rank[i]
        self.bucket_of[to] = self.bucket_of[i]

    def narrow(self) -> None:
        """Keep only the `width` best states."""
        if self.count <= self.width:
            return
        ranked = np.argpartition(np.asarray(self.rank)[: self.count], self.width)
        max_rank, kept = (
            float(np.asarray(self.rank)[ranked[self.width]]),
            as_ints(np.sort(ranked[: self.width])),
        )
        self.clear()
        self.max_rank, self.is_complete = max_rank, False
        for i in range(self.width):
            self.copy(kept[i], i)
            self.link()

    def links(self) -> tuple[Ints, Ints]:
        """Return a copy of each state's last vertex and of its parent in the layer before."""
        lasts, parents = np.asarray(self.last), np.asarray(self.parent)
        return as_ints(lasts[: self.count]), as_ints(parents[: self.count])
