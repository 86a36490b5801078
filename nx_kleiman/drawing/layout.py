"""Where the nodes go in a picture."""

from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.inputs.points import Points
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node
from nx_kleiman.streets.geography import Geography, of_points

MAX_NODES_BY_SPRINGS = 200
PIVOTS = 30


KILOMETRES_PER_DEGREE = 111.195


class Projection:
    """A map projection.

    Places on the earth become kilometres, to scale at their mean latitude. Others stay.
    """

    def __init__(self, geography: Geography) -> None:
        self.is_on_earth = geography.is_on_earth
        east, north = np.radians(geography.places.T)
        # The mean of the directions, which is right across the date line too.
        self.middle = float(np.degrees(np.arctan2(np.sin(east).mean(), np.cos(east).mean())))
        self.narrowing = max(0.1, float(np.cos(north.mean())))

    def __call__(self, places: Floats) -> Floats:
        if not self.is_on_earth:
            return places
        east = (places[:, 0] - self.middle + 180) % 360 - 180
        return KILOMETRES_PER_DEGREE * np.column_stack([east * self.narrowing, places[:, 1]])

    @property
    def width_of_the_earth(self) -> float:
        return 360 * KILOMETRES_PER_DEGREE * self.narrowing if self.is_on_earth else np.inf


def of_mapping(pos: Any, labels: list[Node]) -> Floats:
    """Return the caller's own: a mapping by node, or a sequence in the order of the nodes."""
    if isinstance(pos, Mapping):
        if missing := [node for node in labels if node not in pos]:
            raise ValueError(f"pos has no place for node {missing[0]!r}")
        pos = [pos[node] for node in labels]
    if len(pos) != len(labels):
        raise ValueError(f"pos has {len(pos)} places for {len(labels)} nodes")
    return of_points(Points(pos), labels).places


def on_circle(route: list[int], size: int) -> Floats:
    """Place the nodes clockwise along the route, so that the other edges are chords."""
    order = list(dict.fromkeys([*route, *range(size)]))
    angles = 2 * np.pi * np.argsort(order) / size
    return np.column_stack([np.sin(angles), np.cos(angles)])


def by_distances(graph: Adjacency) -> Floats:
    """Return a layout by pivot MDS.

    Nodes about as far apart as they are in the graph (Brandes and Pich's pivot MDS).
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import shortest_path

    arcs = np.ones(graph.arcs), np.asarray(graph.heads), np.asarray(graph.first)
    matrix = csr_array(arcs, shape=(graph.size, graph.size))
    is_small = graph.size <= MAX_NODES_BY_SPRINGS
    pivots = np.linspace(0, graph.size - 1, graph.size if is_small else PIVOTS).round().astype(int)
    hops = shortest_path(matrix, directed=False, unweighted=True, indices=pivots)
    hops[np.isinf(hops)] = 2 + hops[np.isfinite(hops)].max()
    if is_small:
        table = {v: dict(enumerate(row)) for v, row in enumerate(hops.tolist())}
        return np.array(list(nx.kamada_kawai_layout(nx.empty_graph(graph.size), table).values()))
    centred = hops.T**2 - (hops**2).mean(axis=1)
    axes, scales, _ = np.linalg.svd(centred - centred.mean(axis=1, keepdims=True), False)
    places: Floats = axes[:, :2] * np.sqrt(scales[:2])
    return places
