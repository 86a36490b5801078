"""The search tree. Each node's LP is cut until that stops paying, and then the node is split."""

import heapq
import math
from itertools import count
from typing import NamedTuple

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Work
from nx_kleiman.longest.branch_and_cut.cuts import Separator
from nx_kleiman.longest.branch_and_cut.lp import Lp, Prices
from nx_kleiman.longest.solvers.bounds import least_at_vertices
from nx_kleiman.longest.solvers.groundwork import Groundwork
from nx_kleiman.longest.solvers.growth import dived, rotations_from
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.weights import Floats
from nx_kleiman.tours.branch_and_cut.simplex import LpTrouble
from nx_kleiman.tours.cuts.separation import NOISE

# Cutting ends when so many rounds have closed less than this part of the gap.
ROOT_PATIENCE, NODE_PATIENCE = (20, 0.02), (3, 0.05)
COLUMNS_TRIED, TRIAL_ITERATIONS = 6, 30
MOST_WAITING_CHOICES = 3_000_000  # at about 60 bytes each


class Node(NamedTuple):
    """The cycles in which some columns have these values."""

    bound: float
    number: int  # later nodes have lower ones, and come first among equals
    choices: dict[int, int]


class Tree:
    def __init__(self, ground: Groundwork, outcome: Outcome) -> None:
        self.ground, self.outcome, self.lp = ground, outcome, Lp(ground)
        self.least_at = least_at_vertices(ground)
        self.waiting: list[Node] = []
        self.least_closed = math.inf  # a closed node's bound may lie within the tolerance
        self.numbers = count(step=-1)
        self.root: Prices | None = None
        keys = self.lp.tails.astype(np.int64) * self.lp.size + self.lp.heads
        tails, heads = ground.tails.astype(np.int64), ground.heads.astype(np.int64)
        if not ground.problem.directed:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        self.column_of_arcs = np.searchsorted(keys, tails * self.lp.size + heads)

    def cutoff(self) -> float:
        """The most that a better cycle can cost."""
        return self.outcome.weight - self.ground.grain

    def is_closed(self, node: Node) -> bool:
        return node.bound > self.cutoff() or node.bound >= self.outcome.wanted_bound()

    def search(self) -> Work[None]:
        """It follows one child down, since the LP is warm for it, and then takes the best bound."""
        node: Node | None = Node(self.outcome.bound, 0, {})
        while node is not None and len(self.waiting) * len(node.choices) < MOST_WAITING_CHOICES:
            parts = yield from self.work_on(node)
            for other in parts[1:]:
                heapq.heappush(self.waiting, other)
            if not parts and self.waiting:
                parts = [heapq.heappop(self.waiting)]
            node = parts[0] if parts else None
            self.prove(node.bound if node else math.inf)
            yield

    def prove(self, bound_at_work: float) -> None:
        waiting = self.waiting[0].bound if self.waiting else math.inf
        self.ground.prove(min(bound_at_work, waiting, self.least_closed), self.outcome)

    def work_on(self, node: Node) -> Work[list[Node]]:
        """Returns its children, or none if it is closed."""
        lp, ground = self.lp, self.ground
        if self.root is not None and self.root.bound <= self.cutoff():
            lp.settle(self.root, self.cutoff())
        if not all(lp.lower[j] <= value <= lp.upper[j] for j, value in node.choices.items()):
            return []
        lp.limit(node.choices)
        history: list[float] = []
        while not self.is_closed(node):
            if not (yield from lp.solve()):
                if lp.priced(False).bound <= 0:
                    raise LpTrouble
                return []
            prices, values = lp.priced(True), lp.values()
            node = node._replace(bound=max(node.bound, math.ceil(prices.bound)))
            self.prove(node.bound)
            if not node.choices:
                self.root = prices
            history.append(lp.value())
            is_whole = bool((np.minimum(values, 1 - values) < NOISE).all())
            if not self.is_closed(node):
                self.follow(values)
            if self.is_closed(node):
                break
            separator = Separator(lp, values, self.least_at, ground.anchor, self.cutoff())
            cuts = separator.cuts()
            if not cuts or (not is_whole and self.has_slowed(node, history)):
                return self.children(node, values)
            lp.drop_old_cuts()
            lp.add_cuts(cuts)
        self.least_closed = min(self.least_closed, node.bound)
        return []

    def has_slowed(self, node: Node, history: list[float]) -> bool:
        rounds, part = NODE_PATIENCE if node.choices else ROOT_PATIENCE
        if len(history) <= rounds:
            return False
        return history[-1] - history[-1 - rounds] <= part * (self.outcome.weight - history[-1])

    def follow(self, values: Floats) -> None:
        """Offer a cycle that keeps to the LP's solution, and is that solution if it is a cycle."""
        ground, uses = self.ground, values[self.lp.edge_count :]
        most_used = np.flatnonzero(uses > uses.max() - NOISE)
        root = int(most_used[ground.context.random.below(len(most_used))])
        rotations = rotations_from(
            dived(ground, values[self.column_of_arcs].round(6), root), ground
        )
        rotations.run(shares.POLISH_STEPS_AN_ARC * ground.problem.graph.arcs)
        ground.offer(rotations.best, self.outcome)

    def children(self, node: Node, values: Floats) -> list[Node]:
        """The child that promises the cheaper cycles comes first."""
        lp = self.lp
        free = np.flatnonzero(lp.node_lower < lp.node_upper)
        if not len(free):  # the node holds one solution, and `follow` has offered it
            return []
        nearness = np.minimum(values[free], 1 - values[free])
        if nearness.max() < NOISE:  # as when rounding keeps the bound short of a cycle's cost
            column, first = int(free[values[free].argmax()]), 0
        else:
            ranked = np.argsort(-nearness.round(6), kind="stable")[: (nearness >= NOISE).sum()]
            likely = free[ranked[: max(COLUMNS_TRIED, len(ranked) // 2)]]
            random = self.ground.context.random
            tried = {int(likely[random.below(len(likely))]) for _ in range(COLUMNS_TRIED)}
            column, first = self.best_of(sorted(tried))
        return [
            Node(node.bound, next(self.numbers), node.choices | {column: value})
            for value in (first, 1 - first)
        ]

    def best_of(self, columns: list[int]) -> tuple[int, int]:
        """By trial solutions: the column to split on, and its more promising value."""
        lp, best_score, best = self.lp, -1.0, (columns[0], 1)
        base, basis = lp.value(), lp.highs.getBasis()
        for column in columns:
            gains = []
            for value in 0, 1:
                lp.highs.changeColBounds(column, value, value)
                gains.append(lp.trial_gain(TRIAL_ITERATIONS, base, self.outcome.weight, basis))
            lp.highs.changeColBounds(column, 0, 1)
            if (score := gains[0] * gains[1]) > best_score:
                best_score, best = score, (column, int(gains[1] <= gains[0]))
        return best
