"""The postman's problem as a linear programme.

The walk passes each required edge, and adds the lightest set of edges that makes an Euler tour
possible. In a digraph that is a minimum-cost flow, and in a graph a minimum T-join (Edmonds and
Johnson, 1973). One programme covers both, and their mixture. Its odd cuts say that a closed walk
crosses any cut an even number of times.
"""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, dijkstra, minimum_spanning_tree

from nx_kleiman.engine.solver import Context, Work
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.model.weights import Floats, Indices
from nx_kleiman.solvers.lp.cuts.cut_tree import CutTree
from nx_kleiman.solvers.lp.cuts.separation import MIN_VIOLATION, NOISE, FractionalSolution
from nx_kleiman.solvers.lp.sparse import SparseLp
from nx_kleiman.solvers.walks.postman.euler import euler_tour

MAX_DEGREE_WITH_PARITY_ROWS = 8
UNUSED_EDGE_PART = 0.1  # of its weight, that rounding counts for an edge beside its reduced cost
MAX_ROUNDS, MAX_MIXED_ROUNDS = 400, 60
MAX_DIVES, DIVES_PER_FLOW = 100, 20
COLUMNS_PER_ROUNDED = 100  # of the fractional ones; to round more at once is quicker and worse


class PostmanLp(SparseLp):
    """Column j counts the passes of an edge or arc beyond those that are required.

    In a digraph, a required edge with two directions has both as columns, which count all passes.

    Attributes
    ----------
    best
        How often the lightest walk so far passes each column, in all.
    bound
        No walk is lighter.
    """

    def __init__(
        self,
        ends: tuple[Indices, Indices],
        costs: Floats,
        required: Indices,
        directed: bool,
        context: Context,
    ) -> None:
        """`required` has a row for each required edge: its two columns, or its one column twice."""
        upper = np.full(len(costs), 2 * len(required) + 2 if directed else 1, float)
        super().__init__(costs, upper, context.meter)
        (self.tails, self.heads), self.required = ends, required
        self.directed, self.context, self.size = directed, context, 1 + int(np.max(ends))
        self.is_two_way = required[:, 0] != required[:, 1]
        self.passes = np.bincount(required[~self.is_two_way, 0], minlength=len(costs))
        self.is_odd = self.degrees(np.bincount(required[:, 0], minlength=len(costs))) % 2 == 1
        self.helpers: list[int] = []  # the vertices that close an open walk
        self.best: Indices | None = None
        self.bound = -math.inf
        self.add_first_rows()

    def degrees(self, counts: Indices) -> Indices:
        """Return each vertex's degree when each column is there so many times."""
        both = np.bincount(np.r_[self.tails, self.heads], np.r_[counts, counts], self.size)
        return both.astype(int)

    def incidence(self, at_heads: int) -> csr_array:
        """Return the incidence matrix, with 1 at each column's tail and this at its head."""
        columns, ones = np.arange(len(self.costs)), np.ones(len(self.costs))
        entries = (
            np.r_[ones, at_heads * ones],
            (np.r_[self.tails, self.heads], np.r_[columns, columns]),
        )
        return csr_array(entries, (self.size, len(self.costs)))

    def add_first_rows(self) -> None:
        """Add the rows for balance or for parity, and the odd cut around each odd vertex."""
        if self.directed:
            balance, pairs = self.incidence(-1), self.required[self.is_two_way]
            self.add_rows(balance, -balance @ self.passes, is_equation=True)
            starts = 2 * np.arange(len(pairs) + 1)
            either = csr_array(
                (np.ones(pairs.size), pairs.ravel(), starts), (len(pairs), len(self.costs))
            )
            self.add_rows(either, np.ones(len(pairs)))
        else:  # at an even vertex, one more edge needs another
            at = self.incidence(1)
            is_plain = ~self.is_odd & (np.diff(at.indptr) <= MAX_DEGREE_WITH_PARITY_ROWS)
            owners, columns = at[is_plain].nonzero()
            own = csr_array(
                (np.full(len(columns), 2.0), (np.arange(len(columns)), columns)),
                (len(columns), len(self.costs)),
            )
            self.add_rows(at[is_plain][owners] - own, np.zeros(len(columns)))
        if self.is_two_way.any() or not self.directed:
            self.add_cuts(np.where(self.is_odd, np.arange(self.size), -1))

    def pass_once(self, column: int) -> None:
        """Let the walk pass a required edge just once, and each of its two ends too."""
        self.forbid(column)
        self.helpers = [self.tails[column], self.heads[column]]
        if not self.directed:
            self.add_rows(self.incidence(1)[self.helpers], np.ones(2), is_equation=True)

    def add_cuts(self, set_of: Indices) -> None:
        """Add the odd cut around each of some disjoint sets. A vertex in none has -1."""
        sets, numbers = np.unique(np.r_[-1, set_of], return_inverse=True)
        tails, heads = numbers[1:][self.tails], numbers[1:][self.heads]
        crossing = np.flatnonzero(tails != heads)
        entries = (
            np.ones(2 * len(crossing)),
            (np.r_[tails[crossing], heads[crossing]], np.r_[crossing, crossing]),
        )
        rows = csr_array(entries, (len(sets), len(self.costs)))[1:]
        counted = np.bincount(self.required[self.is_two_way, 0], minlength=len(self.costs))
        self.add_rows(rows, 1.0 + rows @ counted)

    def add_violated_cuts(self, values: Floats) -> bool:
        """Add violated odd cuts (Padberg and Rao, 1982), and return whether there were any."""
        extra, pairs = values.copy(), self.required[self.is_two_way]
        extra[pairs[:, 0]], extra[pairs[:, 1]] = values[pairs].sum(axis=1) - 1, 0
        used = (extra > NOISE) & (self.tails != self.heads)
        support = FractionalSolution(
            self.size, self.tails[used], self.heads[used], extra[used], np.arange(self.size)
        )
        part = support.parts(support.values > 0)
        is_odd_part = np.bincount(part, self.is_odd) % 2 == 1
        if is_odd_part.any():
            self.add_cuts(np.where(is_odd_part[part], part, -1))
        fractional_parts = part[
            support.tails[np.abs(support.values - np.rint(support.values)) > NOISE]
        ]
        is_open = np.isin(part, fractional_parts)[support.tails] & ~is_odd_part[part[support.tails]]
        rest = FractionalSolution(
            self.size,
            support.tails[is_open],
            support.heads[is_open],
            support.values[is_open],
            np.arange(self.size),
        )
        tree = CutTree(rest.support(), as_doubles(rest.values), self.context.meter)
        position, below = np.asarray(tree.position), np.asarray(tree.below)
        order = np.argsort(position)
        odd_before = np.r_[0, np.cumsum(self.is_odd[order])]
        is_odd_set = (odd_before[position + below] - odd_before[position]) % 2 == 1
        tops = np.flatnonzero(
            is_odd_set & (np.asarray(tree.value) < 1 - MIN_VIOLATION) & (rest.degrees() > 0)
        )
        set_of = np.full(self.size, -1)
        for top in tops[np.argsort(below[tops])].tolist():
            if (set_of[members := order[position[top] : position[top] + below[top]]] < 0).all():
                set_of[members] = top
        if len(tops):
            self.add_cuts(set_of)
        return bool(len(tops) or is_odd_part.any())

    def offer(self, passes: Indices) -> None:
        """Keep a walk if it is the lightest so far. Rounding may have passed a helper again."""
        is_lighter = self.best is None or passes @ self.costs < self.best @ self.costs
        if is_lighter and (self.degrees(passes)[self.helpers] == 2).all():
            self.best = passes

    def search(self, end: float) -> Work[None]:
        """Improve `best` and `bound`. `end` is the time, in the budget's seconds, to plan for."""
        budget, needs_cuts = self.context.budget, self.is_two_way.any() or not self.directed
        for _ in range(MAX_MIXED_ROUNDS if self.directed else MAX_ROUNDS):
            if not (yield from self.solve()):
                self.bound = math.inf
                return
            values = self.values()
            self.bound = max(self.bound, self.dual_bound(self.passes * self.costs))
            is_integer = np.abs(values - np.rint(values)).max() < NOISE
            if not self.directed:
                self.offer(self.passes + self.as_join(values))
            elif is_integer:
                self.offer(self.passes + np.rint(values).astype(int))
            yield
            is_late = self.directed and 2 * budget.seconds() > end  # a flow is still to be solved
            if is_late or not (needs_cuts and self.add_violated_cuts(values)):
                break
        if self.directed and not is_integer:
            yield from self.orient(values)
            yield from self.dive()

    def orient(self, values: Floats) -> Work[None]:
        """Offer the lightest walk that passes each two-way edge as these values direct it."""
        flow = self.oriented(values)
        if (yield from flow.solve()):
            self.offer(flow.passes + np.rint(flow.values()).astype(int))
        yield

    def dive(self) -> Work[None]:
        """Round up the columns that are nearest to that, and solve again, until none is left."""
        for turn in range(1, MAX_DIVES + 1):
            if not (yield from self.solve()):
                return
            values = self.values()
            parts = values - np.floor(values + NOISE)
            if not (count := np.count_nonzero(parts > NOISE)):
                self.offer(self.passes + np.rint(values).astype(int))
                return
            if turn % DIVES_PER_FLOW == 0:
                yield from self.orient(values)
            self.add_violated_cuts(values)
            for column in np.argsort(-parts, kind="stable")[
                : 1 + count // COLUMNS_PER_ROUNDED
            ].tolist():
                self.require(column, math.ceil(values[column]))

    def oriented(self, values: Floats) -> "PostmanLp":
        """Return the flow problem that is left when each two-way edge has the LP's direction.

        Edges that it uses equally both ways are directed along trails, which keeps most balances.
        """
        one, other = self.required.T
        chosen = np.where(values[one] >= values[other], one, other)
        is_tied = self.is_two_way & (np.abs(values[one] - values[other]) < 0.5)
        tied = np.flatnonzero(is_tied & (values[one] + values[other] < 1.5))
        tails, heads = self.tails[one[tied]], self.heads[one[tied]]
        degrees = np.bincount(np.r_[tails, heads], minlength=self.size)
        # A hub joins each odd vertex once and each other twice, so one tour has all the trails.
        ends = np.r_[np.flatnonzero(degrees), np.flatnonzero((degrees > 0) & (degrees % 2 == 0))]
        hub = np.full_like(ends, self.size)
        for edge, is_backwards in euler_tour(
            np.r_[hub, tails], np.r_[ends, heads], False, self.size
        ):
            if edge >= len(ends):
                i = tied[edge - len(ends)]
                chosen[i] = other[i] if is_backwards else one[i]
        flow = PostmanLp(
            (self.tails, self.heads), self.costs, np.c_[chosen, chosen], True, self.context
        )
        for column in np.flatnonzero(self.upper == 0).tolist():
            flow.forbid(column)
        return flow

    def as_join(self, values: Floats) -> Indices:
        """Round a solution, and mend the vertices' parity along a Steiner tree (Mehlhorn, 1988)."""
        join = (values > 0.5).astype(int)
        is_wrong = (self.degrees(join) % 2 == 1) != self.is_odd
        if not is_wrong.any():
            return join
        # An edge that the LP uses is nearly free to flip: that often saves weight.
        reduced, usual = np.abs(self.reduced_costs()), float(self.costs.mean()) or 1.0
        costs = reduced + np.where(values > NOISE, 0, UNUSED_EDGE_PART * self.costs) + 1e-3 * usual
        usable = np.flatnonzero(self.upper > 0)
        usable = usable[np.argsort(costs[usable], kind="stable")]
        keys = np.minimum(self.tails, self.heads) * self.size + np.maximum(self.tails, self.heads)
        keys, first = np.unique(keys[usable], return_index=True)
        tails, heads = np.array(np.divmod(keys, self.size), np.intc)  # as older scipy needs
        lengths = costs[usable[first]]
        graph = csr_array((lengths, (tails, heads)), (self.size, self.size))
        sources = np.flatnonzero(is_wrong)
        away, before, _ = dijkstra(graph, False, sources, return_predecessors=True, min_only=True)
        is_on_path = (before[tails] == heads) | (before[heads] == tails)
        lengths = np.where(is_on_path, 1e-4 * usual, lengths + away[tails] + away[heads])
        tree = minimum_spanning_tree(csr_array((lengths, (tails, heads)), graph.shape))
        order, parent = breadth_first_order(tree, int(is_wrong.argmax()), directed=False)
        wrong, parents, flipped = is_wrong.tolist(), parent.tolist(), []
        for v in order[:0:-1].tolist():
            if wrong[v]:
                wrong[parents[v]] ^= True
                flipped.append(min(v, parents[v]) * self.size + max(v, parents[v]))
        join[usable[first[np.searchsorted(keys, flipped)]]] ^= 1
        return join
