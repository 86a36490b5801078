"""A Hamiltonian cycle or path that keeps an order of visits."""

from collections.abc import Callable

import numpy as np

from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints, doubles
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.evaluation import evaluate
from nx_kleiman.model.features import PATH_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.weights import Weights
from nx_kleiman.solvers.constrained.portfolio import search


class WithoutOrder(Reduction):
    """The same question without its order of visits: a relaxation, as it only allows more."""

    keeps = PATH_FEATURES | {Feature.PRECEDENCE}
    kind = Kind.RELAXATION

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.simpler = problem._replace(rules=None)

    def lift_order(self, order: Ints) -> Ints:
        """Return the order or, if that breaks a rule and edges have no direction, its reverse."""
        problem, backwards = self.original, np.asarray(order)[::-1]
        if problem.directed or not evaluate(problem, order).violation:
            return order
        return as_ints(backwards if problem.path else np.roll(backwards, 1))


def in_order(
    view: View,
    plain_search: Callable[[Problem, Outcome, Context, Ints | None], None],
    problem: Problem,
    outcome: Outcome,
    context: Context,
    initial: Ints | None,
) -> None:
    """Search without the order first: that may rule out all answers, or happen to keep it."""
    relaxation = WithoutOrder(problem)
    with reduced(relaxation, outcome, context.budget) as plain:
        try:
            plain_search(relaxation.simpler, plain, context, initial)
        finally:
            outcome.iterations = plain.iterations
    if plain.order is None or outcome.is_settled:
        return
    graph = view.read().reversed(context.meter).reversed(context.meter)  # which sorts the rows
    zeros = Sparse(graph, doubles(graph.arcs))
    weights = Weights(zeros, not problem.directed, is_integer=True, heaviest=0, arcs=graph)
    search(problem._replace(edges=graph, weights=weights), outcome, context, None)
