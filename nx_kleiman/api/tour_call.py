"""One call for a tour: run the solvers, and check the best tour that they leave."""

import math

import numpy as np

from nx_kleiman.api.answers import result_of, unknown
from nx_kleiman.cycles.portfolio import OUT_OF_MEMORY
from nx_kleiman.engine.budget import Budget, OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, TourInterrupted, error_for
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import total
from nx_kleiman.results import Tour
from nx_kleiman.tours.portfolio import search


def find_tour(nodes: Nodes, problem: Problem, context: Context) -> Tour:
    budget = context.budget
    if problem.size == 1:
        return Tour(nodes.labels * (1 if problem.path else 2), 0, True, budget.seconds())
    outcome, cause = Outcome(), OUT_OF_MEMORY
    try:
        search(problem, outcome, context)
    except OutOfTime as error:
        cause = str(error)
    except KeyboardInterrupt:
        if outcome.order is None:
            raise
        raise TourInterrupted(tour_of(outcome, problem, nodes, budget)) from None
    if outcome.is_ruled_out:
        raise error_for(result_of(outcome, problem, nodes, budget), problem.path)
    if outcome.order is None:
        raise SearchLimitReached(unknown(cause, problem, budget))
    return tour_of(outcome, problem, nodes, budget)


def tour_of(outcome: Outcome, problem: Problem, nodes: Nodes, budget: Budget) -> Tour:
    assert outcome.order is not None and problem.weights is not None
    answer = nodes.checked_nodes(problem, outcome.order)
    problem.weights.distances.ceiling = math.inf
    legs = problem.weights.along(outcome.order, closed=not problem.path)
    if not np.isfinite(legs).all():
        raise RuntimeError("a tour uses a missing edge; this is a bug")
    return Tour(answer, total(legs.tolist()), outcome.is_settled, budget.seconds())
