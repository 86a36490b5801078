"""Held and Karp's bound, as a solver: an ascent over likely edges, and a proof over all."""

import math
from dataclasses import dataclass

import numpy as np

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.engine.work import ASCENT_VERTEX
from nx_kleiman.kernel.arrays import Ints, as_doubles, as_longs
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, Indices, Integers
from nx_kleiman.solvers.tours.bounds.all_edges import NO_EDGE
from nx_kleiman.solvers.tours.bounds.one_tree import OneTree
from nx_kleiman.solvers.tours.bounds.parameters import (
    AMPLE_BOUND_PART,
    BOUND_PART,
    BOUND_STEPS_FOR_A_PROOF,
    CLUSTER_SPEED,
    FIRST_DIRECTED_STEP,
    FIRST_STEP,
    LAST_STEP,
    MAX_ROUNDS,
    MAX_ROUNDS_PER_VERTEX,
    MAX_STAGES,
)
from nx_kleiman.solvers.tours.bounds.stretches import nested_stretches
from nx_kleiman.solvers.tours.bounds.undirected import BITS, Undirected
from nx_kleiman.solvers.tours.candidates.lists import CandidateLists
from nx_kleiman.solvers.tours.solver import TourSolver

LARGEST_PENALTY = 2.0 ** (BITS + 8)
SETUP_STEPS, SETUP_STEPS_PER_VERTEX = 100_000, 250


@dataclass
class HeldKarp(TourSolver):
    """Each stage ends with the lightest 1-tree of the whole graph, whose edges join the likely."""

    has_rival: bool  # the LP, which soon overtakes it
    name = "held_karp"

    def supports(self, problem: Problem) -> bool:
        is_of_use = problem.size >= 4 and not self.data.weights.is_rounded
        stages, _ = self.plan(wants_more=not self.has_rival)
        return is_of_use and stages > 0 and super().supports(problem)

    def plan(self, wants_more: bool) -> tuple[int, int]:
        """Return the stages that can be afforded, and the rounds of each."""
        data = self.data
        size = data.size * (1 if data.is_symmetric else 2)
        part = AMPLE_BOUND_PART if data.has_ample_time and wants_more else BOUND_PART
        steps = part * data.work_limit.steps_in_all() - SETUP_STEPS_PER_VERTEX * size
        steps -= SETUP_STEPS if data.work_limit.is_timed else 0
        proof = size * size / 4
        if data.wants_proof:
            steps = max(steps, min(BOUND_STEPS_FOR_A_PROOF, 10 * proof))
        stages = int(min(MAX_STAGES, max(1 if steps >= 1.2 * proof else 0, steps / (4 * proof))))
        affordable = (steps - stages * proof) / (ASCENT_VERTEX * size)
        rounds = min(MAX_ROUNDS, MAX_ROUNDS_PER_VERTEX * size, affordable)
        return stages, max(1, int(rounds / max(stages, 1)))

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        if outcome.order is None:
            return
        ascent = Ascent(Undirected(self.data), self.candidates.lists(outcome.order), outcome.order)
        is_clustered = max(ascent.stretches[1]) > CLUSTER_SPEED  # which slows the LP down too
        stages, rounds = self.plan(wants_more=is_clustered or not self.has_rival)
        first_step = FIRST_STEP if self.data.is_symmetric else FIRST_DIRECTED_STEP
        steps = np.geomspace(first_step, LAST_STEP, stages + 1)
        for stage in range(stages):
            first, last = steps[stage : stage + 2]
            special = ascent.ascend(rounds, first, last)
            floor = 0 if self.data.weights.lightest >= 0 else -math.inf
            self.data.prove(max(ascent.proved_bound(special), floor), outcome)
            yield None


class Ascent:
    """The subgradient ascent on 1-trees (Held and Karp, 1971)."""

    def __init__(self, undirected: Undirected, lists: CandidateLists, order: Ints) -> None:
        self.undirected = undirected
        data = undirected.data
        choice = lists.choice
        helper = np.full((data.weights.size, int(data.has_helper)), data.size - 1)
        self.keys = undirected.likely_keys(order, [*choice.long, helper])
        if data.has_helper and undirected.is_split:
            self.add(undirected.keys_of_arcs(helper[:, 0], np.arange(len(helper))))
        self.penalty = undirected.penalties(choice.leaving, choice.entering)
        self.unit = self.usual_excess(
            np.setdiff1d(undirected.keys_of_tour(order), undirected.required)
        )
        self.stretches = nested_stretches(undirected, order, self.unit)
        self.add_far_edges(np.asarray(order))

    def add_far_edges(self, order: Indices) -> None:
        """Add edges of all lengths, which keep the stretches' penalties from drifting apart."""
        random = np.random.default_rng(self.undirected.data.context.random.bits())
        strides = (len(order) ** random.uniform(0.3, 1, len(order))).astype(int)
        far = order[(np.arange(len(order)) + strides) % len(order)]
        self.add(self.undirected.keys_of_arcs(order, far))

    def add(self, keys: Integers) -> None:
        """Add edges to the sparse graph."""
        self.keys = np.union1d(self.keys, keys[self.undirected.costs(keys) != NO_EDGE])

    def costs(self, keys: Integers) -> Floats:
        """Return the costs of these edges."""
        tails, heads = self.undirected.ends(keys)
        costs: Floats = self.undirected.costs(keys) + self.penalty[tails] + self.penalty[heads]
        return costs

    def usual_excess(self, tour_keys: Integers) -> float:
        """Return what a tour's edge costs beyond the cheapest at its ends, on average."""
        keys = np.setdiff1d(self.keys, self.undirected.required)
        cheapest, costs = np.full(self.undirected.size, np.inf), self.costs(keys)
        for ends in self.undirected.ends(keys):
            np.minimum.at(cheapest, ends, costs)
        tails, heads = self.undirected.ends(tour_keys)
        excess = self.costs(tour_keys) - (cheapest[tails] + cheapest[heads]) / 2
        return float(excess.sum() / max(1, len(excess)))

    def ascend(self, rounds: int, first_step: float, last_step: float) -> int:
        """Take so many subgradient steps, and return the best special vertex."""
        undirected, meter = self.undirected, self.undirected.data.context.meter
        graph = from_arcs(undirected.size, *undirected.ends(self.keys), True, meter)
        keys = undirected.keys(graph.tails(), graph.heads)
        costs = self.costs(keys)
        costs[np.isin(keys, undirected.required)] = costs.min() - 1_000 * self.unit - 1
        tree = OneTree(graph, as_doubles(costs), meter)
        tree.group_vertices(*self.stretches)
        tree.ascend(rounds, self.unit * first_step, (last_step / first_step) ** (1 / rounds))
        self.penalty = self.penalty + np.asarray(tree.penalty)
        return tree.leaf

    def proved_bound(self, special: int) -> float:
        """Return the bound of the lightest 1-tree of the whole graph, worked out in integers.

        Any penalties give a true bound, since they add the same to every tour.
        """
        undirected = self.undirected
        penalty = np.clip(self.penalty, -LARGEST_PENALTY, LARGEST_PENALTY).astype(np.int64)
        ends = np.asarray(undirected.graph.one_tree(as_longs(penalty), special))
        keys = undirected.keys(ends[::2], ends[1::2])
        self.add(keys)
        penalties = sum(penalty[ends].tolist()) - 2 * sum(penalty.tolist())
        return undirected.scale.bound(sum(undirected.costs(keys).tolist()) + penalties)
