"""Rules that plainly contradict each other, with the vertices to name."""

from graphlib import CycleError

import numpy as np

from nx_kleiman.inputs.nodes import MAX_NAMED
from nx_kleiman.model.objectives.most_stops import MostStops
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.results import Witness
from nx_kleiman.solvers.constrained.data import RouteData

MAX_OPENINGS = 100  # from which an overload is looked for
MAX_FOR_SHORTEST_PATHS = 250  # vertices, for Floyd and Warshall's cubic method
REMEDY = "; allow_skipping serves those that fit"


def none(kind: str, cause: str, *vertices: int) -> Outcome:
    """Return the outcome "none", with the vertices that its cause names."""
    return ruled_out("inspection", cause, Witness(kind, tuple(map(int, vertices))))


def remedy_for(data: RouteData) -> str:
    """Return the advice for a day that may be too full, unless it has been taken."""
    may_help = data.windows.has_deadlines() and not isinstance(data.problem.objective, MostStops)
    return REMEDY if may_help else ""


def plain_conflict(data: RouteData) -> Outcome | None:
    """Return "none" if a few vertices that every route visits cannot keep their rules."""
    problem, before = data.problem, data.before
    # Each of these loops takes the first offender, if there is one.
    for group in np.flatnonzero(np.bincount(data.group_of[data.pinned]) > 1)[:1]:
        u, v = data.pinned[data.group_of[data.pinned] == group][:2]
        return none("group", "it must visit both {0} and {1}, which are in one group", u, v)
    for group in np.flatnonzero((data.choices == 0) & ~data.is_optional)[:1]:
        v = min(before[(before[:, 0] == before[:, 1]) & (data.group_of[before[:, 0]] == group), 0])
        return none("order", "{0} must come before itself", v)
    if not data.is_allowed.any():
        return none("order", "{0} must come before itself, and so must every other node", 0)
    try:
        pairs, _ = data.precedence
    except CycleError as error:
        circle = error.args[1][:0:-1]
        names = [f"{{{i}}}" for i in range(min(len(circle), MAX_NAMED))]
        names += ["…", "{0}"] if len(circle) > MAX_NAMED else ["{0}"]
        return none("order", f"the order of visits is a circle, {' before '.join(names)}", *circle)
    first, second = pairs[data.is_sure[pairs].all(axis=1)].T
    for a, b in zip(first.tolist(), second.tolist(), strict=True):
        if b == problem.source:
            return none("order", "{0} must come before {1}, where it starts", a, b)
        if a == problem.target:
            return none("order", "{0} must come before {1}, but it ends at {0}", a, b)
    starts = np.maximum(data.earliest, data.clock)
    for v in np.flatnonzero(data.is_sure & (starts > data.latest))[:1]:
        return none("windows", "the window of {0} closes before the clock starts", v)
    for i in np.flatnonzero(starts[first] + data.service[first] > data.latest[second])[:1]:
        cause = "{0} must come before {1}, whose window closes too soon for that"
        return none("windows", cause, first[i], second[i])
    is_existence = data.weights.heaviest == 0 and data.problem.edges is not None
    has_arcs = data.has_matrix and not is_existence and np.count_nonzero(data.is_sure) > 1
    return (conflict_of_arcs(data) if has_arcs else None) or overload(data)


def conflict_of_arcs(data: RouteData) -> Outcome | None:
    """Return "none" for a vertex without a way in or out, or for two that rule each other out."""
    for axis, end, words in (0, data.start, "lead to"), (1, data.end, "leave"):
        is_stuck = data.is_sure & ~data.is_possible.any(axis=axis)
        is_stuck[end] &= not data.problem.path
        for v in np.flatnonzero(is_stuck)[:1]:
            return none("rules", f"no step that keeps them can {words} {{0}}{remedy_for(data)}", v)
    if not data.has_times or data.size > MAX_FOR_SHORTEST_PATHS:
        return None
    fastest = data.duration_matrix[:-1, :-1].copy()
    # Floyd and Warshall: a detour may be faster than the direct step.
    for via in range(len(fastest)):
        np.minimum(fastest, fastest[:, via, None] + fastest[via], out=fastest)
    sure = np.flatnonzero(data.is_sure)
    ready = np.maximum(data.earliest, data.clock)[sure] + data.service[sure]
    arrival = ready[:, None] + fastest[np.ix_(sure, sure)] * (1 - 1e-9)
    is_late = arrival - 1e-12 * np.abs(ready[:, None]) > data.latest[sure]
    np.fill_diagonal(is_late, False)
    # Neither can come first; or one is the start, and too late for the other.
    is_hopeless = is_late & (is_late.T | (sure == data.start)[:, None])
    for u, v in sure[np.argwhere(is_hopeless)[:1]]:
        cause = "it cannot serve both {0} and {1} within their windows"
        return none("windows", cause + remedy_for(data), u, v)
    return None


def overload(data: RouteData) -> Outcome | None:
    """Return "none" if some stops take more time than their windows leave for them.

    From the start of service at a stop to that at the next, its service and at least its quickest
    step must pass. So of the stops that must start within an interval, all but the last take that
    time within it. And each stop must leave that time before the window of the route's end closes.
    """
    stops = np.flatnonzero(data.is_sure)
    stops = stops[stops != data.end]
    if not data.has_times or len(stops) < 2:
        return None
    takes = data.service[stops]
    if data.has_matrix:
        quickest = np.where(data.is_possible, data.duration_matrix, np.inf).min(axis=1)[stops]
        takes = takes + np.where(np.isfinite(quickest), quickest, 0)
    opens = np.maximum(data.earliest[stops], data.clock)
    closes = np.minimum(
        data.latest[stops], (data.latest[data.end] if data.end >= 0 else np.inf) - takes
    )
    by_closing, openings = np.argsort(closes, kind="stable"), np.unique(opens)
    for opening in openings[:: 1 + len(openings) // MAX_OPENINGS].tolist():
        some = by_closing[opens[by_closing] >= opening]
        needed = np.cumsum(takes[some]) - np.maximum.accumulate(takes[some])
        rounding = 1e-9 * needed + 1e-12 * np.abs(closes[some])
        excess = needed - rounding - (closes[some] - opening)
        last = int(excess.argmax())
        if last > 0 and excess[last] > 0:
            room, say = closes[some[last]] - opening, data.windows.clock.say
            cause = (
                f"{{0}} and {last} more stops take at least {say(needed[last])} before the last "
                f"can start, and their windows leave {say(room)}{remedy_for(data)}"
            )
            return none("windows", cause, *stops[some[: last + 1]])
    return None
