"""Which way a walk leaves a vertex after each arrival. The arcs stay, and only their order changes.

Each vertex first gets its own cheapest pairing, which may split the walk into several closed
trails. Those are then joined again where that costs least, as in the patching of Gilmore and
Gomory (1964).
"""

import heapq
from itertools import combinations, product
from typing import Any

import numpy as np
from networkx.utils import UnionFind

from nx_kleiman.model.walks.following import steps_along
from nx_kleiman.model.walks.network import Network
from nx_kleiman.model.weights import Indices, Weights

U_TURN_PART = 1e-6  # of a usual weight: enough to decide between turns that cost the same
MAX_REVERSED_ARCS = 1_000_000  # each try at a U-turn goes over the whole walk
MAX_PARTNERS = 8  # with which one arrival may exchange its way on; more only slow a hub down


class Transitions:
    """The walk's passes of arcs, numbered in their first order. Pass `following[i]` comes after i.

    One more pass closes an open walk, and the turns onto it and off it are free.
    """

    def __init__(self, network: Network, arcs: Indices, is_closed: bool) -> None:
        self.network, self.arcs = network, arcs.tolist()
        self.tails, self.heads = network.tails[arcs].tolist(), network.heads[arcs].tolist()
        self.count = len(arcs) if is_closed else len(arcs) + 1
        self.following = [*range(1, self.count), 0]
        self.u_turn = U_TURN_PART * (float(network.weights.mean()) or 1)
        self.turns: list[float] | None = None
        if network.turns is not None:
            is_allowed = np.isfinite(network.turns)
            forbidden = 1 + network.weights.sum() + network.turns[is_allowed].sum()
            self.turns = np.where(is_allowed, network.turns, forbidden).tolist()
            self.offsets = network.turn_offset[arcs].tolist()
        self.arrivals: dict[int, list[int]] = {}  # the passes that end at each vertex
        for i, v in enumerate([*self.heads, self.tails[0]][: self.count]):
            self.arrivals.setdefault(v, []).append(i)

    def cost(self, i: int, j: int) -> float:
        """Return what it costs to make pass j after pass i."""
        if max(i, j) == len(self.arcs):
            return 0
        turn = 0 if self.turns is None else self.turns[self.offsets[i] + self.arcs[j]]
        return turn + self.u_turn if self.tails[i] == self.heads[j] else turn

    def total(self) -> float:
        """Return the cost of all the turns."""
        return sum(map(self.cost, range(self.count), self.following))

    def change(self, i: int, j: int) -> float:
        """Return what it adds to the cost if two arrivals at a vertex exchange their ways on."""
        after_i, after_j = self.following[i], self.following[j]
        new = self.cost(i, after_j) + self.cost(j, after_i)
        return new - (self.cost(i, after_i) + self.cost(j, after_j))

    def exchange(self, i: int, j: int) -> None:
        self.following[i], self.following[j] = self.following[j], self.following[i]

    def pairs_at(self, passes: list[int]) -> list[tuple[int, int]]:
        """Return the pairs of these arrivals that may make an exchange."""
        if len(passes) <= MAX_PARTNERS:
            return list(combinations(passes, 2))
        return [(i, j) for k, i in enumerate(passes) for j in passes[k + 1 : k + MAX_PARTNERS]]

    def pair_cheaply(self) -> None:
        """Make exchanges at each vertex as long as one lowers the cost."""
        for passes in self.arrivals.values():
            has_gained = any(self.cost(i, self.following[i]) for i in passes)
            while has_gained:
                has_gained = False
                for i, j in self.pairs_at(passes):
                    if self.change(i, j) < -self.u_turn / 2:
                        self.exchange(i, j)
                        has_gained = True

    def join_trails(self) -> None:
        """Join the closed trails into one, by the cheapest exchanges between two of them."""
        trail_of = [-1] * self.count  # a trail goes by its lowest pass
        trails: Any = UnionFind()
        for first in range(self.count):
            i = first
            while trail_of[i] < 0:
                trail_of[i], i = first, self.following[i]
        heap = [
            (self.change(i, j), i, j)
            for passes in self.arrivals.values()
            for i, j in self.pairs_at(passes)
            if trail_of[i] != trail_of[j]
        ]
        heapq.heapify(heap)
        while heap:
            change, i, j = heapq.heappop(heap)
            if trails[trail_of[i]] == trails[trail_of[j]]:
                continue
            if self.change(i, j) > change:  # an exchange at its vertex has made it dearer
                heapq.heappush(heap, (self.change(i, j), i, j))
            else:
                self.exchange(i, j)
                trails.union(trail_of[i], trail_of[j])

    def in_turn(self) -> list[int]:
        """Return the arcs, from the vertex at which the walk began."""
        i, arcs = self.following[self.count - 1], []
        for _ in self.arcs:
            arcs.append(self.arcs[i])
            i = self.following[i]
        return arcs


def with_parts_reversed(network: Network, arcs: Indices, is_closed: bool) -> Indices:
    """Return an undirected walk without the U-turns that go when a part of it is reversed.

    The part lies between the U-turn and another pass of its vertex::

        x → v → x … p → v → q     becomes     x → v → p … x → v → q
    """

    def cost(walk: Indices) -> float:
        return Weights.total(steps_along(network, walk, is_closed))

    def u_turns(walk: Indices) -> Indices:
        """Return the position of each; a closed walk's start is at 0."""
        is_back = np.roll(network.tails[walk], 1) == network.heads[walk]
        return np.flatnonzero(is_back & (is_closed or np.arange(len(walk)) > 0))

    corners = network.tails[arcs[u_turns(arcs)]]
    corners = corners[np.diff(network.first)[corners] > 1]  # at a dead end there is no other way
    for v in corners[: MAX_REVERSED_ARCS // len(arcs)].tolist():
        turns, passes = u_turns(arcs), np.flatnonzero(network.tails[arcs] == v)
        for i, j in product(np.intersect1d(turns, passes)[:1], passes[:MAX_PARTNERS]):
            first, stop = sorted((i, j))
            trial = np.r_[arcs[:first], network.opposite[arcs[first:stop][::-1]], arcs[stop:]]
            if len(u_turns(trial)) < len(turns) and (
                network.turns is None or cost(trial) <= cost(arcs)
            ):
                arcs = trial
                break
    return arcs


def with_cheap_turns(network: Network, arcs: Indices, is_closed: bool) -> Indices:
    """Return a walk's arcs in an order with cheaper turns, or at equal cost with fewer U-turns."""
    transitions = Transitions(network, arcs, is_closed)
    if not (before := transitions.total()):
        return arcs
    transitions.pair_cheaply()
    transitions.join_trails()
    if transitions.total() < before:
        arcs = np.array(transitions.in_turn())
    return arcs if network.directed else with_parts_reversed(network, arcs, is_closed)
