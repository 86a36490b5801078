"""A start for a digraph whose weights are nearly symmetric, as those of roads are."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nx_kleiman.engine.solver import Context, Steps, Work
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.evaluation import order_violation
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, Weights, from_arcs, from_matrix
from nx_kleiman.solvers.tours.candidates.lists import costs_of
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.local.local_search import LocalSearch
from nx_kleiman.solvers.tours.local.working_tour import WorkingTour
from nx_kleiman.solvers.tours.solver import TourSolver
from nx_kleiman.solvers.tours.start.parameters import (
    MAX_DIFFERENCE,
    MIN_SYMMETRIC_PART,
    MIN_TO_SYMMETRISE,
    ONE_WAY_FACTOR,
    REPAIR_STEPS_PER_CITY,
    REPAIR_TURNS,
    SYMMETRISED_PART,
)

MAX_CELLS = 25_000_000


@dataclass
class Symmetrised(TourSolver):
    """A solver that finds a tour for the mean weight of each edge, and then gives it a direction.

    The directed search cannot reverse a stretch of its tour, so on its own it is far slower.
    """

    search_part: Callable[[Problem, float], Work[Ints | None]]
    name = "symmetrised"

    def supports(self, problem: Problem) -> bool:
        weights, steps = self.data.weights, self.data.work_limit.steps_left()
        cells = problem.size**2 if weights.arcs is None else weights.arcs.arcs
        fits = problem.size >= MIN_TO_SYMMETRISE and cells < min(MAX_CELLS, steps)
        return problem.directed and weights.lightest >= 0 and fits and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        data = self.data
        if outcome.order is None or not is_nearly_symmetric(data):
            return
        edges = problem.edges and problem.edges.undirected(context.meter)
        part = problem._replace(directed=False, weights=mean_weights(data), edges=edges)
        if (order := (yield from self.search_part(part, SYMMETRISED_PART))) is None:
            return
        both = order, as_ints(np.asarray(order)[::-1])
        if fitting := [each for each in both if not order_violation(problem, each)]:
            best = min(
                fitting, key=lambda each: data.weights.along(each).clip(max=data.ceiling).sum()
            )
            data.offer(repaired(data, best), self.name, outcome)


def is_nearly_symmetric(data: TourData) -> bool:
    """Return whether most of the near arcs have an opposite of about the same weight."""
    rows = data.near.nearest
    tails, heads = np.repeat(np.arange(len(rows)), rows.shape[1]), rows.ravel()
    tails, heads = tails[tails != heads], heads[tails != heads]
    there, back = data.weights.between(tails, heads), data.weights.between(heads, tails)
    return bool((np.abs(there - back) <= MAX_DIFFERENCE * there).mean() >= MIN_SYMMETRIC_PART)


def mean_weights(data: TourData) -> Weights:
    """Return each edge's mean weight in its two directions. A one-way edge counts several times."""
    weights, meter, size = data.weights, data.context.meter, data.weights.size

    def mean(there: Floats, back: Floats) -> Floats:
        means: Floats = np.minimum((there + back) / 2, ONE_WAY_FACTOR * np.minimum(there, back))
        return means

    if weights.arcs is None:
        matrix, everyone = np.empty((size, size)), np.arange(size)
        for v in range(size):
            own, before = np.full(v + 1, v), everyone[: v + 1]
            means = mean(weights.between(own, before), weights.between(before, own))
            matrix[v, : v + 1] = matrix[: v + 1, v] = means
            meter.spend(v)
        return from_matrix(matrix, meter)
    graph = weights.arcs.undirected(meter)
    tails, arcs = graph.tails(), ArcList(size, graph.arcs, meter)
    means = mean(weights.of_arcs(graph), weights.between(graph.heads, tails))
    arcs.extend(tails, graph.heads, as_doubles(means))
    return from_arcs(arcs)


def repaired(data: TourData, order: Ints) -> Ints:
    """Return an order after local moves, which go on for a while if it has a missing arc."""
    none, meter = np.zeros(data.size), data.context.meter
    costs = costs_of(data, [data.near.nearest], none, none, data.ceiling)
    search = LocalSearch(WorkingTour(order, costs), Random(data.context.random.bits()))
    search.tour.wake_all(order)
    for _ in range(REPAIR_TURNS):
        work = search.descend if search.tour.queue_length else search.try_kicks
        meter.spend(work(REPAIR_STEPS_PER_CITY * data.size))
        order = search.tour.circuit.order()
        if data.weights.along(order).max() < math.inf:
            break
    return order
