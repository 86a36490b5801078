"""Look many moves ahead before paying for one."""

from __future__ import annotations

from math import isqrt

import cython

from nx_kleiman.engine.work import SCATTERED_LOOK

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.exchange import Exchange
    from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit

EXCHANGE_EDGE = 8  # the look-ahead sorts one lost edge into its position on H


class LookAhead:
    """A breadth-first search for an admissible exchange that saves a pseudo-arc.

    An open end is a vertex that has lost an edge of H. It takes an edge to a pivot, which loses
    one to the next open end. Two trees of open ends grow from two ends of pseudo-arcs until an
    edge joins them, after about √n steps in a random graph, or reaches any other pseudo-arc.
    Trees are stored by entry: entry 0 and entry 1 are the roots.
    """

    def __init__(self, state: PseudoCircuit, random: Random, meter: Meter) -> None:
        self.state = state
        self.circuit = self.state.circuit
        self.graph = self.state.graph
        self.random = random
        self.meter = meter
        self.exchange = Exchange(self.circuit, min(self.graph.size, 200))
        self.entry_of = ints(self.graph.size)  # valid only where `open_end` agrees
        self.min_reach = min(self.graph.size, 16 * isqrt(self.graph.size))
        self.reach = self.min_reach
        # For each entry: its open end, the pivot that lost it, the entry before, and its root.
        self.open_end = ints(self.reach)
        self.pivot = ints(self.reach)
        self.parent = ints(self.reach)
        self.root = ints(self.reach)
        self.entries = 0

    def save_pseudo_arc(self) -> bool:
        """Search once; look twice as far after a failure."""
        self.plant_roots()
        entry = 0
        while entry < self.entries:
            if self.expand(entry):
                self.reach = self.min_reach
                return True
            entry += 1
        if self.entries == self.reach:
            self.widen()
        return False

    def widen(self) -> None:
        """Double how many vertices the search may reach."""
        self.reach = min(self.graph.size, 2 * self.reach)
        if self.reach > len(self.open_end):
            self.open_end = resized(self.open_end, self.reach)
            self.pivot = resized(self.pivot, self.reach)
            self.parent = resized(self.parent, self.reach)
            self.root = resized(self.root, self.reach)

    def plant_roots(self) -> None:
        """Start the search at both ends of one pseudo-arc, or at ends of two.

        A bipartite graph may need the latter.
        """
        position = self.state.choose_position(self.random)
        other = self.state.choose_position(self.random)
        if self.state.ends[other] == self.state.ends[position] or self.random.below(2):
            other = position ^ 1
        self.entries = 0
        self.add(self.state.ends[position], self.state.ends[position ^ 1], -1)
        self.add(self.state.ends[other], self.state.ends[other ^ 1], -1)

    def is_open(self, v: int) -> bool:
        """Return whether the search may still reach v."""
        return self.entry_of[v] < self.entries and self.open_end[self.entry_of[v]] == v

    def add(self, v: int, pivot: int, parent: int) -> None:
        """Queue a vertex of the search tree."""
        entry = self.entries
        if entry < self.reach and v != self.state.partner[pivot] and not self.is_open(v):
            self.open_end[entry], self.pivot[entry], self.parent[entry] = v, pivot, parent
            self.root[entry] = entry if parent < 0 else self.root[parent]
            self.entry_of[v] = entry
            self.entries += 1

    def expand(self, entry: int) -> bool:
        """Follow each edge at an open end. True once an exchange is made."""
        v = self.open_end[entry]
        before, after = self.circuit.predecessor(v), self.circuit.successor(v)
        for i in range(self.graph.degree(v)):
            x = self.graph.neighbor(v, i)
            if x == before or x == after:
                continue
            if self.close_at(entry, x):
                return True
            self.add(self.circuit.successor(x), x, entry)
            self.add(self.circuit.predecessor(x), x, entry)
        self.meter.spend(SCATTERED_LOOK * self.graph.degree(v))
        return False

    def close_at(self, entry: int, x: int) -> bool:
        """Try the edge from an open end to x as the last of an exchange."""
        if self.is_open(x) and self.root[self.entry_of[x]] != self.root[entry]:
            return self.try_exchange(entry, x, self.pivot[self.entry_of[x]], self.entry_of[x])
        across = self.state.across(x)
        return across >= 0 and self.try_exchange(entry, x, across, -1)

    def try_exchange(self, entry: int, x: int, lost: int, other: int) -> bool:
        """Go down one tree, over to x, which loses an edge, and up the other tree, if any."""
        exchange = self.exchange
        down, up = self.depth(entry), 1 if other < 0 else self.depth(other)
        edges = down + up
        self.meter.spend(edges * (EXCHANGE_EDGE + edges // EXCHANGE_EDGE))
        if 2 * edges > exchange.capacity:
            return False
        for i in range(down - 1, -1, -1):
            exchange.vertices[2 * i] = self.pivot[entry]
            exchange.vertices[2 * i + 1] = self.open_end[entry]
            entry = self.parent[entry]
        exchange.length = 2 * down
        for _ in range(up - 1):
            exchange.append(x)
            exchange.append(lost)
            other = self.parent[other]
            x, lost = self.open_end[other], self.pivot[other]
        if x != exchange.vertices[0] or lost != exchange.vertices[1]:
            exchange.append(x)
            exchange.append(lost)
        if not exchange.is_admissible():
            return False
        self.make_exchange()
        return True

    def depth(self, entry: int) -> int:
        """Return an entry's depth in the search tree."""
        depth = 0
        while entry >= 0:
            entry = self.parent[entry]
            depth += 1
        return depth

    def make_exchange(self) -> None:
        """Apply the exchange that was found, and update the pseudo-arcs."""
        exchange = self.exchange
        for i in range(0, exchange.length, 2):
            self.state.lose(exchange.vertices[i], exchange.vertices[i + 1])
        for i in range(0, exchange.length, 2):
            self.state.gain(exchange.vertices[i], exchange.vertices[exchange.joined_to(i)])
        exchange.apply()
        self.meter.spend(exchange.length * self.circuit.capacity)
