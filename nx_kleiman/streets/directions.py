"""A walk as a person follows it: street by street, with the turn onto each."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nx_kleiman.inputs.graphs.libraries import weighted_view_of
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.inputs.numbers import as_number
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node
from nx_kleiman.streets.geography import Geography

STRAIGHT, U_TURN = "straight on", "U-turn"
TURNS = (20, STRAIGHT), (50, "slight {}"), (130, "{}"), (181, "sharp {}")  # below so many degrees
MAX_BEND = 50  # degrees; at a junction, a street that turns by more needs a row of its own
UNNAMED = "(unnamed)"


@dataclass
class Stretch:
    """Some edges in a row along one street."""

    name: str
    turn: str  # onto it; blank where the graph has no coordinates
    tail: Node
    head: Node
    weight: float
    metres: float | None  # where the edges have osmnx's `length`

    def extend(self, other: "Stretch") -> None:
        """Append the stretch that follows."""
        self.head, self.weight = other.head, self.weight + other.weight
        self.metres = None if self.metres is None else self.metres + (other.metres or 0)


def stretches_of(
    graph: Any, edges: list[tuple[Any, ...]], weight: Any, geography: Geography | None
) -> list[Stretch]:
    """Return the stretches of a walk along these edges.

    A stretch ends where the name changes, at a U-turn, and where the walk turns at a junction.
    Without names and coordinates, each edge is a stretch.
    """
    view = weighted_view_of(graph, Meter())
    weights, adjacency = GraphWeights(view, weight), view.read()
    arcs = [RequiredEdge(view.vertex(u), view.vertex(v), *key) for u, v, *key in edges]
    lines = [np.zeros((0, 2)) if geography is None else flat_line(geography, e) for e in edges]
    stretches: list[Stretch] = []
    for i, (edge, arc) in enumerate(zip(edges, arcs, strict=True)):
        data, amount = view.attributes_of(arc), weights.of_edge(arc)
        amount = int(amount) if amount % 1 == 0 else amount
        own = Stretch(
            name_in(data), "start", edge[0], edge[1], amount, as_number(data.get("length"))
        )
        if stretches:
            came_from, angle = arcs[i - 1].tail, angle_between(lines[i - 1], lines[i])
            # Another street may lead back to the same corner, but not at that angle.
            is_back = came_from == arc.head != arc.tail and (angle is None or abs(angle) > 170)
            ways_on = adjacency.degree(arc.tail) - view.has_edge(arc.tail, came_from)
            goes_on = own.name != UNNAMED if angle is None else abs(angle) < MAX_BEND or ways_on < 2
            if own.name == stretches[-1].name and goes_on and not is_back:
                stretches[-1].extend(own)
                continue
            own.turn = U_TURN if is_back else turn_in_words(angle)
        stretches.append(own)
    return stretches


def name_in(data: Mapping[Any, Any]) -> str:
    """Return a street's name, or else its number. osmnx may give a list, or that list as text."""
    for value in data.get("name"), data.get("ref"):
        if isinstance(value, str) and re.fullmatch(r"""\[['"].*['"]\]""", value):
            value = re.split(r"""['"], ['"]""", value[2:-2])
        if isinstance(value, list | tuple) and value:
            return " / ".join(sorted(map(str, value)))
        if isinstance(value, str) and value:
            return value
    return UNNAMED


def flat_line(geography: Geography, edge: tuple[Any, ...]) -> Floats:
    """Return the steps along an edge, in a plane in which angles are true."""
    points = geography.street(edge)
    steps: Floats = np.diff(points, axis=0)
    if geography.is_on_earth:
        steps[:, 0] = ((steps[:, 0] + 180) % 360 - 180) * math.cos(math.radians(points[0, 1]))
    return np.compress(steps.any(axis=1), steps, axis=0)


def angle_between(before: Floats, after: Floats) -> float | None:
    """Return the degrees by which a walk turns left from one edge onto the next, if it is known."""
    if not (len(before) and len(after)):
        return None
    (x, y), (east, north) = before[-1], after[0]
    return math.degrees(math.atan2(x * north - y * east, x * east + y * north))


def turn_in_words(angle: float | None) -> str:
    """Return a turn such as "sharp left"."""
    if angle is None:
        return ""
    words = next(words for limit, words in TURNS if abs(angle) < limit)
    return words.format("left" if angle > 0 else "right")
