"""The loops of `reductions`: those that rebuild a whole graph or order."""

from __future__ import annotations

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.model.adjacency import Adjacency


def with_helper(graph: Adjacency, source: int, target: int, meter: Meter) -> Adjacency:
    """Add vertex n, with an arc to the source and one from the target; -1 means every vertex."""
    size = graph.size
    first = ints(size + 2)
    heads = ints(graph.arcs + 2 * size)
    filled = 0
    for v in range(size):
        for i in range(graph.first[v], graph.first[v + 1]):
            heads[filled] = graph.heads[i]
            filled += 1
        if target < 0 or v == target:
            heads[filled] = size
            filled += 1
        first[v + 1] = filled
        meter.spend(1 + graph.degree(v))
    for v in range(size):
        if source < 0 or v == source:
            heads[filled] = v
            filled += 1
    first[size + 1] = filled
    return Adjacency(first, heads)


def split_vertices(digraph: Adjacency, meter: Meter) -> Adjacency:
    """Make each v an edge from 2v, which takes its arcs in, to 2v + 1, which takes those out."""
    size = digraph.size
    first = ints(2 * size + 1)
    # Count the arcs into each vertex. Each row has one more entry, for its twin.
    for i in range(digraph.arcs):
        first[2 * digraph.heads[i] + 1] += 1
        meter.spend(1)
    for v in range(size):
        first[2 * v + 1] += first[2 * v] + 1
        first[2 * v + 2] = first[2 * v + 1] + digraph.degree(v) + 1
    heads = ints(first[2 * size])
    free = ints(size)  # the next empty position in the row of each 2v
    for v in range(size):
        heads[first[2 * v]] = 2 * v + 1
        heads[first[2 * v + 1]] = 2 * v
        free[v] = first[2 * v] + 1
    # The arc from v to w is the edge between 2v + 1 and 2w, which both rows get.
    for v in range(size):
        for i in range(digraph.degree(v)):
            w = digraph.heads[digraph.first[v] + i]
            heads[first[2 * v + 1] + 1 + i] = 2 * w
            heads[free[w]] = 2 * v + 1
            free[w] += 1
        meter.spend(1 + 2 * digraph.degree(v))
    return Adjacency(first, heads)


def split_required(size: int, arcs: Ints) -> Ints:
    """Return the required edges of a split digraph: each vertex's own, then those of the arcs."""
    ends = ints(2 * size + len(arcs))
    for v in range(2 * size):
        ends[v] = v
    for i in range(0, len(arcs), 2):
        ends[2 * size + i] = 2 * arcs[i] + 1  # the tail's way out
        ends[2 * size + i + 1] = 2 * arcs[i + 1]  # the head's way in
    return ends


def unsplit(order: Ints) -> Ints:
    """Return the digraph's cycle, from a cycle through its split vertices in either direction."""
    size = len(order) // 2
    starts_inside_a_vertex = order[0] // 2 == order[1] // 2
    starts_at_a_way_in = order[0] % 2 == 0
    # Going forwards, the step from a way in is inside its vertex, and that from a way out is not.
    is_forward = starts_inside_a_vertex == starts_at_a_way_in
    cycle = ints(size)
    for i in range(size):
        cycle[i if is_forward else size - 1 - i] = order[2 * i] // 2
    return cycle


def starting_at(order: Ints, vertex: int, step: int) -> Ints:
    """Return the same cycle from a given vertex, forwards (step 1) or backwards (-1)."""
    size = len(order)
    turned = ints(size)
    at = 0
    while at < size - 1 and order[at] != vertex:
        at += 1
    for i in range(size):
        turned[i] = order[at]
        at += step
        if at == size:
            at = 0
        elif at < 0:
            at = size - 1
    return turned


def successors(order: Ints, size: int, closed: bool) -> Ints:
    """Return each vertex's successor: -1 at the end of a path, and -2 off the order.

    The result is empty if the order is, or if it has a vertex twice or out of range.
    """
    successor = ints(size if len(order) else 0, -2)
    for i in range(len(order)):
        if not 0 <= order[i] < size or successor[order[i]] != -2:
            return ints(0)
        successor[order[i]] = order[i + 1] if i + 1 < len(order) else order[0] if closed else -1
    return successor


def split_order(order: Ints) -> Ints:
    """Return a digraph's order as one of its split graph: the inverse of `unsplit`."""
    ends = ints(2 * len(order))
    for i in range(len(ends)):
        ends[i] = 2 * order[i // 2] + i % 2
    return ends


def renumbered(order: Ints, numbers: dict[int, int], after: Ints, size: int) -> Ints:
    """Return an order of `size` vertices, after some got new `numbers` or left (-1).

    The last `len(after)` vertices are new. Each follows the vertex that `after` names for it.
    """
    number, follower = ints(len(order)), ints(size, -1)
    for v in range(len(order)):
        number[v] = v
    for old, new in numbers.items():
        number[old] = new
    for i in range(len(after)):
        v = size - len(after) + i
        follower[v], follower[after[i]] = follower[after[i]], v
    edited, filled = ints(size), 0
    for i in range(len(order)):
        v = number[order[i]]
        while v >= 0:
            edited[filled], v = v, follower[v]
            filled += 1
    return edited
