"""A Hamiltonian cycle or path that keeps an order of visits, or has nodes at given positions."""

from collections.abc import Callable

from nx_kleiman.engine.reducing import reduced
from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import Outcome, found
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import WithoutOrder
from nx_kleiman.solvers.census.census import Census, none_found
from nx_kleiman.solvers.census.listing import each_answer
from nx_kleiman.solvers.constrained.hamiltonian import search_in_order


def in_order(
    view: View,
    plain_search: Callable[[Problem, Outcome, Context, Ints | None], None],
    problem: Problem,
    outcome: Outcome,
    context: Context,
    initial: Ints | None,
) -> None:
    """Search without the rules first: that may rule out all answers, or happen to keep them."""
    relaxation = WithoutOrder(problem)
    with reduced(relaxation, outcome, context.budget) as plain:
        try:
            plain_search(relaxation.simpler, plain, context, initial)
        finally:
            outcome.iterations = plain.iterations
    if plain.order is None or outcome.is_settled:
        return
    problem = problem._replace(edges=view.read())
    if Feature.POSITIONS not in problem.features():
        search_in_order(problem, outcome, context)
        return
    with context.budget.for_searching():
        for name, order in each_answer(Census(problem, plain, context)):
            outcome.improve(found(order, name, "The search for positions"))
            return
    outcome.improve(none_found())
