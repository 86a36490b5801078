"""Coordinates as people write them: with degree signs and compass letters, or two in one cell."""

import re
from typing import NamedTuple

from nx_kleiman.formats.tables.sheet import is_number

PART = r"[0-9]{1,3}(?:[.,][0-9]+)?"
ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s?(?P<sign>[-+−])?(?P<degrees>{PART})\s?[°º˚:]?"
    rf"(?:(?<=[°º˚:\s])\s?(?P<minutes>{PART})\s?['′’:]?"
    rf"(?:(?<=['′’:\s])\s?(?P<seconds>{PART})\s?(?:[\"″”]|'')?)?)?\s?(?P<after>[NSEW])?",
    re.IGNORECASE,
)
ANGLE_MARK = re.compile(r"[°º˚NSEWnsew]")
WELL_KNOWN_TEXT = re.compile(r"POINT\s?Z?\s?\(\s*(\S+)\s+(\S+?)(?:\s+\S+?)?\s*\)", re.IGNORECASE)
BETWEEN_TWO = (r";", r",\s", r",", r"(?<=[NSns])\s", r"\s+")


class Angle(NamedTuple):
    """A latitude or longitude, as it was written."""

    degrees: float
    axis: str | None  # "lat" or "lon", if a compass letter says


def angle_in(cell: str) -> Angle | None:
    """Parse an angle.

    Such as 60.5° N, S 33 or 60°30'15"N. None for anything else, a plain number too.
    """
    match = ANGLE.fullmatch(cell) if len(cell) < 60 and ANGLE_MARK.search(cell) else None
    if match is None or (match["before"] and match["after"]):
        return None
    degrees, minutes, seconds = (
        float((match[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    letter = (match["before"] or match["after"] or "").upper()
    if minutes >= 60 or seconds > 60 or (letter and match["sign"] in ("-", "−")):
        return None
    sign = -1 if letter in ("S", "W") or match["sign"] in ("-", "−") else 1
    axis = None if not letter else "lat" if letter in "NS" else "lon"
    return Angle(sign * (degrees + minutes / 60 + seconds / 3600), axis)


def is_coordinate(cell: str) -> bool:
    """Return whether a cell is a number or an angle."""
    return is_number(cell) or angle_in(cell) is not None


def two_in(cell: str) -> tuple[str, str] | None:
    """Return the two coordinates in a cell such as "60.0, 10.5" or "POINT (10.5 60.0)", as they
    come.
    """
    if len(cell) > 200:
        return None
    if point := WELL_KNOWN_TEXT.fullmatch(cell):
        return point[1], point[2]
    for between in BETWEEN_TWO:
        parts = [part.strip() for part in re.split(between, cell.strip("()[] "))]
        if len(parts) == 2 and all(map(is_coordinate, parts)):
            return parts[0], parts[1]
    return None
