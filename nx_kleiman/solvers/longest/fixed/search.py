"""The race for the best path or cycle with a given number of vertices."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context, Solver, Steps, finish
from nx_kleiman.engine.work import NUMPY_ELEMENT
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_ints
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.features import LIGHT_TOUR_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.cycles.connectivity import Components
from nx_kleiman.solvers.longest.fixed.enumeration import FixedEnumeration
from nx_kleiman.solvers.longest.fixed.windows import offer_windows
from nx_kleiman.solvers.longest.search import IntegerCosts
from nx_kleiman.solvers.longest.solvers.branch_and_cut import MAX_ARCS
from nx_kleiman.solvers.path_covers.circuits import circuit_search

BRANCHES_PER_TURN = 30_000
WINDOWS_DELAY, LP_DELAY = 300_000, 10_000_000  # steps; most short answers are proved before that
STEPS_PER_ARC = 200  # of one search for a long order


@dataclass
class FixedSolver(Solver):
    """The base of the solvers that know the number of vertices."""

    count: int
    handles = LIGHT_TOUR_FEATURES | {Feature.OPTIONAL_VERTICES}


class BranchAndBound(FixedSolver):
    """An exact solver for short answers, and for graphs that branch little."""

    name = "backtracking"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        meter, tails, heads = (
            context.meter,
            np.asarray(problem.graph.tails()),
            np.asarray(problem.graph.heads),
        )
        costs = problem.weighted.of_arcs(problem.graph)
        arcs = np.lexsort((costs, tails))  # the cheapest are tried first
        graph = from_arcs(problem.size, as_ints(tails[arcs]), as_ints(heads[arcs]), False, meter)
        search = FixedEnumeration(
            problem._replace(edges=graph),
            as_doubles(costs[arcs]),
            graph.reversed(meter),
            self.count,
            meter,
        )
        roots = range(problem.size) if problem.source is None else [problem.source]
        for bound, root in sorted((search.bound_from(root), root) for root in roots):
            outcome.improve(Outcome(bound=min(bound, outcome.weight)))
            search.begin(root)
            is_done = False
            while not is_done:
                search.cutoff = outcome.weight
                is_done = search.run(BRANCHES_PER_TURN)
                if search.cutoff < outcome.weight:
                    outcome.improve(Outcome(search.order, search.cutoff))
                yield None
        outcome.improve(Outcome(bound=outcome.weight))


class Windows(FixedSolver):
    """A search for long answers: the stretches of one long order after another."""

    name = "rotations"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        while True:
            stop = context.meter.work + STEPS_PER_ARC * problem.graph.arcs
            for order in circuit_search(problem, None, context):
                offer_windows(order, problem, self.count, outcome)
                context.meter.spend(10_000 + 4 * NUMPY_ELEMENT * problem.size)
                yield None
                if context.meter.work > stop:
                    break


class BranchAndCut(FixedSolver):
    """An exact solver for long answers."""

    name = "branch_and_cut"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.longest.fixed.formulation import FixedFormulation  # loads HiGHS
        from nx_kleiman.solvers.lp.tree import Tree

        yield from Tree(FixedFormulation(problem, self.count, outcome, context)).search()


def entries(problem: Problem, count: int) -> Iterator[Entry]:
    """Yield the solvers for a given number of vertices, each with its share."""
    yield Entry(BranchAndBound(count), problem, shares.USUAL_SHARE)
    yield Entry(Windows(count), problem, shares.LATER_ATTEMPT_SHARE, WINDOWS_DELAY)
    if problem.graph.arcs <= MAX_ARCS:
        yield Entry(BranchAndCut(count), problem, shares.USUAL_SHARE, LP_DELAY)


def shortest_answers(problem: Problem, count: int) -> Iterator[list[int]]:
    """Yield the paths of one vertex, or the cycles of one or two."""
    if problem.path:
        ends = {problem.source, problem.target} - {None} or {0}
        yield from ([v] for v in ends if v is not None and len(ends) == 1)
        return
    yield from (list(cycle) for cycle in problem.weighted.short_cycles if len(cycle) == count)
    if count == 2 and problem.directed:
        tails, heads = np.asarray(problem.graph.tails()), np.asarray(problem.graph.heads)
        both = problem.weighted.between(tails, heads) + problem.weighted.between(heads, tails)
        for i in np.flatnonzero(both == both[np.isfinite(both)].max(initial=-np.inf))[:1]:
            yield [int(tails[i]), int(heads[i])]


def search(
    count: int, problem: Problem, outcome: Outcome, context: Context, _: Ints | None
) -> None:
    """Find the heaviest answer with so many vertices. The outcome holds the best so far."""
    is_short = count < (2 if problem.path else 3)
    for order in map(as_ints, shortest_answers(problem, count) if is_short else ()):
        outcome.improve(Outcome(order, evaluate(problem, order).objective))
    if (
        is_short
        or count > problem.size
        or not problem.graph.arcs
        or has_wrong_parity(problem, count, context)
    ):
        outcome.improve(Outcome(bound=outcome.weight))
        return
    reduction = IntegerCosts(problem)
    with reduced(reduction, outcome, context.budget) as simpler:
        turns = race(entries(reduction.simpler, count), simpler, context)
        with context.budget.with_grace(context.meter):  # a small graph gets an answer at any limit
            while simpler.order is None and next(turns, False) is None:
                pass
        with context.budget.for_searching():
            finish(turns)


def has_wrong_parity(problem: Problem, count: int, context: Context) -> bool:
    """Return whether an odd cycle is wanted in a bipartite graph."""
    if problem.path or count % 2 == 0:
        return False
    return Components(problem.graph.undirected(context.meter), [], context.meter).are_bipartite
