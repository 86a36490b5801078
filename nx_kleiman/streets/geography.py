"""Where a problem's nodes and streets lie, as far as it says."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, takewhile
from numbers import Real
from typing import Any

import numpy as np

from nx_kleiman.inputs.graphs.conversion import converted, is_rustworkx
from nx_kleiman.inputs.graphs.libraries import is_graph, is_igraph
from nx_kleiman.inputs.numbers import as_number
from nx_kleiman.inputs.points import Points, weights_of_coordinates
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node
from nx_kleiman.streets.crs import Conversion, conversion_to_degrees, in_range

EARTH_RADIUS = 6_371_000
DEGREE_ATTRIBUTES = ("lon", "lat"), ("longitude", "latitude"), ("lng", "lat")


@dataclass
class Geography:
    """Each place is (east, north). On the earth that is a longitude and a latitude."""

    nodes: list[Node]
    places: Floats
    is_on_earth: bool = False
    graph: Any = None  # of networkx, whose edges may have a `geometry`
    convert: Conversion = np.asarray  # from the graph's own coordinates to those of `places`

    def __post_init__(self) -> None:
        self.row_of = {node: i for i, node in enumerate(self.nodes)}

    def of(self, nodes: list[Node]) -> Floats:
        """Return the coordinates of these nodes."""
        return self.places[[self.row_of[node] for node in nodes]]

    def line(self, nodes: list[Node], edges: list[Any] | None, weight: Any = None) -> Floats:
        """Return the points of a path, along its streets. `edges` says which parallel ones."""
        if self.graph is None:
            return self.of(nodes)
        streets = [self.street(edge, weight)[1:] for edge in edges or pairwise(nodes)]
        return np.vstack([self.of(nodes[:1]), *streets])

    def street(self, edge: tuple[Any, ...], weight: Any = None) -> Floats:
        """Return the points along an edge. One without a key is the lightest between its ends."""
        ends = self.of(list(edge[:2]))
        if self.graph is None or not self.graph.has_edge(*edge):
            return ends
        data = self.graph.get_edge_data(*edge)
        if self.graph.is_multigraph() and len(edge) == 2:
            data = min(
                data.values(), key=lambda each: as_number(each.get(weight, each.get("length"))) or 0
            )
        return along(ends, data.get("geometry"), self.convert)


def points_of(geometry: Any) -> list[Any]:
    """Return the points of shapely's line, or of its text; none if it is missing or damaged."""
    try:
        if isinstance(geometry, str):
            pairs = geometry[geometry.index("(") + 1 : geometry.rindex(")")].split(",")
            rows: Any = map(str.split, pairs)
        else:
            rows = () if geometry is None else geometry.coords
        points = [(float(row[0]), float(row[1])) for row in rows]
    except (AttributeError, IndexError, NotImplementedError, ValueError):
        return []
    return points if math.isfinite(sum(map(sum, points))) else []


def in_space(places: Floats, is_on_earth: bool) -> Floats:
    """Return places on the earth as points in three dimensions, about a metre a unit."""
    if not is_on_earth:
        return places
    on_sphere = weights_of_coordinates(places[:, ::-1], "haversine").space
    assert on_sphere is not None
    return EARTH_RADIUS * on_sphere


def along(ends: Floats, geometry: Any, convert: Conversion) -> Floats:
    """Return the points between two ends along a geometry, which may run either way."""
    if not (own := points_of(geometry)):
        return ends
    points = convert(np.array(own))
    is_reversed = np.abs(points[-1] - ends[0]).sum() < np.abs(points[0] - ends[0]).sum()
    return np.vstack([ends[0], (points[::-1] if is_reversed else points)[1:-1], ends[1]])


def of_points(points: Points, nodes: list[Node]) -> Geography:
    """Return where the points lie."""
    places = np.column_stack([points.coordinates, np.zeros(len(points))])[:, :2]
    if points.metric == "GEO":  # degrees.minutes
        places = np.trunc(places) + 5 * (places - np.trunc(places)) / 3
    is_on_earth = points.metric in ("haversine", "GEO", "GEOM")
    return Geography(nodes, in_range(places[:, ::-1]) if is_on_earth else places, is_on_earth)


def is_place(value: Any) -> bool:
    """Return whether a value is a pair of finite numbers."""
    is_pair = (
        isinstance(value, tuple | list | np.ndarray)
        and len(np.atleast_1d(np.array(value, object))) == 2
    )
    return is_pair and all(
        isinstance(number, Real) and np.isfinite(float(number)) for number in value
    )


def of_graph(graph: Any, needs_earth: bool) -> Geography | None:
    """Read the attributes `pos`, `x` and `y`, or `lon` and `lat`; or labels such as a grid's."""
    if is_igraph(graph):
        nodes, attributes = list(range(graph.vcount())), [v.attributes() for v in graph.vs]
        crs, streets = graph["crs"] if "crs" in graph.attributes() else None, None
    else:
        nodes, attributes = list(graph), [data for _, data in graph.nodes(data=True)]
        crs, streets = graph.graph.get("crs"), graph

    def checked(places: Iterable[Any]) -> Floats | None:
        found = list(takewhile(is_place, places))
        return np.array(found, dtype=float) if len(found) == len(nodes) > 0 else None

    def pairs(east: str, north: str) -> Floats | None:
        return checked(
            (as_number(data.get(east)), as_number(data.get(north))) for data in attributes
        )

    drawn, own = checked(data.get("pos") for data in attributes), pairs("x", "y")
    degrees = next((p for names in DEGREE_ATTRIBUTES if (p := pairs(*names)) is not None), None)
    try:
        convert = None if own is None else conversion_to_degrees(crs)
    except ImportError:
        if needs_earth and degrees is None:
            raise
        convert = None
    if own is not None and convert and (needs_earth or drawn is None):
        places = convert(own)
        if (np.abs(places) <= (180, 90)).all():
            return Geography(nodes, places, True, streets, convert)
    if degrees is not None and (needs_earth or (drawn is None and own is None)):
        # A street's geometry is in x and y, if there are any.
        has_geometry = own is None or np.allclose(own, degrees)
        return Geography(
            nodes, in_range(degrees), True, streets if has_geometry else None, in_range
        )
    flat = next((places for places in (drawn, own, checked(nodes)) if places is not None), None)
    return None if flat is None else Geography(nodes, flat, False, streets)


def problem_in(given: Any) -> Any:
    """Return the graph, points or matrix that the caller's object holds."""
    problem = given.problem if isinstance(given, TspInstance) else given
    return converted(problem) if is_rustworkx(problem) else problem


def geography_of(given: Any, needs_earth: bool = False) -> Geography | None:
    """Return where the nodes lie. With `needs_earth`, degrees come before a drawing's places."""
    problem = problem_in(given)
    points = problem if isinstance(problem, Points) else getattr(given, "positions", None)
    if isinstance(points, Points):
        return of_points(points, given.nodes)
    return of_graph(problem, needs_earth) if is_graph(problem) else None


def unwrapped(line: Floats) -> Floats:
    """Return the line with longitudes beyond ±180°, where it crosses the date line."""
    return np.column_stack([np.unwrap(line[:, 0], period=360), line[:, 1]])
