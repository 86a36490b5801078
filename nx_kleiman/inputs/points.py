"""Cities as coordinates."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from nx_kleiman.errors import warn
from nx_kleiman.inputs.matrices.rows import is_data_frame
from nx_kleiman.inputs.numbers import as_floats, is_row
from nx_kleiman.inputs.vocabulary import LATITUDE_WORDS, LONGITUDE_WORDS, words_of
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.model import distances as rules
from nx_kleiman.model.weights import Floats, Weights
from nx_kleiman.results import Node

# The number of coordinates that each metric takes; None for any.
METRICS = {
    "euclidean": None,
    "manhattan": None,
    "chebyshev": None,
    "cosine": None,
    "haversine": 2,
    "EUC_2D": 2,
    "EUC_3D": 3,
    "MAN_2D": 2,
    "MAN_3D": 3,
    "MAX_2D": 2,
    "MAX_3D": 3,
    "CEIL_2D": 2,
    "ATT": 2,
    "GEO": 2,
    "GEOM": 2,
    "XRAY1": 3,
    "XRAY2": 3,
}
Metric = str | Callable[[Any, Any], Any]
SAMPLED_POINTS = 40
LARGEST_COORDINATE = 1e150  # its square is still a float


def known_metric(metric: str) -> str:
    """Return a metric's own spelling, given that in any letter case."""
    known = {name.lower(): name for name in METRICS}
    if str(metric).lower() not in known:
        raise ValueError(f"metric must be one of {list(METRICS)}, not {metric!r}")
    return known[metric.lower()]


def first_out_of_range(points: Floats, metric: Metric) -> int | None:
    """Return the first row that is no place under this metric, if there is one."""
    largest = (90, 360) if metric == "haversine" else LARGEST_COORDINATE
    outside = (np.abs(points) > largest).any(axis=1)
    return int(outside.argmax()) if outside.any() else None


def in_order_of_axes(frame: Any, metric: Metric) -> Any:
    """A DataFrame's columns may say which is the latitude, or that they are not all coordinates."""
    words = [set(words_of(str(column))) for column in frame.columns]
    north = [i for i, own in enumerate(words) if own & LATITUDE_WORDS]
    east = [i for i, own in enumerate(words) if own & LONGITUDE_WORDS]
    if len(north) == len(east) == 1:
        if metric == "haversine":
            return frame.iloc[:, north + east]
        if metric == "euclidean":
            warn('degrees are read as x and y in a plane; for kilometres, say metric="haversine"')
    elif any(own & {"id", "index", "demand"} for own in words):
        warn(f"all of the columns {list(frame.columns)} are read as coordinates; pass only those")
    return frame


class Points:
    """Cities as coordinates. A named metric needs no n × n matrix.

    Parameters
    ----------
    coordinates : array of shape (n, d), or a mapping from names to coordinates
        Without names the nodes are 0 to n - 1.
    metric : str or function
        ``"euclidean"``, ``"manhattan"``, ``"chebyshev"``, ``"cosine"`` (1 less the cosine of the
        angle), or ``"haversine"`` (latitude and longitude in degrees, distances in kilometres).
        Or a TSPLIB weight type with its rounding: ``"EUC_2D"``, ``"EUC_3D"``, ``"MAN_2D"``,
        ``"MAN_3D"``, ``"MAX_2D"``, ``"MAX_3D"``, ``"CEIL_2D"``, ``"ATT"``, ``"GEO"``, ``"GEOM"``,
        ``"XRAY1"``
        or ``"XRAY2"``. Or a function of two rows of coordinates, which is called once for each
        ordered pair. It need not be symmetric, and may return None for no edge.

    Raises
    ------
    ValueError
        For an unknown metric, a point with the wrong number of coordinates, or one out of range.

    Warns
    -----
    InputWarning
        If the metric rounds many distances to 0.

    See Also
    --------
    solve_tsp, read_tsp

    Examples
    --------
    >>> nk.solve_tsp(nk.Points({"a": (0, 0), "b": (3, 0), "c": (3, 4)})).weight
    12
    """

    def __init__(self, coordinates: Any, metric: Metric = "euclidean") -> None:
        self.metric = metric if callable(metric) else known_metric(metric)
        if isinstance(coordinates, Mapping):
            self.nodes: list[Node] = list(coordinates)
            coordinates = list(coordinates.values())
        else:
            if is_data_frame(coordinates):
                coordinates = in_order_of_axes(coordinates, self.metric)
            if not hasattr(coordinates, "__array__"):
                coordinates = list(coordinates)
            elif not np.ma.isMaskedArray(coordinates):
                coordinates = np.asarray(coordinates)
            self.nodes = list(range(len(coordinates)))
        self.coordinates = self._checked(coordinates)
        self.coordinates.flags.writeable = False
        if isinstance(self.metric, str) and self.metric.isupper() and len(self) > 2:
            warn_of_lost_distances(self.coordinates, self.metric)

    def _checked(self, rows: Any) -> Floats:
        width = None if callable(self.metric) else METRICS[self.metric]
        if width is None:
            width = max(1, len(rows[0])) if len(rows) and is_row(rows[0]) else 2
        if isinstance(rows, np.ndarray) and rows.shape[1:] == (width,):
            flat: Any = rows.flatten()
        else:
            for node, row in zip(self.nodes, rows, strict=True):
                if not is_row(row) or len(row) != width:
                    raise ValueError(f"point {node!r} must have {width} coordinates, not {row!r}")
            flat = [value for row in rows for value in row]
        points = as_floats(flat, lambda i: f"a coordinate of point {self.nodes[i // width]!r}")
        points = points.reshape(-1, width)
        if (is_blank := np.isnan(points).any(axis=1)).any():
            node = self.nodes[is_blank.argmax()]
            raise ValueError(f"a coordinate of point {node!r} is NaN, None or masked")
        if (outside := first_out_of_range(points, self.metric)) is not None:
            node, point = self.nodes[outside], points[outside].tolist()
            what = "a latitude and a longitude" if self.metric == "haversine" else "finite"
            raise ValueError(f"the coordinates {point} of point {node!r} are not {what}")
        if self.metric == "cosine" and not (has_direction := points.any(axis=1)).all():
            node = self.nodes[has_direction.argmin()]
            raise ValueError(f"point {node!r} is all zeros, and so has no angle to another")
        return points

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<{len(self)} Points, {self.metric}>"


def warn_of_lost_distances(coordinates: Floats, metric: str) -> None:
    """Warn if over a third of the distances between some distinct points are rounded to 0."""
    sample = np.unique(coordinates[:: 1 + len(coordinates) // SAMPLED_POINTS], axis=0)
    distances = weights_of_coordinates(sample, metric).between(*np.triu_indices(len(sample), 1))
    if 3 * np.count_nonzero(distances == 0) > len(distances):
        unrounded = {"MAN": "manhattan", "MAX": "chebyshev"}.get(metric[:3], "euclidean")
        cause = f"{metric} rounds to integers, which makes many of these distances 0"
        warn(f"{cause}; scale the points up, or use the metric {unrounded!r}")


def weights_of_coordinates(space: Floats, metric: str) -> Weights:
    """Return the distances between points under a named metric."""
    rule: Callable[..., rules.Distances] = {
        "man": rules.Manhattan,
        "max": rules.Maximum,
        "che": rules.Maximum,
        "cos": rules.Cosine,
        "xra": rules.Xray,
        "geo": rules.Spherical,
        "hav": rules.Spherical,
    }.get(metric[:3].lower(), rules.Euclidean)
    if rule is rules.Euclidean and space.shape[1] == 2 and metric != "ATT":
        rule = rules.Plane
    if metric == "GEO":  # degrees.minutes, with TSPLIB's own π
        degrees = np.trunc(space)
        space = 3.141592 * (degrees + 5 * (space - degrees) / 3) / 180
    elif metric in ("haversine", "GEOM"):
        space = np.radians(space)
    elif metric == "cosine":
        space = space / np.abs(space).max(axis=1, keepdims=True)  # so that no square underflows
        space /= np.linalg.norm(space, axis=1, keepdims=True)
    if rule is rules.Spherical:
        north, east = space.T
        space = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    distances = rule(len(space), as_doubles(space), metric)
    # TSPLIB's metrics, which are those in capitals, round every distance.
    return Weights(distances, is_integer=metric.isupper(), space=space)
