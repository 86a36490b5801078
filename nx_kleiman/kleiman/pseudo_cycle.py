"""The paper's pseudo-Hamilton circuit, on the caller's labels, to play with."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from sortedcontainers import SortedSet

from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.circuit.circuit import Circuit
from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle, interlace, rotate
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.results import Node


class PseudoCycle:
    """A cyclic order H of a graph's nodes. A step that is no edge of the graph is a pseudo-arc.

    Parameters
    ----------
    G : networkx or igraph graph
        Its edges are looked up as the moves need them, so it must not change meanwhile.
    order : list of nodes
        Each node once; the list may be closed.

    Examples
    --------
    >>> H = nk.PseudoCycle(nx.cycle_graph(range(1, 13)), range(1, 13))
    >>> H.apply((1, 4, 8))
    >>> H.order
    [1, 5, 6, 7, 8, 2, 3, 4, 9, 10, 11, 12]
    >>> list(H.pseudo_arcs)
    [(1, 5), (4, 9), (8, 2)]
    """

    def __init__(self, G: Any, order: Iterable[Node]) -> None:
        self._graph = G
        self._view = view_of(G, Meter())
        vertices = self._view.order_of(order, "order")
        self._first = vertices[0]
        self._circuit = Circuit(vertices)
        self._pseudo = SortedSet(key=None if can_be_sorted(self._view.labels) else self._place)
        self._pseudo.update(self._pseudo_arcs_at(range(self._view.size)))

    @property
    def order(self) -> list[Node]:
        """The nodes, from the first one given. O(n)."""
        return self._view.numbering.named(starting_at(self._circuit.order(), self._first, 1))

    @property
    def pseudo_arcs(self) -> Any:
        """PSEUDO, as a `SortedSet` of pairs (a, H(a)). Each move keeps it up to date.

        It is sorted by a or, where labels cannot be compared, in the graph's order of nodes.
        The set that you get is your own copy, which later moves leave as it is.
        """
        return self._pseudo.copy()

    def _pseudo_arcs_at(self, tails: Iterable[int]) -> list[tuple[Node, Node]]:
        view, labels = self._view, self._view.labels
        if view.size == 2 and not view.directed and view.count_edges(0, 1) == 1:
            # One edge cannot lead there and back.
            return [(labels[1 - self._first], labels[self._first])]
        arcs = [(v, self._circuit.successor(v)) for v in tails]
        return [(labels[u], labels[v]) for u, v in arcs if not view.has_edge(u, v)]

    def _place(self, arc: tuple[Node, Node]) -> int:
        return self._view.vertex(arc[0])

    @property
    def is_hamiltonian(self) -> bool:
        """Whether there is no pseudo-arc. O(1)."""
        return not self._pseudo

    def successor(self, node: Node) -> Node:
        """Return H(node). O(1)."""
        return self._view.labels[self._circuit.successor(self._view.vertex(node))]

    def is_admissible(self, *cycles: Iterable[Node]) -> bool:
        """Return whether this is a 3-cycle, or two disjoint 2-cycles, that leaves one cycle. O(1).

        That is so when (a b c) lie clockwise on H, or when the pairs (a c)(b d) interlace.
        """
        return self._admissible_vertices(cycles) is not None

    def apply(self, *cycles: Iterable[Node]) -> None:
        """Give each node of each cycle the successor of the next node in it. O(√n).

        Raises
        ------
        ValueError
            If the permutation is not admissible. H stays as it was.
        """
        vertices = self._admissible_vertices(cycles)
        if vertices is None:
            raise ValueError(
                f"{cycles} is not admissible: that takes three nodes that lie clockwise, "
                "or two pairs that interlace"
            )
        self._pseudo.difference_update(self._pseudo_arcs_at(vertices))
        if len(vertices) == 3:
            apply_three_cycle(self._circuit, *vertices)
        else:
            apply_potdtc(self._circuit, *vertices)
        self._pseudo.update(self._pseudo_arcs_at(vertices))

    def _admissible_vertices(self, cycles: tuple[Iterable[Node], ...]) -> list[int] | None:
        if not all(isinstance(cycle, Iterable) for cycle in cycles):
            raise TypeError(f"each cycle must be a tuple of nodes, as in (1, 4, 8), not {cycles}")
        match [[self._view.vertex(node) for node in cycle] for cycle in cycles]:
            case [[a, b, c]] if self._circuit.clockwise(a, b, c):
                return [a, b, c]
            case [[a, c], [b, d]] if interlace(self._circuit, a, c, b, d):
                return [a, c, b, d]
        return None

    def rotate(self, a: Node, x: Node) -> None:
        """Make x the successor of a, by reversing the stretch from H(a) to x.

        O(√n + p log p) for p pseudo-arcs, since those in the stretch turn round.

        Raises
        ------
        ValueError
            In a digraph, or if x is a. H stays as it was.
        """
        if self._view.directed:
            raise ValueError("a rotation reverses arcs, so a digraph has none")
        u, v = self._view.vertex(a), self._view.vertex(x)
        if u == v:
            raise ValueError(f"node {a!r} cannot be its own successor")
        after_u = self._circuit.successor(u)
        self._pseudo.difference_update(self._pseudo_arcs_at([u, v]))
        turning = [
            (tail, head)
            for tail, head in self._pseudo
            if self._circuit.clockwise(u, self._view.vertex(tail), v)
        ]
        rotate(self._circuit, u, v)
        self._pseudo.difference_update(turning)
        self._pseudo.update((head, tail) for tail, head in turning)
        self._pseudo.update(self._pseudo_arcs_at([u, after_u]))

    def __reduce__(self) -> tuple[Any, ...]:
        """For `copy` and `pickle`: a copy moves on its own."""
        return PseudoCycle, (self._graph, self.order)

    def __repr__(self) -> str:
        return f"<PseudoCycle of {self._view.size} nodes, {len(self._pseudo)} pseudo-arcs>"


def can_be_sorted(labels: list[Node]) -> bool:
    """Sets, for one, compare without an error but cannot be sorted."""
    try:
        return all(one < other for one, other in pairwise(sorted(labels)))
    except TypeError:
        return False
