"""A few random edges of a dense graph, which nearly always hold a Hamiltonian cycle."""

import math

from nx_kleiman.graphs.adjacency import Adjacency, from_arcs
from nx_kleiman.graphs.nodes import Pair
from nx_kleiman.graphs.view import View
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.kernel.random import Random

PROBE_COST = 16  # in arcs read


def sample_if_dense(view: View, required: list[Pair], random: Random) -> Adjacency | None:
    """About log n arcs a vertex, found by probing; None where reading all is as quick."""
    size = view.size
    if size < 256:
        return None
    degree = sorted(view.degree(i * size // 5) for i in range(5))[2]
    wanted = (2 if view.directed else 1) * math.log(size)
    probes = math.ceil(wanted * size / max(degree, 1))
    if probes * PROBE_COST > degree:
        return None
    arcs = list(required)
    for u in range(size):
        heads = [random.below(size) for _ in range(probes)]
        arcs += [(u, v) for v in heads if view.has_edge(u, v)]
        view.meter.spend(50 * probes)
    tails, heads = [u for u, _ in arcs], [v for _, v in arcs]
    return from_arcs(size, as_ints(tails), as_ints(heads), not view.directed, view.meter)
