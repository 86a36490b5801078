"""The search tree. Each node's LP is cut until that stops paying, and then the node is split."""

import heapq
import math
import os
from dataclasses import replace
from itertools import count

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.bounds.undirected import Undirected
from nx_kleiman.tours.cuts.pool import Pool
from nx_kleiman.tours.cuts.separation import NOISE, Masks, Point, Separator
from nx_kleiman.tours.exact.branching import Node, children
from nx_kleiman.tours.exact.edges import Edges, Prices
from nx_kleiman.tours.exact.lp import Lp, LpTrouble

FIRST_EDGES_A_CITY = 4
CUTS_A_ROUND = int(os.environ.get("CR",100))
SHRINKINGS = int(os.environ.get("SH",6))
ROUNDS_BETWEEN_PRICINGS = 5
# Cutting ends when so many rounds have closed less than this part of the gap.
ROOT_PATIENCE, NODE_PATIENCE = (int(os.environ.get("RN",5)), float(os.environ.get("RP",0.02))), (int(os.environ.get("NN",2)), float(os.environ.get("NP",0.1)))
MOST_WAITING_BYTES = 200_000_000
NAME = "branch_and_cut"


class Tree:
    def __init__(self, undirected: Undirected, outcome: Outcome) -> None:
        assert outcome.order is not None
        self.undirected, self.ground, self.outcome = undirected, undirected.ground, outcome
        self.edges = edges = Edges(undirected)
        tour = edges.places(undirected.keys_of_tour(outcome.order))
        self.lp = Lp(edges, float(np.abs(edges.costs[tour]).mean()) or 2.0**30)
        rows = self.ground.lists(outcome.order).choice.long[0][:, :FIRST_EDGES_A_CITY]
        self.lp.add_edges(edges.places(undirected.likely_keys(outcome.order, [rows])))
        self.pool = Pool(undirected.size)
        self.waiting: list[tuple[float, int, Node]] = []
        self.numbers = count()  # which settle ties in the heap
        self.root: Prices | None = None
        self.settled_for = math.inf  # the cutoff at which edges were last fixed
        self.wanted_bound, self.least_proving = math.inf, 0
        self.nodes = self.rounds = 0

    def cutoff(self) -> int:
        """A node with this bound holds no tour that is light enough to matter."""
        if (wanted := self.outcome.wanted_bound()) < self.wanted_bound:
            self.wanted_bound, self.least_proving = wanted, self.undirected.scale.least_proving(wanted)
        return self.least_proving

    def search(self) -> Work[None]:
        """It follows one child down, since the LP is warm for it, and then takes the best bound."""
        node: Node | None = Node()
        most_waiting = MOST_WAITING_BYTES // (4 * self.undirected.size + 2_000)
        while node is not None and len(self.waiting) < most_waiting:
            self.nodes += 1
            first, *others = (yield from self.work_on(node)) or [None]
            for other in filter(None, others):
                heapq.heappush(self.waiting, (other.bound, next(self.numbers), other))
            node = first or (heapq.heappop(self.waiting)[2] if self.waiting else None)
            self.prove(node.bound if node else math.inf)
            if os.environ.get("TRACE") and (self.nodes%50==1 or not node): print(self.nodes, len(self.waiting), self.rounds, f"{self.ground.context.budget.seconds():.2f}", self.outcome.bound, self.outcome.weight, len(self.lp.masks), len(self.lp.columns), self.lp.highs.getNumNz(), len(self.edges.alive), len(self.pool.place_of))
            yield

    def prove(self, bound_at_work: float) -> None:
        least = min(bound_at_work, self.cutoff(), *(bound for bound, _, _ in self.waiting[:1]))
        if least > -math.inf:
            self.ground.prove(self.undirected.scale.bound(int(least)), self.outcome)

    def work_on(self, node: Node) -> Work[list[Node]]:
        """Returns its children, or none if it is closed."""
        self.settle_edges()
        is_possible = all(self.edges.lower[e] <= x <= self.edges.upper[e] for e, x in node.edges.items())
        if node.bound >= self.cutoff() or not is_possible:
            return []
        node.impose_on(self.lp)
        rounds, part = NODE_PATIENCE if node.edges or node.sets else ROOT_PATIENCE
        history: list[float] = []
        must_price = False
        while True:
            self.rounds += 1
            is_feasible = yield from self.lp.solve()
            is_due = len(history) % ROUNDS_BETWEEN_PRICINGS == ROUNDS_BETWEEN_PRICINGS - 1
            if must_price or is_due or not is_feasible or self.lp.value() >= self.cutoff():
                node = yield from self.priced(node, is_feasible)
                if node.bound >= self.cutoff():
                    return []
            values, value = self.lp.values(), self.lp.value()
            history.append(value)
            separator = Separator(self.lp.point(values), self.ground.context)
            is_whole = bool((np.minimum(values, 1 - values) < NOISE).all())
            if must_price and not is_whole:
                return (yield from children(node, self.lp, values, separator, self.cutoff()))
            cuts = self.violated_cuts(separator)
            if is_whole and not len(cuts):
                self.offer(separator.point)
                if must_price:
                    return self.around_tour(node, values)
            is_slow = len(history) > rounds and 0 <= value - history[-1 - rounds] + NOISE * self.lp.unit < part * (self.cutoff() - value)
            must_price = not len(cuts) or (is_slow and not is_whole)
            self.pool.add(self.lp.drop_old_cuts())
            if len(cuts):
                self.lp.add_cuts(cuts)

    def violated_cuts(self, separator: Separator) -> Masks:
        found = [separator.subtours()]
        if len(found[0]) < self.undirected.size // 50 + 2:  # before that, combs would not last
            own = separator.tightened(self.lp.masks[self.lp.least > 4])
            found += [separator.combs(SHRINKINGS), own, self.pool.violated(separator)]
            return separator.most_violated(np.vstack(found), CUTS_A_ROUND)
        return separator.most_violated(found[0], len(found[0]))

    def priced(self, node: Node, is_feasible: bool) -> Work[Node]:
        """Add edges to the LP until it lacks none. Returns the node with its proved bound."""
        is_root = not (node.edges or node.sets)
        while True:
            duals = self.lp.duals() if is_feasible else self.lp.ray()
            prices = self.edges.price(duals, node.edges)
            if is_feasible or prices.bound > 0:
                node = replace(node, bound=max(node.bound, prices.bound if is_feasible else math.inf))
            self.prove(node.bound)
            if node.bound >= self.cutoff():
                return node
            noise = NOISE * self.lp.unit if is_feasible else 0
            wanted = np.flatnonzero((prices.reduced_costs < -noise) & ~self.edges.is_in_lp[prices.edges])
            if not len(wanted):
                break
            wanted = wanted[np.argsort(prices.reduced_costs[wanted], kind="stable")]
            # The best at each vertex, since a few vertices can have all the most negative edges.
            edges = prices.edges[wanted]
            firsts = [np.unique(ends[edges], return_index=True)[1] for ends in (self.edges.tails, self.edges.heads)]
            self.lp.add_edges(edges[np.union1d(*firsts)[: self.undirected.size // 2]])
            is_feasible = yield from self.lp.solve()
        if not is_feasible:
            raise LpTrouble
        if is_root:
            self.root = self.edges.price(duals, {}, min(self.cutoff() - prices.bound, 2**62))
            self.settled_for = math.inf
            self.settle_edges()
            self.drop_idle_columns(self.root)
            self.lp.limit_edges({})
            if not (yield from self.lp.solve()):
                return (yield from self.priced(node, False))
        return node

    def settle_edges(self) -> None:
        if self.root is not None and self.root.bound < self.cutoff() < self.settled_for:
            self.settled_for = self.cutoff()
            self.edges.settle(self.root, self.cutoff())

    def drop_idle_columns(self, root: Prices) -> None:
        """Edges that are far from entering the basis only slow it down."""
        places = np.searchsorted(root.edges, self.lp.columns).clip(max=len(root.edges) - 1)
        reduced = root.reduced_costs[places]
        limit = max(1, np.sort(reduced)[: int(float(os.environ.get("KC",2)) * self.undirected.size)][-1])
        is_idle = (reduced > limit) & (self.edges.lower[self.lp.columns] == 0)
        self.lp.drop_columns(is_idle | (self.edges.upper[self.lp.columns] == 0))

    def offer(self, point: Point) -> None:
        """Its edges have the value 1, and leave no subtour."""
        ends = np.r_[point.tails, point.heads]
        others = np.r_[point.heads, point.tails][np.argsort(ends, kind="stable")]
        neighbors, order = others.reshape(-1, 2).tolist(), [0]
        order.append(neighbors[0][0])
        while len(order) < point.size:
            order.append(sum(neighbors[order[-1]]) - order[-2])
        self.ground.offer(self.undirected.tour_of(as_ints(order)), NAME, self.outcome)

    def around_tour(self, node: Node, values: Floats) -> list[Node]:
        """The LP's best is a tour, but rounding keeps the bound short of it, as with huge weights.

        Each child leaves out one of its edges. The tour itself has been offered.
        """
        nodes = []
        for edge in self.lp.columns[values > 0.5].tolist():
            if edge not in node.edges and not self.edges.lower[edge]:
                without, node = node.split_on_edge(edge)
                nodes.append(without)
        return nodes
