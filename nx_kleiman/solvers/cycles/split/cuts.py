"""Small cuts between large parts of a graph, found by maximum flow."""

from dataclasses import dataclass

import numpy as np

from nx_kleiman.engine.work import PYTHON_RECORD, SCIPY_CALL
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.adjacency import Adjacency

# The cuts of capacity up to 6 are those of two vertices, three edges, or less.
VERTEX_CAPACITY, EDGE_CAPACITY, LARGEST_CUT = 3, 2, 6
SMALLEST_SIDE = 4
SCALES = 6
FLOW_ARC = 60  # steps for each arc in scipy's maximum flow


@dataclass(slots=True)
class SmallCut:
    """A Hamiltonian cycle passes all of `inside` in one stretch, between two of the `ports`.

    A second stretch would need four edges that leave the inside. With three there are too few.
    With two ports, both would be full, and the vertices beyond them could not be reached.
    """

    inside: list[int]
    ports: list[int]


def ball(graph: Adjacency, root: int, size: int, avoided: set[int]) -> list[int]:
    """Return so many vertices near a root, breadth first, without the avoided ones."""
    reached, seen = [root], avoided | {root}
    for v in reached:
        if len(reached) >= size:
            break
        fresh = [w for w in graph.row(v) if w not in seen]
        seen.update(fresh)
        reached += fresh
    return reached[:size]


def probe_for_cut(graph: Adjacency, random: Random, meter: Meter) -> SmallCut | None:
    """Look for a small cut between two random balls."""
    # Cuts lie at every scale, so the balls hold a quarter of the graph, or an eighth, and so on.
    size = max(SMALLEST_SIDE, graph.size // 2 ** (2 + random.below(SCALES)))
    one = ball(graph, random.below(graph.size), size, set())
    root = random.below(graph.size)
    meter.spend(SCIPY_CALL + PYTHON_RECORD * size + FLOW_ARC * graph.arcs)
    if root in one:
        return None
    sides = separate(graph, one, ball(graph, root, size, set(one)))
    for inside in sorted(sides, key=len):
        members = set(inside)
        leaving = [w for v in inside for w in graph.row(v) if w not in members]
        ports = sorted(set(leaving))
        is_two_vertices = len(ports) == 2
        is_three_edges = len(ports) == 3 and len(leaving) == 3
        beyond = graph.size - len(inside) - len(ports)
        if (is_two_vertices or is_three_edges) and len(inside) >= 2 and beyond >= 2:
            return SmallCut(inside, ports)
    return None


def separate(graph: Adjacency, one: list[int], other: list[int]) -> list[list[int]]:
    """Return the vertices on each side of a small cut between two sets, or nothing."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, maximum_flow

    # Flow enters v at node v and leaves it at node n + v.
    n = graph.size
    source, spring, sink = 2 * n, 2 * n + 1, 2 * n + 2
    everyone, plenty = np.arange(n), LARGEST_CUT + 1
    groups = [  # tails, heads and capacity; the one arc into the spring limits the whole flow
        (np.asarray(graph.tails()) + n, np.asarray(graph.heads), EDGE_CAPACITY),
        (everyone, everyone + n, VERTEX_CAPACITY),
        (np.array([source]), np.array([spring]), plenty),
        (np.full(len(one), spring), np.array(one), plenty),
        (np.array(other) + n, np.full(len(other), sink), plenty),
    ]
    tails = np.concatenate([group[0] for group in groups], dtype=np.intc)
    heads = np.concatenate([group[1] for group in groups], dtype=np.intc)
    room = np.concatenate([np.full(len(group[0]), group[2], dtype=np.intc) for group in groups])
    network = csr_array((room, (tails, heads)), shape=(sink + 1, sink + 1))
    flow = maximum_flow(network, source, sink)
    if flow.flow_value > LARGEST_CUT:
        return []
    residual = network - flow.flow
    residual.eliminate_zeros()
    reached = np.zeros(sink + 1, dtype=bool)
    reached[breadth_first_order(residual, source, return_predecessors=False)] = True
    is_entered, is_left = reached[:n], reached[n : 2 * n]
    near, far = is_left, ~is_entered & ~is_left
    return [np.flatnonzero(near).tolist(), np.flatnonzero(far).tolist()]
