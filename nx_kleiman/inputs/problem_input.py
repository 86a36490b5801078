"""Every kind of input that has weights, behind one interface."""

import math
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice, pairwise
from numbers import Integral, Number
from typing import Any, cast

import networkx as nx
import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD
from nx_kleiman.errors import warn
from nx_kleiman.inputs.graphs.conversion import is_sparse
from nx_kleiman.inputs.graphs.libraries import is_graph, weighted_view_of
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.limits import MAX_MATRIX_CELLS
from nx_kleiman.inputs.matrices.matrix import Matrix, is_table, matrix_of
from nx_kleiman.inputs.matrices.rows import Rows, rows_of
from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.inputs.numbers import WeightChecker
from nx_kleiman.inputs.points import Points, weights_of_coordinates
from nx_kleiman.inputs.rules.constraints import Constraints
from nx_kleiman.inputs.tsp_instance import TspInstance
from nx_kleiman.inputs.validator import distinct_pairs
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.problem import Problem, ends_of
from nx_kleiman.model.weights import Weights, from_matrix, sparse_weights
from nx_kleiman.results import Node


class ProblemInput(ABC):
    """What a tour is asked about. Its nodes are known at once; reading its weights takes time."""

    nodes: Nodes
    states_direction = False  # otherwise it is directed just if its weights are not symmetric
    fixed_edges: Sequence[Any] = ()
    required: Sequence[RequiredEdge] = ()  # those and the caller's, once they are checked
    constraints: Constraints | None = None  # likewise

    @abstractmethod
    def read(self, problem: Problem) -> Weights:
        """Return all the weights, in the form that the problem needs."""

    def weight_of(self, edge: RequiredEdge) -> float:
        """Return one weight, for when there is no time to read all; inf if that cannot be had."""
        return math.inf

    def edges_along(self, problem: Problem, order: Ints) -> list[tuple[Any, ...]] | None:
        """Return an answer's edges in the caller's labels, unless its nodes say it all."""
        return None

    def read_into(self, problem: Problem) -> None:
        """Give the problem its weights, which also tell a table's edges and its direction."""
        weights, nodes = self.read(problem), self.nodes
        problem.weights, problem.edges = weights, weights.arcs
        if not self.states_direction:
            problem.directed = nodes.directed = not weights.is_symmetric
            problem.required = ends_of(distinct_pairs(self.required, problem.directed))
        if problem.size == 1 and not problem.may_skip:  # a tour of one city needs no loop
            weights.short_cycles[0,] = [0]
        for u, v, _ in self.required:
            if u != v and weights.between([u], [v])[0] == math.inf:
                edge = nodes.labels[u], nodes.labels[v]
                raise ValueError(f"the required edge {edge!r} has no finite weight")
        if problem.rules is not None and (times := problem.rules.times) is not None:
            assert self.constraints is not None
            if isinstance(duration := self.constraints.duration, Number):
                times.durations = weights.times(float(cast(float, duration)))
            elif duration is not None:
                times.durations = self.read_durations(duration, problem)
            if (times.durations or weights).lightest < 0:
                raise ValueError("a travel time is negative; give Constraints a duration")

    def read_durations(self, duration: Any, problem: Problem) -> Weights:
        """Return travel times that are given as a table or as points, in the order of the nodes."""
        if callable(duration) or isinstance(duration, str):
            raise TypeError("duration must be a table or Points, unless the problem is a graph")
        nodes, weights = weights_of(duration)
        if nodes.size != problem.size:
            raise ValueError(f"duration has {nodes.size} nodes, but the problem has {problem.size}")
        if nodes.labels == self.nodes.labels:
            return weights
        if set(nodes.labels) == set(self.nodes.labels):
            return weights.among(np.array([nodes.vertex(node) for node in self.nodes.labels]))
        if nodes.labels != list(range(nodes.size)):
            raise ValueError("duration must have the problem's nodes, or be in their order")
        return weights

    def read_steps_into(self, problem: Problem, order: Ints) -> None:
        """Give the problem the weights of an order's steps, up to the first that is no edge."""
        keys = {(u, v): key for u, v, key in self.required}
        if not problem.directed:
            keys |= {(v, u): key for u, v, key in self.required}
        arcs = ArcList(problem.size, len(order), Meter())
        for u, v in pairwise(problem.in_turn(order)):
            if not math.isfinite(weight := self.weight_of(RequiredEdge(u, v, keys.get((u, v))))):
                break
            arcs.append(u, v, weight)
        problem.weights = sparse_weights(arcs)


class GraphInput(ProblemInput):
    """A networkx or igraph graph."""

    states_direction = True

    def __init__(self, graph: Any, weight: Any, meter: Meter, maximize: bool = False) -> None:
        self.nodes = self.view = weighted_view_of(graph, meter)
        self.weights = GraphWeights(self.view, weight, maximize)

    def read(self, problem: Problem) -> Weights:
        return self.weights.read(problem, self.required)

    def read_durations(self, duration: Any, problem: Problem) -> Weights:
        if isinstance(duration, Matrix | Points | Mapping) or (
            np.ndim(duration) == 2 and not callable(duration)
        ):
            return super().read_durations(duration, problem)
        durations = GraphWeights(self.view, duration)
        if not self.view.is_multigraph() or callable(duration):
            return durations.read(problem, self.required)
        # Of parallel edges, the one that the weights choose takes its own time.
        arcs = durations.arcs()
        parallel = Counter(islice(zip(arcs.tails, arcs.heads, strict=True), arcs.count))
        pairs = [(u, v) for (u, v), count in parallel.items() if count > 1 and u != v]
        chosen = [
            RequiredEdge(u, v, *self.weights.keys_along([u, v], self.required, True))
            for u, v in pairs
        ]
        return durations.read(problem, chosen)

    def weight_of(self, edge: RequiredEdge) -> float:
        return self.weights.of_edge(edge)

    def edges_along(self, problem: Problem, order: Ints) -> list[tuple[Any, ...]] | None:
        if problem.stops is None and not self.view.is_multigraph():
            return None
        may_repeat = not problem.may_skip and all(edge.key is None for edge in self.required)
        steps = problem.in_turn(order) if len(order) > 1 or problem.may_skip else []
        return self.weights.edges_along(steps, self.required, may_repeat)


class PointsInput(ProblemInput):
    """A problem given as points."""

    def __init__(self, points: Points, labels: list[Node] | None, meter: Meter) -> None:
        self.points = points
        self.checker = WeightChecker()
        self.nodes = Nodes(checked_labels(labels or points.nodes, len(points)), False, meter)

    def read(self, problem: Problem) -> Weights:
        if not callable(self.points.metric):
            return weights_of_coordinates(self.points.coordinates, self.points.metric)
        size, meter = len(self.points), self.nodes.meter
        if size * size > MAX_MATRIX_CELLS:
            raise ValueError(
                f"with a function as metric, {size:,} points are too many for a matrix"
            )
        matrix, rows = np.empty((size, size)), list(self.points.coordinates)
        for u, row in enumerate(rows):
            values = [None if v == u else self.points.metric(row, rows[v]) for v in range(size)]
            matrix[u] = self.checker.row(values, partial(self.name_of_distance, u))
            matrix[u, np.isnan(matrix[u])] = math.inf
            meter.spend(PYTHON_RECORD * size)
        weights = from_matrix(matrix, meter)
        weights.is_rounded = self.checker.has_rounded
        return weights

    def weight_of(self, edge: RequiredEdge) -> float:
        assert callable(self.points.metric)  # any other is read at once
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
        meter = self.nodes.meter
        weights = from_matrix(matrix_of(self.rows, self.missing, self.checker, meter), meter)
        weights.is_rounded = self.checker.has_rounded
        return weights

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
    """Points and tables have their own weights. A mere name cannot change them, and only warns."""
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
