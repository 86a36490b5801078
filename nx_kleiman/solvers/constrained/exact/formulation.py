"""A route with groups and prizes as an integer programme.

See Fischetti, Salazar and Toth: Operations Research 45 (1997) for groups, and INFORMS Journal on
Computing 10 (1998) for prizes.
"""

import math
from itertools import combinations

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.lp.cuts.optional import Cut, EdgeList
from nx_kleiman.solvers.lp.cuts.separation import MIN_VIOLATION, NOISE
from nx_kleiman.solvers.lp.optional import OptionalFormulation
from nx_kleiman.solvers.lp.scale import Scale

BUDGET_BITS = 20  # of a fractional weight in the budget's row
FLOW_UNIT = 100_000  # scipy's flows are integers
PAIRS_PER_GROUP = 3  # that one round looks for a cut between
FLOW_STEPS = 30_000


class RouteFormulation(OptionalFormulation):
    """The route as a cycle, on which skipping a vertex costs its prize.

    A path is closed by the helper. A cycle needs three vertices, so the shorter routes are tried
    one by one first.
    """

    def __init__(self, data: RouteData, outcome: Outcome) -> None:
        self.data, self.outcome, problem = data, outcome, data.problem
        self.offer_short_routes()
        usable = np.r_[data.is_allowed[:-1], problem.path]
        is_edge = np.isfinite(data.matrix) & usable & usable[:, None]
        is_edge &= data.group_of != data.group_of[:, None]
        tails, heads = np.nonzero(is_edge if problem.directed else np.triu(is_edge))
        weights, maximizes_prize = data.matrix[tails, heads], data.maximizes_prize
        costs = np.zeros_like(weights) if maximizes_prize else weights
        depot = data.helper if problem.path else data.start
        no_floor = np.full(data.size, -1e300)
        edges = EdgeList(data.size, tails, heads, costs, problem.directed, depot, no_floor)
        usual = np.abs(data.prizes).mean() + (0 if maximizes_prize else np.median(np.abs(weights)))
        self.all_prizes = math.fsum(data.prizes.tolist())
        super().__init__(
            edges, data.prizes, usual or 1, problem.has_integer_objective(), data.context
        )
        self.columns.upper[len(tails) + np.flatnonzero(data.is_sure)] = 0
        self.require_edges()
        cheap = np.argsort(np.where(is_edge, data.matrix, math.inf), axis=1)[:, :8]
        is_first = np.zeros_like(is_edge)
        np.put_along_axis(is_first, cheap, True, 1)
        first = np.flatnonzero((is_first | is_first.T)[tails, heads] | (heads == data.helper))
        loops = len(tails) + np.arange(data.size)
        self.first_columns = np.union1d(np.r_[first, loops], np.flatnonzero(self.columns.lower))
        self.groups = [np.flatnonzero(data.group_of == g) for g in np.flatnonzero(data.choices > 1)]
        self.first_cuts = self.as_rows([*self.group_rows(), *self.budget_rows(weights)])
        sure_groups = np.flatnonzero(~data.is_optional)
        self.pairs = list(combinations(sure_groups.tolist(), 2)) if self.groups else []

    def offer_short_routes(self) -> None:
        """Offer each route of one or two vertices, which the LP cannot express."""
        data = self.data
        if np.count_nonzero(~data.is_optional) > 2:
            return
        for v in np.flatnonzero(data.is_allowed).tolist():
            alone, there_and_back = (
                [v, data.helper if data.problem.path else v],
                [data.start, v, data.end],
            )
            for route in alone, there_and_back:
                data.offer(as_ints(route), "inspection", self.outcome)

    def require_edges(self) -> None:
        """Fix the required edges at 1, and the helper's edges to the given ends."""
        problem, edges, helper = self.data.problem, self.edges, self.data.helper
        required = problem.required_pairs()
        if problem.path:
            required += [(helper, problem.source)] if problem.source is not None else []
            required += [(problem.target, helper)] if problem.target is not None else []
        for pair in required:
            u, v = pair if problem.directed else sorted(pair)
            self.columns.lower[
                (self.columns.tails == u) & (np.r_[edges.heads, [-1] * edges.size] == v)
            ] = 1

    def group_rows(self) -> list[Cut]:
        """Return the rows that use at most one vertex of each group; of a needed one, just one."""
        rows, first_use = [], len(self.edges.costs)
        for members in self.groups:
            ones = np.ones(len(members), int)
            rows.append(Cut(first_use + members, -ones, -1))
            if not self.data.is_optional[self.data.group_of[members[0]]]:
                rows.append(Cut(first_use + members, ones, 1))
        return rows

    def budget_rows(self, weights: Floats) -> list[Cut]:
        """Return the budget's row.

        Weights are rounded down, so every route within it keeps that.
        """
        if self.data.budget == math.inf:
            return []
        scale = Scale.fitting(max(np.abs(weights).max(), abs(self.data.budget)), BUDGET_BITS, False)
        exponent = min(scale.exponent, 0) if self.data.weights.is_integer else scale.exponent
        factors = Scale(exponent, False).down(weights)
        limit = math.floor(math.ldexp(self.data.budget, exponent))
        return [Cut(np.arange(len(weights)), -factors, -limit)]

    def wanted_bound(self) -> float:
        return self.outcome.wanted_bound() + self.all_prizes

    def prove(self, bound: float) -> None:
        is_exact = self.scale.is_integer or not self.all_prizes
        error = 0 if is_exact else 2 * math.ulp(abs(bound) + abs(self.all_prizes))
        self.data.prove(bound - self.all_prizes - error, self.outcome)

    def follow(self, flows: Floats, uses: Floats) -> None:
        """Offer the LP's solution if it is one cycle."""
        used, data = flows > 0.5, self.data
        neighbors: dict[int, list[int]] = {}
        for u, v in zip(
            self.edges.tails[used].tolist(), self.edges.heads[used].tolist(), strict=True
        ):
            neighbors.setdefault(u, []).append(v)
            if not self.edges.directed:
                neighbors.setdefault(v, []).append(u)
        route = [self.edges.depot if self.edges.depot >= 0 else int(uses.argmax())]
        seen = set(route)
        while onward := [v for v in neighbors.get(route[-1], ()) if v not in seen]:
            route.append(onward[0])
            seen.add(onward[0])
        data.offer(as_ints([*route, route[0]]), "branch_and_cut", self.outcome)
        if data.problem.path:
            data.offer(as_ints(route[::-1]), "branch_and_cut", self.outcome)

    def own_cuts(self, flows: Floats, uses: Floats) -> list[Cut]:
        """Return violated cuts that count a group's uses as one."""
        cuts = [cut for members in self.groups for cut in self.fan_cuts(members, flows, uses)]
        random, enough = self.context.random, PAIRS_PER_GROUP * len(self.groups)
        for tried, i in enumerate(random.permutation(len(self.pairs))):
            if tried >= enough and cuts:
                break
            cuts += self.cut_between(*self.pairs[i], flows, uses)
        return list({cut.columns.tobytes(): cut for cut in cuts}.values())

    def fan_cuts(self, members: Indices, flows: Floats, uses: Floats) -> list[Cut]:
        """Return violated cuts that give a vertex at most one edge to a group."""
        edges, cuts = self.edges, []
        is_at_tail, is_at_head = np.isin(edges.tails, members), np.isin(edges.heads, members)
        touching = np.flatnonzero(is_at_tail | is_at_head)
        other = np.where(is_at_tail, edges.heads, edges.tails)[touching]
        is_overused = np.bincount(other, flows[touching], edges.size) > uses + MIN_VIOLATION
        for v in np.flatnonzero(is_overused):
            fan = touching[other == v]
            cuts.append(Cut(np.r_[len(flows) + v, fan], np.r_[1, np.full(len(fan), -1)], 0))
        return cuts

    def cut_between(self, one: int, other: int, flows: Floats, uses: Floats) -> list[Cut]:
        """Return a violated cut between two groups, if a maximum flow finds one.

        A route that visits one group inside a set and another outside uses two cut edges.
        """
        edges, size, used = self.edges, self.edges.size, flows > NOISE
        sources, sinks = (np.flatnonzero(self.data.group_of == group) for group in (one, other))
        tails = np.r_[edges.tails[used], edges.heads[used], np.full(len(sources), size), sinks]
        heads = np.r_[edges.heads[used], edges.tails[used], sources, np.full(len(sinks), size + 1)]
        values = np.r_[flows[used], flows[used], 2 * uses[sources], 2 * uses[sinks]].clip(min=0)
        ends = tails.astype(np.intc), heads.astype(np.intc)
        capacities = csr_array(
            (np.rint(values * FLOW_UNIT).astype(np.intc), ends), (size + 2, size + 2)
        )
        found = maximum_flow(capacities, size, size + 1)
        self.context.meter.spend(FLOW_STEPS)
        if found.flow_value > (2 - 10 * MIN_VIOLATION) * FLOW_UNIT:
            return []
        is_inside = np.zeros(size + 2, bool)
        is_inside[
            breadth_first_order(capacities - found.flow > 0, size, return_predecessors=False)
        ] = True
        cut_edges = np.flatnonzero(is_inside[edges.tails] != is_inside[edges.heads])
        visits = np.r_[sources[is_inside[sources]], sinks[~is_inside[sinks]]]
        factors = np.r_[np.ones(len(cut_edges), int), np.full(len(visits), -2)]
        return [Cut(np.r_[cut_edges, len(flows) + visits], factors, -2)]
