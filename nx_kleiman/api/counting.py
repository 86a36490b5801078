"""All the Hamiltonian cycles or paths: a list of them, their number, or random ones."""

import math
from collections.abc import Hashable, Iterable, Iterator
from time import perf_counter
from typing import Any, cast

from nx_kleiman.api.answers import OUT_OF_MEMORY, checked, gave_up, result_of
from nx_kleiman.argument_types import Graph, NodeT, Seed
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import SearchLimitReached, error_for
from nx_kleiman.inputs.graphs.libraries import view_of
from nx_kleiman.inputs.options import checked_integer
from nx_kleiman.inputs.rules.constraints import only_order
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.results import Node
from nx_kleiman.solvers.census.census import Census, first_outcome, none_found
from nx_kleiman.solvers.census.listing import count_answers, each_answer, has_many_in_samples
from nx_kleiman.solvers.census.sampling import OutOfReach, random_answers

NOT_UNIFORM = "for draws from a Markov chain, pass uniform=False"


class CensusCall:
    """The solvers say first whether there is any answer. Only then does a census begin."""

    def __init__(
        self,
        G: Any,
        path: bool,
        source: Node | None = None,
        target: Node | None = None,
        *,
        required_edges: Iterable[Any],
        constraints: Constraints | None,
        time_limit: float | None,
        seed: Any = 0,
    ) -> None:
        self.context = Context(time_limit, seed=seed)
        self.view = view_of(G, self.context.meter)
        self.problem = problem_on(self.view, path, source, target, required_edges)
        if constraints is not None and (rules := only_order(constraints, "use solve_tsp")):
            from nx_kleiman.inputs.rules.on_vertices import with_rules  # which loads numpy

            self.problem = with_rules(self.problem, self.view, rules)
        self.first = Outcome()

    def census(self) -> Census | None:
        """Return the census, or None if it is proved that there is no answer."""
        problem, self.first = first_outcome(self.view, self.problem, self.context)
        if not self.first.is_settled:
            raise SearchLimitReached(gave_up(OUT_OF_MEMORY, self.context.budget))
        return None if self.first.order is None else Census(problem, self.first, self.context)

    def checked_in_time(
        self, orders: Iterator[Ints], is_for_each: bool, doing: str
    ) -> Iterator[list[Node]]:
        """Yield orders as checked lists of nodes. The clock stands while the caller has them."""
        budget, used = self.context.budget, 0.0
        while True:
            budget.started = perf_counter() - used
            try:
                with budget.for_searching():
                    if used > budget.time_limit:
                        budget.check()
                    if (order := next(orders, None)) is None:
                        return
            except OutOfTime as error:
                raise SearchLimitReached(gave_up(f"{error} while {doing}", budget)) from None
            nodes = checked(order, self.problem, self.view)[0]
            used = 0 if is_for_each else budget.seconds()
            yield nodes

    def listing(self) -> Iterator[list[Node]]:
        """Return an iterator over every cycle or path."""

        def orders() -> Iterator[Ints]:
            if census := self.census():
                yield from (order for _, order in each_answer(census))

        return self.checked_in_time(orders(), False, "listing")

    def draws(self, uniform: bool) -> Iterator[list[Node]]:
        """Return an endless iterator over random cycles or paths."""
        budget = self.context.budget

        def orders() -> Iterator[Ints]:
            try:
                if census := self.census():
                    yield from random_answers(census, uniform)
                    self.first = none_found()
            except OutOfReach:
                cause = f"exactly uniform draws are out of reach in this graph; {NOT_UNIFORM}"
                raise SearchLimitReached(gave_up(cause, budget)) from None
            result = result_of(self.first, self.problem, self.view, budget)
            raise error_for(result, self.problem.path)

        return self.checked_in_time(
            orders(), True, f"drawing; {NOT_UNIFORM}" if uniform else "drawing"
        )

    def count(self, cutoff: int | None) -> int:
        """Return the number of cycles or paths, or the cutoff if that is less."""
        budget = self.context.budget
        most = math.inf if cutoff is None else checked_integer(cutoff, "cutoff")
        try:
            with budget.for_searching():
                if has_many_in_samples(self.view, self.problem, self.context, most):
                    return cast(int, most)
                return count_answers(census, most) if (census := self.census()) else 0
        except OutOfTime as error:
            raise SearchLimitReached(gave_up(f"{error} while counting", budget)) from None


def all_hamiltonian_cycles(
    G: Graph[NodeT],
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    time_limit: float | None = None,
) -> Iterator[list[NodeT]]:
    """Yield each Hamiltonian cycle once, up to its start and, in a graph, its direction.

    Parallel edges do not make two cycles of one. The memory does not grow with their number,
    unless the cycles are so hard to find that several searches must look for them.

    Parameters
    ----------
    G : networkx or igraph graph
        Its edges are read when the first cycle is asked for; it must not change after that.
    required_edges, constraints : optional
        As for `solve`.
    time_limit : float, optional
        Seconds for the whole list, without those that you spend between its items.

    Yields
    ------
    list of nodes
        A cycle, closed as in ``[a, b, c, a]``.

    Raises
    ------
    NetworkXPointlessConcept
        If the graph has no nodes.
    SearchLimitReached
        At the time limit.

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
    return CensusCall(**locals(), path=False).listing()


def all_hamiltonian_paths(
    G: Graph[NodeT],
    source: Hashable | None = None,
    target: Hashable | None = None,
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    time_limit: float | None = None,
) -> Iterator[list[NodeT]]:
    """Yield each Hamiltonian path once; in a graph, a path and its reverse are one.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.
    required_edges, constraints, time_limit : optional
        As for `all_hamiltonian_cycles`.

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
    return CensusCall(**locals(), path=True).listing()


def count_hamiltonian_cycles(
    G: Graph[Any],
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    cutoff: int | None = None,
    time_limit: float | None = None,
) -> int:
    """Return how many cycles `all_hamiltonian_cycles` yields; on a narrow graph, without listing.

    Parameters
    ----------
    G : networkx or igraph graph
    required_edges, constraints : optional
        As for `solve`.
    cutoff : int, optional
        Count no further than this. 2 tells whether an answer is the only one.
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
    programme counts in time linear in the length. Any graph of up to 20 nodes is counted by
    subsets. Elsewhere the time grows with the count.

    Examples
    --------
    >>> nk.count_hamiltonian_cycles(nx.grid_2d_graph(8, 8))
    4638576
    """
    options = dict(locals())
    cutoff = options.pop("cutoff")
    return CensusCall(**options, path=False).count(cutoff)


def count_hamiltonian_paths(
    G: Graph[Any],
    source: Hashable | None = None,
    target: Hashable | None = None,
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    cutoff: int | None = None,
    time_limit: float | None = None,
) -> int:
    """Return how many paths `all_hamiltonian_paths` yields; on a narrow graph, without listing.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.
    required_edges, constraints : optional
        As for `solve`.
    cutoff : int, optional
        Count no further than this. 2 tells whether an answer is the only one.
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
    programme counts in time linear in the length. Any graph of up to 20 nodes is counted by
    subsets. Elsewhere the time grows with the count.

    Examples
    --------
    >>> nk.count_hamiltonian_paths(nx.petersen_graph())
    120
    """
    options = dict(locals())
    cutoff = options.pop("cutoff")
    return CensusCall(**options, path=True).count(cutoff)


def random_hamiltonian_cycles(
    G: Graph[NodeT],
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    uniform: bool = True,
    seed: Seed = 0,
    time_limit: float | None = None,
) -> Iterator[list[NodeT]]:
    """Yield random Hamiltonian cycles, without end.

    Parameters
    ----------
    G : networkx or igraph graph
        Its edges are read when the first cycle is asked for; it must not change after that.
    required_edges, constraints : optional
        As for `solve`.
    uniform : bool
        True: the draws are independent, and each cycle is exactly as likely as any other. That
        works for small, narrow and dense graphs, and for those with few cycles.
        False: where it does not, a Markov chain serves, which need not reach every cycle.
    seed : int, random state or None
        The same input and seed give the same cycles. Pass None for others each time.
    time_limit : float, optional
        Seconds for each draw; the first includes the set-up.

    Yields
    ------
    list of nodes
        A cycle, closed as in ``[a, b, c, a]``. In an undirected graph its direction is not random.

    Raises
    ------
    NoHamiltonianCycle
        If it is proved that there is none.
    SearchLimitReached
        At the time limit, or where uniform draws are out of reach.

    Examples
    --------
    >>> len(next(nk.random_hamiltonian_cycles(nx.grid_2d_graph(6, 6), seed=None)))
    37
    """
    options = dict(locals())
    uniform = options.pop("uniform")
    return CensusCall(**options, path=False).draws(uniform)


def random_hamiltonian_paths(
    G: Graph[NodeT],
    source: Hashable | None = None,
    target: Hashable | None = None,
    *,
    required_edges: Iterable[Any] = (),
    constraints: Constraints | None = None,
    uniform: bool = True,
    seed: Seed = 0,
    time_limit: float | None = None,
) -> Iterator[list[NodeT]]:
    """Yield random Hamiltonian paths, without end.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.
    required_edges, constraints, uniform, seed, time_limit : optional
        As for `random_hamiltonian_cycles`.

    Yields
    ------
    list of nodes
        In an undirected graph a path and its reverse are one, and the direction is not random.

    Raises
    ------
    NoHamiltonianPath
        If it is proved that there is none.
    SearchLimitReached
        At the time limit, or where uniform draws are out of reach.

    Examples
    --------
    >>> next(nk.random_hamiltonian_paths(nx.grid_2d_graph(5, 5), source=(0, 0)))[0]
    (0, 0)
    """
    options = dict(locals())
    uniform = options.pop("uniform")
    return CensusCall(**options, path=True).draws(uniform)
