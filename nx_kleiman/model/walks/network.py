"""A graph arc by arc: parallel arcs and loops each keep their own number."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.features import Feature
from nx_kleiman.model.weights import Floats, Indices, Weights, from_arcs


@dataclass(frozen=True, eq=False)
class Network:
    """Arc a leads from `tails[a]` to `heads[a]`. The arcs are sorted by tail, and then by head.

    An undirected edge is two arcs, and a loop one. Parallel edges have the same order both ways.

    Attributes
    ----------
    is_rounded
        Some weights are not quite the caller's, so nothing can be proved.
    durations, pace
        The travel time of each arc. Without those, a unit of weight takes `pace`, in turns too.
    turns
        The cost of each of the `turn_pairs`, or inf where it is forbidden.
    """

    size: int
    tails: Indices
    heads: Indices
    weights: Floats
    directed: bool
    is_rounded: bool = False
    durations: Floats | None = None
    pace: float = 1
    turns: Floats | None = None

    @cached_property
    def first(self) -> Indices:
        """The arcs out of v are those from `first[v]` to before `first[v + 1]`."""
        return np.append(0, np.cumsum(np.bincount(self.tails, minlength=self.size)))

    @cached_property
    def graph(self) -> Adjacency:
        """The arcs as rows, for the searches that allow loops and repeats."""
        return Adjacency(as_ints(self.first), as_ints(self.heads))

    @cached_property
    def is_integer(self) -> bool:
        """Whether every walk's weight is an integer."""
        values = self.weights if self.turns is None else np.r_[self.weights, self.turns]
        return bool((values == np.rint(values)).all())

    @cached_property
    def has_integer_times(self) -> bool:
        """Whether every walk's travel time is an integer."""
        if self.durations is None:
            return self.is_integer and self.pace % 1 == 0
        return not (self.durations % 1).any()

    @cached_property
    def opposite(self) -> Indices:
        """Each arc's other direction, in an undirected network."""
        return np.argsort(self.heads, kind="stable")

    @cached_property
    def turn_offset(self) -> Indices:
        """The turn from arc a onto arc b has the number `turn_offset[a] + b`."""
        ways_on = np.diff(self.first)[self.heads]
        offset: Indices = np.cumsum(ways_on) - ways_on - self.first[self.heads]
        return offset

    def features(self) -> set[Feature]:
        """Return what a solver must handle."""
        return {Feature.WEIGHTS} if self.turns is None else {Feature.WEIGHTS, Feature.TURNS}

    def between(self, u: int, v: int) -> range:
        """Return the arcs from u to v."""
        first = stop = max(self.graph.arc_index(u, v), 0)
        while stop < len(self.heads) and self.heads[stop] == v and self.tails[stop] == u:
            stop += 1
        return range(first, stop)

    def least_between_vertices(self, values: Floats, meter: Meter) -> Weights:
        """Return the least value of the arcs from each vertex to each other. inf hides an arc."""
        is_arc = np.isfinite(values) & (self.tails != self.heads)
        arcs = ArcList(self.size, len(values), meter)
        arcs.extend(
            as_ints(self.tails[is_arc]), as_ints(self.heads[is_arc]), as_doubles(values[is_arc])
        )
        return from_arcs(arcs)

    def turn_pairs(self) -> tuple[Indices, Indices]:
        """Return the two arcs of every turn, in the order of the turns' numbers."""
        arcs = np.repeat(np.arange(len(self.heads)), np.diff(self.first)[self.heads])
        return arcs, np.arange(len(arcs)) - self.turn_offset[arcs]

    def turn_costs(self, arcs: Indices, next_arcs: Indices) -> Floats:
        """Return what it adds to pass each of the next arcs after the corresponding arc."""
        if self.turns is None:
            return np.zeros(len(arcs))
        return np.take(self.turns, self.turn_offset[arcs] + next_arcs)


class Itinerary(NamedTuple):
    """The way that an order of stops takes through a network.

    A position counts the arcs that have been passed. An edge is served at the position after it.
    """

    start: int  # a vertex
    arcs: Indices
    positions: Indices  # at which each stop of the order is served

    def vertices(self, network: Network) -> Indices:
        """Return the vertex at each position."""
        return np.append(self.start, network.heads[self.arcs])
