"""What the solvers of one route share, each thing worked out when it is first needed."""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.evaluation import outcome_of
from nx_kleiman.model.objectives.objective import WeightLessPrize
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.model.rules.budget import WeightLimit
from nx_kleiman.model.rules.precedence import Precedence
from nx_kleiman.model.rules.route_rules import RouteRules
from nx_kleiman.model.rules.rule import with_slack
from nx_kleiman.model.rules.sources import Sources
from nx_kleiman.model.rules.windows import TimeWindows
from nx_kleiman.model.times.timetable import ALWAYS_OPEN, first_start
from nx_kleiman.model.weights import Floats, Indices, Weights, blocks_of_rows
from nx_kleiman.solvers.constrained.precedence import essential_pairs

MAX_IN_A_MATRIX = 2_500  # vertices; beyond, weights are computed as they are needed


class RouteData:
    """A problem with rules, with the helper as its last vertex.

    A route runs from `start` to `end`. The helper stands for a path's free ends. A closed route
    ends where it starts; if it has a choice of starts, both are -1.
    """

    def __init__(self, problem: Problem, context: Context) -> None:
        assert problem.rules is not None
        self.problem, self.context = problem, context
        self.weights, self.helper, self.size = problem.weighted, problem.size, problem.size + 1
        self.note_visits(problem.rules)
        self.note_objective(problem.rules)
        self.note_times(problem.rules)
        self.start, self.end = self.ends()

    def note_visits(self, rules: RouteRules) -> None:
        """Note which vertices a route may visit, which it must, and in what order."""
        problem, order, sources = self.problem, rules.get(Precedence), rules.get(Sources)
        self.before = np.zeros((0, 2), int) if order is None else order.pairs
        self.sources = np.array([problem.source] if problem.source is not None else [], int)
        if sources is not None:
            self.sources = sources.stops
        self.group_of = np.r_[rules.groups.group_of, len(rules.groups.is_optional)]
        self.first_group = -1 if sources is None else int(self.group_of[sources.stops[0]])
        self.is_optional = np.r_[rules.groups.is_optional, True]
        ends = [v for v in (problem.source, problem.target) if v is not None]
        self.pinned = np.unique(np.r_[ends, np.asarray(problem.required)]).astype(int)
        # The route visits the group of each of these, and no other vertex of that group.
        named = np.r_[self.pinned, self.sources]
        self.is_optional[self.group_of[named]] = False
        self.is_allowed = ~np.isin(self.group_of, self.group_of[named])
        self.is_allowed[named], self.is_allowed[self.helper] = True, False
        self.is_allowed[self.before[self.before[:, 0] == self.before[:, 1], 0]] = False
        self.choices = np.bincount(self.group_of[self.is_allowed], minlength=len(self.is_optional))
        is_sure_group = (self.choices == 1) & ~self.is_optional
        self.is_sure = self.is_allowed & is_sure_group[self.group_of]  # on every route

    def note_objective(self, rules: RouteRules) -> None:
        """Note what is minimised, the prizes and the budget."""
        objective, limit = self.problem.objective, rules.get(WeightLimit)
        self.prizes, self.maximizes_prize = np.zeros(self.size), not objective.counts_cost
        self.minimize, self.is_about_time = objective.minimize, objective.is_about_time
        self.counts_time = self.is_about_time and not self.maximizes_prize  # and not just in ties
        if isinstance(objective, WeightLessPrize):
            self.prizes[:-1] = objective.prizes
        self.budget = math.inf if limit is None else float(with_slack(limit.budget))

    def note_times(self, rules: RouteRules) -> None:
        """Note the windows, the service and travel times, and the time of setting out."""
        self.has_times = rules.get(TimeWindows) is not None
        times = rules.get(TimeWindows) or TimeWindows.endless(self.problem.size)
        self.earliest, self.service = np.r_[times.earliest, -math.inf], np.r_[times.service, 0]
        self.latest = with_slack(np.r_[times.latest, math.inf])
        self.windows, self.clock = times, 0.0
        for source in self.sources[:1].tolist():
            self.clock = first_start(times.clock_at(source), times.of_stop[source])
        self.durations = self.problem.durations

    def ends(self) -> tuple[int, int]:
        """Return the `start` and the `end`."""
        source, target = self.problem.source, self.problem.target
        if self.problem.path:
            return (
                self.helper if source is None else source,
                self.helper if target is None else target,
            )
        if self.first_group >= 0:
            return -1, -1
        depot = next(iter(np.flatnonzero(self.is_sure).tolist()), -1) if source is None else source
        return depot, depot

    @cached_property
    def precedence(self) -> tuple[Indices, list[int]]:
        """The pairs that imply all the others, and each sure vertex's descendants as bits."""
        return essential_pairs(self.before, self.is_sure, self.context.meter)

    def lists(self, tails: Indices, heads: Indices) -> Adjacency:
        """Return the heads of each tail."""
        return from_arcs(self.size, as_ints(tails), as_ints(heads), False, self.context.meter)

    @property
    def has_matrix(self) -> bool:
        return self.size <= MAX_IN_A_MATRIX

    def matrix_of(self, weights: Weights) -> Floats:
        """Return weights as a matrix with the helper, and 0 on its diagonal."""
        everyone, matrix = np.arange(self.size), np.empty((self.size, self.size))
        for rows in blocks_of_rows(self.size, self.size, self.context.meter):
            tails = np.repeat(everyone[rows], self.size)
            matrix[rows] = weights.between(tails, np.resize(everyone, len(tails))).reshape(
                -1, self.size
            )
        np.fill_diagonal(matrix, 0)
        return matrix

    @cached_property
    def matrix(self) -> Floats:
        """All the weights, with inf for a missing edge."""
        matrix = self.matrix_of(self.weights)
        if self.durations is not None:
            matrix[np.isinf(self.duration_matrix)] = math.inf
        return matrix

    @cached_property
    def duration_matrix(self) -> Floats:
        return self.matrix if self.durations is None else self.matrix_of(self.durations)

    @cached_property
    def step_costs(self) -> Floats:
        """What each step adds to the cost at least: its weight, or its travel and next service."""
        if not self.counts_time:
            return self.matrix
        return np.where(np.isinf(self.matrix), math.inf, self.duration_matrix + self.service)

    @property
    def fixed_cost(self) -> float:
        """What every route costs besides its `step_costs` and its waiting."""
        if not self.counts_time:
            return 0.0
        first_service = float(self.service[self.start]) if self.problem.path else 0.0
        return first_service + (self.clock if self.minimize == "finish" else 0.0)

    def window_table(self, as_one: Iterable[int] = ()) -> tuple[Ints, Floats, Floats]:
        """Return where each vertex's windows begin, and when each window opens and closes.

        The vertices `as_one` get one window that spans all their own.
        """
        windows = [*self.windows.of_stop, ALWAYS_OPEN]
        for v in as_one:
            windows[v] = [(windows[v][0][0], windows[v][-1][1])]
        opens, closes = np.array([window for own in windows for window in own]).T
        return as_ints(np.cumsum([0, *map(len, windows)])), opens, closes

    @cached_property
    def is_possible(self) -> NDArray[np.bool_]:
        """For each arc between two vertices, False if it is sure that no route uses it."""
        may_visit = self.is_allowed.copy()
        may_visit[self.helper] = self.helper in (self.start, self.end)
        possible = np.isfinite(self.matrix) & may_visit & may_visit[:, None]
        possible &= self.group_of != self.group_of[:, None]
        if self.has_times:
            starts = np.maximum(self.earliest, self.clock)[:, None]
            possible &= starts + (self.service[:, None] + self.duration_matrix) <= self.latest
        if len(self.before):
            pairs, descendants = self.precedence
            width = (self.size + 7) // 8
            packed = b"".join(bits.to_bytes(width, "little") for bits in descendants)
            rows = np.frombuffer(packed, np.uint8).reshape(self.size, width)
            precedes = np.unpackbits(rows, axis=1, count=self.size, bitorder="little").astype(bool)
            is_implied = precedes.copy()  # then a sure vertex lies between the two
            is_implied[pairs[:, 0], pairs[:, 1]], precedes[pairs[:, 0], pairs[:, 1]] = False, True
            if not self.problem.path:
                precedes[self.sources] = False  # the way back
            possible &= ~(precedes.T | is_implied)
        if self.problem.path:
            possible[:, self.start] &= self.start == self.end
            possible[self.end] &= self.start == self.end
        return possible

    def route_of(self, order: Ints) -> Ints:
        """Return an order with its start and its end."""
        vertices = list(order)
        if not self.problem.path:
            vertices = list(starting_at(order, self.start, 1)) if self.start >= 0 else vertices
            return as_ints([*vertices, vertices[0]])
        first, last = ([end] if end == self.helper else [] for end in (self.start, self.end))
        return as_ints(first + vertices + last)

    def offer(self, route: Ints, solver: str, outcome: Outcome) -> None:
        """Give the outcome a route, which it keeps if it is sound and the best so far."""
        vertices = np.asarray(route)
        vertices = vertices[vertices != self.helper] if self.problem.path else vertices[:-1]
        if not self.problem.path and not len(self.sources):
            vertices = np.roll(vertices, -vertices.argmin())
        found = outcome_of(self.problem, as_ints(vertices))
        found.solver, found.explanation = solver, "A search"
        outcome.improve(found)

    def prove(self, bound: float, outcome: Outcome) -> None:
        """Give the outcome a bound, unless it holds only for rounded weights."""
        if not self.weights.is_rounded and math.isfinite(bound):
            is_integer = self.problem.has_integer_objective()
            outcome.improve(Outcome(bound=math.ceil(bound) if is_integer else float(bound)))
