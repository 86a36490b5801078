"""The first circuit, H0, of a contracted instance."""

from __future__ import annotations

import cython

from nx_kleiman.graphs.question import Instance
from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.contraction import partners
    from nx_kleiman.kleiman.moves import interlace
    from nx_kleiman.kleiman.pseudo import PseudoCircuit
    from nx_kleiman.kleiman.two_paths import TwoPaths


def greedy_start(instance: Instance, random: Random, meter: Meter) -> Ints:
    """Grow paths, serving first each vertex that has no choice to spare (Karp and Sipser).

    On a random graph this leaves only a handful of pseudo-arcs. O(m).
    """
    paths = TwoPaths(instance.graph, meter)
    paths.require(instance.required)
    size = paths.graph.size
    offset = random.below(size)
    for need in range(2, 0, -1):
        for i in range(size):
            serve_urgent(paths, random)
            v = i + offset if i + offset < size else i + offset - size
            if paths.need[v] >= need:
                link_to_neediest(paths, v, random)
    return paths.chained(instance.directed)


def serve_urgent(paths: TwoPaths, random: Random) -> int:
    v = paths.next_urgent()
    while v >= 0:
        link_to_neediest(paths, v, random)
        v = paths.next_urgent()
    return 0


def link_to_neediest(paths: TwoPaths, v: int, random: Random) -> int:
    """Link v to the neighbour with the fewest choices to spare, if it has a usable edge."""
    graph = paths.graph
    degree = graph.degree(v)
    best, fewest = -1, graph.size
    offset = random.below(degree)
    for i in range(offset, offset + degree):
        w = graph.heads[graph.first[v] + (i if i < degree else i - degree)]
        if paths.is_usable(v, w) and paths.choices[w] - paths.need[w] < fewest:
            best, fewest = w, paths.choices[w] - paths.need[w]
    return paths.link(v, best) if best >= 0 else 0


def given_start(instance: Instance, order: Ints) -> Ints:
    """An order of the vertices, changed only to bring partners together."""
    partner = partners(instance)
    directed = bool(instance.directed)
    placed = ints(len(order))
    start = ints(len(order))
    filled = 0
    for i in range(len(order)):
        v = order[i] - order[i] % 2 if directed else order[i]
        if not placed[v]:
            start[filled], placed[v] = v, 1
            filled += 1
            if partner[v] >= 0:
                start[filled], placed[partner[v]] = partner[v], 1
                filled += 1
    return start


def random_start(instance: Instance, random: Random, meter: Meter) -> Ints:
    meter.spend(instance.graph.size)
    return given_start(instance, random.permutation(instance.graph.size))


def complement_start(instance: Instance, random: Random, meter: Meter) -> Ints:
    """A circuit with few edges of the graph: admissible permutations trade them for pseudo-arcs."""
    state = PseudoCircuit(instance, random_start(instance, random, meter), meter)
    arc_vertices = ints(state.graph.size)
    for _ in range(32):
        count = 0
        for v in range(state.graph.size):
            if state.is_free(v) and not state.is_pseudo_vertex(v):
                arc_vertices[count] = v
                count += 1
        for i in range(count):
            for _ in range(8):
                other = arc_vertices[random.below(count)]
                trade_for_pseudo_arcs(state, arc_vertices[i], other, random)
            meter.spend(50 + state.circuit.capacity)
    return state.circuit.order()


def trade_for_pseudo_arcs(state: PseudoCircuit, a: int, b: int, random: Random) -> None:
    c, d = random.below(state.graph.size), random.below(state.graph.size)
    if state.is_pseudo_vertex(a) or not state.is_free(c):
        return
    if not (state.is_free(d) and interlace(state.circuit, a, b, c, d)):
        d = -1
        if a == b:
            b = random.below(state.graph.size)
        if not (state.is_free(b) and state.circuit.clockwise(a, b, c)):
            return
    if state.diff(a, b, c, d) < 0:
        state.permute(a, b, c, d)
