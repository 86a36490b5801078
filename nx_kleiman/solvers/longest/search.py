"""Passes over the whole graph, each of which puts the best answers of the pieces together."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.features import TOUR_FEATURES, Feature
from nx_kleiman.model.objectives.objective import LEAST_WEIGHT
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.weights import Weights
from nx_kleiman.solvers.longest.blocks import CycleInBlocks, PathThroughBlocks
from nx_kleiman.solvers.longest.components import PathThroughComponents
from nx_kleiman.solvers.longest.pieces import Pieces
from nx_kleiman.solvers.longest.subgraph import Subgraph
from nx_kleiman.solvers.lp.scale import Scale

Plan = CycleInBlocks | PathThroughBlocks | PathThroughComponents


BITS = 50  # of any path's cost, so that sums with the costs of its ends are still exact floats
FIRST_PIECE_STEPS, PIECE_GROWTH, PIECE_STEPS = 100_000, 4, 5_000_000  # so many pieces all get some
CYCLE_DELAY, CYCLE_PART = 0.05, 0.35  # of the time limit, for a path with free ends
MIN_ARCS_FOR_A_CYCLE = 5_000  # with fewer, the LP of a path is quick enough
PASS_STEPS_PER_ARC = 1_000  # shared between the open pieces; it hides the pass's own Python work


class IntegerCosts(Reduction):
    """The weights as integer costs.

    Costs are the weights negated, scaled by a power of two, and rounded down.

    It is exact: the orders are the same, and since no cost is above its true value, a bound on the
    costs holds for the weights.
    """

    keeps = (TOUR_FEATURES - {Feature.REQUIRED_EDGES}) | {Feature.OPTIONAL_VERTICES}
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        weights = problem.weighted
        values = (-1 if problem.maximize else 1) * weights.of_arcs(problem.graph)
        heaviest = np.sort(np.abs(values))[-2 * problem.size :]  # each edge may be there twice
        self.scale = Scale.fitting(float(heaviest.sum()), BITS, weights.is_integer)
        if weights.is_integer:  # small integers stay as they are
            self.scale = Scale(min(0, self.scale.exponent), True)
        costs = Sparse(problem.graph, as_doubles(self.scale.down(values).astype(float)))
        self.simpler = problem._replace(
            weights=Weights(costs, weights.is_symmetric, is_integer=True), objective=LEAST_WEIGHT
        )

    def lift_weight(self, weight: float) -> float:
        return math.ldexp(weight, -self.scale.exponent)

    def lift_bound(self, bound: float) -> float:
        return self.scale.bound(math.floor(bound))


def search(problem: Problem, outcome: Outcome, context: Context, _: Ints | None) -> None:
    """Find the best path or cycle. However this ends, the outcome holds the best so far."""
    for vertices in map(as_ints, problem.weighted.short_cycles):
        outcome.improve(Outcome(vertices, evaluate(problem, vertices).objective))
    reduction = IntegerCosts(problem)
    with reduced(reduction, outcome, context.budget) as simpler:
        search_pieces(reduction.simpler, simpler, context)


def search_pieces(problem: Problem, outcome: Outcome, context: Context) -> None:
    """Minimise integer costs. A cycle has no source."""
    if is_backwards := problem.source is None and problem.target is not None:
        problem = problem._replace(source=problem.target, target=None)
    graph, budget = problem.graph, context.budget
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    whole = Subgraph(tails, heads, problem.weighted.of_arcs(graph), problem.directed)
    pieces = Pieces(context, outcome.tolerance / 10)  # their shortfalls add up

    def make_pass(steps: float) -> None:
        pieces.steps, pieces.open_count = steps, 0
        with budget.without_reports():
            best = plan.best(pieces)
        if best is None:
            outcome.bound = math.inf
        else:
            order = as_ints(best.listed()[:: -1 if is_backwards else 1])
            outcome.improve(Outcome(order, best.cost, best.bound))
            budget.report("longest", weight=outcome.weight, bound=outcome.bound)

    with budget.with_grace(context.meter):
        plan = plan_for(whole.reversed() if is_backwards else whole, problem, context)
        started = budget.seconds()
        make_pass(0)
    has_news, first_pass_seconds = False, budget.seconds() - started
    wants_cycle = problem.path and problem.source is None and graph.arcs >= MIN_ARCS_FOR_A_CYCLE
    try:
        with budget.for_searching(reserve=first_pass_seconds):  # for a last pass
            for steps in growing_steps():
                if outcome.is_settled or not pieces.open_count:
                    return
                budget.check()
                has_news = True
                if wants_cycle and budget.seconds() > CYCLE_DELAY * budget.time_limit:
                    pieces.known_path, wants_cycle = long_cycle(whole, problem, context), False
                make_pass(steps + PASS_STEPS_PER_ARC * graph.arcs / pieces.open_count)
    except (OutOfTime, KeyboardInterrupt):
        if has_news:
            # This collects what the pieces found in the pass that was cut short.
            with budget.for_finishing(10 * first_pass_seconds, context.meter), suppress(OutOfTime):
                make_pass(0)
        raise


def long_cycle(whole: Subgraph, problem: Problem, context: Context) -> list[int]:
    """Return a long cycle, which is also a path. Its LP is far quicker than that of a path."""
    plan, pieces, best = CycleInBlocks(whole, problem, context.meter), Pieces(context, 0), None
    with context.budget.for_part(CYCLE_PART):
        for steps in growing_steps():
            pieces.steps, pieces.open_count = steps, 0
            best = plan.best(pieces)
            if not pieces.open_count:
                break
    return best.listed() if best else []


def plan_for(whole: Subgraph, problem: Problem, context: Context) -> Plan:
    """Return the way to cut the graph into pieces that suits the question."""
    if not problem.path:
        return CycleInBlocks(whole, problem, context.meter)
    if whole.directed and not problem.weighted.is_symmetric:
        return PathThroughComponents(whole, problem, context.meter)
    return PathThroughBlocks(replace(whole, directed=False), problem, context.meter)


def growing_steps() -> Iterator[float]:
    """Yield the steps for each piece, round after round, growing up to a limit."""
    steps = FIRST_PIECE_STEPS
    while True:
        yield steps
        steps = min(steps * PIECE_GROWTH, PIECE_STEPS)
