"""A Hamiltonian cycle or path that keeps an order of visits."""

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import doubles
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Weights
from nx_kleiman.solvers.constrained.portfolio import search


def search_in_order(problem: Problem, outcome: Outcome, context: Context) -> None:
    """Search for a route on which every edge weighs 0."""
    graph = problem.graph.reversed(context.meter).reversed(context.meter)  # which sorts the rows
    zeros = Sparse(graph, doubles(graph.arcs))
    weights = Weights(zeros, not problem.directed, is_integer=True, heaviest=0, arcs=graph)
    search(problem._replace(edges=graph, weights=weights), outcome, context, None)
