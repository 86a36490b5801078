"""What a picture holds."""

import io
from itertools import combinations

import igraph
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from matplotlib.text import Text

import nx_kleiman as nk
from nx_kleiman.drawing.canvas import ROUTE, WITNESS


def drawn(*arguments, **options):
    ax = nk.draw(*arguments, ax=Figure().add_subplot(), **options)
    ax.figure.savefig(io.BytesIO(), dpi=30)
    return ax


def route_of(ax):
    lines = next(
        c
        for c in ax.collections
        if len(c.get_edgecolor()) and same_color(c.get_edgecolor()[0], ROUTE)
    )
    return [tuple(segment[0]) for segment in lines.get_segments()]


def test_a_cycle_lies_on_the_places_of_its_nodes():
    G = nx.grid_2d_graph(4, 4)
    cycle = nk.hamiltonian_cycle(G)
    assert route_of(drawn(G, cycle)) == cycle[:-1]
    swapped = [(y, x) for x, y in cycle[:-1]]
    assert route_of(drawn(G, cycle, pos={(x, y): (y, x) for x, y in G})) == swapped
    nx.set_node_attributes(G, {(x, y): (y, x) for x, y in G}, "pos")
    assert route_of(drawn(G, cycle)) == swapped
    points = nk.Points({node: node for node in G})
    tour = nk.solve_tsp(points)
    assert route_of(drawn(points, tour)) == tour.nodes[:-1]


@pytest.mark.parametrize(
    "G",
    [
        nx.dodecahedral_graph(),
        igraph.Graph.Full(9, directed=True),
        nx.Graph([(0, 0)]),
        np.ones((5, 5)),
    ],
)
def test_without_places_a_cycle_is_a_circle(G):
    assert np.allclose(np.linalg.norm(route_of(drawn(G, nk.solve_tsp(G))), axis=1), 1)


@pytest.mark.parametrize(
    "G", [nx.barbell_graph(5, 0), nx.complete_bipartite_graph(3, 300), nx.empty_graph(4)]
)
def test_a_witness_is_highlighted(G):
    result = nk.solve(G)
    ax = drawn(G, result)
    (dots,) = (
        c
        for c in ax.collections
        if len(c.get_facecolor()) and same_color(c.get_facecolor()[0], WITNESS)
    )
    assert len(dots.get_offsets()) == len(result.witness.nodes)
    assert ax.get_title().split() == result.reason.partition(" For the nearest")[0].split()


def test_labels_are_not_read_as_mathematics():
    G = nx.path_graph([r"$\nonsense$", "b", "c"])
    assert r"$\nonsense$" in [text.get_text() for text in drawn(G, nk.solve(G)).texts]


def test_bad_arguments():
    with pytest.raises(nx.NodeNotFound):
        drawn(nx.cycle_graph(3), [0, 7])
    with pytest.raises(ValueError, match="no place for node 1"):
        drawn(nx.cycle_graph(3), pos={0: (0, 0)})


def test_the_names_of_crowded_stops_are_whole_numbered_and_apart():
    places = np.random.default_rng(0).normal(60, 0.01, (20, 2)) ** 1.01
    points = nk.Points(
        {f"A rather long name of stop {i}": p for i, p in enumerate(places)}, "haversine"
    )
    tour = nk.solve_tsp(points)
    ax = nk.draw(points, tour, Figure(figsize=(8, 8)).add_subplot())
    ax.figure.draw_without_rendering()
    labels = [text for text in ax.texts if text.get_text()]
    names = [" ".join(label.get_text().split()) for label in labels]
    assert names == [f"{i}. {node}" for i, node in enumerate(tour.nodes[:-1], 1)]
    boxes = [Text.get_window_extent(label) for label in labels]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert ax.get_title().endswith("km in straight lines")


def test_a_leg_across_the_date_line_is_short():
    points = nk.Points([(-18, 178), (-14, -172), (-21, -175)], "haversine")
    assert np.ptp(route_of(drawn(points, nk.solve_tsp(points))), axis=0).max() < 1_200


def test_missing_letters_give_one_warning():
    points = nk.Points({"東京": (0, 0), "大阪": (1, 0), "札幌": (0, 1)})
    with pytest.warns(UserWarning) as caught:
        drawn(points, nk.solve_tsp(points))
    assert [warning.category for warning in caught] == [nk.InputWarning]


@pytest.mark.parametrize("inches", [3, 4, 9])
def test_a_long_title_stays_within_the_figure(inches):
    points = nk.Points({"home": (0, 0), "bank": (4, 0), "cafe": (8, 1), "deli": (8, 5)})
    tour = nk.solve_tsp(points, constraints=nk.Constraints(windows={"deli": (30, 40)}))
    figure = Figure(figsize=(inches, 3))
    ax = nk.draw(points, tour, figure.add_subplot())
    left, _, right, _ = ax.title.get_window_extent().extents
    assert "waiting" in ax.get_title() and 0 <= left < right <= figure.bbox.width
