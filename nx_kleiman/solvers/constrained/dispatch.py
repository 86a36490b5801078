"""The way into the search for a tour, which loads the solvers for rules only if there are any."""

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours import portfolio as without_rules


def search(problem: Problem, outcome: Outcome, context: Context, initial: Ints | None) -> None:
    """Find the best tour or path, with rules or without."""
    if initial is not None and problem.network is None:
        from nx_kleiman.solvers.constrained.completion import completed

        initial = completed(problem, initial, context)
    if problem.rules is None:
        without_rules.search(problem, outcome, context, initial)
    elif problem.network is not None:
        from nx_kleiman.solvers.constrained import parallel_edges

        parallel_edges.search(problem, outcome, context, initial)
    else:
        from nx_kleiman.solvers.constrained import portfolio

        portfolio.search(problem, outcome, context, initial)
