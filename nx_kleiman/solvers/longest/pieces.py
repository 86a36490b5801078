"""The parts that need a search. Each keeps its race going from one pass to the next."""

from collections.abc import Hashable
from math import inf

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_doubles, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.problem import NO_EDGES, Problem, ends_of
from nx_kleiman.model.weights import Weights
from nx_kleiman.solvers.longest.partial_paths import PartialPath, PathsByStart
from nx_kleiman.solvers.longest.solvers.data import PieceData
from nx_kleiman.solvers.longest.solvers.portfolio import Search
from nx_kleiman.solvers.longest.subgraph import Subgraph

EndCosts = dict[int, float]  # of starting or of ending at each vertex where that is allowed


class Pieces:
    """A piece goes by a key that is the same in every pass."""

    def __init__(self, context: Context, tolerance: float) -> None:
        self.context, self.tolerance = context, tolerance
        self.searches: dict[Hashable, tuple[list[EndCosts], Search]] = {}
        self.steps = 0.0  # that each open piece gets in this pass
        self.open_count = 0  # of the pieces that could still use more
        self.known_path: list[int] = []  # for the piece that holds it, to go on from

    def cycle(self, key: Hashable, part: Subgraph, rival: PartialPath | None) -> PartialPath:
        """Return a piece's best cycle so far. It gets no work if it cannot beat its rival."""
        search = self.search_of(key, part, [])
        self.advance(search, rival.cost if rival else inf)
        outcome = search.outcome
        assert outcome.order is not None
        return PartialPath(
            outcome.weight, outcome.bound, [part.vertices[v] for v in as_list(outcome.order)]
        )

    def path(
        self,
        key: Hashable,
        part: Subgraph,
        starts: PathsByStart,
        ends: PathsByStart,
        rival: PartialPath | None = None,
    ) -> PartialPath | None:
        """Return the best path that comes by a front of `starts`, and leaves by a tail of `ends`.

        In an undirected part it uses an edge at least, and `starts` is one vertex or is `ends`.
        The search goes by the tails' costs. Their bounds may lie lower, but no path has more than
        one tail at each end, so the widest of those gaps come off the search's bound.
        """
        if not starts or not ends:
            return None
        sides, end_costs, level, gap = (starts, ends), [], 0.0, 0.0
        # The best end gets the cost of the best edge, so that all of a cycle's edges look alike.
        usual = float(part.costs.min())
        for tails in sides:
            minimum = min(tail.cost for tail in tails.values())
            end_costs.append({v: tail.cost - minimum + usual for v, tail in tails.items()})
            level += minimum - usual
            gap += max(tail.cost - tail.bound for tail in tails.values())
        search = self.search_of(key, part, end_costs)
        search.outcome.offset = level
        known = self.known_path
        if known and known[0] in starts and known[-1] in ends and set(known) <= set(part.vertices):
            order = np.searchsorted(part.vertices, known)
            search.data.offer(as_ints(np.r_[len(part.vertices), order]), search.outcome)
        self.advance(search, rival.cost - level if rival else inf)
        if (cycle := search.outcome.order) is None:
            return None
        path = [part.vertices[v] for v in as_list(cycle)[1:]]
        cost, bound = search.outcome.weight + level, search.outcome.bound + level - gap
        front = starts[path[0]]._replace(vertices=starts[path[0]].vertices[1:])
        return PartialPath(cost, bound, path[:-1], ends[path[-1]], front)

    def search_of(self, key: Hashable, part: Subgraph, end_costs: list[EndCosts]) -> Search:
        """Return a piece's search. New end costs make a new one, from the old one's answer."""
        old_end_costs, old = self.searches.get(key, (None, None))
        if old is not None and end_costs == old_end_costs:
            return old
        data = PieceData(closed_problem(part, end_costs, self.context.meter), self.context)
        search = Search(data, self.tolerance, old.outcome.order if old else None)
        self.searches[key] = end_costs, search
        return search

    def advance(self, search: Search, rival_cost: float) -> None:
        """Give a piece's search its steps, and count it if it may still beat its rival."""
        search.advance(self.steps, rival_cost)
        if search.is_open(rival_cost):
            self.open_count += 1


def closed_problem(part: Subgraph, end_costs: list[EndCosts], meter: Meter) -> Problem:
    """Return a piece as a problem for a cycle.

    With costs for a path's ends, the cycle is to pass a helper, whose edges have those costs.
    """
    helper = len(part.vertices)
    number = {v: i for i, v in enumerate(part.vertices)}
    arcs = ArcList(helper + 1 if end_costs else helper, len(part), meter)
    tails, heads = (np.searchsorted(part.vertices, ends) for ends in (part.tails, part.heads))
    arcs.extend(as_ints(tails), as_ints(heads), as_doubles(part.costs))
    required = NO_EDGES
    if end_costs:
        starts, ends = end_costs
        if not part.directed:
            if len(starts) == 1:
                required = ends_of((helper, number[v]) for v in starts)
            starts = ends = ends | starts
        for v, cost in starts.items():
            arcs.append(helper, number[v], cost)
        for v, cost in ends.items():
            arcs.append(number[v], helper, cost)
    graph, costs = arcs.lightest_arcs()
    return Problem(
        arcs.size,
        graph,
        part.directed,
        source=helper if end_costs else None,
        required=required,
        weights=Weights(Sparse(graph, costs), is_integer=True, arcs=graph),
        may_skip=True,
    )
