"""Where the nodes go in a picture."""

from collections.abc import Mapping
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.inputs.graphs.libraries import is_igraph
from nx_kleiman.inputs.points import Points
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node

MOST_NODES_BY_SPRINGS = 200
PIVOTS = 30


def of_points(points: Points) -> Floats:
    """The first two coordinates; on a map, east and north, to scale at the mean latitude."""
    places = np.column_stack([points.coordinates, np.zeros(len(points))])[:, :2]
    if points.metric not in ("haversine", "GEO"):
        return places
    north, east = places.T
    return np.column_stack([east * np.cos(np.radians(north.mean())), north])


def of_mapping(pos: Any, labels: list[Node]) -> Floats:
    """The caller's own: a mapping by node, or a sequence in the order of the nodes."""
    if isinstance(pos, Mapping):
        if missing := [node for node in labels if node not in pos]:
            raise ValueError(f"pos has no place for node {missing[0]!r}")
        pos = [pos[node] for node in labels]
    if len(pos) != len(labels):
        raise ValueError(f"pos has {len(pos)} places for {len(labels)} nodes")
    return of_points(Points(pos))


def is_place(value: Any) -> bool:
    is_pair = isinstance(value, tuple | list | np.ndarray) and np.shape(value) == (2,)
    return is_pair and all(isinstance(number, Real) for number in value)


def stated_by(graph: Any, labels: list[Node]) -> Floats | None:
    """From the attribute `pos`, the attributes `x` and `y`, or labels such as a grid's."""
    if is_igraph(graph):
        attributes = [vertex.attributes() for vertex in graph.vs]
    else:
        attributes = [graph.nodes[node] for node in labels]
    for places in (
        [data.get("pos") for data in attributes],
        [(data.get("x"), data.get("y")) for data in attributes],
        labels,
    ):
        if all(map(is_place, places)):
            return of_points(Points(places))
    return None


def on_circle(route: list[int], size: int) -> Floats:
    """Clockwise along the route, so that the other edges are chords."""
    order = list(dict.fromkeys([*route, *range(size)]))
    angles = 2 * np.pi * np.argsort(order) / size
    return np.column_stack([np.sin(angles), np.cos(angles)])


def by_distances(graph: Adjacency) -> Floats:
    """Nodes about as far apart as they are in the graph (Brandes and Pich's pivot MDS)."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import shortest_path

    arcs = np.ones(graph.arcs), np.asarray(graph.heads), np.asarray(graph.first)
    matrix = csr_array(arcs, shape=(graph.size, graph.size))
    is_small = graph.size <= MOST_NODES_BY_SPRINGS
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
