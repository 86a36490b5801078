"""Where a walk's stops are. Several may share a vertex, and a stop may be an edge."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.model.features import Feature
from nx_kleiman.model.weights import Indices

NONE = -1


class Places(NamedTuple):
    """An entry for each stop.

    Attributes
    ----------
    vertices
        Where it is, or `NONE` for an edge.
    arcs
        For an edge, the two arcs of which either serves it, or its one arc twice. Else `NONE`.
    arrivals
        Where a walk to it ends. Only a reduction makes that differ from where a walk leaves it.
    """

    vertices: Indices
    arcs: Indices
    arrivals: Indices

    @classmethod
    def at(cls, vertices: Indices, arrivals: Indices | None = None) -> Self:
        """Return the places of stops at these vertices."""
        no_arcs = np.full((len(vertices), 2), NONE)
        return cls(vertices, no_arcs, vertices if arrivals is None else arrivals)

    @property
    def is_edge(self) -> NDArray[np.bool_]:
        is_edge: NDArray[np.bool_] = self.vertices == NONE
        return is_edge

    def with_edges(self, arcs: Indices) -> Self:
        """Return the places with one more stop for each row of arcs."""
        nowhere = np.full(len(arcs), NONE)
        return type(self)(
            np.r_[self.vertices, nowhere], np.r_[self.arcs, arcs], np.r_[self.arrivals, nowhere]
        )

    def selected(self, stops: Indices) -> Self:
        """Return the places of some of the stops."""
        return type(self)(self.vertices[stops], self.arcs[stops], self.arrivals[stops])

    def features(self) -> set[Feature]:
        """Return what a solver must handle."""
        return {Feature.WALK, Feature.EDGE_STOPS} if self.is_edge.any() else {Feature.WALK}
