"""The one judge of an order: its objective, or the rule that it breaks."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from nx_kleiman.kernel.arrays import Ints, as_list
from nx_kleiman.model.problem import RULE_FEATURES, TOUR_FEATURES, Feature, Problem
from nx_kleiman.model.rewiring import successors
from nx_kleiman.results import Node

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.weights import Floats, Weights

CHECKED_FEATURES = TOUR_FEATURES | RULE_FEATURES | {Feature.OPTIONAL_VERTICES, Feature.WALK}


class Violation(NamedTuple):
    """A broken rule, in words that follow "the order". {0} and {1} stand for the `vertices`."""

    words: str
    vertices: tuple[int, ...] = ()

    def in_labels(self, labels: Sequence[Node]) -> str:
        """Return the words, with the caller's labels in them."""
        return self.words.format(*(repr(labels[v]) for v in self.vertices))


class Evaluation(NamedTuple):
    """What an order is worth. The objective is minimised, so it is negated when maximising."""

    objective: float = inf
    violation: Violation | None = None
    steps: Floats | None = None  # the weight of each
    times: list[float] | None = None  # the start of service at each visit
    waits: list[float] | None = None


def evaluate(problem: Problem, order: Ints, visits: list[int] | None = None) -> Evaluation:
    """Return an order's objective, which is 0 without weights, or the first rule that it breaks.

    A walk with rules needs its `visits`: the positions at which it serves its stops.
    """
    problem.check_features(CHECKED_FEATURES, "the check of an answer")
    is_walk = problem.stops is not None
    if violation := walk_violation(problem, order) if is_walk else order_violation(problem, order):
        return Evaluation(violation=violation)
    if problem.source not in (None, order[0]) or problem.target not in (
        None,
        order[len(order) - 1],
    ):
        return Evaluation(violation=Violation("does not begin at the source and end at the target"))
    if problem.weights is None:
        return Evaluation(0) if problem.rules is None else under_rules(problem, order, None, visits)
    steps = steps_of(problem.weights, problem, order)
    if len(steps) and steps.max() == inf:
        i = int(steps.argmax())
        return Evaluation(violation=missing_edge(order[i], order[(i + 1) % len(order)]))
    if problem.rules is not None:
        return under_rules(problem, order, steps, visits)
    weight = problem.weights.total(steps)
    return Evaluation(-weight if problem.maximize else weight, steps=steps)


def steps_of(weights: Weights, problem: Problem, order: Ints) -> Floats:
    steps = weights.along(order, closed=not problem.path and problem.stops is None)
    if problem.rules is not None and len(order) == 1:
        steps[:] = 0  # a route that stays where it is needs no loop
    return steps


def under_rules(
    problem: Problem, order: Ints, steps: Floats | None, visits: list[int] | None
) -> Evaluation:
    import numpy as np  # which the rules have loaded

    rules, passed = problem.rules, np.array(problem.in_turn(order))
    assert rules is not None
    in_turn = passed if visits is None else passed[visits]
    visited = in_turn if problem.path else in_turn[: max(1, len(in_turn) - 1)]
    weight, times, waits = 0 if steps is None else problem.weighted.total(steps), None, None
    violation = rules.violation(visited, weight)
    if rules.times is not None and not violation:
        durations = rules.times.durations
        travel = steps if durations is None else steps_of(durations, problem, order)
        assert travel is not None
        if visits is not None:
            travel = np.array([travel[i:j].sum() for i, j in pairwise(visits)])
        times = rules.times.starts(in_turn, travel, problem.source)
        violation = rules.lateness(in_turn, times)
        waits = None if violation else rules.times.waits(in_turn, travel, times)
    if violation:
        return Evaluation(violation=violation)
    return Evaluation(rules.objective(weight, visited), None, steps, times, waits)


def missing_edge(u: int, v: int) -> Violation:
    return Violation("takes the step ({0}, {1}), which is no edge", (u, v))


def order_violation(problem: Problem, order: Ints) -> Violation | None:
    successor = successors(order, problem.size, not problem.path)
    may_skip = problem.may_skip or problem.rules is not None
    if not len(successor) or (len(order) < problem.size and not may_skip):
        return Violation("does not visit each node once")
    for u, v in problem.required_pairs() if len(problem.required) else ():
        if successor[u] != v and (problem.directed or successor[v] != u):
            return Violation("leaves out the required edge ({0}, {1})", (u, v))
    if problem.edges is not None and problem.weights is None:
        for u, v in enumerate(as_list(successor)):
            if v >= 0 and problem.edges.arc_index(u, v) < 0:
                return missing_edge(u, v)
    return None


def walk_violation(problem: Problem, walk: Ints) -> Violation | None:
    assert problem.stops is not None
    if problem.rules is None and (missed := set(as_list(problem.stops)) - set(as_list(walk))):
        return Violation("does not pass the stop {0}", (min(missed),))
    if not problem.path and walk[0] != walk[len(walk) - 1]:
        return Violation("does not end where it began")
    return None
