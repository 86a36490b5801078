"""The paper's pseudo-Hamilton circuit, on the caller's labels, to play with."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from sortedcontainers import SortedSet

from nx_kleiman.graphs.adapters import view_of
from nx_kleiman.graphs.reductions import starting_at
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kleiman.circuit import Circuit
from nx_kleiman.kleiman.moves import apply_potdtc, apply_three_cycle, interlace, rotate
from nx_kleiman.results import Node


class PseudoCycle:
    """A cyclic order H of a graph's nodes. A step that is no edge of the graph is a pseudo-arc.

    Parameters
    ----------
    G : networkx or igraph graph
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

    @property
    def order(self) -> list[Node]:
        """The nodes, from the first one given. O(n)."""
        return self._view.numbering.named(starting_at(self._circuit.order(), self._first, 1))

    @property
    def pseudo_arcs(self) -> Any:
        """PSEUDO, as a `SortedSet` of pairs (a, H(a)). O(n log n).

        It is sorted by a or, where labels cannot be compared, in the graph's order of nodes.
        """
        missing = self._missing_arcs()
        try:
            return SortedSet(missing, key=None if is_total(missing) else self._place)
        except TypeError:
            return SortedSet(missing, key=self._place)

    def _missing_arcs(self) -> list[tuple[Node, ...]]:
        view, labels = self._view, self._view.labels
        if view.size == 2 and not view.directed and view.count_edges(0, 1) == 1:
            return [tuple(self.order[::-1])]  # one edge cannot lead there and back
        arcs = [(v, self._circuit.successor(v)) for v in range(view.size)]
        return [(labels[u], labels[v]) for u, v in arcs if not view.has_edge(u, v)]

    def _place(self, arc: tuple[Node, Node]) -> int:
        return self._view.vertex(arc[0])

    @property
    def is_hamiltonian(self) -> bool:
        """Whether there is no pseudo-arc."""
        return not self._missing_arcs()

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
        if len(vertices) == 3:
            apply_three_cycle(self._circuit, *vertices)
        else:
            apply_potdtc(self._circuit, *vertices)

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
        """Make x the successor of a, by reversing the stretch from H(a) to x. O(√n).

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
        rotate(self._circuit, u, v)

    def __reduce__(self) -> tuple[Any, ...]:
        """For `copy` and `pickle`: a copy moves on its own."""
        return PseudoCycle, (self._graph, self.order)

    def __repr__(self) -> str:
        return f"<PseudoCycle of {self._view.size} nodes, {len(self._missing_arcs())} pseudo-arcs>"


def is_total(arcs: list[Any]) -> bool:
    """Sets, for one, compare without an error but cannot be sorted."""
    ordered = sorted(arcs)
    return all(one < other for one, other in pairwise(ordered))
