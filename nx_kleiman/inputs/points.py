"""Cities as coordinates."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, cast, get_args

import numpy as np

from nx_kleiman.argument_types import Array, MetricName, ScipyMetric
from nx_kleiman.errors import warn
from nx_kleiman.inputs.matrices.rows import is_data_frame
from nx_kleiman.inputs.numbers import as_floats, is_row
from nx_kleiman.inputs.options import check_labels
from nx_kleiman.inputs.vocabulary import LATITUDE_WORDS, LONGITUDE_WORDS, words_of
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model import distances as rules
from nx_kleiman.model.weights import Floats, Weights, blocks_of_rows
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
SCIPY_METRICS = get_args(ScipyMetric)
METRICS |= dict.fromkeys(SCIPY_METRICS)
SCIPY_NAMES_OF_OURS = {"cityblock": "manhattan", "minkowski": "euclidean"}
Metric = str | Callable[[Any, Any], Any]
SAMPLED_POINTS = 40
LARGEST_COORDINATE = 1e150  # its square is still a float


def known_metric(metric: str) -> MetricName:
    """Return a metric's own spelling, given that in any letter case."""
    known = {name.lower(): name for name in METRICS} | SCIPY_NAMES_OF_OURS
    if str(metric).lower() not in known:
        raise ValueError(f"metric must be one of {list(METRICS)}, not {metric!r}")
    return cast(MetricName, known[metric.lower()])


def first_out_of_range(points: Floats, metric: Metric) -> int | None:
    """Return the first row that is no place under this metric, if there is one."""
    largest = (90, 360) if metric == "haversine" else LARGEST_COORDINATE
    outside = (np.abs(points) > largest).any(axis=1)
    return int(outside.argmax()) if outside.any() else None


def in_order_of_axes(frame: Any, metric: Metric) -> Any:
    """Return a DataFrame with its latitudes first. Warn if a column seems to be no coordinate."""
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


def labels_of_points(labels: Any, size: int) -> list[Node]:
    """Return a different label for each of so many points; by default its position."""
    if labels is None:
        return list(range(size))
    if not isinstance(labels, Iterable):
        raise TypeError(f"labels must be a sequence, or True beside a DataFrame, not {labels!r}")
    listed = list(labels.tolist() if hasattr(labels, "tolist") else labels)
    check_labels(listed, size)
    return listed


class Points:
    """Cities as coordinates. The named metrics need no n × n matrix, but for scipy's.

    Parameters
    ----------
    coordinates : array of shape (n, d), or a mapping from names to coordinates
        Without names the nodes are 0 to n - 1.
    metric : str or function
        ``"euclidean"``, ``"manhattan"``, ``"chebyshev"``, ``"cosine"`` (1 less the cosine of the
        angle), or ``"haversine"`` (latitude and longitude in degrees, distances in kilometres).
        Or a TSPLIB weight type with its rounding: ``"EUC_2D"``, ``"EUC_3D"``, ``"MAN_2D"``,
        ``"MAN_3D"``, ``"MAX_2D"``, ``"MAX_3D"``, ``"CEIL_2D"``, ``"ATT"``, ``"GEO"``, ``"GEOM"``,
        ``"XRAY1"`` or ``"XRAY2"``. Or any other that `scipy.spatial.distance.cdist` has, such as
        ``"hamming"`` or ``"jaccard"``. Or a function of two rows of coordinates, which is called
        once for each ordered pair. It need not be symmetric, and may return None for no edge.
    labels : sequence, or True, optional
        The nodes' names, in the order of the rows. True takes a DataFrame's index.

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

    def __init__(
        self,
        coordinates: Array | Iterable[Any],
        metric: MetricName | Callable[[Any, Any], Any] = "euclidean",
        *,
        labels: Iterable[Hashable] | Literal[True] | None = None,
    ) -> None:
        self.metric: Metric = metric if callable(metric) else known_metric(metric)
        rows: Any = coordinates
        if isinstance(rows, Mapping):
            if labels is not None:
                raise ValueError("a mapping's keys are its labels; leave labels out")
            labels, rows = list(rows), list(rows.values())
        elif is_data_frame(rows):
            labels = rows.index.tolist() if labels is True else labels
            rows = in_order_of_axes(rows, self.metric)
        if not hasattr(rows, "__array__"):
            rows = list(rows)
        elif not np.ma.isMaskedArray(rows):
            rows = np.asarray(rows)
        self.nodes = labels_of_points(labels, len(rows))
        self.coordinates = self._checked(rows)
        self.coordinates.flags.writeable = False
        if isinstance(self.metric, str) and self.metric.isupper() and len(self) > 2:
            warn_of_lost_distances(self.coordinates, self.metric)

    def _checked(self, rows: Any) -> Floats:
        """Return the rows as an array, or raise an error that names the first bad point."""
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


def scipy_distances(points: Points, meter: Meter) -> Floats:
    """Return ``cdist(coordinates, coordinates, metric)``, worked out a few rows at a time."""
    from scipy.spatial.distance import cdist  # which is slow to load

    space, metric, size = points.coordinates, cast(Any, points.metric), len(points)
    # These two depend on all the points, and `cdist` takes them from both of its arguments.
    options: dict[str, Any] = {}
    if metric == "seuclidean":
        options["V"] = np.vstack([space, space]).var(axis=0, ddof=1)
    elif metric == "mahalanobis":
        covariance = np.atleast_2d(np.cov(np.vstack([space, space]).T))
        if np.linalg.matrix_rank(covariance) < len(covariance):
            raise ValueError("mahalanobis needs points that spread in every dimension")
        options["VI"] = np.linalg.inv(covariance).T
    matrix = np.empty((size, size))
    for rows in blocks_of_rows(size, space.size, meter):
        matrix[rows] = cdist(space[rows], space, metric, **options)
    np.fill_diagonal(matrix, 0)
    for u, v in np.argwhere(np.isnan(matrix))[:1]:
        pair = f"points {points.nodes[u]!r} and {points.nodes[v]!r}"
        raise ValueError(f"the {metric} distance between the {pair} is not defined")
    return matrix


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
