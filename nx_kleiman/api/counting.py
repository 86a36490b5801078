"""All the Hamiltonian cycles or paths, and their number."""

from collections.abc import Iterator
from typing import Any

from nx_kleiman.api.answers import OUT_OF_MEMORY, checked, gave_up
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.results import Node
from nx_kleiman.solvers.cycles.counting import CycleCounter, census_of


class CountingCall:
    """The solvers say first whether there is any answer. Only then does a census begin."""

    def __init__(self, graph: Any, time_limit: float | None = None, **asked: Any) -> None:
        self.context = Context(time_limit)
        self.view = view_of(graph, self.context.meter)
        self.problem = problem_on(self.view, **asked)

    def begin(self) -> CycleCounter | list[Ints]:
        """Return the census, or all the orders if inspection or a proof settles them."""
        if (census := census_of(self.view, self.problem, self.context)) is None:
            raise SearchLimitReached(gave_up(OUT_OF_MEMORY, self.context.budget))
        return census

    def answers(self) -> Iterator[list[Node]]:
        """Yield every cycle or path, as a checked list of nodes."""
        counter = self.begin()
        for order in counter if isinstance(counter, list) else counter.orders():
            yield checked(order, self.problem, self.view)[0]

    def count(self) -> int:
        """Return the number of cycles or paths."""
        budget = self.context.budget
        try:
            with budget.for_searching():
                counter = self.begin()
                return len(counter) if isinstance(counter, list) else counter.count()
        except OutOfTime as error:
            raise SearchLimitReached(gave_up(f"{error} while counting", budget)) from None


def all_hamiltonian_cycles(G: Any) -> Iterator[list[Node]]:
    """Yield each Hamiltonian cycle once, up to its start and, in a graph, its direction.

    The memory does not grow with their number. Parallel edges do not make two cycles of one.

    Parameters
    ----------
    G : networkx or igraph graph
        Its edges are read when the first cycle is asked for; it must not change after that.

    Yields
    ------
    list of nodes
        A cycle, closed as in ``[a, b, c, a]``.

    Raises
    ------
    NetworkXPointlessConcept
        If the graph has no nodes.

    See Also
    --------
    count_hamiltonian_cycles : often far quicker, if you need only their number.

    Examples
    --------
    >>> list(nk.all_hamiltonian_cycles(nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 2)])))
    [[0, 1, 2, 0]]

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000), Corollary 2.
    """
    return CountingCall(G).answers()


def all_hamiltonian_paths(
    G: Any, source: Node | None = None, target: Node | None = None
) -> Iterator[list[Node]]:
    """Yield each Hamiltonian path once; in a graph, a path and its reverse are one.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.

    Yields
    ------
    list of nodes

    Raises
    ------
    NodeNotFound
        If an end is not in the graph.

    See Also
    --------
    count_hamiltonian_paths : often far quicker, if you need only their number.

    Examples
    --------
    >>> sorted(nk.all_hamiltonian_paths(nx.cycle_graph(4), source=0))
    [[0, 1, 2, 3], [0, 3, 2, 1]]
    """
    return CountingCall(G, path=True, source=source, target=target).answers()


def count_hamiltonian_cycles(G: Any, *, time_limit: float | None = None) -> int:
    """Return how many cycles `all_hamiltonian_cycles` yields; on a narrow graph, without listing.

    Parameters
    ----------
    G : networkx or igraph graph
    time_limit : float, optional
        Seconds after which the count gives up.

    Returns
    -------
    int

    Raises
    ------
    SearchLimitReached
        At the time limit.

    See Also
    --------
    all_hamiltonian_cycles, all_hamiltonian_paths

    Notes
    -----
    A narrow graph is one of small treewidth, such as a ladder or a strip of a grid. There a dynamic
    programme counts in time linear in the length. Elsewhere the time grows with the count.

    Examples
    --------
    >>> nk.count_hamiltonian_cycles(nx.grid_2d_graph(8, 8))
    4638576
    """
    return CountingCall(G, time_limit).count()


def count_hamiltonian_paths(
    G: Any,
    source: Node | None = None,
    target: Node | None = None,
    *,
    time_limit: float | None = None,
) -> int:
    """Return how many paths `all_hamiltonian_paths` yields; on a narrow graph, without listing.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.
    time_limit : float, optional
        Seconds after which the count gives up.

    Returns
    -------
    int

    Raises
    ------
    SearchLimitReached
        At the time limit.

    See Also
    --------
    all_hamiltonian_cycles, all_hamiltonian_paths

    Notes
    -----
    A narrow graph is one of small treewidth, such as a ladder or a strip of a grid. There a dynamic
    programme counts in time linear in the length. Elsewhere the time grows with the count.

    Examples
    --------
    >>> nk.count_hamiltonian_paths(nx.petersen_graph())
    120
    """
    return CountingCall(G, time_limit, path=True, source=source, target=target).count()
