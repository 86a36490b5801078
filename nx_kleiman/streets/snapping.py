"""The node at which a place joins the main part of a street network."""

from typing import Any

import numpy as np

from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node
from nx_kleiman.streets.connectivity import main_edges, main_part
from nx_kleiman.streets.geography import Geography, in_space
from nx_kleiman.streets.splitting import split_at, street_geography


def nearest_corners(places: Floats, streets: Geography, graph: Any) -> tuple[list[Node], Floats]:
    """Return the nearest node to each place, and how far that is; on the earth, in metres."""
    from scipy.spatial import KDTree

    usable = main_part(graph)
    tree = KDTree(in_space(streets.places[usable], streets.is_on_earth))
    distances, nearest = map(np.asarray, tree.query(in_space(places, streets.is_on_earth)))
    return [streets.nodes[i] for i in usable[nearest]], distances


def nodes_on_streets(places: Floats, graph: Any) -> tuple[Any, list[Node], Floats]:
    """Return a copy of the graph with a node on the nearest street for each place.

    The nodes and their distances follow, as from `nearest_corners`.
    """
    streets = street_geography(graph)
    split, nodes = split_at(graph, streets, main_edges(graph) or list(graph.edges), places)
    reached = streets.convert(
        np.array([[float(split.nodes[v][axis]) for axis in "xy"] for v in nodes])
    )
    offsets = in_space(reached, streets.is_on_earth) - in_space(places, streets.is_on_earth)
    return split, nodes, np.linalg.norm(offsets, axis=1)
