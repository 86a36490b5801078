"""The lightest walk along required edges that hang together: the Chinese postman problem.

It passes each of them, and adds the lightest set of edges that makes an Euler tour possible. In a
digraph that is a minimum-cost flow, and in a graph a minimum T-join (Edmonds and Johnson, 1973).
One linear programme covers both, and their mixture. Its odd cuts say that a closed walk crosses
any cut an even number of times.
"""

import math
from collections.abc import Iterator
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array, vstack
from scipy.sparse.csgraph import (
    breadth_first_order,
    connected_components,
    dijkstra,
    minimum_spanning_tree,
)

from nx_kleiman.engine.solver import Context
from nx_kleiman.kernel.arrays import as_doubles
from nx_kleiman.lp.cuts.cut_tree import CutTree
from nx_kleiman.lp.cuts.separation import MIN_VIOLATION, NOISE, FractionalSolution
from nx_kleiman.model.weights import Floats, Indices

MAX_DEGREE_WITH_PARITY_ROWS = 8
UNUSED_EDGE_PART = 0.1  # of its weight, that rounding counts for an edge beside its reduced cost
MAX_ROUNDS, MAX_MIXED_ROUNDS = 400, 60
MAX_BRANCHINGS, MAX_COLUMNS_FOR_BRANCHING = 200, 3_000


class Postman:
    """Column j counts the passes of an edge or arc beyond those that are required.

    In a digraph, a required edge with two directions has both as columns, which count all passes.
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
        (self.tails, self.heads), self.costs, self.required = ends, costs, required
        self.directed, self.context, self.size = directed, context, 1 + int(np.max(ends))
        self.is_two_way = required[:, 0] != required[:, 1]
        self.passes = np.bincount(required[~self.is_two_way, 0], minlength=len(costs))
        self.is_odd = self.degrees(np.bincount(required[:, 0], minlength=len(costs))) % 2 == 1
        self.upper = np.full(len(costs), 2 * len(required) + 2 if directed else 1, float)
        self.unit = float(costs.mean()) or 1.0
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("parallel", "off")
        self.highs.setOptionValue("dual_feasibility_tolerance", 1e-10)
        none = np.zeros(0, np.intc)
        self.highs.addCols(
            len(costs), costs / self.unit, 0 * costs, self.upper, 0, none, none, np.zeros(0)
        )
        self.rows, self.lower, self.is_equation = (
            csr_array((0, len(costs))),
            np.zeros(0),
            np.zeros(0, bool),
        )
        self.add_first_rows()

    def degrees(self, counts: Indices) -> Indices:
        both = np.bincount(np.r_[self.tails, self.heads], np.r_[counts, counts], self.size)
        return both.astype(int)

    def incidence(self, at_heads: int) -> csr_array:
        columns, ones = np.arange(len(self.costs)), np.ones(len(self.costs))
        entries = (
            np.r_[ones, at_heads * ones],
            (np.r_[self.tails, self.heads], np.r_[columns, columns]),
        )
        return csr_array(entries, (self.size, len(self.costs)))

    def add_rows(self, rows: csr_array, lower: Floats, is_equation: bool = False) -> None:
        upper = lower if is_equation else np.full(len(lower), math.inf)
        self.highs.addRows(
            len(lower), lower, upper, rows.nnz, rows.indptr[:-1], rows.indices, rows.data
        )
        self.rows, self.lower = vstack([self.rows, rows], "csr"), np.r_[self.lower, lower]
        self.is_equation = np.r_[self.is_equation, np.full(len(lower), is_equation)]

    def add_first_rows(self) -> None:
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

    def limit(self, column: int, vertices: list[int]) -> None:
        """Forbid more passes of a column, and ask for one more edge at each of these vertices."""
        self.upper[column] = 0
        self.highs.changeColBounds(column, 0, 0)
        if not self.directed:
            self.add_rows(self.incidence(1)[vertices], np.ones(len(vertices)), is_equation=True)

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

    def solve(self) -> Floats | None:
        """Return the LP's solution, or None if it has none or the time is up."""
        budget = self.context.budget
        left = max(budget.deadline - budget.started - budget.seconds(), 0.001)
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + min(left, 1e9))
        self.highs.run()
        self.is_infeasible = self.highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
        solution = self.highs.getSolution()
        is_solved = self.highs.getInfo().primal_solution_status == 2
        return np.array(solution.col_value) if is_solved else None

    def bound(self) -> float:
        """Return a bound from the LP's duals, which holds whatever they are."""
        duals = self.unit * np.array(self.highs.getSolution().row_dual)
        duals = np.where(self.is_equation, duals, duals.clip(min=0))
        reduced = self.costs - duals @ self.rows
        terms = np.r_[
            self.passes * self.costs, duals * self.lower, reduced.clip(max=0) * self.upper
        ]
        rounding = (
            1e-15
            * (self.costs + np.abs(duals) @ abs(self.rows)).sum()
            * (1 + math.log2(self.upper.max() + 1))
        )
        return math.fsum(terms.tolist()) - 1e-13 * float(np.abs(terms).sum()) - float(rounding)

    def improvements(self) -> Iterator[tuple[Indices | None, float]]:
        """Yield ever better bounds, with how often to pass each column where that is known."""
        needs_cuts = self.is_two_way.any() or not self.directed
        for _ in range(MAX_MIXED_ROUNDS if self.directed else MAX_ROUNDS):
            if (values := self.solve()) is None:
                if self.is_infeasible:
                    yield None, math.inf
                self.context.budget.check()
                return
            is_integer = np.abs(values - np.rint(values)).max() < NOISE
            if not self.directed:
                yield self.passes + self.as_join(values), self.bound()
            else:
                yield (
                    self.passes + np.rint(values).astype(int) if is_integer else None,
                    self.bound(),
                )
            is_late = 2 * self.context.budget.seconds() > self.context.budget.time_limit
            if (self.directed and is_late) or not (needs_cuts and self.add_violated_cuts(values)):
                break
        if self.directed and values is not None and not is_integer:
            yield self.oriented(values), -math.inf
            if len(self.costs) <= MAX_COLUMNS_FOR_BRANCHING:
                yield from self.branched()

    def oriented(self, values: Floats) -> Indices | None:
        """Give each two-way edge the LP's direction, and solve the flow that is left.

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
        flow = Postman(
            (self.tails, self.heads), self.costs, np.c_[chosen, chosen], True, self.context
        )
        for column in np.flatnonzero(self.upper == 0).tolist():
            flow.limit(column, [])
        extra = flow.solve()
        return None if extra is None else flow.passes + np.rint(extra).astype(int)

    def branched(self) -> Iterator[tuple[Indices | None, float]]:
        """Yield what HiGHS's own search finds. Its bound is not exact, and so is not used."""
        columns = np.arange(len(self.costs), dtype=np.intc)
        self.highs.changeColsIntegrality(len(columns), columns, np.ones(len(columns), np.uint8))
        self.highs.setOptionValue("mip_max_nodes", MAX_BRANCHINGS)
        self.highs.setOptionValue("mip_rel_gap", 0.002)
        if (values := self.solve()) is not None:
            yield self.passes + np.rint(values).astype(int), -math.inf

    def as_join(self, values: Floats) -> Indices:
        """Round a solution, and mend the vertices' parity along a Steiner tree (Mehlhorn, 1988)."""
        join = (values > 0.5).astype(int)
        is_wrong = (self.degrees(join) % 2 == 1) != self.is_odd
        if not is_wrong.any():
            return join
        # An edge that the LP uses is nearly free to flip: that often saves weight.
        reduced = self.unit * np.abs(self.highs.getSolution().col_dual)
        costs = (
            reduced + np.where(values > NOISE, 0, UNUSED_EDGE_PART * self.costs) + 1e-3 * self.unit
        )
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
        lengths = np.where(is_on_path, 1e-4 * self.unit, lengths + away[tails] + away[heads])
        tree = minimum_spanning_tree(csr_array((lengths, (tails, heads)), graph.shape))
        order, parent = breadth_first_order(tree, int(is_wrong.argmax()), directed=False)
        wrong, parents, flipped = is_wrong.tolist(), parent.tolist(), []
        for v in order[:0:-1].tolist():
            if wrong[v]:
                wrong[parents[v]] ^= True
                flipped.append(min(v, parents[v]) * self.size + max(v, parents[v]))
        join[usable[first[np.searchsorted(keys, flipped)]]] ^= 1
        return join


def euler_tour(
    tails: Indices, heads: Indices, directed: bool, start: int
) -> list[tuple[int, bool]]:
    """Return the edges that the start reaches, in turn, and whether each is passed backwards.

    This is Hierholzer's method.
    """
    leaving: dict[int, list[tuple[int, bool, int]]] = {}
    for edge, (u, v) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
        leaving.setdefault(u, []).append((edge, False, v))
        if not directed:
            leaving.setdefault(v, []).append((edge, True, u))
    is_used, stack, backwards = [False] * len(tails), [(-1, False, start)], []
    while stack:
        if not (ways := leaving.get(stack[-1][2])):
            backwards.append(stack.pop()[:2])
        elif not is_used[(way := ways.pop())[0]]:
            is_used[way[0]] = True
            stack.append(way)
    return backwards[-2::-1]


def count_components(tails: Indices, heads: Indices, size: int, vertices: Indices) -> int:
    """Return into how many parts these edges join their own ends and some more vertices."""
    graph = csr_array((np.ones(len(tails)), (tails, heads)), (size, size))
    return len(np.unique(connected_components(graph, directed=False)[1][np.r_[tails, vertices]]))
