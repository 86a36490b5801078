"""The loop that reads every weight of a graph."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any

import cython

from nx_kleiman.engine.work import EDGE_CHECK

if not cython.compiled:
    from nx_kleiman.inputs.numbering import Numbering
    from nx_kleiman.model.arcs import ArcList

LARGEST_PLAIN = 9e15  # below 2**53
ABSENT = object()


class WeightReader:
    """A collector of weighted arcs.

    Takes plain numbers itself, and asks `convert` about any other value.
    """

    def __init__(
        self, numbering: Numbering, arcs: ArcList, convert: Callable[[int, int, Any], float]
    ) -> None:
        self.numbering = numbering
        self.arcs = arcs
        self.convert = convert
        self.has_seen_attribute = False
        self.loops: list[tuple[int, float]] = []  # the vertex and the weight of each

    def add(self, tail: int, head: int, value: Any) -> None:
        """Add an arc or a loop, unless it is infinitely heavy."""
        weight = inf
        if isinstance(value, float) or (type(value) is int and value.bit_length() < 64):
            weight = value
        if not -LARGEST_PLAIN <= weight <= LARGEST_PLAIN:
            weight = self.convert(tail, head, value)
        if tail != head and weight < inf:
            self.arcs.append(tail, head, weight)
        elif weight < inf:
            self.loops.append((tail, weight))
        self.arcs.meter.spend(EDGE_CHECK)

    def add_attribute(self, tail: int, head: int, data: Any, name: Any) -> None:
        """Add an arc that weighs as its attribute, or 1 if it has none."""
        value = data.get(name, ABSENT)
        if value is ABSENT:
            self.add(tail, head, 1.0)
        else:
            self.has_seen_attribute = True
            self.add(tail, head, value)

    def read_row(self, tail: int, row: Any, name: Any, is_multi: bool, first_head: int) -> None:
        """Add a row of networkx's adjacency, without the heads below `first_head`."""
        for label, data in row.items():
            head = self.numbering.number(label)
            if head >= first_head and is_multi:
                for parallel in data.values():
                    self.add_attribute(tail, head, parallel, name)
            elif head >= first_head:
                self.add_attribute(tail, head, data, name)

    def read_arcs(self, tail: int, heads: list[int], values: list[Any], first_head: int) -> None:
        """Add a row of igraph's with each arc's weight, without the heads below `first_head`."""
        for i in range(min(len(heads), len(values))):
            if heads[i] >= first_head:
                self.add(tail, heads[i], values[i])
