"""A Hamiltonian cycle or path that keeps an order of visits."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from nx_kleiman.constrained.portfolio import search
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints, doubles
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.outcome import Outcome, found
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Weights


def in_order(
    view: View,
    plain_search: Callable[[Problem, Outcome, Context, Ints | None], None],
    problem: Problem,
    outcome: Outcome,
    context: Context,
    initial: Ints | None,
) -> None:
    """Search without the order first: that may rule out all answers, or happen to keep it."""
    plain = Outcome()
    plain_search(replace(problem, rules=None), plain, context, initial)
    outcome.iterations = plain.iterations
    if plain.order is None:
        outcome.improve(plain)
        return
    forwards = np.asarray(plain.order)
    backwards = forwards[::-1] if problem.path else np.roll(forwards[::-1], 1)
    for order in [forwards] if problem.directed else [forwards, backwards]:
        if not evaluate(problem, as_ints(order)).violation:
            outcome.improve(found(as_ints(order), plain.solver, plain.explanation))
            return
    graph = view.read().reversed(context.meter).reversed(context.meter)  # which sorts the rows
    zeros = Sparse(graph, doubles(graph.arcs))
    weights = Weights(zeros, not problem.directed, is_integer=True, heaviest=0, arcs=graph)
    outcome.bound = 0
    search(replace(problem, edges=graph, weights=weights), outcome, context, None)
