"""A proof of "none" that the checker can replay."""

from typing import Any

import networkx as nx

from nx_kleiman.engine.budget import Budget
from nx_kleiman.proofs.formula import Formula
from nx_kleiman.proofs.question import HELPER, Question, graph_with
from nx_kleiman.results import Node, Witness

REFUTATION_CONFLICTS = 2_000  # between two looks at the clock


def refutation(question: Question, budget: Budget) -> Witness:
    """Cut off the short cycles of each model until none is left; then prove that afresh."""
    from pysat.solvers import Glucose4  # whose proofs need nothing but unit propagation

    order = tuple(question.G)
    if len(order) <= 2:
        return Witness("refutation", order)
    formula, sets = Formula(question, order), []
    with Glucose4(formula.clauses) as solver:
        while is_satisfiable(solver, budget):
            known = len(formula.clauses)
            for nodes in short_cycles(formula, solver.get_model()):
                sets.append(nodes)
                formula.add_cut(nodes)
            solver.append_formula(formula.clauses[known:])
    with Glucose4(formula.clauses, with_proof=True) as solver:
        is_satisfiable(solver, budget)
        lines = [line.split()[:-1] for line in solver.get_proof() if not line.startswith("d")]
    lemmas = tuple(tuple(map(int, line)) for line in lines)
    return Witness("refutation", order, sets=tuple(sets), lemmas=lemmas)


def is_satisfiable(solver: Any, budget: Budget) -> bool:
    """Solve a formula in slices, between which the deadline and Ctrl-C get through."""
    while True:
        budget.check()
        budget.report("refutation")
        solver.conf_budget(REFUTATION_CONFLICTS)
        # This way it sets no handler of its own for Ctrl-C.
        if (answer := solver.solve_limited(expect_interrupt=True)) is not None:
            return bool(answer)


def short_cycles(formula: Formula, model: list[int]) -> list[tuple[Node, ...]]:
    """Return a model's cycles but one, which is the helper's if there is a helper."""
    used = graph_with(
        edge for edge, literal in zip(formula.edges, model, strict=False) if literal > 0
    )
    cycles = sorted(nx.connected_components(used), key=lambda cycle: (HELPER in cycle, len(cycle)))
    if len(cycles) == 1:
        raise RuntimeError("two solvers disagree on whether there is an answer; this is a bug")
    return [tuple(node for node in formula.nodes if node in cycle) for cycle in cycles[:-1]]
