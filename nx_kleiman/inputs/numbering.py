"""Between the caller's labels and the vertices 0 to n - 1: the loops that touch every label."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import cython

from nx_kleiman.engine.work import EDGE_CHECK, HASH_LOOKUP
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.arcs import MAX_ARCS
from nx_kleiman.results import Node

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency, simplified


class Numbering:
    """A numbering of labels by their position in a list."""

    def __init__(self, labels: list[Node], meter: Meter) -> None:
        self.labels = labels
        self.size = len(labels)
        self.meter = meter
        self.by_label: dict[Node, int] = {}
        # Small integers, the usual labels, are looked up in an array instead.
        self.by_value = ints(2 * self.size + 2, -1)
        self.bound = len(self.by_value)
        for v in range(self.size):
            value = self.small_value(self.labels[v])
            if value >= 0:
                self.by_value[value] = v

    def small_value(self, label: Node) -> int:
        return label if type(label) is int and 0 <= label < self.bound else -1

    def number(self, label: Node) -> int:
        """Return a label's number, or raise `KeyError`."""
        value = self.small_value(label)
        if value >= 0 and self.by_value[value] >= 0:
            return self.by_value[value]
        self.hash_labels()
        return self.by_label[label]

    def hash_labels(self) -> None:
        for v in range(len(self.by_label), self.size):
            self.by_label[self.labels[v]] = v
            self.meter.spend(HASH_LOOKUP)

    def add(self, label: Node) -> None:
        """Give a new label the next number."""
        self.labels.append(label)
        self.size += 1

    def remove(self, v: int) -> None:
        """Drop the label with this number, and give the number to the last label."""
        self.hash_labels()
        gone, last = self.labels[v], self.labels[self.size - 1]
        self.labels[v], self.by_label[last] = last, v
        for label in (gone, last):
            if self.small_value(label) >= 0:
                self.by_value[self.small_value(label)] = -1
        del self.by_label[gone]
        self.labels.pop()
        self.size -= 1

    def named(self, order: Ints) -> list[Node]:
        """Return the labels of these vertices."""
        return [self.labels[order[i]] for i in range(len(order))]

    def read(self, rows: Iterable[Any], may_repeat: bool) -> Adjacency:
        """Flatten one row of neighbours' labels for each vertex, leaving out loops."""
        first = ints(self.size + 1)
        self.heads = ints(4 * self.size)
        self.filled = 0
        v = 0
        for row in rows:
            if v < self.size:
                self.read_row(v, row)
                first[v + 1] = self.filled
                self.meter.spend(HASH_LOOKUP * (1 + self.filled - first[v]))
            v += 1
        if v != self.size:
            raise RuntimeError("the graph changed while it was being read")
        heads, self.heads = self.heads, ints(0)
        return simplified(first, heads, self.meter) if may_repeat else Adjacency(first, heads)

    def read_row(self, v: int, row: Any) -> None:
        """Add an arc from v to each label in the row."""
        if type(row) is dict:
            mapping = row  # typed in the .pxd, for a faster loop
            for label in mapping:
                self.append(v, self.number(label))
        else:
            for label in row:
                self.append(v, self.number(label))

    def append(self, tail: int, head: int) -> None:
        """Add one arc."""
        if self.filled == len(self.heads):
            if self.filled >= MAX_ARCS:
                raise ValueError(f"the graph has more than {MAX_ARCS:,} arcs")
            self.heads = resized(self.heads, min(MAX_ARCS, self.filled + self.filled // 2 + 8))
        if head != tail:
            self.heads[self.filled] = head
            self.filled += 1

    def rows_hold(self, rows: Iterable[Any], successor: Ints) -> bool:
        """Return whether each vertex that has a successor finds its label in its own row."""
        v = 0
        for row in rows:
            if v == self.size or (successor[v] >= 0 and self.labels[successor[v]] not in row):
                return False
            v += 1
            self.meter.spend(EDGE_CHECK)
        return v == self.size
