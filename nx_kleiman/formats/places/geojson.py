"""GeoJSON's points (RFC 7946), whose longitude comes first."""

import re
from typing import Any

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.parsing import parsed_by_library
from nx_kleiman.formats.places.records import Place, read_place_records
from nx_kleiman.formats.text import Text

TYPES = (
    "FeatureCollection",
    "Feature",
    "MultiPoint",
    "GeometryCollection",
    "LineString",
    "Topology",
)
# WGS 84, and the datums that nearly equal it; but not a projection that is based on one.
IN_DEGREES = re.compile(r"(?!.*PROJC).*(CRS84|\b(4326|4269|4258|4283)\b)")


def is_geojson(data: Any) -> bool:
    """Return whether parsed JSON is GeoJSON."""
    first = data[0] if isinstance(data, list) and data else data
    return isinstance(first, dict) and first.get("type") in TYPES


def read_geojson(text: Text, options: ReadOptions, data: Any) -> FileContent:
    """Read the points of GeoJSON."""
    places: list[Place] = []
    skipped = 0
    with parsed_by_library(text, "GeoJSON"):
        if isinstance(data, list):
            data = {"features": data}
        if data.get("type") == "Topology":
            raise text.error(None, "this is TopoJSON, which is not read; convert it to GeoJSON")
        # Before RFC 7946 a file could name another system, mostly one of metres on a map.
        on_earth = not data.get("crs") or IN_DEGREES.match(str(data["crs"])) is not None
        for feature in data.get("features", data.get("geometries", [data])):
            geometry = feature.get("geometry", feature) or {}
            properties = dict(feature.get("properties") or {})
            if "id" in feature:
                properties.setdefault("id", feature["id"])
            if geometry.get("type") == "Point":
                points = [geometry["coordinates"]]
            else:
                points = geometry["coordinates"] if geometry.get("type") == "MultiPoint" else []
            places += [(properties, north, east) for east, north, *_ in points]
            if not points:
                skipped += 1
    return read_place_records(text, options, places, skipped, "GeoJSON points", on_earth)
