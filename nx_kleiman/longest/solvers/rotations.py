"""Improve a cycle: cut it open, and move its end about until it closes again."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import ITERATION, SEARCH_ARC
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.longest.solvers.cost_graph import CostGraph
    from nx_kleiman.longest.solvers.open_cycle import IN_LOOP, UNUSED, OpenCycle

RETREAT, STUCK = -1, -2  # a move is otherwise the arc that the end takes
SHORTEST_CHAIN = 32  # moves; each doubling of that is half as likely
# In edges of the usual cost:
NOISE = 1.5  # the most by which chance makes a move look worse
DEEPEST_LOSS = 60  # at which a chain is given up
WIDEST_DRIFT = 3  # from the best cycle to the one that the search goes on from


class Rotations:
    """Each chain of moves starts from the `kept` cycle, whose `legs[0]` is its closing edge."""

    def __init__(
        self, cost_graph: CostGraph, usual_cost: float, random: Random, meter: Meter
    ) -> None:
        self.cost_graph, self.graph, self.usual_cost = cost_graph, cost_graph.graph, usual_cost
        self.random, self.meter = random, meter
        size = self.graph.size
        self.path = OpenCycle(size, meter)
        self.kept, self.legs, self.kept_length = ints(size), doubles(size), 0
        self.kept_cost = self.best_cost = inf
        self.best = ints(0)
        self.depot_position = -1  # in `kept`
        self.just_left = -1  # the vertex whose edge to the end has just been taken out
        self.closing_arc = -1  # from the end to the start, if the latest look at the end saw one

    def start_from(self, order: Ints, legs: Doubles) -> None:
        """Load a cycle, with the cost of the edge into each vertex."""
        self.path.cut_open(order, legs, len(order), 0, 1)
        self.best_cost = inf
        self.keep(legs[0])

    def keep(self, closing_cost: float) -> None:
        """Record the present path, closed at this cost, as the best cycle."""
        path = self.path
        for i in range(path.length):
            self.kept[i], self.legs[i] = path.order[i], path.legs[i]
        self.legs[0], self.kept_length = closing_cost, path.length
        self.kept_cost = path.cost + closing_cost
        self.depot_position = (
            path.position[self.cost_graph.depot] if self.cost_graph.depot >= 0 else -1
        )
        if self.kept_cost < self.best_cost:
            self.best, self.best_cost = resized(self.kept, path.length), self.kept_cost

    def run(self, steps: int) -> None:
        """Extend and rotate the path for so many steps."""
        end = self.meter.work + steps
        while self.meter.work < end:
            moves = SHORTEST_CHAIN
            while moves < 8 * self.graph.size and self.random.below(2):
                moves *= 2
            self.cut_at_random()
            if not self.cost_graph.is_required(self.path.order[0], self.path.end()):
                self.follow_chain(moves)

    def cut_at_random(self) -> None:
        """Often at the depot, where the end of the caller's path then moves."""
        first = self.random.below(self.kept_length)
        if self.depot_position >= 0 and self.random.below(4) == 0:
            first = self.depot_position
        step = 1 if self.cost_graph.directed or self.random.below(2) else -1
        self.path.cut_open(self.kept, self.legs, self.kept_length, first, step)
        self.just_left = self.kept[first]

    def follow_chain(self, moves: int) -> None:
        path, chance = self.path, self.chance()
        drift = WIDEST_DRIFT * self.usual_cost * chance * chance * chance
        acceptable = max(self.kept_cost, self.best_cost + drift)
        hopeless = self.kept_cost + DEEPEST_LOSS * self.usual_cost
        for _ in range(moves):
            move = self.best_move()
            if self.closing_arc >= 0:
                cost = self.cost_graph.costs[self.closing_arc]
                if path.cost + cost <= acceptable:
                    self.keep(cost)
                    return
            if move == STUCK or path.cost + path.loop_cost > hopeless:
                return
            self.make(move)

    def chance(self) -> float:
        return self.random.bits() / 4294967296.0

    def best_move(self) -> int:
        path, noise = self.path, NOISE * self.usual_cost
        u, best, minimum = path.end(), STUCK, inf
        if path.length > 1 and u != self.cost_graph.depot and u != self.cost_graph.second:
            best, minimum = RETREAT, noise * self.chance() - path.legs[path.length - 1]
        self.closing_arc = -1
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            v = self.graph.heads[i]
            if v != self.just_left:
                if path.position[v] == 0 and self.may_close():
                    self.closing_arc = i
                score = self.cost_graph.costs[i] - self.saving_at(v) + noise * self.chance()
                if score < minimum:
                    best, minimum = i, score
        self.meter.spend(ITERATION + SEARCH_ARC * self.graph.degree(u))
        return best

    def may_close(self) -> bool:
        has_depot = self.cost_graph.depot < 0 or self.path.position[self.cost_graph.depot] >= 0
        return has_depot and self.path.length >= self.cost_graph.min_vertices

    def saving_at(self, v: int) -> float:
        """Return the cost of the edge that joining the end to v removes; -inf if it cannot."""
        path, position = self.path, self.path.position[v]
        if position == UNUSED:
            return 0
        if position <= IN_LOOP:
            return path.loop_legs[IN_LOOP - position]
        if self.cost_graph.directed:
            return path.legs[position] if position > 0 and not path.loop_length else -inf
        if position >= path.length - 2 or self.cost_graph.is_required(v, path.order[position + 1]):
            return -inf
        return path.legs[position + 1]

    def make(self, move: int) -> None:
        path = self.path
        if move == RETREAT:
            self.just_left = path.end()
            path.retreat()
            return
        v, cost = self.graph.heads[move], self.cost_graph.costs[move]
        self.just_left, position = v, path.position[v]
        if position == UNUSED:
            path.extend(v, cost)
        elif position <= IN_LOOP:
            path.enter_loop(IN_LOOP - position, cost)
        elif self.cost_graph.directed:
            path.cut_off_loop(position, cost)
        else:
            path.rotate(position, cost)
