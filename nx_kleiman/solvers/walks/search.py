"""The search for a walk: its chain of reductions, and the postman beside it."""

from nx_kleiman.engine import shares
from nx_kleiman.engine.race import Entry, race
from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context, finish
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.evaluation import evaluate, outcome_of
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import REMARK, Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Chain
from nx_kleiman.results import Witness
from nx_kleiman.solvers.constrained import dispatch, hurrying
from nx_kleiman.solvers.constrained.data import MAX_IN_A_MATRIX
from nx_kleiman.solvers.tours.portfolio import quick_bound
from nx_kleiman.solvers.walks.closure import MetricClosure
from nx_kleiman.solvers.walks.postman.solver import CUT_OFF, NOT_IN_TURN, Postman
from nx_kleiman.solvers.walks.postman.turns import with_cheap_turns
from nx_kleiman.solvers.walks.reachability import ReachableStops
from nx_kleiman.solvers.walks.serving import along, served_early
from nx_kleiman.solvers.walks.states import States
from nx_kleiman.solvers.walks.stops import MergingStops

MAX_NAMED = 5


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best walk. `initial` is an order of its stops."""
    chain, states, budget = Chain(problem), None, context.budget
    with budget.with_grace(context.meter):
        if MergingStops.helps(problem):
            chain.append(MergingStops(problem))
        if States.is_needed(problem):
            chain.append(states := States(chain.simpler))
        if not (chain.simpler.path and chain.simpler.directed):
            reachable = ReachableStops(chain.simpler, context.meter)
            if reachable.cut_off:
                outcome.improve(cut_off(chain, reachable))
                return
            chain.append(reachable)
    try:
        if states is not None and (postman := Postman(states)).supports(problem):
            with budget.with_grace(context.meter):
                finish(race(iter([Entry(postman, problem, shares.ALONE)]), outcome, context))
            # The postman goes by the weights alone, so with turns a search may well do better.
            may_gain = Feature.TURNS in problem.features() and chain.simpler.size < MAX_IN_A_MATRIX
            if outcome.is_settled or (outcome.order is not None and not may_gain):
                return
        search_tours(chain, outcome, context, initial)
    finally:
        tidy(problem, outcome)


def search_tours(to_stops: Chain, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Search among the tours of the stops, to which this chain leads."""
    problem, budget = to_stops.original, context.budget
    with budget.with_grace(context.meter):
        closure = MetricClosure(to_stops.simpler, context)
    chain = relaxation = Chain(problem, *to_stops.links, closure)
    if closure.lower_weights or closure.fastest_times:
        relaxation = Chain(problem, *to_stops.links, closure.relaxed())
    if initial is not None:
        closure.may_serve_early &= budget.given_limit > 0  # or else the order is to be kept
        outcome.improve(first_walk(relaxation if closure.fastest_times else chain, initial))
    if closure.fastest_times:
        hurrying.search(relaxation, chain, outcome, context, initial)
        return
    with reduced(chain, outcome, budget) as tour:
        if closure.lower_weights:
            outcome.improve(
                relaxation.lift(Outcome(bound=quick_bound(relaxation.simpler, context)))
            )
        start = None if initial is None else chain.lower_order(initial)
        dispatch.search(chain.simpler, tour, context, start)
    if outcome.is_ruled_out and (problem.rules is None or chain.simpler.rules is None):
        # No rule is to blame, so the cause is put in terms of the graph.
        outcome.improve(cut_off(to_stops, ReachableStops(to_stops.simpler, context.meter)))


def first_walk(chain: Chain, initial: Ints) -> Outcome:
    """Return the caller's walk with its true weight, since the search may go by estimates."""
    start = chain.lower_order(initial)
    if not len(start) or evaluate(chain.simpler, start).violation:
        return Outcome()  # the search will complete it
    lifted = chain.lift(Outcome(start, 0))
    if lifted.order is not None:
        return outcome_of(chain.original, lifted.order, lifted.itinerary)
    return lifted


def cut_off(chain: Chain, reachable: ReachableStops) -> Outcome:
    """Return the "none" for stops that no walk joins, at the end of this chain."""
    problem = chain.original
    inside, *lost = chain.lift_witness(
        Witness(REMARK, (reachable.inside, *reachable.cut_off))
    ).nodes
    is_edge = problem.walk[1].is_edge
    lost = sorted(set(lost), key=lambda stop: (not is_edge[stop], stop))
    if not States.is_needed(problem):
        kind = "strongly connected" if problem.directed else "connected"
        cause = f"G is not {kind}: {{0}} is cut off, as no walk leads from {{1}} to it and back"
        more = f"; so are {len(lost) - 1:,} more" if lost[1:] else ""
        return ruled_out(CUT_OFF, cause + more, Witness(REMARK, (lost[0], inside)))
    if problem.path:
        return ruled_out(CUT_OFF, NOT_IN_TURN)
    names = ", ".join(f"{{{i}}}" for i in range(min(len(lost), MAX_NAMED)))
    more = f", and {len(lost) - MAX_NAMED:,} more" if len(lost) > MAX_NAMED else ""
    cause = f"{names}{more} cannot be reached from the rest and left again"
    return ruled_out(CUT_OFF, cause, Witness(REMARK, tuple(lost[:MAX_NAMED])))


def tidy(problem: Problem, outcome: Outcome) -> None:
    """Rid the best walk of needless U-turns, and let it serve its stops as soon as it may."""
    if outcome.itinerary is None or problem.maximize:
        return
    walk, (start, arcs, _) = outcome, outcome.itinerary
    if problem.rules is None and Feature.EDGE_STOPS in problem.features():
        walk = along(problem, start, with_cheap_turns(problem.walk[0], arcs, not problem.path))
    walk = served_early(problem, walk)
    outcome.order, outcome.itinerary = walk.order, walk.itinerary
