"""Check an answer, and make a "none" checkable."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

import networkx as nx

from nx_kleiman.api.answers import gave_up
from nx_kleiman.argument_types import TourProblem
from nx_kleiman.engine.budget import Budget, OutOfTime
from nx_kleiman.errors import InvalidProof
from nx_kleiman.inputs.graphs.conversion import converted
from nx_kleiman.inputs.graphs.libraries import is_igraph, view_of
from nx_kleiman.inputs.rules.constraints import only_order
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.proofs.checker import check_witness
from nx_kleiman.proofs.question import Question
from nx_kleiman.results import Node, Result, Tour, Witness
from nx_kleiman.solvers.cycles.sat.refutation import refutation


def question_of(
    G: Any, path: bool, source: Node, target: Node, required_edges: Iterable[Any]
) -> Question:
    """Return the caller's problem in the form that the checker takes."""
    view = view_of(G := converted(G), Meter())
    problem, labels = problem_on(view, path, source, target, required_edges), view.labels
    if is_igraph(G):
        edges, G = (
            G.get_edgelist(),
            nx.empty_graph(labels, nx.MultiDiGraph if view.directed else nx.MultiGraph),
        )
        G.add_edges_from(edges)
    source, target = (None if v is None else labels[v] for v in (problem.source, problem.target))
    return Question(
        G, bool(path), source, target, [(labels[u], labels[v]) for u, v in problem.required_pairs()]
    )


def verify(
    G: TourProblem[Any],
    result: Result | Tour | Witness | Iterable[Hashable],
    *,
    path: bool = False,
    source: Hashable | None = None,
    target: Hashable | None = None,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
) -> None:
    """Check a cycle, a path, or the proof that there is none, without trusting any solver.

    Parameters
    ----------
    G : networkx or igraph graph
    result : Result, Tour, Witness or list of nodes
        Of a `Tour` the nodes are checked, and not the weight or the bound.
    path, source, target, required_edges, constraints : optional
        The question, as for `solve`, so of the constraints only `before` and `positions`. It is
        never taken from the result.

    Raises
    ------
    InvalidProof
        If the result does not answer that question, or carries no proof.

    Examples
    --------
    >>> G = nx.petersen_graph()
    >>> nk.verify(G, nk.solve(G, certify=True))
    """
    question = question_of(G, path, source, target, required_edges)
    if rules := only_order(constraints, "verify checks only before and positions"):
        view = view_of(G, Meter())
        label = {
            node: view.labels[view.vertex(node)]
            for node in chain(*rules.before, rules.positions or ())
        }
        positions = {label[node]: index for node, index in (rules.positions or {}).items()}
        question.keep_order([(label[a], label[b]) for a, b in rules.before], positions)
    if isinstance(result, Result):
        claim = result.nodes if result.status == "found" else result.witness
        if claim is None or result.status == "unknown":
            raise InvalidProof(
                "the result carries no proof; solve with certify=True and time enough"
            )
        result = claim
    elif isinstance(result, Tour):
        result = result.nodes
    if isinstance(result, Witness):
        check_witness(question, result)
    elif fault := question.fault_of(list(result)):
        raise InvalidProof(fault)


def certified(result: Result, question: Question, budget: Budget) -> Result:
    """Return a "none" that lacks a witness with one that the checker can replay."""
    try:
        with budget.for_searching():
            witness = refutation(question, budget)
    except OutOfTime as error:
        cause = f"a solver ruled out every answer, but {error} before there was a checkable proof"
        return gave_up(cause, budget, result.iterations)
    return replace(result, witness=witness, seconds=budget.seconds())
