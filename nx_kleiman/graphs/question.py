"""A Hamiltonian question on numbered vertices, and the one form in which solvers take it."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

from nx_kleiman.graphs.adjacency import Adjacency
from nx_kleiman.graphs.nodes import Pair
from nx_kleiman.graphs.reductions import (
    split_pairs,
    split_vertices,
    starting_at,
    unsplit,
    with_helper,
)
from nx_kleiman.kernel.arrays import Ints, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.results import Witness


@dataclass(slots=True)
class Instance:
    """Find a cycle in an undirected graph through some required edges."""

    graph: Adjacency
    required: Ints  # the two ends of each edge, side by side
    directed: bool  # it is a split digraph: arcs enter even vertices and leave odd ones

    def required_pairs(self) -> list[Pair]:
        ends = as_list(self.required)
        return list(zip(ends[::2], ends[1::2], strict=True))


@dataclass(slots=True)
class Verdict:
    """A solver's answer: an order of the vertices, or None for a proof that there is none."""

    solver: str
    order: Ints | None
    witness: Witness | None = None
    cause: str = ""  # of "none"; {0} and {1} stand for the witness's first nodes


# A solver yields between slices of work, and returns None if it stands down.
Solver = Generator[None, None, Verdict | None]


@dataclass(slots=True)
class Question:
    """Find a cycle or a path in a graph or a digraph."""

    graph: Adjacency
    directed: bool = False
    path: bool = False
    source: int | None = None
    target: int | None = None
    required: Sequence[Pair] = ()

    def instance(self, meter: Meter) -> Instance:
        """Close a path through a helper vertex, and split the vertices of a digraph."""
        graph, helper = self.graph, self.graph.size
        ends = [v for pair in self.required for v in pair]
        if self.path:
            source = target = -1
            if self.source is not None:
                ends += helper, self.source
                source = self.source if self.directed else -1
            if self.target is not None:
                ends += self.target, helper
                target = self.target if self.directed else -1
            graph = with_helper(graph, source, target, meter)
        if self.directed:
            pairs = split_pairs(graph.size, as_ints(ends))
            return Instance(split_vertices(graph, meter), pairs, True)
        return Instance(graph, as_ints(ends), False)

    def instance_order(self, order: Ints) -> Ints:
        """An order of the question's vertices as one of the instance's."""
        vertices = as_list(order) + [self.graph.size] * self.path
        if self.directed:
            vertices = [end for v in vertices for end in (2 * v, 2 * v + 1)]
        return as_ints(vertices)

    def answer(self, cycle: Ints) -> Ints:
        """A cycle of the instance as the cycle or path that was asked for."""
        cycle = unsplit(cycle) if self.directed else cycle
        return as_asked(cycle, self.path, self.source, self.target)

    def own_vertex(self, v: int) -> int | None:
        """The question's vertex behind one of the instance; None for the helper."""
        v = v // 2 if self.directed else v
        return v if v < self.graph.size else None

    def own_edges(self, ends: Ints) -> tuple[Pair, ...]:
        """The question's edges behind those of the instance, which are given as in `required`."""
        flat, edges = as_list(ends), []
        for u, v in zip(flat[::2], flat[1::2], strict=True):
            if self.directed and v % 2:
                u, v = v, u
            tail, head = self.own_vertex(u), self.own_vertex(v)
            if tail is not None and head is not None and tail != head:
                edges.append((tail, head))
        return tuple(edges)


def as_asked(cycle: Ints, path: bool, source: int | None, target: int | None) -> Ints:
    """Start a cycle at the source, or open it into a path at its helper, the last vertex."""
    if not path:
        return starting_at(cycle, source or 0, 1)
    helper = len(cycle) - 1
    cycle = starting_at(cycle, helper, 1)
    if cycle[helper] == source or cycle[1] == target:
        cycle = starting_at(cycle, helper, -1)
    return cycle[1:]
