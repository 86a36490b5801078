"""The first circuit, H0, of a contracted problem."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.problem import Problem

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.kleiman.circuit.moves import interlace
    from nx_kleiman.kleiman.circuit.pseudo import PseudoCircuit, pseudo_circuit
    from nx_kleiman.kleiman.forcing.two_paths import TwoPaths
    from nx_kleiman.kleiman.forcing.two_vertices import partners

COMPLEMENT_TRADE = 50  # eight random tries to trade an edge for a pseudo-arc


def greedy_start(problem: Problem, random: Random, meter: Meter) -> Ints:
    """Grow paths, serving first each vertex that has no choice to spare (Karp and Sipser).

    On a random graph this leaves only a handful of pseudo-arcs. O(m).
    """
    paths = TwoPaths(problem.graph, problem.is_split, meter)
    paths.require(problem.required)
    size = paths.graph.size
    offset = random.below(size)
    for need in range(2, 0, -1):
        for i in range(size):
            serve_urgent(paths, random)
            v = i + offset if i + offset < size else i + offset - size
            if paths.need[v] >= need:
                link_to_neediest(paths, v, random)
    return paths.chained()


def serve_urgent(paths: TwoPaths, random: Random) -> None:
    """Link each vertex that has no edge to spare, until there is none."""
    v = paths.next_urgent()
    while v >= 0:
        link_to_neediest(paths, v, random)
        v = paths.next_urgent()


def link_to_neediest(paths: TwoPaths, v: int, random: Random) -> None:
    """Link v to the neighbour with the fewest choices to spare, if it has a usable edge."""
    graph = paths.graph
    degree = graph.degree(v)
    best, min_count = -1, graph.size
    offset = random.below(degree)
    for i in range(offset, offset + degree):
        w = graph.heads[graph.first[v] + (i if i < degree else i - degree)]
        if paths.is_usable(v, w) and paths.choices[w] - paths.need[w] < min_count:
            best, min_count = w, paths.choices[w] - paths.need[w]
    if best >= 0:
        paths.link(v, best)


def given_start(problem: Problem, order: Ints) -> Ints:
    """Return an order of the vertices, changed only to bring partners together."""
    partner = partners(problem)
    is_split = bool(problem.is_split)
    placed = ints(len(order))
    start = ints(len(order))
    filled = 0
    for i in range(len(order)):
        v = order[i] - order[i] % 2 if is_split else order[i]
        if not placed[v]:
            start[filled], placed[v] = v, 1
            filled += 1
            if partner[v] >= 0:
                start[filled], placed[partner[v]] = partner[v], 1
                filled += 1
    return start


def random_start(problem: Problem, random: Random, meter: Meter) -> Ints:
    """Return a random circuit that keeps the required edges."""
    meter.spend(problem.graph.size)
    return given_start(problem, random.permutation(problem.graph.size))


def complement_start(problem: Problem, random: Random, meter: Meter) -> Ints:
    """Return a circuit with few edges of the graph.

    Admissible permutations trade them for pseudo-arcs.
    """
    state = pseudo_circuit(problem, random_start(problem, random, meter), meter)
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
            meter.spend(COMPLEMENT_TRADE + state.circuit.capacity)
    return state.circuit.order()


def trade_for_pseudo_arcs(state: PseudoCircuit, a: int, b: int, random: Random) -> None:
    """Try one random permutation at a, and apply it if it makes more pseudo-arcs."""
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
