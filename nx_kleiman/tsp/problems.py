"""The kinds of travelling-salesman input that are neither a graph nor a plain matrix."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.results import Node

# The number of coordinates that each metric takes; None for any.
METRICS = {
    "euclidean": None,
    "manhattan": None,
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
    "XRAY1": 3,
    "XRAY2": 3,
}
LARGEST_COORDINATE = 1e150  # its square is still a float


class NotANumber(TypeError, ValueError):
    """A weight or coordinate of the wrong type."""


def as_floats(values: Any, place_of: Any) -> NDArray[np.float64]:
    """A row of numbers. `place_of(i)` names a bad one; numpy alone would take "3" and None."""
    if not (isinstance(values, np.ndarray) and values.dtype.kind in "biuf"):
        for kind in dict.fromkeys(map(type, values)):
            if not issubclass(kind, Real | Decimal | np.bool_):
                i = list(map(type, values)).index(kind)
                raise NotANumber(f"{place_of(i)} is {values[i]!r}, which is not a number")
    try:
        floats = np.asarray(values, dtype=float)
    except OverflowError:
        i = max(range(len(values)), key=lambda i: abs(values[i]))
        raise ValueError(f"{place_of(i)} is too large") from None
    if np.isnan(floats).any():
        raise ValueError(f"{place_of(int(np.isnan(floats).argmax()))} is NaN")
    return floats


def is_row(row: Any) -> bool:
    if isinstance(row, np.ndarray):
        return row.ndim == 1
    return hasattr(row, "__len__") and not isinstance(row, str | bytes | Mapping)


class Points:
    """Cities as coordinates. No n × n matrix is ever built from them.

    Parameters
    ----------
    coordinates : array of shape (n, d), or a mapping from names to coordinates
        Without names the nodes are 0 to n - 1.
    metric : str
        ``"euclidean"``, ``"manhattan"``, ``"haversine"`` (latitude and longitude in degrees,
        distances in kilometres), or a TSPLIB weight type with its rounding: ``"EUC_2D"``,
        ``"EUC_3D"``, ``"MAN_2D"``, ``"MAN_3D"``, ``"MAX_2D"``, ``"MAX_3D"``, ``"CEIL_2D"``,
        ``"ATT"``, ``"GEO"``, ``"XRAY1"`` or ``"XRAY2"``.

    Examples
    --------
    >>> nk.solve_tsp(nk.Points({"a": (0, 0), "b": (3, 0), "c": (3, 4)})).weight
    12
    """

    def __init__(self, coordinates: Any, metric: str = "euclidean") -> None:
        known = {name.lower(): name for name in METRICS}
        if str(metric).lower() not in known:
            raise ValueError(f"metric must be one of {list(METRICS)}, not {metric!r}")
        self.metric = known[metric.lower()]
        if isinstance(coordinates, Mapping):
            self.nodes: list[Node] = list(coordinates)
            coordinates = list(coordinates.values())
        else:
            is_array = hasattr(coordinates, "__array__")
            coordinates = np.asarray(coordinates) if is_array else list(coordinates)
            self.nodes = list(range(len(coordinates)))
        self.coordinates = self._checked(coordinates)
        self.coordinates.flags.writeable = False

    def _checked(self, rows: Any) -> NDArray[np.float64]:
        width = METRICS[self.metric] or (
            max(1, len(rows[0])) if len(rows) and is_row(rows[0]) else 2
        )
        if isinstance(rows, np.ndarray) and rows.shape[1:] == (width,):
            flat: Any = rows.flatten()
        else:
            for node, row in zip(self.nodes, rows, strict=True):
                if not is_row(row) or len(row) != width:
                    raise ValueError(f"point {node!r} must have {width} coordinates, not {row!r}")
            flat = [value for row in rows for value in row]
        points = as_floats(flat, lambda i: f"a coordinate of point {self.nodes[i // width]!r}")
        points = points.reshape(-1, width)
        bounds = (90, 360) if self.metric == "haversine" else LARGEST_COORDINATE
        if len(outside := np.flatnonzero((np.abs(points) > bounds).any(axis=1))):
            node, point = self.nodes[outside[0]], points[outside[0]].tolist()
            what = "a latitude and a longitude" if self.metric == "haversine" else "finite"
            raise ValueError(f"the coordinates {point} of point {node!r} are not {what}")
        return points

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<{len(self)} Points, {self.metric}>"


@dataclass(frozen=True, eq=False)
class TspInstance:
    """What `read_tsp` returns, for `solve_tsp`.

    Attributes
    ----------
    name : str
    nodes : list
        The file's own numbers or names.
    problem : Points, a square matrix in the order of `nodes`, or a networkx graph
    fixed_edges : tuple of pairs
        Edges that the tour must use.
    positions : Points or None
        Where to draw the nodes, if the file says.
    """

    name: str
    nodes: list[Node]
    problem: Any
    fixed_edges: tuple[tuple[Node, Node], ...] = ()
    positions: Points | None = None

    def __len__(self) -> int:
        return len(self.nodes)
