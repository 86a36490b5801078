"""Algorithm G or D on the caller's own graph, for a circuit with few pseudo-arcs."""

from collections.abc import Iterable

from nx_kleiman.engine.solver import Context
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kleiman.circuit.circuit import Circuit
from nx_kleiman.kleiman.circuit.neighbors import DeadEnd, LiveNeighbors
from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit
from nx_kleiman.kleiman.forcing.two_vertices import split_partners
from nx_kleiman.kleiman.search.algorithms import AlgorithmD, AlgorithmG
from nx_kleiman.kleiman.search.solver import ALL_RULES, UNLIMITED

MIN_SIZE = 5  # below it, loops and parallel edges count, or the moves have no room
# About what the full solver takes on an easy graph, so a failure here only doubles the time.
REPAIR_STEPS, REPAIR_STEPS_PER_VERTEX = 20_000, 100


def repair_locally(
    view: View,
    circuit: Circuit,
    tails: Iterable[int],
    journal: list[tuple[int, int, int]],
    context: Context,
) -> bool:
    """Remove a circuit's pseudo-arcs, which all leave these tails. Return whether that worked.

    The circuit is changed in place. That of a digraph has two ends for each vertex. The journal
    gets each edge that it gains, with 1, or loses, with -1.
    """
    if view.size < MIN_SIZE:
        return False
    neighbors = LiveNeighbors(view.numbering, view.neighbors, view.directed, context.meter)
    state = PseudoCircuit(neighbors, split_partners(circuit.size, view.directed), circuit)
    algorithm = AlgorithmD if view.directed else AlgorithmG
    try:
        for v in tails:
            state.tie(v)
        state.journal = journal
        attempt = algorithm(state, ALL_RULES, context.random, context.meter)
        attempt.run(UNLIMITED, UNLIMITED, REPAIR_STEPS + REPAIR_STEPS_PER_VERTEX * circuit.size)
    except DeadEnd:
        return False
    finally:
        if view.directed and circuit.successor(0) != 1:
            circuit.turn_around()
    return state.count == 0
