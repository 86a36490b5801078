"""The search tree. Each node's LP is cut until that stops paying, and then the node is split."""

import heapq
import math
from itertools import count

import numpy as np

from nx_kleiman.engine.solver import Work
from nx_kleiman.kernel.arrays import as_ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.bounds.undirected import Undirected
from nx_kleiman.tours.branch_and_cut.branching import Node, children
from nx_kleiman.tours.branch_and_cut.edges import Edges
from nx_kleiman.tours.branch_and_cut.lp import Lp
from nx_kleiman.tours.branch_and_cut.pricing import Pricer
from nx_kleiman.tours.cuts.pool import Pool
from nx_kleiman.tours.cuts.separation import NOISE, Masks, Point, Separator

CUTS_A_ROUND = 100
SHRINKINGS = 6  # of the LP's solution, in each round's search for combs
ROUNDS_BETWEEN_PRICINGS = 5
# Cutting ends when so many rounds have closed less than this part of the gap.
ROOT_PATIENCE, NODE_PATIENCE = (5, 0.02), (2, 0.1)
MOST_WAITING_BYTES = 200_000_000
NAME = "branch_and_cut"


class Tree:
    def __init__(self, undirected: Undirected, outcome: Outcome) -> None:
        assert outcome.order is not None
        self.undirected, self.ground, self.outcome = undirected, undirected.ground, outcome
        self.edges = edges = Edges(undirected)
        tour = edges.places(undirected.keys_of_tour(outcome.order))
        self.lp = Lp(edges, float(np.abs(edges.costs[tour]).mean()) or 2.0**30)
        lists = self.ground.lists(outcome.order).choice.short
        self.lp.add_edges(edges.places(undirected.likely_keys(outcome.order, lists)))
        self.pool = Pool(undirected.size)
        self.waiting: list[tuple[float, int, Node]] = []
        self.numbers = count()  # which settle ties in the heap
        self.pricer = Pricer(self.lp, outcome)
        self.cutoff = self.pricer.cutoff
        self.has_met_subtours = False  # some solution has violated none

    def search(self) -> Work[None]:
        """It follows one child down, since the LP is warm for it, and then takes the best bound."""
        node: Node | None = Node()
        most_waiting = MOST_WAITING_BYTES // (4 * self.undirected.size + 2_000)
        while node is not None and len(self.waiting) < most_waiting:
            parts = yield from self.work_on(node)
            for other in parts[1:]:
                heapq.heappush(self.waiting, (other.bound, next(self.numbers), other))
            if not parts and self.waiting:
                parts = [heapq.heappop(self.waiting)[2]]
            node = parts[0] if parts else None
            self.prove(node.bound if node else math.inf)
            yield

    def prove(self, bound_at_work: float) -> None:
        least = min(bound_at_work, self.cutoff(), *(bound for bound, _, _ in self.waiting[:1]))
        if least > -math.inf:
            self.ground.prove(self.undirected.scale.bound(int(least)), self.outcome)

    def work_on(self, node: Node) -> Work[list[Node]]:
        """Returns its children, or none if it is closed."""
        self.pricer.settle_edges()
        if node.bound >= self.cutoff() or not node.is_within(self.edges):
            return []
        node.impose_on(self.lp)
        history: list[float] = []
        is_last = False
        while True:
            is_feasible = yield from self.lp.solve()
            is_due = (len(history) + 1) % ROUNDS_BETWEEN_PRICINGS == 0 or not self.has_met_subtours
            if is_last or is_due or not is_feasible or self.lp.value() >= self.cutoff():
                node = yield from self.pricer.priced(node, is_feasible, self.has_met_subtours)
                self.prove(node.bound)
                if node.bound >= self.cutoff():
                    return []
            values = self.lp.values()
            history.append(self.lp.value())
            separator = Separator(self.lp.point(values), self.ground.context)
            is_whole = bool((np.minimum(values, 1 - values) < NOISE).all())
            if is_last and not is_whole:
                return (yield from children(node, self.lp, values, separator, self.cutoff()))
            cuts = self.violated_cuts(separator)
            if is_whole and not len(cuts):
                self.offer(separator.point)
                if is_last:
                    return self.around_tour(node, values)
            is_last = not len(cuts) or (not is_whole and self.has_slowed(node, history))
            if self.has_met_subtours:
                self.pool.add(self.lp.drop_old_cuts())
            if len(cuts):
                self.lp.add_cuts(cuts)

    def has_slowed(self, node: Node, history: list[float]) -> bool:
        """From the LP's values in the node's rounds. They fall where pricing has added edges."""
        rounds, part = ROOT_PATIENCE if node.is_root else NODE_PATIENCE
        if len(history) <= rounds or not self.has_met_subtours:
            return False
        gain = history[-1] - history[-1 - rounds]
        return (
            -NOISE * self.lp.unit
            <= gain
            < part * (self.cutoff() - history[-1]) + NOISE * self.lp.unit
        )

    def violated_cuts(self, separator: Separator) -> Masks:
        found = [separator.subtours()]
        self.has_met_subtours |= not len(found[0])
        if self.has_met_subtours:  # before that, combs would not last
            own = separator.tightened(self.lp.masks[self.lp.least > 4])
            found += [separator.combs(SHRINKINGS), own, self.pool.violated(separator)]
            return separator.most_violated(np.vstack(found), CUTS_A_ROUND)
        return separator.most_violated(found[0], len(found[0]))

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
