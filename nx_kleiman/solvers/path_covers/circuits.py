"""Algorithm G or D on a graph that may have no cycle: each pseudo-arc ends a path."""

from collections.abc import Iterator

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kleiman.circuit.pseudo import pseudo_circuit
from nx_kleiman.kleiman.search.algorithms import AlgorithmD, AlgorithmG
from nx_kleiman.kleiman.search.repair import MIN_SIZE
from nx_kleiman.kleiman.search.solver import ALL_RULES, UNLIMITED
from nx_kleiman.kleiman.search.start import given_start
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.paths import Paths
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import as_undirected_cycle

TURN_PER_VERTEX = 30  # steps; the order is then copied


def greedy_order(problem: Problem, context: Context) -> Ints:
    """Return paths, one after another, that take the edges at low degrees first."""
    tails, heads = np.asarray(problem.graph.tails()), np.asarray(problem.graph.heads)
    degrees = np.bincount(tails)[tails], np.bincount(heads)[heads]
    arcs = np.lexsort(
        (context.random.permutation(len(tails)), np.maximum(*degrees), np.minimum(*degrees))
    )
    paths = Paths(problem.size, problem.directed)
    paths.try_edges(as_ints(tails[arcs]), as_ints(heads[arcs]))
    return paths.chained()


def circuit_search(problem: Problem, start: Ints | None, context: Context) -> Iterator[Ints]:
    """Yield the start, and then the circuit after each turn, until it has no pseudo-arc.

    Vertices without an edge stay out of the search, and come last.
    """
    yield (start := greedy_order(problem, context) if start is None else start)
    order, graph, meter = np.asarray(start), problem.graph, context.meter
    tails, heads = np.asarray(graph.tails()), np.asarray(graph.heads)
    has_edge = np.bincount(np.r_[tails, heads], minlength=problem.size) > 0
    kept, number = np.flatnonzero(has_edge), has_edge.cumsum() - 1
    if len(kept) < MIN_SIZE:
        return
    edges = from_arcs(len(kept), as_ints(number[tails]), as_ints(number[heads]), False, meter)
    chain = as_undirected_cycle(Problem(len(kept), edges, problem.directed), meter)
    circuit = given_start(chain.simpler, chain.lower_order(as_ints(number[order[has_edge[order]]])))
    state = pseudo_circuit(chain.simpler, circuit, meter)
    attempt = (AlgorithmD if problem.directed else AlgorithmG)(
        state, ALL_RULES, context.random, meter
    )
    while state.count:
        attempt.run(UNLIMITED, UNLIMITED, TURN_PER_VERTEX * problem.size)
        cycle = np.asarray(chain.lift_order(state.circuit.order()))
        yield as_ints(np.r_[kept[cycle], np.flatnonzero(~has_edge)])
