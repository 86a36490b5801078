"""A route as CSV, GeoJSON or GPX."""

import csv
import io
import json
import math
import os
import re
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.routes.route import Route, Visit
from nx_kleiman.formats.text import Path
from nx_kleiman.inputs.walks.stops import GivenStops
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Tour

FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][+-]?[0-9]+)?")
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def fields_of(route: Route, visit: Visit) -> dict[str, Any]:
    """Return a row's fields: ours, then the user's own, with a suffix where a heading is ours."""
    unit = f"_{route.unit.name}" if route.unit.name else ""
    fields: dict[str, Any] = {"number": visit.number, "name": visit.stop.name}
    for heading, amount in ("leg", visit.leg), ("total", visit.so_far):
        fields[heading + unit] = amount if isinstance(amount, int) else float(f"{amount:.9g}")
    if route.tour.times:
        time = visit.time or 0
        fields["time"] = route.say_time(time) if route.has_clock else float(f"{time:.9g}")
        fields["waiting"] = float(f"{visit.wait:.6g}")
    if route.left_out or {route.visits[0].status, route.visits[-1].status} != {"visited"}:
        fields["status"] = visit.status
    if visit.status == "left out":
        fields = dict.fromkeys(fields) | {"name": visit.stop.name, "status": visit.status}
    stop = visit.stop
    if route.prizes and "prize" not in stop.details:
        fields["prize"] = float(visit.prize or 0)
    if stop.place is not None:
        fields["node"] = str(stop.node)
    for heading, cell in stop.details.items():
        if heading.lower() != "name" or cell != stop.name:
            while heading in fields:
                heading += " (input)"
            fields[heading] = cell
    return fields


def as_cell(value: Any) -> Any:
    """A spreadsheet would run text that begins like a formula, unless an apostrophe leads it."""
    is_formula = (
        isinstance(value, str) and FORMULA.match(value) and not NEGATIVE_NUMBER.fullmatch(value)
    )
    return f"'{value}" if is_formula else value


def as_csv(route: Route) -> bytes:
    """With the byte order mark, by which Excel knows UTF-8."""
    rows = [fields_of(route, visit) for visit in route.visits + route.left_out]
    headings, stream = list({heading: None for row in rows for heading in row}), io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(map(as_cell, headings))
    writer.writerows([as_cell(row.get(heading, "")) for heading in headings] for row in rows)
    return stream.getvalue().encode("utf-8-sig", "backslashreplace")


def cut_at_date_line(line: Floats) -> list[list[list[float]]]:
    """As GeoJSON asks."""
    parts: list[list[list[float]]] = [[line[0].tolist()]]
    for east, north in line[1:].tolist():
        last_east, last_north = parts[-1][-1]
        if abs(east - last_east) > 180:
            edge = math.copysign(180, last_east)
            part = (edge - last_east) / ((east + 2 * edge - last_east) or 1)
            crossing = last_north + part * (north - last_north)
            parts[-1].append([edge, crossing])
            parts.append([[-edge, crossing]])
        parts[-1].append([east, north])
    return parts


def as_geojson(route: Route) -> bytes:
    def feature(kind: str, coordinates: Any, properties: dict[str, Any]) -> dict[str, Any]:
        geometry = {"type": kind, "coordinates": coordinates}
        return {"type": "Feature", "geometry": geometry, "properties": properties}

    route.put_on_earth("GeoJSON")
    features = [
        feature("Point", route.place_of(v.stop), fields_of(route, v))
        for v in route.distinct_visits() + route.left_out
    ]
    if len(line := route.line()) > 1:
        parts, properties = (
            cut_at_date_line(line),
            {"name": route.title(), "weight": route.tour.weight},
        )
        kind, shape = ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)
        features.append(feature(kind, shape, properties))
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def as_gpx(route: Route) -> bytes:
    def add(parent: Any, tag: str, text: str) -> None:
        ElementTree.SubElement(parent, tag).text = NOT_IN_XML.sub("\ufffd", text)

    def add_point(parent: Any, tag: str, east: float, north: float) -> Any:
        east = -180 if round(east, 7) == 180 else east  # GPX has the one but not the other
        return ElementTree.SubElement(parent, tag, lat=f"{north:.7f}", lon=f"{east:.7f}")

    route.put_on_earth("GPX")
    root = ElementTree.Element(
        "gpx", version="1.1", creator="nx-kleiman", xmlns="http://www.topografix.com/GPX/1/1"
    )
    for visit in route.distinct_visits():
        point = add_point(root, "wpt", *route.place_of(visit.stop))
        add(point, "name", visit.stop.name)
        add(
            point,
            "desc",
            ", ".join(
                [
                    f"Stop {visit.number}, after {route.unit.say(visit.so_far)}",
                    *route.remarks_on(visit),
                ]
            ),
        )
    track = ElementTree.SubElement(root, "trk")
    add(track, "name", route.title())
    segment = ElementTree.SubElement(track, "trkseg")
    for east, north in route.line().tolist():
        add_point(segment, "trkpt", east, north)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))


WRITERS: dict[str, Callable[[Route], bytes]] = {
    ".csv": as_csv,
    ".geojson": as_geojson,
    ".gpx": as_gpx,
}


def writer_for(path: Path) -> Callable[[Route], bytes]:
    name = os.fsdecode(path)
    if (writer := WRITERS.get(os.path.splitext(name)[1].lower())) is None:
        raise ValueError(f"{name}: a route's name must end in .csv, .geojson or .gpx")
    return writer


def write_route(
    path: Path,
    problem: Any,
    tour: Tour,
    *,
    stops: GivenStops | None = None,
    weight: Any = "weight",
    constraints: Constraints | None = None,
) -> None:
    """Write the stops in order, each with its number, its leg and the running total.

    The file is written whole or not at all.

    Parameters
    ----------
    path : str or path
        It ends in .csv, .geojson or .gpx. The last two need latitudes and longitudes, and also hold
        the line, along the edges' own ``geometry`` where they have one.
    problem : what was solved
        The other columns of a table that `read_tsp` read are kept.
    tour : Tour or Walk
    stops : Stops or mapping, optional
        As for `solve_walk`: for their places and other columns, and for those that were left out.
    weight : str
        The edge attribute that was solved for. It tells the unit.
    constraints : Constraints, optional
        The rules that were solved for, unless the problem or the stops hold them. They tell each
        prize, and the stops that were left out, which follow the others.

    Examples
    --------
    >>> G = nx.path_graph("abc")
    >>> nk.write_route("route.csv", G, nk.solve_walk(G, "ac"))
    >>> from pathlib import Path
    >>> Path("route.csv").read_text("utf-8-sig").split()
    ['number,name,leg,total', '1,a,0,0', '2,c,2,2', '3,a,2,4']
    """
    write_atomically(path, writer_for(path)(Route(problem, tour, stops, weight, constraints)))
