"""Where a problem's nodes and streets lie, as far as it says."""

import re
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np

from nx_kleiman.formats.graphs.attributes import as_number
from nx_kleiman.inputs.graphs.libraries import is_graph, is_igraph
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node

DEGREES = re.compile(r"4326|crs84|longlat|latlong", re.IGNORECASE)  # in a graph's `crs`


@dataclass
class Geography:
    """Each place is (east, north). On the earth that is a longitude and a latitude."""

    nodes: list[Node]
    places: Floats
    is_on_earth: bool = False
    graph: Any = None  # of networkx, whose edges may have a `geometry`

    def __post_init__(self) -> None:
        self.row_of = {node: i for i, node in enumerate(self.nodes)}

    def of(self, nodes: list[Node]) -> Floats:
        return self.places[[self.row_of[node] for node in nodes]]

    def line(self, nodes: list[Node], weight: Any) -> Floats:
        """The points of a path, along its streets if there are any."""
        if self.graph is None:
            return self.of(nodes)
        streets = [self.street(u, v, weight)[1:] for u, v in pairwise(nodes)]
        return np.vstack([self.of(nodes[:1]), *streets])

    def street(self, u: Node, v: Node, weight: Any) -> Floats:
        """The points from u to v, along the lightest edge between them."""
        ends = self.of([u, v])
        if self.graph is None or not self.graph.has_edge(u, v):
            return ends
        data = self.graph[u][v]
        if self.graph.is_multigraph():
            data = min(
                data.values(), key=lambda each: as_number(each.get(weight, each.get("length"))) or 0
            )
        return along(ends, data.get("geometry"))


def along(ends: Floats, geometry: Any) -> Floats:
    """The geometry is shapely's, or its text. It may run either way; a damaged one is left out."""
    try:
        if isinstance(geometry, str):
            pairs = geometry[geometry.index("(") + 1 : geometry.rindex(")")].split(",")
            points = np.array([pair.split()[:2] for pair in pairs], dtype=float)
        elif geometry is not None:
            points = np.array(geometry.coords, dtype=float)[:, :2]
        else:
            return ends
    except (AttributeError, IndexError, NotImplementedError, ValueError):
        return ends
    if points.shape[1:] != (2,) or not np.isfinite(points).all():
        return ends
    is_reversed = np.abs(points[-1] - ends[0]).sum() < np.abs(points[0] - ends[0]).sum()
    return np.vstack([ends[0], (points[::-1] if is_reversed else points)[1:-1], ends[1]])


def of_points(points: Points, nodes: list[Node]) -> Geography:
    places = np.column_stack([points.coordinates, np.zeros(len(points))])[:, :2]
    if points.metric == "GEO":  # degrees.minutes
        places = np.trunc(places) + 5 * (places - np.trunc(places)) / 3
    is_on_earth = points.metric in ("haversine", "GEO")
    return Geography(nodes, places[:, ::-1] if is_on_earth else places, is_on_earth)


def is_place(value: Any) -> bool:
    is_pair = (
        isinstance(value, tuple | list | np.ndarray)
        and len(np.atleast_1d(np.array(value, object))) == 2
    )
    return is_pair and all(
        isinstance(number, Real) and np.isfinite(float(number)) for number in value
    )


def of_graph(graph: Any) -> Geography | None:
    """From the attributes `pos`, `x` and `y`, or `lon` and `lat`; or labels such as a grid's."""
    if is_igraph(graph):
        nodes, attributes = (
            list(range(graph.vcount())),
            [vertex.attributes() for vertex in graph.vs],
        )
        in_degrees, streets = False, None
    else:
        nodes, attributes = list(graph), [data for _, data in graph.nodes(data=True)]
        in_degrees, streets = bool(DEGREES.search(str(graph.graph.get("crs")))), graph

    def pairs(east: str, north: str) -> list[Any]:
        return [(as_number(data.get(east)), as_number(data.get(north))) for data in attributes]

    for places, is_on_earth in (
        ([data.get("pos") for data in attributes], False),
        (pairs("x", "y"), in_degrees),
        (pairs("lon", "lat"), True),
        (nodes, False),
    ):
        if nodes and all(map(is_place, places)):
            return Geography(nodes, np.array(places, dtype=float), is_on_earth, streets)
    return None


def problem_in(subject: Any) -> Any:
    return subject.problem if isinstance(subject, TspInstance) else subject


def geography_of(subject: Any) -> Geography | None:
    problem = problem_in(subject)
    points = problem if isinstance(problem, Points) else getattr(subject, "positions", None)
    if isinstance(points, Points):
        return of_points(points, subject.nodes)
    return of_graph(problem) if is_graph(problem) else None


def unwrapped(line: Floats) -> Floats:
    """With longitudes beyond ±180°, so that a step across the date line is short."""
    return np.column_stack([np.unwrap(line[:, 0], period=360), line[:, 1]])
