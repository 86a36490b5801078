"""The search tree. Each subproblem's LP is cut until that stops paying, and then it is split.

See Padberg and Rinaldi, SIAM Review 33 (1991); and for bounds in exact arithmetic, Applegate,
Bixby, Chvátal and Cook, "The Traveling Salesman Problem" (2006).
"""

import heapq
import math
from contextlib import suppress
from dataclasses import replace
from itertools import count

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.lp.branching import Subproblem, children
from nx_kleiman.solvers.lp.columns import LARGEST_SUM, Pricing
from nx_kleiman.solvers.lp.cuts.separation import NOISE
from nx_kleiman.solvers.lp.formulation import Formulation
from nx_kleiman.solvers.lp.relaxation import Relaxation
from nx_kleiman.solvers.lp.simplex import LpTrouble

MAX_OPEN_BYTES = 200_000_000
MAX_COLUMNS_FOR_EARLY_FIXING = 500_000  # it prices them all exactly
ROUNDS_BETWEEN_EARLY_PRICINGS = 4
COLUMNS_PER_VERTEX = 3  # that the root keeps in the LP


class Tree:
    """The open subproblems cover every solution that costs less than the cutoff.

    So the least of their bounds and the cutoff is a bound for the problem. Each of those bounds
    comes from `Columns.price`, in integers and over all the columns.
    """

    def __init__(self, formulation: Formulation) -> None:
        self.formulation, self.columns = formulation, formulation.columns
        self.cutoff, self.scale = formulation.cutoff, formulation.scale
        self.lp = Relaxation(self.columns, formulation.usual_cost, formulation.first_cuts)
        self.lp.add_columns(formulation.first_columns)
        # A heap, by bound and then newest first.
        self.open: list[tuple[float, int, Subproblem]] = []
        self.numbers = count(step=-1)
        self.root: Pricing | None = None
        self.fixed_for = math.inf  # the cutoff at which columns were last fixed

    def search(self) -> Work[None]:
        """Follow one child down, since the LP is warm for it, and then take the best bound.

        It ends early for want of memory or of precision. The bound so far then still holds.
        """
        node: Subproblem | None = Subproblem()
        with suppress(LpTrouble):
            while node is not None and len(self.open) * self.bytes_of(node) < MAX_OPEN_BYTES:
                parts = yield from self.work_on(node)
                for other in parts[1:]:
                    key = self.scale.bound(int(other.bound))
                    heapq.heappush(self.open, (key, next(self.numbers), other))
                if not parts and self.open:
                    parts = [heapq.heappop(self.open)[2]]
                node = parts[0] if parts else None
                self.prove(node.bound if node else math.inf)
                yield

    def bytes_of(self, node: Subproblem) -> int:
        """Return about how much memory a waiting subproblem takes."""
        return 2_000 + 60 * len(node.choices) + 4 * self.columns.size * min(len(node.sets), 1)

    def prove(self, bound_at_work: float) -> None:
        """Report the weakest bound of the open nodes and the one in hand."""
        if bound_at_work > -math.inf:
            own = self.scale.bound(int(min(bound_at_work, self.cutoff())))
            self.formulation.prove(min(own, self.open[0][0]) if self.open else own)

    def work_on(self, node: Subproblem) -> Work[list[Subproblem]]:
        """Return a subproblem's children, or none if it is closed."""
        lp, formulation = self.lp, self.formulation
        self.fix_columns()
        if node.bound >= self.cutoff() or not node.is_within(self.columns):
            return []
        node.impose_on(lp)
        history: list[float] = []
        is_last = False
        while True:
            is_feasible = yield from lp.solve()
            if formulation.is_warmed_up:
                is_due = (len(history) + 1) % formulation.rounds_between_pricings == 0
            else:
                is_due = len(history) % ROUNDS_BETWEEN_EARLY_PRICINGS == 0
            if is_due or is_last or not is_feasible or lp.value() >= self.cutoff():
                node = yield from self.priced(node, is_feasible, formulation.is_warmed_up, is_last)
                self.prove(node.bound)
                if node.bound >= self.cutoff():
                    return []
            values = lp.values()
            history.append(lp.value())
            is_integer = bool((np.minimum(values, 1 - values) < NOISE).all())
            if is_last and not is_integer:
                return (yield from children(node, lp, values, formulation))
            cuts = formulation.violated_cuts(lp, values)
            if node.bound >= self.cutoff():  # a better solution has just been found
                return []
            if is_last and not len(cuts):
                return self.around_solution(node, values)
            is_last = not len(cuts) or (not is_integer and self.has_slowed(node, history))
            if formulation.is_warmed_up:
                formulation.keep(lp.drop_old_cuts(formulation.oldest_cut))
            if len(cuts):
                lp.add_cuts(cuts)

    def has_slowed(self, node: Subproblem, history: list[float]) -> bool:
        """Judge by the LP's values in each round. They fall where pricing has added columns."""
        formulation, noise = self.formulation, NOISE * self.lp.unit
        rounds, part = formulation.root_patience if node.is_root else formulation.node_patience
        if len(history) <= rounds or not formulation.is_warmed_up:
            return False
        return (
            -noise
            <= history[-1] - history[-1 - rounds]
            < part * (self.cutoff() - history[-1]) + noise
        )

    def around_solution(self, node: Subproblem, values: Floats) -> list[Subproblem]:
        """Branch where the LP's best has been offered, but rounding keeps the bound short of it.

        Each child leaves out one of that solution's columns.
        """
        parts = []
        for column in self.lp.active[values > 0.5].tolist():
            if column not in node.choices and not self.columns.lower[column]:
                without, node = node.split_on_column(column)
                parts.append(without)
        return parts

    def priced(
        self, node: Subproblem, is_feasible: bool, may_fix: bool, is_last: bool = False
    ) -> Work[Subproblem]:
        """Add columns to the LP until it lacks none. Return the subproblem with its bound."""
        while True:
            duals = self.lp.duals(is_feasible)
            pricing = self.columns.price(duals, node.choices)
            if is_feasible:
                node = replace(node, bound=max(node.bound, pricing.bound))
            elif pricing.bound > 0:
                node = replace(node, bound=math.inf)
            if node.bound >= self.cutoff():
                return node
            if not self.add_lacking_columns(pricing, NOISE * self.lp.unit if is_feasible else 0):
                break
            is_feasible = yield from self.lp.solve()
        if not is_feasible:
            raise LpTrouble
        if node.is_root and may_fix:
            if is_last or len(self.columns.live) < MAX_COLUMNS_FOR_EARLY_FIXING:
                margin = min(self.cutoff() - pricing.bound, LARGEST_SUM)
                self.root, self.fixed_for = self.columns.price(duals, {}, margin), math.inf
                self.fix_columns()
            self.drop_idle_columns(pricing)
            self.lp.bound_columns({})
            if not (yield from self.lp.solve()):
                return (yield from self.priced(node, False, False))
        return node

    def add_lacking_columns(self, pricing: Pricing, noise: float) -> bool:
        """Add the best at each vertex, since a few vertices can have all the most negative."""
        is_lacking = (pricing.reduced_costs < -noise) & ~self.columns.is_in_lp[pricing.live]
        if not is_lacking.any():
            return False
        ranked = pricing.live[is_lacking][
            np.argsort(pricing.reduced_costs[is_lacking], kind="stable")
        ]
        ends = self.columns.tails[ranked], self.columns.heads[ranked]
        firsts = np.union1d(*(np.unique(each, return_index=True)[1] for each in ends))
        self.lp.add_columns(ranked[firsts[: max(1, self.columns.size // 2)]])
        return True

    def fix_columns(self) -> None:
        """Fix more columns by the root's reduced costs, if the cutoff has fallen."""
        if self.root is not None and self.root.bound < self.cutoff() < self.fixed_for:
            self.fixed_for = self.cutoff()
            self.columns.fix_by_reduced_cost(self.root, self.cutoff())

    def drop_idle_columns(self, root: Pricing) -> None:
        """Drop the columns that are far from entering the basis, and only slow it down."""
        active = self.lp.active
        reduced = root.reduced_costs[
            np.searchsorted(root.live, active).clip(max=len(root.live) - 1)
        ]
        limit = max(1, np.sort(reduced)[: COLUMNS_PER_VERTEX * self.columns.size][-1])
        is_idle = (reduced > limit) & (self.columns.lower[active] == 0)
        self.lp.drop_columns(is_idle | (self.columns.upper[active] == 0))
