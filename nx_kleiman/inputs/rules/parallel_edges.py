"""A tour's parallel edges, where each has a travel time of its own."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from nx_kleiman.inputs.graphs.arcs import Arcs
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.walks.network import Itinerary


class TimedParallels:
    """The arcs that a tour may use: a required edge that is named hides those parallel to it."""

    def __init__(self, arcs: Arcs, required: Sequence[RequiredEdge]) -> None:
        self.arcs, whole = arcs, arcs.network
        is_usable = whole.tails != whole.heads
        for u, v, key in required:
            for ends in [(u, v)] if whole.directed else [(u, v), (v, u)]:
                is_usable[list(set(whole.between(*ends)) - set(arcs.named(*ends, key)))] = False
        self.usable = usable = np.flatnonzero(is_usable)
        assert whole.durations is not None
        self.durations = whole.durations[usable]
        self.network = replace(
            whole,
            tails=whole.tails[usable],
            heads=whole.heads[usable],
            weights=whole.weights[usable],
            durations=self.durations,
        )

    def completed(self, problem: Problem) -> Problem:
        """Return the problem on the lightest edges; with the network, if others may be needed."""
        network, meter = self.network, self.arcs.view.meter
        is_lightest = np.diff(network.tails * network.size + network.heads, prepend=-1) != 0
        of_lightest = self.durations[is_lightest][np.cumsum(is_lightest) - 1]
        may_hurry = problem.is_timed() and (self.durations < of_lightest).any()
        weights = network.least_between_vertices(network.weights, meter)
        weights.is_rounded = problem.weighted.is_rounded
        weights.short_cycles = {(0,): [0]} if problem.size == 1 else {}
        return problem._replace(
            weights=weights,
            edges=weights.arcs,
            durations=network.least_between_vertices(
                np.where(is_lightest, self.durations, math.inf), meter
            ),
            network=network if may_hurry else None,
        )

    def edges_along(self, steps: list[int], itinerary: Itinerary | None) -> list[tuple[Any, ...]]:
        """Return a tour's edges: those of its itinerary, or else the lightest."""
        lightest = [self.network.between(u, v)[0] for u, v in pairwise(steps)]
        return self.arcs.labelled(self.usable[lightest if itinerary is None else itinerary.arcs])
