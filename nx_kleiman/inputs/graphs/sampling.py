"""A few random edges of a dense graph, which nearly always hold a Hamiltonian cycle."""

import math

from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.inputs.graphs.view import View
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.adjacency import Adjacency, from_arcs
from nx_kleiman.model.problem import pairs_of

MIN_VERTICES = 256
SAMPLE_PROBE_IN_ARCS = 16  # probing for one edge of a dense graph costs as much as reading these


def sample_if_dense(view: View, required: Ints, random: Random) -> Adjacency | None:
    """Return a sparse sample of a dense graph.

    About log n arcs a vertex, found by probing; None where reading all is as quick.
    """
    size = view.size
    if size < MIN_VERTICES:
        return None
    degree = view.typical_degree()
    wanted = (2 if view.directed else 1) * math.log(size)
    probes = math.ceil(wanted * size / max(degree, 1))
    if probes * SAMPLE_PROBE_IN_ARCS > degree:
        return None
    arcs = pairs_of(required)
    for u in range(size):
        heads = [random.below(size) for _ in range(probes)]
        arcs += [(u, v) for v in heads if view.has_edge(u, v)]
        view.meter.spend(PYTHON_CALL * probes)
    tails, heads = [u for u, _ in arcs], [v for _, v in arcs]
    return from_arcs(size, as_ints(tails), as_ints(heads), not view.directed, view.meter)
