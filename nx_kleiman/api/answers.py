"""From an outcome to what the caller gets: checked, in the caller's labels, and in words."""

from nx_kleiman.engine.budget import Budget
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import Node, Result, Witness


def wanted(problem: Problem) -> str:
    words = "Hamiltonian path" if problem.path else "Hamiltonian cycle"
    if problem.path and (problem.source is not None or problem.target is not None):
        words += " with the given ends"
    if len(problem.required):
        words += " through the required edges"
    return words


def result_of(
    outcome: Outcome, problem: Problem, nodes: Nodes, budget: Budget, iterations: int = 0
) -> Result:
    """For a settled outcome."""
    if outcome.order is not None:
        answer = nodes.checked_nodes(problem, outcome.order)
        reason = f"{outcome.explanation} found a {wanted(problem)}."
        return Result("found", answer, outcome.solver, reason, None, iterations, budget.seconds())
    witness = outcome.witness and labelled(outcome.witness, nodes.labels)
    reason = f"There is no {wanted(problem)}: {nodes.with_names(outcome.explanation, witness)}."
    return Result("none", None, outcome.solver, reason, witness, iterations, budget.seconds())


def unknown(cause: str, problem: Problem, budget: Budget, iterations: int = 0) -> Result:
    return gave_up(f"{cause}. There may or may not be a {wanted(problem)}", budget, iterations)


def gave_up(cause: str, budget: Budget, iterations: int = 0) -> Result:
    return Result("unknown", None, None, f"Gave up: {cause}.", None, iterations, budget.seconds())


def labelled(witness: Witness, labels: list[Node]) -> Witness:
    nodes = tuple(labels[v] for v in witness.nodes)
    edges = tuple((labels[u], labels[v]) for u, v in witness.edges)
    sets = tuple(tuple(labels[v] for v in each) for each in witness.sets)
    return Witness(witness.kind, nodes, edges, sets, witness.lemmas)
