"""Which solver for tours runs when."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import islice

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context, Work, finish
from nx_kleiman.engine.work_limit import USUAL_STEPS_PER_SECOND, WorkLimit
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.features import TOUR_FEATURES
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import CycleChain
from nx_kleiman.solvers.tours.bounds.held_karp import HeldKarp
from nx_kleiman.solvers.tours.bounds.solver import AssignmentBound
from nx_kleiman.solvers.tours.candidates.lists import Candidates
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.exact.branch_and_bound import BranchAndBound
from nx_kleiman.solvers.tours.exact.branch_and_cut import BranchAndCut, Purpose
from nx_kleiman.solvers.tours.local.solver import IteratedLocalSearch
from nx_kleiman.solvers.tours.parameters import (
    FINISHING_SECONDS_PER_VERTEX,
    FIRST_KICK_STEPS_PER_VERTEX,
    LARGE_TOUR_STEPS,
    LARGE_TOUR_STEPS_PER_VERTEX,
    MAX_OVERTIME,
    MAX_TABLE_STEPS,
    OVERTIME_DECLINE,
    PROOF_DELAY_PER_PAIR,
    PROOF_DELAY_PER_VERTEX,
    SMALL_TOUR_STEPS,
    SMALL_TOUR_STEPS_PER_VERTEX,
    TABLE_PART,
)
from nx_kleiman.solvers.tours.population.solver import Population
from nx_kleiman.solvers.tours.reductions import as_light_closed_tour
from nx_kleiman.solvers.tours.start.plain import required_paths
from nx_kleiman.solvers.tours.start.sites import Sites
from nx_kleiman.solvers.tours.start.solver import FallbackTour, FirstTour
from nx_kleiman.solvers.tours.start.symmetrised import Symmetrised
from nx_kleiman.solvers.tours.subsets.solver import Subsets

DIMENSIONS_PER_STEP = 6


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best tour or path. However this ends, the outcome holds the best so far."""
    problem.check_features(TOUR_FEATURES, "the search for tours")
    budget = context.budget
    table_steps = min(MAX_TABLE_STEPS, TABLE_PART * budget.time_limit * USUAL_STEPS_PER_SECOND)
    chain = as_light_closed_tour(problem, context.meter, table_steps)
    if problem.size > 1 and required_paths(chain.simpler) is None:
        outcome.improve(ruled_out("contraction", "those edges branch or close a shorter cycle"))
        return
    if problem.size == 1 or problem.weighted.short_cycles:  # there is just one order
        order = as_ints(np.roll(range(problem.size), problem.source or 0))
        weight = evaluate(problem, order).objective
        outcome.improve(Outcome(order, weight, weight))
        return
    if initial is not None:
        outcome.improve(Outcome(initial, evaluate(problem, initial).objective))
        if budget.given_limit == 0:  # the caller wants that order kept
            return
    space = chain.simpler.weighted.space  # in many dimensions, each step takes longer
    slowness = 1 if space is None else max(1, space.shape[1] / DIMENSIONS_PER_STEP)
    work_limit = WorkLimit(context, untimed_steps(chain.simpler.size) / slowness, budget.time_limit)
    with (
        closing(WorkerPool(context.workers)) as worker_pool,
        reduced(chain, outcome, budget) as simpler,
    ):
        data = TourData(chain, context, work_limit, worker_pool)
        solvers = entries(data)
        if initial is not None:
            data.offer(chain.lower_order(initial), "initial", simpler)
        with budget.with_grace(context.meter):  # a few cities get their optimum at any limit
            finish(race(islice(solvers, 2), simpler, context))
        with budget.for_searching(-overtime(budget.time_limit, problem.size)):
            if not simpler.is_settled:
                finish(race(solvers, simpler, context))


def quick_bound(problem: Problem, context: Context) -> float:
    """Return a lower bound from a short race, for a problem whose own tours do not matter."""
    chain, outcome, budget = as_light_closed_tour(problem, context.meter), Outcome(), context.budget
    work_limit = WorkLimit(context, 3 * untimed_steps(problem.size))
    with closing(WorkerPool(1)) as worker_pool:
        data = TourData(chain, context, work_limit, worker_pool)
        data.wants_proof = False
        solvers = (
            entry
            for entry in entries(data)
            if not isinstance(entry.solver, Population | BranchAndCut | BranchAndBound)
        )
        with budget.for_part(0.5):
            finish(race(solvers, outcome, context))
    return chain.lift(Outcome(bound=outcome.bound)).bound


def overtime(time_limit: float, size: int) -> float:
    """Return the seconds by which the search may outlast its limit, or below 0 must end early.

    Setting up would use up a limit of a millisecond. A long search needs time to end its turn, and
    a large one to check its answer.
    """
    seconds = MAX_OVERTIME - OVERTIME_DECLINE * time_limit - FINISHING_SECONDS_PER_VERTEX * size
    return max(-MAX_OVERTIME, min(2 * time_limit, seconds))


def untimed_steps(size: int) -> int:
    """Return the work of a search that has no time limit."""
    small = SMALL_TOUR_STEPS + SMALL_TOUR_STEPS_PER_VERTEX * size
    return min(small, LARGE_TOUR_STEPS + LARGE_TOUR_STEPS_PER_VERTEX * size)


def entries(data: TourData, with_bounds: bool = True) -> Iterator[Entry]:
    """Yield the solvers. The first few run alone, in this order, before the searches begin."""
    shared = data, Candidates(data)
    on_part = partial(search_part, data)
    starts = Subsets(*shared), FallbackTour(*shared), FirstTour(*shared), Sites(*shared, on_part)
    for solver in *starts, Symmetrised(*shared, on_part), AssignmentBound(*shared):
        yield Entry(solver, data.problem, shares.ALONE)
    yield Entry(IteratedLocalSearch(*shared), data.problem, shares.ALONE)  # for its first descent
    late = 0
    if with_bounds and (small := BranchAndBound(*shared)).supports(data.problem):
        late = FIRST_KICK_STEPS_PER_VERTEX * data.size
        yield Entry(small, data.problem, shares.USUAL_SHARE, late)
    exact = BranchAndCut(*shared)
    purpose = exact.purpose() if with_bounds else None
    proof_share = 0 if purpose is None else shares.PROOF_SHARE
    if purpose is Purpose.LIKELY_PROOF:
        proof_share = shares.LIKELY_PROOF_SHARE
    # On the way to a proof, the LP soon has the better bound.
    if with_bounds and not (data.context.gap == 0 and purpose is Purpose.LIKELY_PROOF):
        held_karp = HeldKarp(*shared, has_rival=purpose is not None)
        yield Entry(held_karp, data.problem, shares.ALONE, late)
    population = Population(*shared, rival_share=proof_share)
    yield Entry(population, data.problem, shares.POPULATION_SHARE, late + 2)
    if purpose is not None:
        delay = data.size * min(PROOF_DELAY_PER_VERTEX, PROOF_DELAY_PER_PAIR * data.size)
        yield Entry(exact, data.problem, proof_share, late + delay / shares.POPULATION_SHARE)


def search_part(original: TourData, part: Problem, share: float) -> Work[Ints | None]:
    """Search a smaller closed tour in a race of its own, which tells nothing of the whole."""
    outcome, context = Outcome(), original.context
    max_steps = share * original.work_limit.steps_left()
    work_limit = WorkLimit(context, min(max_steps, untimed_steps(part.size)))
    data = TourData(CycleChain(part), context, work_limit, original.worker_pool)
    with context.budget.for_part(share):
        finish(race(entries(data, with_bounds=False), outcome, context))
    yield
    return outcome.order
