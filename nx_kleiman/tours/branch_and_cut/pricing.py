"""True bounds from an LP that has only some of the edges."""

import math
from dataclasses import replace

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.tours.branch_and_cut.branching import Node
from nx_kleiman.tours.branch_and_cut.edges import Prices
from nx_kleiman.tours.branch_and_cut.lp import Lp
from nx_kleiman.tours.branch_and_cut.simplex import LpTrouble
from nx_kleiman.tours.cuts.separation import NOISE

COLUMNS_A_VERTEX = 3  # that the root keeps in the LP


class Pricer:
    def __init__(self, lp: Lp, outcome: Outcome) -> None:
        self.lp, self.edges, self.outcome = lp, lp.edges, outcome
        self.undirected = lp.edges.undirected
        self.root: Prices | None = None
        self.settled_for = math.inf  # the cutoff at which edges were last fixed
        self.wanted_bound, self.least_proving = math.inf, 0

    def cutoff(self) -> int:
        """A node with this bound holds no tour that is light enough to matter."""
        if (wanted := self.outcome.wanted_bound()) < self.wanted_bound:
            self.wanted_bound, self.least_proving = (
                wanted,
                self.undirected.scale.least_proving(wanted),
            )
        return self.least_proving

    def priced(self, node: Node, is_feasible: bool, may_settle: bool) -> Work[Node]:
        """Add edges to the LP until it lacks none. Returns the node with its proved bound."""
        while True:
            duals = self.lp.duals() if is_feasible else self.lp.ray()
            prices = self.edges.price(duals, node.edges)
            if is_feasible:
                node = replace(node, bound=max(node.bound, prices.bound))
            elif prices.bound > 0:
                node = replace(node, bound=math.inf)
            if node.bound >= self.cutoff():
                return node
            if not self.add_lacking_edges(prices, NOISE * self.lp.unit if is_feasible else 0):
                break
            is_feasible = yield from self.lp.solve()
        if not is_feasible:
            raise LpTrouble
        if node.is_root and may_settle:
            self.root = self.edges.price(duals, {}, min(self.cutoff() - prices.bound, 2**62))
            self.settled_for = math.inf
            self.settle_edges()
            self.drop_idle_columns(self.root)
            self.lp.limit_edges({})
            if not (yield from self.lp.solve()):
                return (yield from self.priced(node, False, False))
        return node

    def add_lacking_edges(self, prices: Prices, noise: float) -> bool:
        """The best at each vertex, since a few vertices can have all the most negative edges."""
        is_lacking = (prices.reduced_costs < -noise) & ~self.edges.is_in_lp[prices.edges]
        if not is_lacking.any():
            return False
        ranked = prices.edges[is_lacking][
            np.argsort(prices.reduced_costs[is_lacking], kind="stable")
        ]
        ends = self.edges.tails[ranked], self.edges.heads[ranked]
        firsts = np.union1d(*(np.unique(each, return_index=True)[1] for each in ends))
        self.lp.add_edges(ranked[firsts[: self.undirected.size // 2]])
        return True

    def settle_edges(self) -> None:
        if self.root is not None and self.root.bound < self.cutoff() < self.settled_for:
            self.settled_for = self.cutoff()
            self.edges.settle(self.root, self.cutoff())

    def drop_idle_columns(self, root: Prices) -> None:
        """Edges that are far from entering the basis only slow it down."""
        places = np.searchsorted(root.edges, self.lp.columns).clip(max=len(root.edges) - 1)
        reduced = root.reduced_costs[places]
        limit = max(1, np.sort(reduced)[: COLUMNS_A_VERTEX * self.undirected.size][-1])
        is_idle = (reduced > limit) & (self.edges.lower[self.lp.columns] == 0)
        self.lp.drop_columns(is_idle | (self.edges.upper[self.lp.columns] == 0))
