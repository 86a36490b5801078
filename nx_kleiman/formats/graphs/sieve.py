"""From lines of graph6 or digraph6 straight to verdicts, with no Python object for each."""

from __future__ import annotations

import cython

from nx_kleiman.solvers.cycles.small.backtracking import MAX_BRANCHES, MAX_VERTICES
from nx_kleiman.solvers.cycles.small.verdicts import FOUND, NONE, UNDECIDED

if not cython.compiled:
    from nx_kleiman.solvers.cycles.small.backtracking import Backtracking

ZERO, LAST_DIGIT = 63, 126  # a character holds six bits
DIGRAPH, LINE_FEED = 38, 10


class Sieve:
    """A fast filter of small graphs, straight from their lines.

    It stops at any line that is large, hard, in another format or faulty.
    """

    def __init__(self, block: bytes, for_paths: bool, wanted: int) -> None:
        self.block = block
        self.for_paths = for_paths
        self.wanted = wanted  # the verdict of the lines to keep
        self.search = Backtracking()
        self.position = 0
        self.found = self.none = 0  # the lines so far
        self.kept = bytearray(len(block) + 1)

    def sift(self) -> bytes:
        """Go on from `position`, and leave it at the line where it stops.

        Returns the kept lines.
        """
        filled = 0
        while 0 <= self.position < len(self.block):
            stop = self.position
            while stop < len(self.block) and self.block[stop] != LINE_FEED:
                stop += 1
            verdict = self.judge(self.position, stop)
            if verdict == UNDECIDED:
                break
            if verdict == FOUND:
                self.found += 1
            if verdict == NONE:
                self.none += 1
            if verdict == self.wanted:
                for i in range(self.position, stop):
                    self.kept[filled + i - self.position] = self.block[i]
                filled += stop - self.position + 1
                self.kept[filled - 1] = LINE_FEED
            self.position = stop + 1
        return bytes(self.kept[:filled])

    def judge(self, start: int, end: int) -> int:
        """Return the verdict on one line, or `UNDECIDED` if it is large, hard or malformed."""
        is_directed = start < end and self.block[start] == DIGRAPH
        if is_directed:
            start += 1
        for i in range(start, end):
            if not ZERO <= self.block[i] <= LAST_DIGIT:
                return UNDECIDED
        size = self.block[start] - ZERO if start < end else 0
        vertices = (size + 1 if self.for_paths else size) * (2 if is_directed else 1)
        bits = size * size if is_directed else size * (size - 1) // 2
        if size < 3 or vertices > MAX_VERTICES or end - start - 1 != (bits + 5) // 6:
            return UNDECIDED
        self.search.begin(vertices)
        if is_directed:
            self.read_digraph(start + 1, size)
        else:
            self.read_graph(start + 1, size)
        return self.search.decide(MAX_BRANCHES)

    def has_bit(self, start: int, bit: int) -> bool:
        """Return one bit of the line whose digits begin at `start`."""
        return (self.block[start + bit // 6] - ZERO) & (32 >> bit % 6) != 0

    def read_graph(self, start: int, size: int) -> None:
        """Decode one graph. For a path, one more vertex is joined to all."""
        bit = 0
        for v in range(size):
            for u in range(v):
                if self.has_bit(start, bit + u):
                    self.search.add_edge(u, v)
            bit += v
            if self.for_paths:
                self.search.add_edge(v, size)

    def read_digraph(self, start: int, size: int) -> None:
        """Give the search a digraph's split graph: arcs enter 2v and leave 2v + 1.

        The edge between those two is taken at once.
        """
        count = size + 1 if self.for_paths else size
        for u in range(count):
            for v in range(count):
                if u == v or u == size or v == size or self.has_bit(start, u * size + v):
                    self.search.add_edge(2 * u + 1, 2 * v)
        for v in range(count):
            self.search.take(2 * v, 2 * v + 1)
