"""Every kind of input that has weights, behind one interface."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.arcs import Arcs, Durations
from nx_kleiman.inputs.graphs.conversion import is_sparse
from nx_kleiman.inputs.graphs.libraries import is_graph, weighted_view_of
from nx_kleiman.inputs.graphs.view import WeightedView
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.limits import MAX_MATRIX_CELLS
from nx_kleiman.inputs.matrices.matrix import Matrix, is_table, weights_of_rows
from nx_kleiman.inputs.matrices.rows import Rows, rows_of
from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.inputs.numbers import WeightChecker
from nx_kleiman.inputs.points import SCIPY_METRICS, Points, scipy_distances, weights_of_coordinates
from nx_kleiman.inputs.rules.parallel_edges import TimedParallels
from nx_kleiman.inputs.rules.travel_times import TravelTimes, travel_times
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.inputs.validator import distinct_pairs
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem, ends_of
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.windows import TimeWindows
from nx_kleiman.model.walks.network import Itinerary
from nx_kleiman.model.weights import Weights, from_matrix, sparse_weights
from nx_kleiman.results import Node

NEGATIVE_TIME = "a travel time is negative; give Constraints a duration"


class WeightedInput(ABC):
    """What a tour or a walk is asked about. Its nodes are known at once; reading takes time."""

    nodes: Nodes
    constraints: Constraints | None = None  # its own and the caller's, once they are checked
    weight_name: Any = None  # which may tell the weights' unit
    travel = TravelTimes()

    @abstractmethod
    def completed(self, problem: Problem) -> Problem:
        """Return the problem with all that has to be read: its weights, edges and durations."""

    @abstractmethod
    def with_steps(self, problem: Problem, order: Ints) -> tuple[Problem, Itinerary | None] | None:
        """Return the problem with just enough to weigh one order, when there is no time for more.

        None if that will not do.
        """

    def edges_along(self, problem: Problem, answer: Outcome) -> list[tuple[Any, ...]] | None:
        """Return an answer's edges in the caller's labels, unless its nodes say it all."""
        return None

    def take_rules(self, problem: Problem) -> None:
        """Work out the `travel` times, once the problem has the `constraints` as its rules."""
        windows = None if problem.rules is None else problem.rules.get(TimeWindows)
        if windows is not None and self.constraints is not None:
            self.travel = travel_times(self.constraints.duration, windows.clock, self.weight_name)


class ProblemInput(WeightedInput):
    """What a tour is asked about."""

    states_direction = False  # otherwise it is directed just if its weights are not symmetric
    fixed_edges: Sequence[Any] = ()
    required: Sequence[RequiredEdge] = ()  # those and the caller's, once they are checked

    @abstractmethod
    def read(self, problem: Problem) -> Weights:
        """Return all the weights, in the form that the problem needs."""

    def weight_of(self, edge: RequiredEdge) -> float:
        """Return one weight, for when there is no time to read all; inf if that cannot be had."""
        return math.inf

    def completed(self, problem: Problem) -> Problem:
        """Return the problem with its weights, which also tell a table's edges and direction."""
        weights, nodes = self.read(problem), self.nodes
        if not self.states_direction:
            nodes.directed = not weights.is_symmetric
            required = ends_of(distinct_pairs(self.required, nodes.directed))
            problem = problem._replace(directed=nodes.directed, required=required)
        if problem.size == 1 and not problem.may_skip:  # a tour of one city needs no loop
            weights.short_cycles[0,] = [0]
        for u, v, _ in self.required:
            if u != v and weights.between([u], [v])[0] == math.inf:
                edge = nodes.labels[u], nodes.labels[v]
                raise ValueError(f"the required edge {edge!r} has no finite weight")
        problem = problem._replace(weights=weights, edges=weights.arcs)
        if problem.rules is None or Feature.TIME_WINDOWS not in problem.rules.features():
            return problem
        problem = self.travel.in_unit_of_clock(self.with_durations(problem))
        if (problem.durations or weights).lightest < 0:
            raise ValueError(NEGATIVE_TIME)
        return problem

    def with_durations(self, problem: Problem) -> Problem:
        """Return a problem that has its weights with its travel times too."""
        pace, source, _ = self.travel
        if source is not None:
            return problem._replace(durations=table_of_durations(source, self.nodes))
        if pace is None or pace == 1:
            return problem
        return problem._replace(durations=problem.weighted.times(pace))

    def with_steps(self, problem: Problem, order: Ints) -> tuple[Problem, None] | None:
        """Return the problem with the weights of an order's steps, as far as they are edges."""
        if problem.weights is not None:
            return problem, None
        keys = {(u, v): key for u, v, key in self.required}
        if not problem.directed:
            keys |= {(v, u): key for u, v, key in self.required}
        arcs = ArcList(problem.size, len(order), Meter())
        for u, v in pairwise(problem.in_turn(order)):
            if not math.isfinite(weight := self.weight_of(RequiredEdge(u, v, keys.get((u, v))))):
                break
            arcs.append(u, v, weight)
        return problem._replace(weights=sparse_weights(arcs)), None


class GraphInput(ProblemInput):
    """A networkx or igraph graph."""

    states_direction = True

    def __init__(self, graph: Any, weight: Any, meter: Meter, maximize: bool = False) -> None:
        self.nodes = self.view = weighted_view_of(graph, meter)
        self.weights, self.weight_name = GraphWeights(self.view, weight, maximize), weight
        self.parallel: TimedParallels | None = None

    def read(self, problem: Problem) -> Weights:
        return self.weights.read(problem, self.required)

    def with_durations(self, problem: Problem) -> Problem:
        durations = durations_in(self.view, self.travel.source)
        if durations is None:
            return super().with_durations(problem)
        if isinstance(durations, Weights):
            return problem._replace(durations=durations)
        names_both_steps = len(set(problem.required_pairs())) < len(problem.required) // 2
        if names_both_steps or not self.view.is_multigraph():
            return problem._replace(durations=durations.read(problem, self.required))
        self.parallel = TimedParallels(Arcs(self.weights, durations), self.required)
        return self.parallel.completed(problem)

    def weight_of(self, edge: RequiredEdge) -> float:
        return self.weights.of_edge(edge)

    def edges_along(self, problem: Problem, answer: Outcome) -> list[tuple[Any, ...]] | None:
        assert answer.order is not None
        if not self.view.is_multigraph():
            return None
        steps = problem.in_turn(answer.order) if len(answer.order) > 1 or problem.may_skip else []
        if self.parallel is not None:
            return self.parallel.edges_along(steps, answer.itinerary)
        may_repeat = not problem.may_skip and all(edge.key is None for edge in self.required)
        return self.weights.edges_along(steps, self.required, may_repeat)


class PointsInput(ProblemInput):
    """A problem given as points."""

    def __init__(self, points: Points, labels: list[Node] | None, meter: Meter) -> None:
        self.points = points
        self.checker = WeightChecker()
        self.nodes = Nodes(checked_labels(labels or points.nodes, len(points)), False, meter)

    def read(self, problem: Problem) -> Weights:
        metric, size, meter = self.points.metric, len(self.points), self.nodes.meter
        if not callable(metric) and metric not in SCIPY_METRICS:
            return weights_of_coordinates(self.points.coordinates, metric)
        if size * size > MAX_MATRIX_CELLS:
            kind = "a function as metric" if callable(metric) else f"the metric {metric}"
            raise ValueError(f"with {kind}, {size:,} points are too many for a matrix")
        if not callable(metric):
            return from_matrix(scipy_distances(self.points, meter), meter)
        matrix, rows = np.empty((size, size)), list(self.points.coordinates)
        for u, row in enumerate(rows):
            values = [None if v == u else metric(row, rows[v]) for v in range(size)]
            matrix[u] = self.checker.row(values, partial(self.name_of_distance, u))
            matrix[u, np.isnan(matrix[u])] = math.inf
            meter.spend(PYTHON_RECORD * size)
        weights = from_matrix(matrix, meter)
        weights.is_rounded = self.checker.has_rounded
        return weights

    def weight_of(self, edge: RequiredEdge) -> float:
        if not callable(self.points.metric):  # scipy's, which may depend on all the points
            return math.inf
        value = self.points.metric(*self.points.coordinates[[edge.tail, edge.head]])
        return self.checker.one(value, partial(self.name_of_distance, edge.tail), edge.head)

    def name_of_distance(self, u: int, v: int) -> str:
        return f"the distance from point {self.nodes.labels[u]!r} to {self.nodes.labels[v]!r}"


class MatrixInput(ProblemInput):
    """A problem given as a matrix."""

    def __init__(self, matrix: Matrix, labels: list[Node] | None, meter: Meter) -> None:
        self.matrix = matrix
        self.nodes = Nodes(checked_labels(labels or matrix.nodes, len(matrix)), False, meter)

    def read(self, problem: Problem) -> Weights:
        # The user has paid for reading this; what is left goes at the speed of memory.
        return self.matrix._weights(Meter())


class RowsInput(ProblemInput):
    """A bare table. Its nodes are positions, even where a DataFrame has labels."""

    def __init__(self, rows: Rows, labels: list[Node] | None, meter: Meter) -> None:
        self.rows = rows
        self.checker = WeightChecker()
        # A file's reader has raised its doubts already.
        self.missing = None if labels is None else math.inf
        if labels is None:
            self.nodes = Positions(rows, meter)
        else:
            self.nodes = Nodes(checked_labels(labels, len(rows)), False, meter)

    def read(self, problem: Problem) -> Weights:
        return weights_of_rows(self.rows, self.missing, self.checker, self.nodes.meter)

    def weight_of(self, edge: RequiredEdge) -> float:
        return self.rows.cell(edge.tail, edge.head, self.checker)


class Positions(Nodes):
    """The nodes of an input that has no labels: 0 to n - 1."""

    def __init__(self, rows: Rows, meter: Meter) -> None:
        super().__init__(checked_labels(list(range(len(rows))), len(rows)), False, meter)
        self.row_named = {name: i for i, name in enumerate(rows.names or ())}

    def vertex(self, node: Node) -> int:
        is_position = isinstance(node, Integral) and 0 <= int(node) < self.size
        if isinstance(node, Integral | str) and self.row_named.get(node, node) != node:
            cause = (
                f"a bare DataFrame's nodes are positions, but {node!r} is a label of another row"
            )
            if not is_position:
                raise nx.NodeNotFound(f"{cause}; to use labels, pass nk.Matrix(table)")
            self.row_named = {}  # once is enough
            warn(f"{cause}; to use labels, pass nk.Matrix(table)")
        return super().vertex(node)


def checked_labels(labels: list[Node], size: int) -> list[Node]:
    if size == 0:
        raise nx.NetworkXPointlessConcept("there are no cities")
    if len(labels) != size:
        raise ValueError(f"there are {len(labels)} names for {size} cities")
    return labels


def check_no_weight(weight: Any, is_for_points: bool) -> None:
    """Refuse a `weight` beside points or a table. A mere name only gets a warning."""
    advice = "pass nk.Points(coordinates, metric=function)" if is_for_points else "change the table"
    cause = f"weight is for graphs; for other distances, {advice}"
    if not isinstance(weight, str | None):
        raise TypeError(cause)
    if weight != "weight":
        warn(f"weight={weight!r} is not used: {cause}")


def input_of(
    problem: Any,
    weight: Any,
    meter: Meter,
    maximize: bool = False,
    labels: list[Node] | None = None,
) -> ProblemInput:
    """Return the reader for whatever kind of problem the caller gave."""
    if isinstance(problem, TspInstance):
        given = input_of(problem.problem, weight, meter, maximize, problem.nodes)
        given.fixed_edges, given.constraints = problem.fixed_edges, problem.constraints
        given.weight_name = problem.weight_name or given.weight_name
        if problem.directed and not is_graph(problem.problem):
            given.nodes.directed = given.states_direction = True
        return given
    if is_graph(problem):
        return GraphInput(problem, weight, meter, maximize)
    check_no_weight(weight, isinstance(problem, Points))
    if isinstance(problem, Points):
        return PointsInput(problem, labels, meter)
    if isinstance(problem, Mapping) or is_sparse(problem):
        problem = Matrix(problem)
    if isinstance(problem, Matrix):
        return MatrixInput(problem, labels, meter)
    if is_table(problem):
        return RowsInput(rows_of(problem), labels, meter)
    graphs = "a networkx, igraph or rustworkx graph"
    kinds = f"{graphs}, a dense or sparse table of distances, Points or what read_tsp returns"
    raise TypeError(f"the problem must be {kinds}, not {type(problem).__name__}")


def weights_of(problem: Any) -> tuple[Nodes, Weights]:
    """Return a problem's nodes and weights, for those who only look weights up."""
    given = input_of(problem, "weight", Meter())
    weights = given.read(Problem(given.nodes.size))
    given.nodes.directed |= not weights.is_symmetric
    return given.nodes, weights


def durations_in(view: WeightedView, duration: Any) -> Durations:
    """Return a graph's travel times, unless they are its weights or a multiple of those."""
    if duration is None:
        return None
    is_table_of_ours = isinstance(duration, Matrix | Points | Mapping)
    if is_table_of_ours or (not callable(duration) and np.ndim(duration) == 2):
        return table_of_durations(duration, view)
    return GraphWeights(view, duration)


def table_of_durations(duration: Any, nodes: Nodes) -> Weights:
    """Return travel times that are given as a table or as points, in the order of the nodes."""
    if callable(duration) or isinstance(duration, str):
        raise TypeError("duration must be a table or Points, unless the problem is a graph")
    own, weights = weights_of(duration)
    if own.size != nodes.size:
        raise ValueError(f"duration has {own.size} nodes, but the problem has {nodes.size}")
    if own.labels == nodes.labels:
        return weights
    if set(own.labels) == set(nodes.labels):
        return weights.among(np.array([own.vertex(node) for node in nodes.labels]))
    if own.labels != list(range(own.size)):
        raise ValueError("duration must have the problem's nodes, or be in their order")
    return weights
