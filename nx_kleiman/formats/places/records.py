"""From points with properties to the table of places that every reader ends in."""

from dataclasses import replace
from typing import Any

from nx_kleiman.formats.options import FileContent, ReadOptions
from nx_kleiman.formats.tables.places import EAST, NORTH
from nx_kleiman.formats.tables.reader import read_sheet
from nx_kleiman.formats.tables.sheet import sheet_of_records
from nx_kleiman.formats.text import Text

Place = tuple[dict[str, Any], Any, Any]  # its properties, and how far north and east it lies


def read_place_records(
    text: Text,
    options: ReadOptions,
    places: list[Place],
    skipped: int,
    what: str,
    on_earth: bool = True,
) -> FileContent:
    """Read places that another reader has collected."""
    if not places:
        remedy = "make streets a network with osmnx or momepy, and save that as GraphML"
        raise text.error(None, f"there are no {what}; lines and areas are not read: {remedy}")
    if skipped:
        text.warn(None, f"{skipped:,} of the features are not points, and are left out")
    records = [{**properties, NORTH: north, EAST: east} for properties, north, east in places]
    columns = {"lat": NORTH, "lon": EAST} if on_earth else {"x": EAST, "y": NORTH}
    if "name" in options.columns:
        columns["name"] = options.columns["name"]
    elif not any(
        key.lower() in ("name", "title", "label", "id") or "name" in key.lower()
        for key in records[0]
    ):
        records = [{"name": i, **record} for i, record in enumerate(records)]
    options = replace(options, format="places", header="names", columns=columns)
    return replace(read_sheet(sheet_of_records(text, records), options), origin=f"from {what}")
