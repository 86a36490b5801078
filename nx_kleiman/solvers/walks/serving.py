"""When a walk serves its stops: as soon as it passes them, unless that would break a rule."""

import numpy as np

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.walks.network import Itinerary
from nx_kleiman.model.weights import Indices

MAX_STEPS_CHECKED = 2_000_000
MIN_STEPS_OF_A_CHECK = 5_000  # what `evaluate` takes to begin, in steps of a walk


def first_passes(problem: Problem, start: int, arcs: Indices) -> Indices:
    """Return the position at which a walk first passes each stop; for a target, the last one."""
    (network, places), end = problem.walk, len(arcs)
    at_vertex, after_arc = np.full(network.size + 1, end), np.full(len(network.tails) + 1, end)
    np.minimum.at(at_vertex, np.r_[start, network.heads[arcs]], np.arange(end + 1))
    np.minimum.at(after_arc, arcs, np.arange(1, end + 1))
    # A place that a stop does not have is -1, and so finds the spare entry at the end.
    positions: Indices = np.minimum(at_vertex[places.vertices], after_arc[places.arcs].min(axis=1))
    if problem.target is not None:
        positions[problem.target] = end
    return positions


def served_at(problem: Problem, stops: Indices, itinerary: Itinerary) -> Outcome:
    """Return the walk that serves these stops at the itinerary's positions, with its objective.

    Stops at one position keep their order. An open walk loses the arcs that it does not need at
    its free ends. The objective is infinite if the walk breaks a rule.
    """
    (network, places), (start, arcs, positions) = problem.walk, itinerary
    in_turn = np.argsort(positions, kind="stable")
    stops, positions = stops[in_turn], positions[in_turn]
    if problem.path:
        first = 0 if problem.source is not None else (positions - places.is_edge[stops]).min()
        start = int(network.heads[arcs[first - 1]]) if first else start
        arcs, positions = arcs[first : positions[-1]], positions - first
    order, itinerary = as_ints(stops), Itinerary(start, arcs, positions)
    return Outcome(order, evaluate(problem, order, itinerary).objective, itinerary=itinerary)


def along(problem: Problem, start: int, arcs: Indices) -> Outcome:
    """Return the walk along these arcs, which serves each stop when it first passes it."""
    stops = np.arange(problem.size)
    stops = stops[np.lexsort((stops == problem.target, stops != problem.source))]
    return served_at(
        problem, stops, Itinerary(start, arcs, first_passes(problem, start, arcs)[stops])
    )


def served_early(problem: Problem, walk: Outcome) -> Outcome:
    """Return the walk with each stop served when it is first passed, if that is no worse."""
    assert walk.order is not None and walk.itinerary is not None
    stops, itinerary = np.asarray(walk.order), walk.itinerary
    first = first_passes(problem, itinerary.start, itinerary.arcs)[stops]
    positions, movable = itinerary.positions, np.flatnonzero(first < itinerary.positions)
    if not len(movable):
        return walk
    best = served_at(problem, stops, itinerary)
    if (
        trial := served_at(problem, stops, itinerary._replace(positions=first))
    ).weight <= best.weight:
        return trial
    # Some stop must wait, so try them one by one.
    for i in movable[: MAX_STEPS_CHECKED // (MIN_STEPS_OF_A_CHECK + len(itinerary.arcs))]:
        moved = np.where(np.arange(len(stops)) == i, first, positions)
        trial = served_at(problem, stops, itinerary._replace(positions=moved))
        if trial.weight <= best.weight:
            best, positions = trial, moved
    return best
