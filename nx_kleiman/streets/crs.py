"""Coordinate reference systems. pyproj reads any but the commonest."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from nx_kleiman.model.weights import Floats

Conversion = Callable[[Floats], Floats]  # of rows of (east, north)
NEEDS_PYPROJ = 'the graph\'s crs needs pyproj: install it, or nx-kleiman with the extra "map"'
WGS_84 = re.compile(
    r"(?i)(\+init=)?(epsg:+)?4326|.*\bcrs84|wgs ?84|\+proj=(longlat|latlong)"
    r"(\s+\+((datum|ellps)=WGS84|towgs84=0(,0)*|no_defs|type=crs))*"
)


def in_range(places: Floats) -> Floats:
    """Return the places with longitudes from -180 to 180. Some data counts from 0 to 360."""
    return np.column_stack(
        [np.where(places[:, 0] > 180, places[:, 0] - 360, places[:, 0]), places[:, 1]]
    )


def conversion_to_degrees(crs: Any) -> Conversion | None:
    """Return the conversion from x and y to longitude and latitude, or None if there is none."""
    if crs is None:
        return None
    if WGS_84.fullmatch(str(crs).strip()):
        return in_range
    try:
        import pyproj
    except ImportError:
        raise ImportError(NEEDS_PYPROJ) from None
    try:
        transformer = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:  # it is unknown, or not tied to the earth
        return None
    return lambda places: in_range(np.column_stack(transformer.transform(*places.T.tolist())))
