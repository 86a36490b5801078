"""Stops between corners: a node at the nearest point of the nearest street."""

from collections.abc import Iterable
from itertools import count, pairwise
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.argument_types import Graph
from nx_kleiman.inputs.graphs.conversion import converted
from nx_kleiman.inputs.numbers import as_number
from nx_kleiman.inputs.vocabulary import is_weight_name
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.results import Node
from nx_kleiman.streets.geography import Geography, geography_of, in_space, points_of

Edge = tuple[Any, ...]  # with its key, in a multigraph
SAME_POINT = 1e-7  # of a street's length


class StreetLines:
    """The lines of some edges, one after another. Edge e has the points from `first[e]` on.

    `own` are in the graph's coordinates, and `space` in ones whose straight distances are true.
    """

    def __init__(self, graph: Any, geography: Geography, edges: list[Edge]) -> None:
        self.graph, self.edges, row = graph, edges, geography.row_of
        try:
            corners = [(float(data["x"]), float(data["y"])) for _, data in graph.nodes(data=True)]
        except (KeyError, TypeError, ValueError):
            raise ValueError("to split streets, every node needs the numbers x and y") from None
        points: list[Any] = []
        first = [0]
        for edge in edges:
            tail, head = corners[row[edge[0]]], corners[row[edge[1]]]
            bends = points_of(graph.get_edge_data(*edge).get("geometry"))
            if bends and np.hypot(bends[-1][0] - tail[0], bends[-1][1] - tail[1]) < np.hypot(
                bends[0][0] - tail[0], bends[0][1] - tail[1]
            ):
                bends.reverse()
            points += [tail, *bends[1:-1], head]
            first.append(len(points))
        self.own, self.first = np.array(points, float), np.array(first)
        self.space = in_space(geography.convert(self.own), geography.is_on_earth)

    def nearest(self, places: Floats) -> Iterable[tuple[int, Floats]]:
        """Yield, for each place in space, the nearest edge and the nearest point on it."""
        from scipy.spatial import KDTree

        starts = np.delete(np.arange(len(self.own)), self.first[1:] - 1)
        steps = self.space[starts + 1] - self.space[starts]
        lengths = np.linalg.norm(steps, axis=1)
        # Every point of a segment lies within half a spacing of one of its samples.
        spacing = float(lengths.mean()) or 1.0
        counts = np.ceil(lengths / spacing).astype(int).clip(min=1)
        owner = np.repeat(np.arange(len(starts)), counts)
        parts = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
        tree = KDTree(
            self.space[starts[owner]] + parts[:, None] * steps[owner], balanced_tree=False
        )
        radii = np.asarray(tree.query(places)[0]) + 0.51 * spacing
        for place, samples in zip(places, tree.query_ball_point(places, radii), strict=True):
            start, _, point = self.projected(place, starts[np.unique(owner[samples])])
            yield int(np.searchsorted(self.first, start, "right")) - 1, point

    def projected(self, place: Floats, starts: Indices) -> tuple[int, float, Floats]:
        """Return the nearest of these segments, how far along it the nearest point is, and that."""
        tails, steps = self.space[starts], self.space[starts + 1] - self.space[starts]
        squares = (steps * steps).sum(axis=1)
        parts = (((place - tails) * steps).sum(axis=1) / np.where(squares, squares, 1)).clip(0, 1)
        points = tails + parts[:, None] * steps
        best = int(np.linalg.norm(points - place, axis=1).argmin())
        return int(starts[best]), float(parts[best]), points[best]

    def distances_along(self, e: int) -> Floats:
        """Return how far each of an edge's points lies from its tail."""
        steps = np.diff(self.space[self.first[e] : self.first[e + 1]], axis=0)
        distances: Floats = np.r_[0, np.linalg.norm(steps, axis=1).cumsum()]
        return distances

    def share_before(self, e: int, point: Floats) -> float | None:
        """Return the share of an edge that lies before a point, or None if that is off it."""
        start, part, nearest = self.projected(
            point, np.arange(self.first[e], self.first[e + 1] - 1)
        )
        distances = self.distances_along(e)
        if np.linalg.norm(nearest - point) > 1e-4 * distances[-1] + 1e-12:
            return None
        along = np.interp(start - self.first[e] + part, range(len(distances)), distances)
        return float(along / distances[-1]) if distances[-1] else 0.0

    def stretch(self, e: int, begin: float, end: float) -> list[tuple[float, float]]:
        """Return an edge's points between two shares of it, in the graph's coordinates."""
        shares, own = self.distances_along(e), self.own[self.first[e] : self.first[e + 1]]
        shares /= shares[-1]
        wanted = np.r_[begin, shares[(shares > begin) & (shares < end)], end]
        xs, ys = (np.interp(wanted, shares, own[:, axis]).tolist() for axis in (0, 1))
        return list(zip(xs, ys, strict=True))


def split_streets(G: Graph[Any], places: Iterable[tuple[float, float]]) -> tuple[Any, list[Node]]:
    """Return a copy of a street network with a node at each place, and those nodes.

    The node lies at the nearest point of the nearest street, and divides both its directions.

    Parameters
    ----------
    G : networkx graph
        Its nodes have ``x`` and ``y``, and its edges may have a ``geometry``, as osmnx gives them.
    places : iterable of pairs
        (latitude, longitude), or (x, y) if the graph is projected or has no ``crs``.

    Returns
    -------
    networkx graph
        A divided edge shares out its geometry and its weights, such as ``length`` and
        ``travel_time``. Its other attributes go to each part.
    list of nodes
        One for each place. Where the nearest point is a corner, it is that corner's node.

    Examples
    --------
    >>> G = nx.Graph([("a", "b", {"length": 10})])
    >>> G.add_nodes_from([("a", {"x": 0, "y": 0}), ("b", {"x": 10, "y": 0})])
    >>> split, stops = nk.split_streets(G, [(4, 1), (6, -1)])
    >>> nk.solve_walk(split, stops, weight="length").weight
    4
    """
    if not isinstance(G := converted(G), nx.Graph):
        raise TypeError(f"split_streets needs a networkx graph, not {type(G).__name__}")
    points = np.array(list(places) or np.zeros((0, 2)), float)
    if points.shape[1:] != (2,) or not np.isfinite(points).all():
        raise ValueError("each place must be a pair of finite numbers")
    geography = street_geography(G)
    corner = np.array([[float(G.nodes[geography.nodes[0]][axis]) for axis in "xy"]])
    if geography.is_on_earth and np.allclose(corner, geography.places[:1], rtol=0, atol=0.01):
        if (np.abs(points[:, 0]) > 90).any():
            raise ValueError("a latitude is beyond 90°; each place is (latitude, longitude)")
        points = points[:, ::-1]
    elif len(points):
        points = geography.convert(points)
    return split_at(G, geography, list(G.edges), points)


def street_geography(graph: Any) -> Geography:
    """Return where the nodes lie by their x and y, which all must have."""
    if not all("x" in data and "y" in data for _, data in graph.nodes(data=True)):
        raise ValueError("to split streets, every node needs the numbers x and y")
    bare = nx.empty_graph(0)
    bare.graph.update(graph.graph)
    bare.add_nodes_from(
        (node, {"x": data["x"], "y": data["y"]}) for node, data in graph.nodes(data=True)
    )
    if not graph.number_of_edges() or (geography := geography_of(bare)) is None:
        raise ValueError("to split streets, the graph needs edges, and numbers as x and y")
    return geography


def split_at(
    graph: Any, geography: Geography, edges: list[Edge], places: Floats
) -> tuple[Any, list[Node]]:
    """Divide the nearest of these edges at each place, which is as the geography's are."""
    lines, split = StreetLines(graph, geography, edges), graph.copy()
    between: dict[frozenset[Node], list[int]] = {}
    for e, edge in enumerate(edges):
        between.setdefault(frozenset(edge[:2]), []).append(e)
    are_numbers = all(type(node) is int for node in graph)
    labels = count(max(graph) + 1) if are_numbers else (f"stop {i}" for i in count(1))
    cuts: dict[int, dict[float, Node]] = {}  # on each edge, the new nodes by their share of it
    nodes = []
    for e, point in lines.nearest(in_space(places, geography.is_on_earth)) if len(places) else ():
        share = lines.share_before(e, point) or 0.0
        known = cuts.get(e, {}) | {0.0: edges[e][0], 1.0: edges[e][1]}
        nearest = min(known, key=lambda each: abs(each - share))
        if abs(nearest - share) <= SAME_POINT:
            nodes.append(known[nearest])
            continue
        nodes.append(next(label for label in labels if label not in graph))
        x, y = lines.stretch(e, share, 1)[0]
        split.add_node(nodes[-1], x=x, y=y)
        for other in between[frozenset(edges[e][:2])]:
            if other_share := lines.share_before(other, point):
                cuts.setdefault(other, {})[other_share] = nodes[-1]

    def ends_of(u: Node, v: Node) -> Any:
        return (u, v) if split.is_directed() else frozenset((u, v))

    share_of: dict[Any, float] = {}  # of its street, for each part that was added
    for e, new in cuts.items():
        data = graph.get_edge_data(*edges[e])
        split.remove_edge(*edges[e])
        ends = [(0.0, edges[e][0]), *sorted(new.items()), (1.0, edges[e][1])]
        for (begin, u), (end, v) in pairwise(ends):
            part = part_of(data, begin, end, lines.stretch(e, begin, end))
            # A simple graph has room for one of a loop's two parts, and a walk wants the shorter.
            if split.is_multigraph() or end - begin < share_of.get(ends_of(u, v), 2):
                share_of[ends_of(u, v)] = end - begin
                split.add_edges_from([(u, v, part)])
    return split, nodes


def part_of(data: dict[Any, Any], begin: float, end: float, line: list[Any]) -> dict[Any, Any]:
    """Return the attributes of a part of a street, with its share of each length and time."""
    part = dict(data)
    for name, value in data.items():
        is_amount = name in ("length", "travel_time") or (
            isinstance(name, str) and is_weight_name(name)
        )
        if is_amount and (amount := as_number(value)) is not None:
            part[name] = amount * end - amount * begin
    if isinstance(geometry := data.get("geometry"), str):
        part["geometry"] = f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in line)})"
    elif geometry is not None:
        part["geometry"] = type(geometry)(line)
    return part
