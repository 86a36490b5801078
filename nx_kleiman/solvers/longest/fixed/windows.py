"""Answers among the stretches of a long order."""

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem


def offer_windows(order: Ints, problem: Problem, count: int, outcome: Outcome) -> None:
    """Give the outcome the cheapest answer that is so many consecutive vertices of an order."""
    forwards, weights = np.asarray(order), problem.weighted
    for vertices in [forwards] if problem.directed else [forwards, forwards[::-1].copy()]:
        steps = weights.between(vertices[:-1], vertices[1:])
        is_gap, firsts, lasts = (
            np.isinf(steps),
            vertices[: len(vertices) - count + 1],
            vertices[count - 1 :],
        )
        sums, gaps = (np.r_[0, each.cumsum()] for each in (np.where(is_gap, 0, steps), is_gap))
        costs = sums[count - 1 :] - sums[: len(firsts)]
        costs[gaps[count - 1 :] > gaps[: len(firsts)]] = np.inf
        if not problem.path:
            costs += weights.between(lasts, firsts)
        for end, ends in (problem.source, firsts), (problem.target, lasts):
            if end is not None:
                costs[ends != end] = np.inf
        best = int(costs.argmin())
        if costs[best] < outcome.weight:
            outcome.improve(Outcome(as_ints(vertices[best : best + count]), float(costs[best])))
