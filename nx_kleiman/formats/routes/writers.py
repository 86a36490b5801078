"""A route as CSV, a workbook, GeoJSON or GPX."""

import csv
import io
import json
import math
import os
import re
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from nx_kleiman.argument_types import TourProblem, Weight
from nx_kleiman.formats.output import write_atomically
from nx_kleiman.formats.routes.route import Route
from nx_kleiman.formats.routes.table import fields_of, table_of
from nx_kleiman.formats.tables.workbook import NEEDS_OPENPYXL
from nx_kleiman.formats.text import Path
from nx_kleiman.inputs.walks.stops import GivenStops
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Tour

MAX_COLUMN_WIDTH = 40
FORMULA = re.compile(r"\s*[=+@-]|[\t\r]")
NEGATIVE_NUMBER = re.compile(r"-[0-9]+([.,][0-9]+)?([eE][+-]?[0-9]+)?")
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def as_cell(value: Any) -> Any:
    """Return a value for CSV. An apostrophe keeps a spreadsheet from running text as a formula."""
    is_formula = (
        isinstance(value, str) and FORMULA.match(value) and not NEGATIVE_NUMBER.fullmatch(value)
    )
    return f"'{value}" if is_formula else value


def as_csv(route: Route) -> bytes:
    """Return the table as CSV, with the byte order mark by which Excel knows UTF-8."""
    (headings, rows), stream = table_of(route), io.StringIO()
    csv.writer(stream).writerows(map(as_cell, row) for row in [headings, *rows])
    return stream.getvalue().encode("utf-8-sig", "backslashreplace")


def as_xlsx(route: Route) -> bytes:
    """Return the table as a workbook that is ready to print, with the title above each page."""
    try:
        from openpyxl import Workbook
        from openpyxl.styles import Font
    except ImportError:
        raise ImportError(NEEDS_OPENPYXL) from None
    (headings, rows), book, stream = table_of(route), Workbook(), io.BytesIO()
    sheet: Any = book.active
    for column, values in enumerate(zip(headings, *rows, strict=True), 1):
        for row, value in enumerate(values, 1):
            is_text = isinstance(value, str)
            cell = sheet.cell(row, column, NOT_IN_XML.sub("\ufffd", value) if is_text else value)
            if is_text:  # or else "=1+1" would be a formula
                cell.data_type = "s"
        sheet.cell(1, column).font = Font(bold=True)
        width = max(len(str(value)) for value in values if value is not None)
        sheet.column_dimensions[cell.column_letter].width = min(width, MAX_COLUMN_WIDTH) + 2
    sheet.title, sheet.freeze_panes, sheet.print_title_rows = "Route", "C2", "1:1"
    sheet.oddHeader.left.text = NOT_IN_XML.sub("", route.title())[:200].replace("&", "&&")
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    book.save(stream)
    return stream.getvalue()


def cut_at_date_line(line: Floats) -> list[list[list[float]]]:
    """Return a line in parts that do not cross the date line, as GeoJSON asks."""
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
    """Return a point for each stop, with its row of the table, and the line."""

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
    """Return a waypoint for each stop, and the line as a track."""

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
    ".xlsx": as_xlsx,
    ".geojson": as_geojson,
    ".gpx": as_gpx,
}


def writer_for(path: Path) -> Callable[[Route], bytes]:
    """Return the writer that a file's suffix asks for."""
    name = os.fsdecode(path)
    if (writer := WRITERS.get(os.path.splitext(name)[1].lower())) is None:
        raise ValueError(f"{name}: a route's name must end in .csv, .xlsx, .geojson or .gpx")
    return writer


def write_route(
    path: Path,
    problem: TourProblem[Any],
    tour: Tour,
    *,
    stops: GivenStops | None = None,
    weight: Weight = "weight",
    constraints: Constraints | None = None,
) -> None:
    """Write the stops in order, each with its number, its leg and the running total.

    Times come as arrival, start and departure. A walk along streets that has no stops gets a row
    for each stretch of a street instead. The file is written whole or not at all.

    Parameters
    ----------
    path : str or path
        It ends in .csv, .xlsx, .geojson or .gpx. The last two need latitudes and longitudes, and
        also hold the line, along the edges' own ``geometry`` where they have one.
    problem : what was solved
        The other columns of a table that `read_tsp` read are kept.
    tour : Tour or Walk
    stops : Stops or mapping, optional
        As for `solve_walk`: for their places and other columns, and for those that were left out.
    weight : str
        The edge attribute that was solved for. It tells the unit.
    constraints : Constraints, optional
        The rules that were solved for, unless the problem or the stops hold them. They tell each
        prize and window. The stops that were left out follow the others.

    Examples
    --------
    >>> G = nx.path_graph("abc")
    >>> nk.write_route("route.csv", G, nk.solve_walk(G, "ac"))
    >>> from pathlib import Path
    >>> Path("route.csv").read_text("utf-8-sig").split()
    ['number,name,leg,total', '1,a,0,0', '2,c,2,2', '3,a,2,4']
    """
    write_atomically(path, writer_for(path)(Route(problem, tour, stops, weight, constraints)))
