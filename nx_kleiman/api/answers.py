"""From an outcome to what the caller gets: checked, in the caller's labels, and in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from nx_kleiman.engine.budget import Budget
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.evaluation import Evaluation, evaluate
from nx_kleiman.model.features import Feature
from nx_kleiman.model.outcome import REMARK, Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.results import NEAREST, Node, Result, Witness

if TYPE_CHECKING:  # it needs numpy, which a call for a cycle does not load
    from nx_kleiman.model.walks.network import Itinerary

OUT_OF_MEMORY = "every solver reached its limit of memory"  # why they all can give up


def wanted(problem: Problem) -> str:
    """Return what the problem asks for, in words."""
    words = "path" if problem.path else "cycle"
    if problem.places is not None:
        words = "walk"
    elif problem.rules is not None and problem.weights is not None:
        words = "route"
    elif not problem.may_skip:
        words = f"Hamiltonian {words}"
    if problem.path and (problem.source is not None or problem.target is not None):
        words += " with the given ends"
    if len(problem.required):
        words += " through the required edges"
    if problem.rules is not None:
        words += " that keeps the rules"
    return words


def checked(
    order: Ints, problem: Problem, nodes: Nodes, itinerary: Itinerary | None = None
) -> tuple[list[Node], Evaluation]:
    """Check an order against the problem and the caller's graph. Return it in labels.

    A cycle is closed. A walk's order has the stops that it serves, each once.
    """
    evaluation = evaluate(problem, order, itinerary)
    if evaluation.violation:
        raise RuntimeError(
            f"an answer {evaluation.violation.in_labels(nodes.labels)}; this is a bug"
        )
    if problem.places is not None:
        return [nodes.labels[stop] for stop in order], evaluation
    if not nodes.has_steps(problem, order):
        raise RuntimeError("an answer failed its check: the graph changed, or this is a bug")
    labels = nodes.numbering.named(order)
    if not problem.path:
        labels.append(labels[0])
    return labels, evaluation


def result_of(
    outcome: Outcome, problem: Problem, nodes: Nodes, budget: Budget, timeout: str | None = None
) -> Result:
    """Return an outcome as "found", "none" or "unknown"."""
    solver, iterations = outcome.solver, outcome.iterations
    if outcome.order is not None:
        labels, _ = checked(outcome.order, problem, nodes)
        reason = f"{outcome.explanation} found a {wanted(problem)}."
        return Result("found", labels, solver, reason, None, iterations, budget.seconds())
    if not outcome.is_ruled_out:
        cause = timeout or outcome.explanation or OUT_OF_MEMORY
        return gave_up(f"{cause}. There may or may not be a {wanted(problem)}", budget, iterations)
    witness = outcome.witness and labelled(outcome.witness, nodes.labels)
    reason = f"There is no {wanted(problem)}: {nodes.with_names(outcome.explanation, witness)}."
    if problem.weights is None and problem.rules is None:
        reason += f"{NEAREST}longest_{'path' if problem.path else 'cycle'} and path_cover."
    witness = witness if witness and is_offered(witness, problem) else None
    return Result("none", None, solver, reason, witness, iterations, budget.seconds())


def is_offered(witness: Witness, problem: Problem) -> bool:
    """Return whether the caller gets a witness. `verify` knows "rules" only for `before`."""
    if witness.kind != "rules":
        return witness.kind != REMARK
    return (
        problem.places is None
        and problem.rules is not None
        and problem.rules.features() == {Feature.PRECEDENCE}
    )


def gave_up(cause: str, budget: Budget, iterations: int = 0) -> Result:
    """Return the result of a search that ended without an answer."""
    return Result("unknown", None, None, f"Gave up: {cause}.", None, iterations, budget.seconds())


def labelled(witness: Witness, labels: list[Node]) -> Witness:
    """Return the witness with the caller's nodes in place of vertices."""
    nodes = tuple(labels[v] for v in witness.nodes)
    edges = tuple((labels[u], labels[v]) for u, v in witness.edges)
    sets = tuple(tuple(labels[v] for v in each) for each in witness.sets)
    return Witness(witness.kind, nodes, edges, sets, witness.lemmas)
