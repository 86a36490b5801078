"""Which two opposite arcs are one street."""

import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from nx_kleiman.inputs.graphs.arcs import Arcs
from nx_kleiman.model.weights import Floats
from nx_kleiman.streets.geography import points_of

SAME_POINT = 1e-10  # of its coordinates


def as_streets(arcs: Arcs, required: list[int]) -> list[tuple[int, int]]:
    """Return each street of these arcs once: as its two arcs, or as a one-way arc twice.

    Where several arcs could be the other direction, it is the one nearest in weight.
    """
    network, is_required, taken = arcs.network, set(required), set[int]()

    def difference(arc: int, other: int) -> float:
        if not is_one_street(arcs.attributes(arc), arcs.attributes(other)):
            return math.inf
        return float(abs(network.weights[arc] - network.weights[other]))

    def opposite(arc: int) -> int:
        u, v = network.tails[arc], network.heads[arc]
        free = {b: difference(arc, b) for b in network.between(v, u) if b not in taken and b != arc}
        if u == v:  # any two loops are opposite, so they must also weigh the same
            fitting = [b for b in free if free[b] <= 1e-9 * network.weights[arc]]
        else:
            rivals = [
                a for a in network.between(u, v) if a in is_required and a not in taken and a != arc
            ]
            fitting = [b for b in free if free[b] < math.inf]
            fitting = [b for b in fitting if all(free[b] <= difference(a, b) for a in rivals)]
        return min(fitting, key=free.__getitem__, default=arc)

    streets = []
    for arc in required:
        if arc not in taken:
            streets.append((arc, opposite(arc)))
            taken.update(streets[-1])
    return streets


def is_one_street(one: Mapping[Any, Any], other: Mapping[Any, Any]) -> bool:
    """Return whether two opposite arcs, given by their attributes, are one street.

    As in osmnx's `to_undirected`, they have the same OpenStreetMap ways and the same line.
    """
    if way_ids(one) != way_ids(other):
        return False
    if one.get("geometry") is other.get("geometry"):
        return True
    line, other_line = bends_of(one), bends_of(other)
    if len(line) != len(other_line):
        return False
    return not len(line) or any(
        is_same(line, each).all() for each in (other_line[::-1], other_line)
    )


def way_ids(attributes: Mapping[Any, Any]) -> set[str]:
    """Return the ids in an `osmid`, which is one id or a list of them, perhaps saved as text."""
    return set(re.findall(r"\w+", str(attributes.get("osmid"))))


def bends_of(attributes: Mapping[Any, Any]) -> Floats:
    """Return the points of a street between its two ends; none if it is straight."""
    points = np.array(points_of(attributes.get("geometry"))).reshape(-1, 2)
    if not len(points):
        return points
    bends: Floats = points[~(is_same(points, points[0]) | is_same(points, points[-1]))]
    return bends


def is_same(points: Floats, others: Floats) -> Any:
    """Return for each point whether it is the other, up to rounding."""
    return (np.abs(points - others) <= SAME_POINT * np.abs(others)).all(axis=1)
