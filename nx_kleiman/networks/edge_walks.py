"""The search for a walk with required edges or turns."""

import math
from dataclasses import replace

import networkx as nx
import numpy as np

from nx_kleiman.constrained.portfolio import MAX_ALWAYS_EXACT
from nx_kleiman.cycles.connectivity import DepthFirst
from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices
from nx_kleiman.networks import closure
from nx_kleiman.networks.states import States

MAX_NAMED = 5


def search(
    states: States,
    walk: Problem,
    problem: Problem,
    outcome: Outcome,
    context: Context,
    _: Ints | None,
) -> None:
    """Solve the `problem` on the states, which stands for the `walk` in the graph."""
    assert walk.rules is not None
    problem = problem if problem.path else within_strong_components(states, problem, context)
    is_large = len(states.choices) >= MAX_ALWAYS_EXACT
    if is_large and not walk.rules.features() and hang_together(states, walk):
        with context.budget.with_grace():
            by_postman(states, walk, problem, outcome, context)
        if states.turn_cost is None:
            return
    closure.search(problem, outcome, context, None)


def within_strong_components(states: States, problem: Problem, context: Context) -> Problem:
    """Keep the stops in the components that can hold a whole walk, or name what is cut off."""
    assert problem.rules is not None and problem.stops is not None
    stops, rules = np.asarray(problem.stops), problem.rules
    part = np.asarray(DepthFirst(problem.graph, context.meter).component)[stops]
    is_needed = ~rules.is_optional[rules.group_of[stops]] | (stops == problem.source)
    if not is_needed.any():
        return problem
    needs = np.unique(np.c_[part, rules.group_of[stops]][is_needed], axis=0)
    served, wanted = np.bincount(needs[:, 0], minlength=part.max() + 1), len(np.unique(needs[:, 1]))
    if served.max() == wanted:
        return replace(problem, stops=as_ints(stops[served[part] == wanted]))
    is_lost = is_needed & ~np.isin(rules.group_of[stops], needs[needs[:, 0] == served.argmax(), 1])
    lost = sorted({name_of(states, state) for state in stops[is_lost]}, key=lambda s: s[0] == "n")
    more = f", and {len(lost) - MAX_NAMED:,} more" if len(lost) > MAX_NAMED else ""
    cause = "cannot be reached from the rest and left again"
    raise nx.NetworkXError(f"There is no closed walk: {', '.join(lost[:MAX_NAMED])}{more} {cause}.")


def name_of(states: States, state: int) -> str:
    """Return the stop or the required edge that a state stands for, in words."""
    meaning = int(states.meaning[state])
    if meaning < states.vertices:
        return f"node {states.streets.view.labels[meaning]!r}"
    if meaning - states.vertices >= len(states.choices):
        return "an end of the walk"
    return f"edge {states.streets.labelled(states.choices[meaning - states.vertices][0])!r}"


def hang_together(states: States, walk: Problem) -> bool:
    """Return whether the required edges are connected, and pass all the stops."""
    from nx_kleiman.networks.postman import count_components  # which loads HiGHS

    ends = states.streets.tails[states.required], states.streets.heads[states.required]
    return count_components(*ends, states.vertices, np.asarray(walk.stops)) == 1


def by_postman(
    states: States, walk: Problem, problem: Problem, outcome: Outcome, context: Context
) -> None:
    """Solve the postman's problem. With turns, which only add weight, just its bound holds.

    An open walk is closed by a required edge between two more vertices, which join its ends.
    """
    from nx_kleiman.networks.postman import Postman, euler_tour

    streets, directed = states.streets, states.streets.view.directed
    arcs = np.flatnonzero(directed | (streets.tails <= streets.heads))
    pairs = np.array(
        [(choice[0], choice[-1] if directed else choice[0]) for choice in states.choices]
    )
    tails, heads, required = streets.tails[arcs], streets.heads[arcs], np.searchsorted(arcs, pairs)
    start = walk.source
    if walk.path:
        start, end = states.vertices, states.vertices + 1
        touched = np.unique(np.r_[tails[required[:, 0]], heads[required[:, 0]]])
        first, last = (touched if v is None else np.array([v]) for v in (walk.source, walk.target))
        required = np.r_[required, [[len(arcs), len(arcs)]]]
        tails = np.r_[tails, end, np.full_like(first, start), last]
        heads = np.r_[heads, start, first, np.full_like(last, end)]
    costs = np.pad(streets.weights[arcs], (0, len(tails) - len(arcs)))
    postman = Postman((tails, heads), costs, required, directed, context)
    if walk.path:
        postman.limit(len(arcs), [states.vertices, states.vertices + 1])
    assert start is not None
    best: Indices | None = None
    try:
        for passes, bound in postman.improvements():
            if bound == math.inf:
                raise nx.NetworkXError(
                    "There is no walk: some required edges cannot all be reached in turn."
                )
            is_valid = passes is not None and passes[len(arcs) :].sum() == (3 if walk.path else 0)
            if passes is not None and is_valid and (best is None or passes @ costs < best @ costs):
                best = passes
            if bound > -math.inf:
                outcome.improve(
                    Outcome(bound=math.ceil(bound) if problem.weighted.is_integer else bound)
                )
            weight = None if best is None else float(best @ costs)
            context.budget.report(
                "postman", weight=None if states.turn_cost else weight, bound=outcome.bound
            )
            if weight is not None and weight - outcome.bound <= outcome.tolerance * weight:
                break
            context.budget.check()
    finally:
        if best is not None and states.turn_cost is None:
            columns = np.repeat(np.arange(len(best)), best)
            tour = euler_tour(tails[columns], heads[columns], directed, start)
            steps = [(int(columns[edge]), is_backwards) for edge, is_backwards in tour]
            outcome.improve(over_states(states, problem, arcs, steps))


def over_states(
    states: States, problem: Problem, arcs: Indices, steps: list[tuple[int, bool]]
) -> Outcome:
    """Return an Euler tour of the postman's columns as a walk over the states."""
    assert problem.rules is not None and problem.source is not None
    if steps[0][0] == len(arcs):  # it sets out by the closing edge, and so runs the wrong way
        steps = [(column, not is_backwards) for column, is_backwards in reversed(steps)]
    streets, passed = states.streets, []
    for column, is_backwards in steps:
        if column < len(arcs):
            u, v, key = streets.arcs[arcs[column]]
            if is_backwards:
                passed.append(next(a for a in streets.between[v, u] if streets.arcs[a].key == key))
            else:
                passed.append(arcs[column])
    walk = np.r_[
        streets.tails[passed[0]], np.c_[states.before[passed], streets.heads[passed]].ravel()
    ]
    walk = walk[walk >= 0]
    if problem.path:
        walk = np.r_[
            [states.entry] if problem.source == states.entry else [], walk, states.exit
        ].astype(int)
    firsts = np.unique(problem.rules.group_of[walk], return_index=True)[1]
    visits = sorted(
        {*firsts[np.isin(walk[firsts], np.asarray(problem.stops))].tolist(), len(walk) - 1}
    )
    return Outcome(as_ints(walk), evaluate(problem, as_ints(walk), visits).objective, visits=visits)
