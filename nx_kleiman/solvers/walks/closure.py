"""A walk through some stops is a tour of those stops, over the shortest paths between them."""

import math
from copy import copy
from typing import Self

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.limits import MAX_MATRIX_CELLS
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.features import WALK_FEATURES, Feature
from nx_kleiman.model.objectives.objective import WeightLessPrize
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.rules.windows import TimeWindows
from nx_kleiman.model.walks.network import Itinerary
from nx_kleiman.model.weights import Floats, Indices, Weights, from_matrix
from nx_kleiman.solvers.constrained.hurrying import TOO_SLOW, steps_to_hurry
from nx_kleiman.solvers.walks.estimates import can_afford_exact_weights, estimated_weights
from nx_kleiman.solvers.walks.reachability import strong_components
from nx_kleiman.solvers.walks.shortest_paths import ShortestPaths
from nx_kleiman.solvers.walks.stops import RULES_ON_STOPS, under

JOINING_SECONDS_PER_SECOND = 10  # to join the stops, for each second that their distances took


class MetricClosure(Reduction):
    """The reduction from a walk to a tour, whose steps are the lightest paths between its stops.

    It is exact if the weights are true, and no heavier path is faster where time matters: then
    any walk stays as good when each of its legs becomes a lightest path. Otherwise it is a
    restriction, and `lower_weights` or `fastest_times` may make a relaxation of it.
    """

    keeps = WALK_FEATURES | RULES_ON_STOPS | {Feature.MAXIMIZE}
    loss = TOO_SLOW

    def __init__(self, problem: Problem, context: Context) -> None:
        super().__init__(problem)
        self.context, (self.network, self.places) = context, problem.walk
        self.lower_weights: Weights | None = None
        self.fastest_times: Weights | None = None
        self.slow_times: Weights | None = None  # only the relaxation has them
        self.is_timed = problem.is_timed()
        if problem.rules is not None and not self.is_timed:  # then no order is ever late
            problem = under(problem, (r for r in problem.rules if not isinstance(r, TimeWindows)))
        ends = np.r_[self.places.vertices, self.places.arrivals]
        vertices, rows = np.unique(ends, return_inverse=True)
        self.rows: tuple[Indices, ...] | None = np.ix_(*rows.reshape(2, -1))
        if len(vertices) == problem.size and (self.places.arrivals == self.places.vertices).all():
            vertices, self.rows = self.places.vertices, None  # each stop has a row of its own
        self.paths = ShortestPaths(self.network, vertices, context)
        self.may_serve_early = problem.rules is None and not problem.maximize and self.rows is None
        weights = self.weights_for(problem)
        weights.is_rounded |= self.network.is_rounded
        weights.short_cycles = {(0,): [0]} if problem.size == 1 else {}
        durations = self.durations_beside(weights) if self.is_timed else None
        is_exact = not weights.is_rounded and self.fastest_times is None
        self.kind = Kind.EXACT if is_exact else Kind.RESTRICTION
        self.simpler = problem._replace(
            edges=weights.arcs, weights=weights, durations=durations, places=None, network=None
        )
        self.joining_seconds = JOINING_SECONDS_PER_SECOND * context.budget.seconds()

    def weights_for(self, problem: Problem) -> Weights:
        """Return the weights between the stops. For many plain ones, estimates will do."""
        paths = self.paths
        needs_all = not self.may_serve_early or paths.has_negative_arcs
        if problem.path and problem.directed and not needs_all:  # only such stops can be cut off
            needs_all = bool(np.ptp(strong_components(problem, self.context.meter)))
        if not (needs_all or can_afford_exact_weights(paths)):
            weights, self.lower_weights = estimated_weights(paths)
            return weights
        if problem.size**2 > MAX_MATRIX_CELLS:
            cause = "with maximize, rules, negative weights or stops that are cut off"
            raise ValueError(
                f"{cause}, {problem.size:,} stops need over {MAX_MATRIX_CELLS:,} cells"
            )
        lengths, are_true = paths.lengths(may_cut_short=self.network.durations is None)
        weights = paths.weights_of_matrix(self.between_stops(lengths))
        paths.longest_distance = max(weights.heaviest, -weights.lightest, 0)
        weights.is_integer = paths.is_integer
        weights.is_rounded = not are_true or (paths.is_integer and paths.rounding_error(1) > 0)
        return weights

    def durations_beside(self, weights: Weights) -> Weights | None:
        """Return the time of each lightest path, and note the fastest times if they are shorter."""
        if self.network.durations is None:
            return None if self.network.pace == 1 else weights.times(self.network.pace)
        lightest, fastest = map(self.between_stops, self.paths.times())
        for times in lightest, fastest:
            np.fill_diagonal(times, math.inf)
        if not np.allclose(lightest, fastest, rtol=1e-13, atol=0):
            self.fastest_times = from_matrix(fastest, self.context.meter)
        return from_matrix(lightest, self.context.meter)

    def between_stops(self, between_vertices: Floats) -> Floats:
        """Return a matrix over the distinct vertices as one from each stop to each stop."""
        return between_vertices if self.rows is None else between_vertices[self.rows]

    def relaxed(self) -> Self:
        """Return the relaxation, whose weights and times are at most those of any real path."""
        relaxation, tour = copy(self), self.simpler
        relaxation.kind = Kind.RELAXATION
        if self.lower_weights is not None:
            relaxation.simpler = tour._replace(weights=self.lower_weights)
        else:
            relaxation.simpler = tour._replace(durations=self.fastest_times)
            relaxation.slow_times = tour.durations
        return relaxation

    def lift_bound(self, bound: float) -> float:
        objective = self.original.objective
        if objective.is_about_time or not objective.counts_cost:
            return bound
        prizes = np.abs(objective.prizes).sum() if isinstance(objective, WeightLessPrize) else 0
        return bound - self.paths.rounding_error(abs(bound) + float(prizes))

    def lift_answer(self, order: Ints, itinerary: Itinerary | None) -> tuple[Ints, Itinerary]:
        """Join the stops by shortest paths.

        Without rules, a stop on the way to another is served there and then. The walk later goes
        straight past its turn, which is never heavier. The last stop keeps its turn.
        """
        planned, (vertices, _, arrivals) = self.simpler.in_turn(order), self.places
        hurries = self.slow_times and steps_to_hurry(self.simpler, order, self.slow_times)
        inner = planned[1:-1] if self.may_serve_early else []
        waiting = dict(zip(vertices[inner].tolist(), inner, strict=True))  # by their vertices
        arcs: list[int] = []
        served = {planned[0]: 0}  # at which position
        at = vertices[planned[0]]
        with self.context.budget.for_finishing(self.joining_seconds, self.context.meter):
            for i, stop in enumerate(planned[1:] if len(order) > 1 else []):
                if stop in served and i + 2 < len(planned):
                    continue
                search = self.paths.fast_search if hurries and hurries[i] else self.paths.search
                if (path := search.path(at, arrivals[stop])) is None:
                    raise RuntimeError("a stop cannot be reached; this is a bug")
                for position, v in enumerate(self.network.heads[path].tolist(), len(arcs) + 1):
                    if v in waiting:
                        served[waiting.pop(v)] = position
                arcs += path
                at = vertices[stop]
                served.setdefault(stop, len(arcs))
        start, positions = int(vertices[planned[0]]), np.array(list(served.values()))
        return as_ints(list(served)), Itinerary(start, np.array(arcs, int), positions)
