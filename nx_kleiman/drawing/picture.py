"""Draw with matplotlib."""

import math
import textwrap
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from nx_kleiman.drawing import layout
from nx_kleiman.inputs.graphs.libraries import is_graph, view_of
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.points import Points
from nx_kleiman.inputs.subjects import weights_of
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Pair
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Result, Tour, Witness

ROUTE, WITNESS, START, EDGE, NODE = "#0b62a4", "#d1341f", "#f2a30f", "#7d8790", "#23292e"
MOST_EDGES = 40_000  # of more, an even sample looks the same
MOST_LABELS = 60
NEEDS_MATPLOTLIB = 'drawing needs matplotlib: install it, or nx-kleiman with the extra "plot"'


@dataclass
class Marks:
    """What stands out in a picture."""

    route: list[int] = field(default_factory=list)
    witness_vertices: list[int] = field(default_factory=list)
    witness_edges: list[Pair] = field(default_factory=list)
    title: str = ""


def marks_of(answer: Any, nodes: Nodes) -> Marks:
    marks = Marks()
    if isinstance(answer, Result):
        marks.title, answer = answer.reason, answer.nodes or answer.witness
    elif isinstance(answer, Tour):
        marks.title, answer = f"{nodes.size:,} nodes, weight {answer.weight:,.10g}", answer.nodes
    if isinstance(answer, Witness):
        marks.witness_vertices = [nodes.vertex(node) for node in answer.nodes]
        marks.witness_edges = [(nodes.vertex(u), nodes.vertex(v)) for u, v in answer.edges]
    elif answer is not None:
        marks.route = [nodes.vertex(node) for node in answer]
    return marks


def scene_of(subject: Any) -> tuple[Nodes, Adjacency | None, Floats | None]:
    """The nodes, the edges worth drawing, and the places that the subject itself states."""
    problem, points = subject, None
    if isinstance(subject, TspInstance):
        problem, points = subject.problem, subject.positions
    points = problem if isinstance(problem, Points) else points
    places = None if points is None else layout.of_points(points)
    if not is_graph(problem):
        nodes, weights = weights_of(subject)
        return nodes, weights.arcs, places
    view = view_of(problem, Meter())
    return view, view.read(), layout.stated_by(problem, view.labels) if places is None else places


class Canvas:
    """Lines and dots whose sizes shrink as the nodes grow in number."""

    def __init__(self, ax: Any, places: Floats) -> None:
        self.ax = ax
        self.places = places
        self.scale = min(1.0, max(0.12, 8 / math.sqrt(len(places))))

    def lines(self, pairs: Any, color: str, width: float, **style: Any) -> None:
        from matplotlib.collections import LineCollection

        segments = self.places[np.array(pairs, dtype=int).reshape(-1, 2)]
        self.ax.add_collection(
            LineCollection(list(segments), color=color, linewidth=width, **style)
        )

    def dots(self, vertices: Any, color: str, diameter: float) -> None:
        self.ax.scatter(*self.places[vertices].T, s=diameter**2, c=color, linewidths=0, zorder=3)

    def edges(self, graph: Adjacency, directed: bool, are_chords: bool) -> None:
        arcs = np.c_[np.asarray(graph.tails()), np.asarray(graph.heads)]
        arcs = arcs if directed else arcs[arcs[:, 0] < arcs[:, 1]]
        arcs = arcs[:: 1 + len(arcs) // MOST_EDGES]
        # Long edges cross each other, and must be fainter.
        is_crowded = are_chords or len(arcs) > 8 * graph.size
        alpha = min(0.6, 6 / math.sqrt(1 + len(arcs))) if is_crowded else 0.45
        self.lines(arcs, EDGE, max(0.3, self.scale), alpha=alpha, zorder=1)

    def route(self, route: list[int], directed: bool, is_circle: bool) -> None:
        width = 2.4 if is_circle else max(0.7, 2.4 * self.scale)
        self.lines(list(pairwise(route)), ROUTE, width, capstyle="round", zorder=2)
        if directed and len(self.places) <= MOST_LABELS:
            for tail, head in pairwise(self.places[route]):
                arrow = {"arrowstyle": "-|>", "color": ROUTE, "mutation_scale": 16}
                self.ax.annotate("", 0.4 * tail + 0.6 * head, tail, arrowprops=arrow, zorder=2)

    def labels(self, labels: list[Any]) -> None:
        outwards = np.sign((self.places - self.places.mean(axis=0)).round(9))
        for label, place, (x, y) in zip(labels, self.places, outwards, strict=True):
            self.ax.annotate(
                textwrap.shorten(str(label), 200)[:24],
                place,
                (5 * x, 5 * (y or 1)),
                textcoords="offset points",
                ha="left" if x > 0 else "right" if x < 0 else "center",
                va="top" if y < 0 else "bottom",
                fontsize=9,
                parse_math=False,
            )


def draw(G: Any, nodes: Any = None, ax: Any = None, *, pos: Any = None) -> Any:
    """Draw a cycle, path or tour over its graph or points, or highlight the witness of "none".

    Parameters
    ----------
    G : graph, square matrix, Points or TspInstance
    nodes : list of nodes, Result, Tour or Witness, optional
        A `Result` or `Tour` also gives the picture a title.
    ax : matplotlib Axes, optional
        By default those of a new figure.
    pos : mapping from nodes to (x, y), or a sequence of them, optional
        By default the points themselves, the node attribute ``pos`` or ``x`` and ``y``, or
        labels that are pairs of numbers. Without these, a cycle or path is drawn as a circle.

    Returns
    -------
    matplotlib Axes

    Examples
    --------
    >>> G = nx.grid_2d_graph(6, 6)
    >>> nk.draw(G, nk.hamiltonian_cycle(G)).figure.savefig("grid.png")
    """
    numbered, graph, places = scene_of(G)
    marks = marks_of(nodes, numbered)
    if pos is not None:
        places = layout.of_mapping(pos, numbered.labels)
    is_circle = places is None and (bool(marks.route) or graph is None or numbered.size < 3)
    if places is None and graph is not None and not is_circle:
        places = layout.by_distances(graph)
    elif places is None:
        places = layout.on_circle(marks.route, numbered.size)
    canvas = Canvas(new_axes() if ax is None else ax, places)
    if graph is not None:
        canvas.edges(graph, numbered.directed, is_circle)
    canvas.route(marks.route, numbered.directed, is_circle)
    canvas.lines(marks.witness_edges, WITNESS, max(1.0, 2.4 * canvas.scale), zorder=2)
    canvas.dots(slice(None), NODE, 6 * canvas.scale)
    share = math.sqrt(max(1, len(marks.witness_vertices)))
    canvas.dots(marks.witness_vertices, WITNESS, max(2.5, min(11, 150 / share)))
    canvas.dots(marks.route[:1] + marks.route[-1:], START, 9)
    if numbered.size <= MOST_LABELS:
        canvas.labels(numbered.labels)
    canvas.ax.set_title(textwrap.fill(marks.title, 70, max_lines=3), fontsize=11, parse_math=False)
    canvas.ax.margins(0.08 if numbered.size <= MOST_LABELS else 0.02)
    canvas.ax.set_aspect("equal", adjustable="datalim")
    canvas.ax.set_axis_off()
    return canvas.ax


def new_axes() -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError(NEEDS_MATPLOTLIB) from None
    return pyplot.figure(figsize=(7, 7), layout="constrained").add_subplot()
