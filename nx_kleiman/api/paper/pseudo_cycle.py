"""The paper's pseudo-Hamilton circuit on the caller's labels, to play with and to repair."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from sortedcontainers import SortedSet

from nx_kleiman.api.cycles import hamiltonian_cycle
from nx_kleiman.api.paper.changes import Changes
from nx_kleiman.api.paper.labelled_circuit import LabelledCircuit
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.kleiman.circuit.moves import apply_potdtc, apply_three_cycle, interlace, rotate
from nx_kleiman.kleiman.search.repair import repair_locally
from nx_kleiman.results import Node, Repair


class PseudoCycle:
    """A cyclic order H of a graph's nodes. A step that is no edge of the graph is a pseudo-arc.

    Parameters
    ----------
    G : networkx or igraph graph
        Its edges are looked up as the moves need them. After you edit it, call `repair`.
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
        self._h = LabelledCircuit(G, order)
        self._pseudo, self._sorted_after_edits = SortedSet(), -1
        self._add_pseudo_arcs(self._h.pseudo_arcs_at(range(self._h.view.size)))

    @property
    def order(self) -> list[Node]:
        """The nodes, from the first one given, as long as that is in the graph. O(n)."""
        return self._h.nodes()

    @property
    def pseudo_arcs(self) -> Any:
        """PSEUDO, as a `SortedSet` of pairs (a, H(a)). Each move keeps it up to date.

        It is sorted by a or, where labels cannot be compared, in the graph's order of nodes.
        The set that you get is your own copy, which later moves leave as it is.
        """
        return self._pseudo.copy()

    def _add_pseudo_arcs(self, arcs: list[tuple[Node, Node]]) -> None:
        """Add to the sorted pseudo-arcs, choosing their order anew if the nodes have changed."""
        if arcs and self._sorted_after_edits != self._h.node_edits:
            key = None if can_be_sorted(self._h.view.labels) else self._position
            self._pseudo = SortedSet(self._pseudo, key)
            self._sorted_after_edits = self._h.node_edits
        self._pseudo.update(arcs)

    def _position(self, arc: tuple[Node, Node]) -> int:
        return self._h.view.vertex(arc[0])

    @property
    def is_hamiltonian(self) -> bool:
        """Whether there is no pseudo-arc. O(1)."""
        return not self._pseudo

    def successor(self, node: Node) -> Node:
        """Return H(node). O(1)."""
        return self._h.view.labels[self._h.successor(self._h.view.vertex(node))]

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
        self._pseudo.difference_update(self._h.pseudo_arcs_at(vertices))
        if len(vertices) == 3:
            apply_three_cycle(self._h.circuit, *map(self._h.exit, vertices))
        else:
            apply_potdtc(self._h.circuit, *map(self._h.exit, vertices))
        self._add_pseudo_arcs(self._h.pseudo_arcs_at(vertices))

    def _admissible_vertices(self, cycles: tuple[Iterable[Node], ...]) -> list[int] | None:
        """Return a 3-cycle's or a POTDTC's vertices, or None if it is not admissible."""
        if not all(isinstance(cycle, Iterable) for cycle in cycles):
            raise TypeError(f"each cycle must be a tuple of nodes, as in (1, 4, 8), not {cycles}")
        match [[self._h.view.vertex(node) for node in cycle] for cycle in cycles]:
            case [[a, b, c]] if self._h.circuit.clockwise(*map(self._h.exit, (a, b, c))):
                return [a, b, c]
            case [[a, c], [b, d]] if interlace(self._h.circuit, *map(self._h.exit, (a, c, b, d))):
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
        if self._h.view.directed:
            raise ValueError("a rotation reverses arcs, so a digraph has none")
        u, v = self._h.view.vertex(a), self._h.view.vertex(x)
        if u == v:
            raise ValueError(f"node {a!r} cannot be its own successor")
        after_u = self._h.circuit.successor(u)
        self._pseudo.difference_update(self._h.pseudo_arcs_at([u, v]))
        turning = [
            (tail, head)
            for tail, head in self._pseudo
            if self._h.circuit.clockwise(u, self._h.view.vertex(tail), v)
        ]
        rotate(self._h.circuit, u, v)
        self._pseudo.difference_update(turning)
        self._pseudo.update((head, tail) for tail, head in turning)
        self._add_pseudo_arcs(self._h.pseudo_arcs_at([u, after_u]))

    def repair(
        self, changed: Iterable[Node] | None, *, time_limit: float | None = None, seed: Any = 0
    ) -> Repair:
        """Make the order a Hamiltonian cycle of the graph as it is now.

        Algorithm G or D mends the order, and reads the neighbours of only the nodes that it
        reaches: about √n for one lost edge. If that fails, the full solver runs.

        Parameters
        ----------
        changed : iterable of nodes, or None
            The nodes that were added or removed, or that lost an edge, since the last repair.
            Only their steps are checked, so to leave one out is a mistake that can leave a
            wrong order. None checks every step.
        time_limit : float, optional
            In seconds.
        seed : int, default 0

        Returns
        -------
        Repair
            The links that it `removed` and `added`.

        Raises
        ------
        NoHamiltonianCycle, SearchLimitReached
            As `hamiltonian_cycle` does. The order then holds the graph's nodes, `pseudo_arcs` is
            up to date, and a later repair may succeed.

        Notes
        -----
        igraph renumbers its vertices when one is deleted. They are followed by their names or,
        without those, from the deleted ids in `changed`; then every step is checked. If you deleted
        some without names and added as many, pass None. In a networkx view every step is checked
        too, and only the full solver mends.

        Examples
        --------
        >>> G = nx.grid_2d_graph(30, 30)
        >>> H = nk.PseudoCycle(G, nk.hamiltonian_cycle(G))
        >>> edge = (15, 15), H.successor((15, 15))
        >>> G.remove_edge(*edge)
        >>> set(edge) in map(set, H.repair(edge).removed)
        True
        >>> nx.is_path(G, [*H.order, H.order[0]])
        True
        """
        context, h = Context(time_limit, seed=seed), self._h
        if isinstance(changed, str) or not (changed is None or isinstance(changed, Iterable)):
            raise TypeError(f"changed must be a collection of nodes or None, not {changed!r}")
        h.changes = Changes(h.view.directed)
        suspects = None if changed is None else [*changed]
        arcs = h.pseudo_arcs_at(h.follow_edits(suspects, [tail for tail, _ in self._pseudo]))
        self._pseudo.clear()
        try:
            if arcs and not self._mend_locally([tail for tail, _ in arcs], context):
                left = time_limit and max(0, time_limit - context.budget.seconds())
                h.start_over(hamiltonian_cycle(self._graph, time_limit=left, seed=seed))
        except BaseException:
            self._add_pseudo_arcs(h.pseudo_arcs_at(h.renumber()))
            raise
        changes, h.changes = h.changes, Changes(h.view.directed)
        return changes.net()

    def _mend_locally(self, tails: list[Node], context: Context) -> bool:
        """Mend the pseudo-arcs at these tails by a local search. Return whether it did."""
        h = self._h
        ends = [h.exit(h.view.vertex(tail)) for tail in tails]
        journal: list[tuple[int, int, int]] = []
        try:
            return h.view.can_follow_edits() and repair_locally(
                h.view, h.circuit, ends, journal, context
            )
        except OutOfTime:
            return False
        except KeyError as error:
            raise ValueError(f"changed leaves out the added or removed node {error}") from None
        finally:
            h.take_journal(journal)

    def __reduce__(self) -> tuple[Any, ...]:
        """For `copy` and `pickle`: a copy moves on its own."""
        return PseudoCycle, (self._graph, self.order)

    def __repr__(self) -> str:
        return f"<PseudoCycle of {self._h.view.size} nodes, {len(self._pseudo)} pseudo-arcs>"


def can_be_sorted(labels: list[Node]) -> bool:
    """Return whether labels have a total order. Sets compare, but have none."""
    try:
        return all(one < other for one, other in pairwise(sorted(labels)))
    except TypeError:
        return False
