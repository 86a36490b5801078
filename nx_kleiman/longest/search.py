"""Passes over the whole graph, each of which puts the best answers of the pieces together."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.longest.blocks import CycleInBlocks, PathThroughBlocks
from nx_kleiman.longest.components import PathThroughComponents
from nx_kleiman.longest.parts import Part
from nx_kleiman.longest.pieces import Pieces
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem

Plan = CycleInBlocks | PathThroughBlocks | PathThroughComponents


def search(problem: Problem, outcome: Outcome, context: Context) -> None:
    """For whole weights, of which the least sum is wanted. A cycle has no source.

    However this ends, the outcome holds the best answer so far, if there is one.
    """
    if is_backwards := problem.source is None and problem.target is not None:
        problem = replace(problem, source=problem.target, target=None)
    assert problem.weights is not None
    graph, budget = problem.graph, context.budget
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    whole = Part(tails, heads, problem.weights.of_arcs(graph), problem.directed)
    pieces = Pieces(context, outcome.tolerance / 10)  # their shortfalls add up

    def make_pass(steps: float) -> None:
        pieces.steps, pieces.open_count = steps, 0
        with budget.without_reports():
            best = plan.best(pieces)
        if best is None:
            outcome.bound = inf
        else:
            order = as_ints(best.listed()[:: -1 if is_backwards else 1])
            outcome.improve(Outcome(order, best.cost, best.bound))
            budget.report("longest", weight=outcome.weight, bound=outcome.bound)

    with budget.with_grace():
        plan = plan_for(whole.reversed() if is_backwards else whole, problem, context)
        started = budget.seconds()
        make_pass(0)
    has_news, first_pass_seconds = False, budget.seconds() - started
    try:
        with budget.for_searching(reserve=first_pass_seconds):  # for a last pass
            for steps in growing_steps():
                if outcome.is_settled or not pieces.open_count:
                    return
                budget.check()
                has_news = True
                make_pass(steps + shares.PASS_STEPS_AN_ARC * graph.arcs / pieces.open_count)
    except (OutOfTime, KeyboardInterrupt):
        if has_news:
            # This collects what the pieces found in the pass that was cut short.
            with budget.for_finishing(10 * first_pass_seconds), suppress(OutOfTime):
                make_pass(0)
        raise


def plan_for(whole: Part, problem: Problem, context: Context) -> Plan:
    assert problem.weights is not None
    if not problem.path:
        return CycleInBlocks(whole, problem, context.meter)
    if whole.directed and not problem.weights.is_symmetric:
        return PathThroughComponents(whole, problem, context.meter)
    return PathThroughBlocks(replace(whole, directed=False), problem, context.meter)


def growing_steps() -> Iterator[float]:
    steps = shares.FIRST_PIECE_STEPS
    while True:
        yield steps
        steps = min(steps * shares.PIECE_GROWTH, shares.PIECE_STEPS)
