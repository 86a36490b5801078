"""The parts that need a search. Each keeps its race going from one pass to the next."""

from collections.abc import Hashable
from math import inf

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_doubles, as_ints, as_list
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.longest.parts import Part
from nx_kleiman.longest.solvers.groundwork import Groundwork
from nx_kleiman.longest.solvers.portfolio import Search
from nx_kleiman.longest.tails import Tail, Tails
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.distances import Sparse
from nx_kleiman.model.problem import Problem, ends_of
from nx_kleiman.model.weights import Weights

Prices = dict[int, float]  # of starting or of ending at each vertex where that is allowed


class Pieces:
    """A piece goes by a key that is the same in every pass."""

    def __init__(self, context: Context, tolerance: float) -> None:
        self.context, self.tolerance = context, tolerance
        self.searches: dict[Hashable, tuple[list[Prices], Search]] = {}
        self.steps = 0.0  # that each open piece gets in this pass
        self.open_count = 0  # of the pieces that could still use more

    def cycle(self, key: Hashable, part: Part, rival: Tail | None) -> Tail:
        """It gets no work if it cannot beat its rival."""
        search = self.search_of(key, part, [])
        self.advance(search, rival.cost if rival else inf)
        outcome = search.outcome
        assert outcome.order is not None
        return Tail(
            outcome.weight, outcome.bound, [part.vertices[v] for v in as_list(outcome.order)]
        )

    def path(
        self, key: Hashable, part: Part, starts: Tails, ends: Tails, rival: Tail | None = None
    ) -> Tail | None:
        """The best path that comes by a front of `starts`, and leaves by a tail of `ends`.

        In an undirected part it uses an edge at least, and `starts` is one vertex or is `ends`.
        The search goes by the tails' costs. Their bounds may lie lower, but no path has more than
        one tail at each end, so the widest of those gaps come off the search's bound.
        """
        if not starts or not ends:
            return None
        sides, prices, level, gap = (starts, ends), [], 0.0, 0.0
        # The best end gets the price of the best edge, so that all of a cycle's edges look alike.
        usual = float(part.costs.min())
        for tails in sides:
            least = min(tail.cost for tail in tails.values())
            prices.append({v: tail.cost - least + usual for v, tail in tails.items()})
            level += least - usual
            gap += max(tail.cost - tail.bound for tail in tails.values())
        search = self.search_of(key, part, prices)
        search.outcome.offset = level
        self.advance(search, rival.cost - level if rival else inf)
        if (order := search.outcome.order) is None:
            return None
        path = [part.vertices[v] for v in as_list(order)[1:]]
        cost, bound = search.outcome.weight + level, search.outcome.bound + level - gap
        front = starts[path[0]]._replace(vertices=starts[path[0]].vertices[1:])
        return Tail(cost, bound, path[:-1], ends[path[-1]], front)

    def search_of(self, key: Hashable, part: Part, prices: list[Prices]) -> Search:
        """New prices make a new problem, which starts from the answer to the old one."""
        old_prices, old = self.searches.get(key, (None, None))
        if old is not None and prices == old_prices:
            return old
        ground = Groundwork(closed_problem(part, prices, self.context.meter), self.context)
        search = Search(ground, self.tolerance, old.outcome.order if old else None)
        self.searches[key] = prices, search
        return search

    def advance(self, search: Search, rival_cost: float) -> None:
        search.advance(self.steps, rival_cost)
        if search.is_open(rival_cost):
            self.open_count += 1


def closed_problem(part: Part, prices: list[Prices], meter: Meter) -> Problem:
    """With prices for a path's ends, the cycle is to pass a helper, whose edges have them."""
    helper = len(part.vertices)
    number = {v: i for i, v in enumerate(part.vertices)}
    arcs = ArcList(helper + 1 if prices else helper, len(part), meter)
    tails, heads = (np.searchsorted(part.vertices, ends) for ends in (part.tails, part.heads))
    arcs.extend(as_ints(tails), as_ints(heads), as_doubles(part.costs))
    problem = Problem(arcs.size, directed=part.directed, may_skip=True)
    if prices:
        problem.source, (starts, ends) = helper, prices
        if not part.directed:
            if len(starts) == 1:
                problem.required = ends_of((helper, number[v]) for v in starts)
            starts = ends = ends | starts
        for v, price in starts.items():
            arcs.append(helper, number[v], price)
        for v, price in ends.items():
            arcs.append(number[v], helper, price)
    problem.edges, costs = arcs.lightest_arcs()
    problem.weights = Weights(Sparse(problem.edges, costs), is_whole=True, arcs=problem.edges)
    return problem
