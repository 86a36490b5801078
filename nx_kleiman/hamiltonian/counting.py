"""All the Hamiltonian cycles or paths, and their number."""

from collections.abc import Iterator
from typing import Any

from nx_kleiman.budget import Budget, OutOfTime
from nx_kleiman.errors import SearchLimitReached
from nx_kleiman.exact.dp import find_plan
from nx_kleiman.exact.programme import Programme
from nx_kleiman.graphs.adapters import view_of
from nx_kleiman.hamiltonian.call import OUT_OF_MEMORY, inspect
from nx_kleiman.hamiltonian.portfolio import Portfolio
from nx_kleiman.hamiltonian.race import finish
from nx_kleiman.hamiltonian.request import Request, gave_up
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.kleiman.branches import Branches
from nx_kleiman.kleiman.contraction import Contraction
from nx_kleiman.kleiman.search import Search
from nx_kleiman.results import Node


class Census:
    """The solvers say first whether there is any answer; theirs is then H0 for the branches."""

    def __init__(self, graph: Any, time_limit: float | None = None, **asked: Any) -> None:
        self.meter, self.random = Meter(Budget(time_limit)), Random(0)
        self.view = view_of(graph, self.meter)
        self.request = Request(self.view, **asked)
        self.first: Ints | None = None

    def has_choices(self) -> bool:
        """Set `first`. False if there is no answer, or no room for another."""
        if verdict := inspect(self.view, self.request):
            self.first = verdict.order
            return False
        self.question = self.request.question(self.view.read())
        verdict = finish(
            Portfolio(Search(self.random, self.meter), self.meter).decide(self.question)
        )
        if verdict is None:
            raise SearchLimitReached(gave_up(OUT_OF_MEMORY, self.meter.budget))
        self.first = verdict.order
        if self.first is None:
            return False
        self.contraction = Contraction(self.question.instance(self.meter), self.meter)
        if self.contraction.paths.is_spanning():
            return False
        self.instance = self.contraction.contracted()
        return True

    def each_beginning(self) -> Iterator[Branches]:
        assert self.first is not None
        order = self.contraction.restrict(self.question.instance_order(self.first))
        branches = Branches(self.instance, order, self.meter)
        for beginning in branches.beginnings():
            branches.begin(*beginning)
            yield branches

    def answers(self) -> Iterator[list[Node]]:
        if self.has_choices():
            for branches in self.each_beginning():
                while branches.next_cycle():
                    cycle = self.contraction.expand(branches.circuit.order())
                    yield self.request.checked_nodes(self.question.answer(cycle))
        elif self.first is not None:
            yield self.request.checked_nodes(self.first)

    def count(self) -> int:
        try:
            with self.meter.budget:
                if not self.has_choices():
                    return int(self.first is not None)
                return self.count_if_narrow() or sum(each.count() for each in self.each_beginning())
        except OutOfTime as error:
            raise SearchLimitReached(
                gave_up(f"{error} while counting", self.meter.budget)
            ) from None

    def count_if_narrow(self) -> int | None:
        if plan := finish(find_plan(self.instance, self.random, self.meter)):
            programme = Programme(self.instance, plan, True, self.meter)
            if finish(programme.run()):
                return programme.cycles
        return None


def all_hamiltonian_cycles(G: Any) -> Iterator[list[Node]]:
    """Yield each Hamiltonian cycle once, up to its start and, in a graph, its direction.

    The memory does not grow with their number. Parallel edges do not make two cycles of one.

    Parameters
    ----------
    G : networkx or igraph graph

    Examples
    --------
    >>> list(nk.all_hamiltonian_cycles(nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 2)])))
    [[0, 1, 2, 0]]

    References
    ----------
    H. Kleiman, "Hamilton Circuits in Graphs and Digraphs" (2000), Corollary 2.
    """
    return Census(G).answers()


def all_hamiltonian_paths(
    G: Any, source: Node | None = None, target: Node | None = None
) -> Iterator[list[Node]]:
    """Yield each Hamiltonian path once; in a graph, a path and its reverse are one.

    Parameters
    ----------
    G : networkx or igraph graph
    source, target : node, optional
        The first and the last node. Each is free unless given.

    Examples
    --------
    >>> sorted(nk.all_hamiltonian_paths(nx.cycle_graph(4), source=0))
    [[0, 1, 2, 3], [0, 3, 2, 1]]
    """
    return Census(G, path=True, source=source, target=target).answers()


def count_hamiltonian_cycles(G: Any, *, time_limit: float | None = None) -> int:
    """Return how many cycles `all_hamiltonian_cycles` yields; on a narrow graph, without listing.

    Parameters
    ----------
    G : networkx or igraph graph
    time_limit : float, optional

    Raises
    ------
    SearchLimitReached
        At the time limit.

    Examples
    --------
    >>> nk.count_hamiltonian_cycles(nx.grid_2d_graph(8, 8))
    4638576
    """
    return Census(G, time_limit).count()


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
    time_limit : float, optional

    Raises
    ------
    SearchLimitReached
        At the time limit.

    Examples
    --------
    >>> nk.count_hamiltonian_paths(nx.petersen_graph())
    120
    """
    return Census(G, time_limit, path=True, source=source, target=target).count()
