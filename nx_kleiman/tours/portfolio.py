"""Which solver for tours runs when."""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.solver import Context, finish
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain, ClosingPath, Reduction
from nx_kleiman.tours.bounds.solver import AssignmentBound
from nx_kleiman.tours.groundwork import Groundwork
from nx_kleiman.tours.local.solver import IteratedLocalSearch
from nx_kleiman.tours.start.plain import required_paths
from nx_kleiman.tours.start.solver import FirstTour
from nx_kleiman.tours.subsets.solver import Subsets


def search(problem: Problem, outcome: Outcome, context: Context) -> None:
    """Improve the outcome. However this ends, it holds the best tour so far, if there is one."""
    chain = as_closed_tour(problem, context)
    if required_paths(chain.simpler) is None:
        outcome.improve(ruled_out("contraction", "those edges branch or close a shorter cycle"))
        return
    ground = Groundwork(chain, context)
    is_instant = Subsets(ground).supports(chain.simpler)
    try:
        with nullcontext() if is_instant else context.budget:
            finish(race(entries(ground), outcome, context))
    finally:
        chain.lift(outcome)


def as_closed_tour(problem: Problem, context: Context) -> Chain:
    assert problem.weights is not None
    chain = Chain(problem)
    # Symmetric weights make the direction free, unless a required arc fixes it.
    if problem.directed and problem.weights.is_symmetric and not len(problem.required):
        chain.append(Reduction(replace(problem, directed=False)))
    if problem.path:
        chain.append(ClosingPath(chain.simpler, context.meter))
    return chain


def entries(ground: Groundwork) -> Iterator[Entry]:
    """Each of the first three has one turn, in this order."""
    for solver in Subsets, FirstTour, AssignmentBound, IteratedLocalSearch:
        yield Entry(solver(ground), ground.problem, shares.USUAL_SHARE)
