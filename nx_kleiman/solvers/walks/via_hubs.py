"""Distances between more stops than a matrix could hold."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.model.distances import Distances, Sparse


class ViaHubs(Distances):
    """A near pair's is listed. Any other pair goes by way of the hub that is nearest to each.

    Each is the weight of a real walk, and so never too low.
    """

    def __init__(
        self,
        near: Sparse,
        exits: Ints,
        entries: Ints,
        to_hub: Doubles,
        from_hub: Doubles,
        between_hubs: Distances,
    ) -> None:
        Distances.__init__(self, near.size)
        self.near = near
        self.exits, self.entries = exits, entries  # each stop's hub, for leaving and for arriving
        self.to_hub, self.from_hub = to_hub, from_hub
        self.between_hubs = between_hubs

    def measure(self, u: int, v: int) -> float:
        length = self.near.measure(u, v)
        if length < inf:
            return length
        leaving, arriving = self.exits[u], self.entries[v]
        across = 0.0 if leaving == arriving else self.between_hubs.measure(leaving, arriving)
        return self.to_hub[u] + self.from_hub[v] + across


class AtLeast(Distances):
    """Lower bounds: a stop that is not among another's nearest lies beyond that one's radius."""

    def __init__(self, near: Distances, radii: Doubles, is_symmetric: bool) -> None:
        Distances.__init__(self, near.size)
        self.near, self.radii, self.is_symmetric = near, radii, is_symmetric

    def measure(self, u: int, v: int) -> float:
        length = self.near.between(u, v)
        if self.is_symmetric:
            length = min(length, self.near.between(v, u))
        if length < inf:
            return length
        return max(self.radii[u], self.radii[v]) if self.is_symmetric else self.radii[u]
