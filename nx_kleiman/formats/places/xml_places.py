"""The waypoints of GPX, and the placemarks of KML."""

from xml.etree import ElementTree

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.parsing import parsed_by_library, plain_xml
from nx_kleiman.formats.places.records import Place, read_place_records
from nx_kleiman.formats.text import Text


def root_of(text: Text, title: str) -> ElementTree.Element:
    """Parse an XML file of places, and return its root."""
    text.unit = "point"
    with parsed_by_library(text, title):
        return ElementTree.fromstring(plain_xml(text.content))


def properties_of(element: ElementTree.Element) -> dict[str, str]:
    """Return the text of the children that have none of their own, such as the name."""
    return {child.tag.rpartition("}")[2]: child.text or "" for child in element if not len(child)}


def read_gpx(text: Text, options: ReadOptions) -> FileContent:
    """Read the places of a GPX file."""
    root = root_of(text, "GPX")
    kinds = {"waypoints": "wpt", "route points": "rtept", "track points": "trkpt"}
    found = {
        kind: points for kind, tag in kinds.items() if (points := root.findall(f".//{{*}}{tag}"))
    }
    kind, *others = found or ["points"]
    if others:
        text.warn(None, f"only the {kind} are read, and not the {' or '.join(others)}")
    places: list[Place] = [
        (properties_of(point), point.get("lat"), point.get("lon")) for point in found.get(kind, ())
    ]
    return read_place_records(text, options, places, 0, f"GPX {kind}")


def read_kml(text: Text, options: ReadOptions) -> FileContent:
    """Read the places of a KML file."""
    places: list[Place] = []
    skipped = 0
    for placemark in root_of(text, "KML").findall(".//{*}Placemark"):
        points = placemark.findall(".//{*}Point/{*}coordinates")
        for point in points:
            east, north, *_ = [*(point.text or "").split(","), ""]
            places.append((properties_of(placemark), north, east))
        if not points:
            skipped += 1
    return read_place_records(text, options, places, skipped, "KML placemarks")
