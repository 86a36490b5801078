"""Draw with matplotlib."""

import math
import textwrap
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nx_kleiman.argument_types import Table, TourProblem, Weight
from nx_kleiman.drawing import layout
from nx_kleiman.drawing.canvas import EDGE, NODE, ROUTE, START, WITNESS, Canvas
from nx_kleiman.drawing.labels import add_labels, drawable, warn_of_missing_letters
from nx_kleiman.errors import warn
from nx_kleiman.formats.routes.route import Route, Visit
from nx_kleiman.inputs.graphs.libraries import is_graph, is_igraph, view_of
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.problem_input import weights_of
from nx_kleiman.inputs.walks.stops import GivenStops
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import Adjacency
from nx_kleiman.model.problem import Pair
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import NEAREST, Result, Tour, Walk, Witness
from nx_kleiman.streets.geography import Geography, geography_of, problem_in

TITLE_LETTERS_PER_INCH = 12
MAX_EDGES = 40_000  # of more, an even sample looks the same
MAX_LABELS = 60
NEEDS_MATPLOTLIB = 'drawing needs matplotlib: install it, or nx-kleiman with the extra "plot"'


@dataclass
class Marks:
    """What stands out in a picture."""

    route: list[int] = field(default_factory=list)
    route_edges: list[Any] | None = None  # in labels, with their keys
    witness_vertices: list[int] = field(default_factory=list)
    witness_edges: list[Pair] = field(default_factory=list)
    title: str = ""


def marks_of(answer: Any, nodes: Nodes) -> Marks:
    """Return what to highlight for an answer of any kind."""
    marks = Marks()
    if isinstance(answer, Result):
        marks.title, answer = answer.reason.partition(NEAREST)[0], answer.nodes or answer.witness
    elif isinstance(answer, Tour):
        passed = len(set(answer.nodes))
        count = f"{passed:,} of {nodes.size:,}" if passed < nodes.size else f"{passed:,}"
        marks.route_edges = answer.edges
        marks.title, answer = f"{count} nodes, weight {answer.weight:,.6g}", answer.nodes
    if isinstance(answer, Witness):
        marks.witness_vertices = [nodes.vertex(node) for node in answer.nodes]
        marks.witness_edges = [(nodes.vertex(u), nodes.vertex(v)) for u, v in answer.edges]
    elif answer is not None:
        marks.route = [nodes.vertex(node) for node in answer]
    return marks


def igraph_names(graph: Any) -> dict[int, str]:
    """Return the name of each igraph vertex that has one. Other graphs' nodes are their names."""
    if not is_igraph(graph) or "name" not in graph.vs.attributes():
        return {}
    return {v: str(name) for v, name in enumerate(graph.vs["name"]) if name is not None}


class Picture:
    """A route over its graph or its points, ready to draw."""

    def __init__(
        self, given: Any, answer: Any, pos: Any, stops: GivenStops | None, weight: Any
    ) -> None:
        self.graph: Adjacency | None
        if is_graph(problem_in(given)):
            view = view_of(problem_in(given), Meter())
            self.nodes: Nodes = view
            self.graph = view.read()
        else:
            self.nodes, weights = weights_of(given)
            self.graph = weights.arcs
        self.names = igraph_names(given)
        self.marks, is_walk = marks_of(answer, self.nodes), isinstance(answer, Walk)
        is_hamiltonian = not is_walk and len(set(self.marks.route)) == self.nodes.size
        stated = geography_of(given) if pos is None else None
        self.has_stated_places = stated is not None
        is_unplaced = stated is None and pos is None
        has_shape = self.graph is not None and self.nodes.size >= 3
        self.is_circle = is_unplaced and (is_hamiltonian or not has_shape)
        self.geography = stated or Geography(self.nodes.labels, self.made_up_places(pos))
        self.project = layout.Projection(self.geography)
        self.places = self.project(self.geography.places)
        self.route = None
        has_stops = is_walk or is_hamiltonian or self.graph is None
        if isinstance(answer, Tour) and answer.legs is not None and has_stops:
            self.route = Route(given, answer, stops, weight)
            self.route.geography, self.marks.title = self.geography, self.route.title()
        elif stops is not None:
            warn("stops is not used: only a Tour through every node, or a Walk, has stops to show")

    def made_up_places(self, pos: Any) -> Floats:
        """Return places for a graph that states none: the caller's, a circle or a layout."""
        if pos is not None:
            return layout.of_mapping(pos, self.nodes.labels)
        if self.is_circle or self.graph is None:
            return layout.on_circle(self.marks.route, self.nodes.size)
        return layout.by_distances(self.graph)

    def figure_size(self) -> tuple[float, float]:
        """Return a size in inches, of about the shape of what is drawn."""
        width, height = np.ptp(self.places, axis=0)
        ratio = float(np.clip(height / width if width else 1, 0.3, 1.6))
        return 7.5 / math.sqrt(ratio), 7.5 * math.sqrt(ratio) + 0.6

    def draw_on(self, ax: Any) -> None:
        """Draw the picture on a matplotlib axes."""
        canvas = Canvas(ax, len(self.places), self.project.width_of_the_earth)
        if self.graph is not None:
            self.draw_edges(canvas, self.graph)
        dots, names = self.named_dots()
        is_named = len(dots) <= MAX_LABELS
        steps = canvas.steps_of([self.line()])
        self.draw_route(canvas, steps, is_named)
        if self.route and (repeated := self.route.repeated_streets()):
            again = canvas.steps_of([self.project(street) for street in repeated])
            canvas.lines(again, WITNESS, 2.8, zorder=2, label="passed more than once")
            ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), frameon=False)
        if self.graph is None and self.route:  # those that the route leaves out stay grey
            canvas.dots(self.places, EDGE, 6 if is_named else 6 * canvas.scale)
        canvas.dots(dots, NODE, 6 if is_named else 6 * canvas.scale)
        self.draw_witness(canvas)
        ends = self.places[self.marks.route[:1] + self.marks.route[-1:]]
        canvas.dots(dots[:1] if self.route else ends, START, 9)
        letters = max(20, int(TITLE_LETTERS_PER_INCH * ax.bbox.width / ax.figure.dpi))
        title = textwrap.fill(self.marks.title, letters, max_lines=4)
        warn_of_missing_letters([self.marks.title, *(names if is_named else [])])
        ax.set_title(drawable(title), fontsize=11, parse_math=False)
        ax.update_datalim(self.places)
        ax.margins(0.1 if is_named and len(dots) >= len(self.places) else 0.02)
        ax.set_aspect("equal", adjustable="datalim")
        ax.set_axis_off()
        if self.geography.is_on_earth and (extent := np.ptp(self.places, axis=0).max()) > 0:
            canvas.scale_bar(extent)
        if is_named:
            add_labels(ax, dots, names, steps)

    def line(self) -> Floats:
        """Return the points that the route passes."""
        if self.route is not None:
            return self.project(self.route.line())
        if self.geography.graph is not None and self.marks.route:
            nodes = [self.nodes.labels[v] for v in self.marks.route]
            return self.project(self.geography.line(nodes, self.marks.route_edges))
        return self.places[self.marks.route]

    def named_dots(self) -> tuple[Floats, list[str]]:
        """Return the places and names of a route's stops in order, or else of all the nodes."""
        if self.route is None:
            return self.places, [self.names.get(node, str(node)) for node in self.nodes.labels]
        visits = self.route.distinct_visits()
        if self.has_stated_places:
            places = np.array([self.route.place_of(visit.stop) for visit in visits])
        else:
            places = self.geography.of([visit.stop.node for visit in visits])
        return self.project(places), [self.label_of(visit) for visit in visits]

    def label_of(self, visit: Visit) -> str:
        """Return a stop's number and name, with its time if it has one."""
        assert self.route is not None
        schedule, i = self.route.schedule, visit.index
        time = "" if schedule is None or i is None else f" at {schedule.say(schedule.starts[i])}"
        name, node = visit.stop.name, visit.stop.node
        name = self.names.get(node, name) if name == str(node) else name
        name = name if visit.status == "visited" else f"({visit.status})"
        return f"{visit.number}. {name}{time}"

    def draw_edges(self, canvas: Canvas, graph: Adjacency) -> None:
        """Draw the graph's edges faintly, or a sample of them if they are very many."""
        arcs = np.c_[np.asarray(graph.tails()), np.asarray(graph.heads)]
        arcs = arcs if self.nodes.directed else arcs[arcs[:, 0] < arcs[:, 1]]
        arcs = arcs[:: 1 + len(arcs) // MAX_EDGES]
        # Long edges cross each other, and must be fainter.
        is_crowded = self.is_circle or len(arcs) > 8 * graph.size
        alpha = min(0.6, 6 / math.sqrt(1 + len(arcs))) if is_crowded else 0.45
        steps, width = self.places[arcs], max(0.3, canvas.scale)
        if self.geography.is_on_earth:
            edges = [(self.nodes.labels[u], self.nodes.labels[v]) for u, v in arcs]
            if (streets := self.geography.graph) is not None and streets.is_multigraph():
                edges = [(u, v, key) for u, v in edges for key in streets[u][v]]
            steps = canvas.steps_of([self.project(self.geography.street(edge)) for edge in edges])
            width = max(0.6, width)
        canvas.lines(steps, EDGE, width, alpha=alpha, zorder=1)

    def draw_route(self, canvas: Canvas, steps: Floats, is_named: bool) -> None:
        width = 2.4 if self.is_circle or is_named else max(0.7, 2.4 * canvas.scale)
        canvas.lines(steps, ROUTE, width, capstyle="round", zorder=2)
        if is_named and (self.nodes.directed or self.route):
            canvas.arrows(steps)

    def draw_witness(self, canvas: Canvas) -> None:
        vertices, edges = self.marks.witness_vertices, self.marks.witness_edges
        if edges:
            steps, width = self.places[np.array(edges)], max(1.0, 2.4 * canvas.scale)
            canvas.lines(steps, WITNESS, width, zorder=2, label="the edges of the proof")
        if vertices:
            diameter = max(2.5, min(11, 150 / math.sqrt(len(vertices))))
            canvas.dots(self.places[vertices], WITNESS, diameter, label="the nodes of the proof")
        if edges or vertices:
            canvas.ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)


def draw(
    G: TourProblem[Any],
    nodes: Iterable[Hashable] | Result | Tour | Witness | None = None,
    ax: Any = None,
    *,
    pos: Table | None = None,
    stops: GivenStops | None = None,
    weight: Weight = "weight",
) -> Any:
    """Draw a cycle, path or tour over its graph or points, or highlight the witness of "none".

    Parameters
    ----------
    G : graph, square matrix, Points or TspInstance
    nodes : list of nodes, Result, Tour or Witness, optional
        A `Result`, `Tour` or `Walk` also gives the picture a title.
    ax : matplotlib Axes, optional
        By default those of a new figure.
    pos : mapping from nodes to (x, y), or a sequence of them, optional
        By default the points themselves, the node attribute ``pos`` or ``x`` and ``y``, or
        labels that are pairs of numbers. Without these, a cycle or path is drawn as a circle.
    stops, weight : optional
        As for `write_route`.

    Returns
    -------
    matplotlib Axes

    Examples
    --------
    >>> G = nx.grid_2d_graph(6, 6)
    >>> nk.draw(G, nk.hamiltonian_cycle(G)).figure.savefig("grid.png")
    """
    picture = Picture(G, nodes, pos, stops, weight)
    ax = new_axes(picture.figure_size()) if ax is None else ax
    picture.draw_on(ax)
    return ax


def new_axes(size: tuple[float, float]) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError(NEEDS_MATPLOTLIB) from None
    return pyplot.figure(figsize=size, layout="constrained").add_subplot()
