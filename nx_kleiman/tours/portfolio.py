"""Which solver for tours runs when."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import chain

from nx_kleiman.engine import shares
from nx_kleiman.engine.allowance import Allowance
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, Work, finish
from nx_kleiman.engine.team import Team
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain
from nx_kleiman.tours.bounds.held_karp import HeldKarp
from nx_kleiman.tours.bounds.solver import AssignmentBound
from nx_kleiman.tours.branch_and_cut.solver import BranchAndCut
from nx_kleiman.tours.groundwork import Groundwork
from nx_kleiman.tours.local.solver import IteratedLocalSearch
from nx_kleiman.tours.population.solver import Population
from nx_kleiman.tours.reductions import as_light_closed_tour
from nx_kleiman.tours.start.greedy import instant_tour
from nx_kleiman.tours.start.plain import required_paths
from nx_kleiman.tours.start.sites import Sites
from nx_kleiman.tours.start.solver import FirstTour
from nx_kleiman.tours.subsets.solver import MOST_CITIES, Subsets


def search(
    problem: Problem, outcome: Outcome, context: Context, initial: Ints | None = None
) -> None:
    """Improve the outcome. However this ends, it holds the best tour so far, if there is one."""
    chain = as_light_closed_tour(problem, context.meter)
    if required_paths(chain.simpler) is None:
        outcome.improve(ruled_out("contraction", "those edges branch or close a shorter cycle"))
        return
    context.budget.lift_weight = chain.lift_weight
    outcome.level = chain.lift_weight(0) * (-1 if problem.maximize else 1)
    allowance = Allowance(context, untimed_steps(chain.simpler.size), context.budget.time_limit)
    with closing(Team(context.workers)) as team:
        ground = Groundwork(chain, context, allowance, team)
        try:
            if initial is not None:
                ground.offer(chain.lower_order(initial), "initial", outcome)
            if problem.edges is None and problem.size <= MOST_CITIES:
                ground.offer(instant_tour(ground), "greedy", outcome)
            with context.budget.with_grace():  # a few cities get their optimum at any limit
                finish(race(iter([Entry(Subsets(ground), ground.problem, 1)]), outcome, context))
            with context.budget.for_searching():
                if not outcome.is_settled:
                    finish(race(entries(ground), outcome, context))
        finally:
            chain.lift(outcome)


def untimed_steps(size: int) -> int:
    small = shares.SMALL_TOUR_STEPS + shares.SMALL_TOUR_STEPS_A_VERTEX * size
    return min(small, shares.LARGE_TOUR_STEPS + shares.LARGE_TOUR_STEPS_A_VERTEX * size)


def entries(ground: Groundwork, with_bounds: bool = True) -> Iterator[Entry]:
    """The first few prepare the ground, in this order, before the searches begin."""
    sites = Sites(ground, partial(search_part, ground))
    for solver in FirstTour(ground), sites, AssignmentBound(ground):
        yield Entry(solver, ground.problem, shares.ALONE)
    yield Entry(IteratedLocalSearch(ground), ground.problem, shares.ALONE)  # for its first descent
    exact = BranchAndCut(ground)
    proof_share = exact.share() if with_bounds else 0
    if with_bounds:
        yield Entry(HeldKarp(ground), ground.problem, shares.ALONE)
    population = Population(ground, has_rival=proof_share == shares.PROOF_SHARE)
    yield Entry(population, ground.problem, shares.POPULATION_SHARE, spent=2)
    if proof_share:
        start = shares.PROOF_DELAY_A_VERTEX * ground.size / shares.POPULATION_SHARE
        yield Entry(exact, ground.problem, proof_share, spent=start)


def search_part(whole: Groundwork, part: Problem, most_steps: float) -> Work[Ints | None]:
    """A race of its own, on a smaller closed tour that tells nothing of the whole's weight."""
    outcome, context = Outcome(), whole.context
    allowance = Allowance(context, min(most_steps, untimed_steps(part.size)))
    ground = Groundwork(Chain(part), context, allowance, whole.team)
    with context.budget.without_reports():
        exact = Entry(Subsets(ground), part, shares.ALONE)
        finish(race(chain([exact], entries(ground, with_bounds=False)), outcome, context))
    yield
    return outcome.order
