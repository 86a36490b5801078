"""What a picture holds."""

import io

import igraph
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import same_color
from matplotlib.figure import Figure

import nx_kleiman as nk
from nx_kleiman.drawing.picture import ROUTE, WITNESS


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
    assert ax.get_title().split() == result.reason.split()


def test_labels_are_not_read_as_mathematics():
    G = nx.path_graph([r"$\nonsense$", "b", "c"])
    assert r"$\nonsense$" in [text.get_text() for text in drawn(G, nk.solve(G)).texts]


def test_bad_arguments():
    with pytest.raises(nx.NodeNotFound):
        drawn(nx.cycle_graph(3), [0, 7])
    with pytest.raises(ValueError, match="no place for node 1"):
        drawn(nx.cycle_graph(3), pos={0: (0, 0)})
