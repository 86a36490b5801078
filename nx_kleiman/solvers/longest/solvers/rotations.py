"""Improve a cycle: cut it open, and move its end about until it closes again."""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.engine.work import SEARCH_ARC
from nx_kleiman.kernel.arrays import Doubles, Ints

if not cython.compiled:
    from math import log

    from nx_kleiman.kernel.arrays import doubles, ints, longs, resized
    from nx_kleiman.kernel.meter import Meter
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.longest.solvers.cost_graph import CostGraph
    from nx_kleiman.solvers.longest.solvers.open_cycle import UNUSED, OpenCycle

RETREAT, STUCK = -1, -2  # a move is otherwise the arc that the end takes
SHORTEST_CHAIN = 32  # moves; each doubling of that is half as likely
DETOUR_MOVES = 16  # times a chain's
RETREAT_DOUBLINGS = 8  # of the stretch that a detour gives up, at most
CHAINS_PER_END_MOVE = 16
# In edges of the usual cost:
NOISE = 2.5  # the most by which chance makes a move look worse
DEEPEST_LOSS = 100  # at which a chain is given up


class Rotations:
    """Simulated annealing by chains of moves, each of which starts from the `kept` cycle.

    `legs[0]` is its closing edge. In a digraph, where nothing can be reversed, half of the chains
    are detours: they give up a stretch, and search depth first among the unused vertices.
    """

    def __init__(
        self, cost_graph: CostGraph, usual_cost: float, random: Random, meter: Meter
    ) -> None:
        self.cost_graph, self.graph, self.usual_cost = cost_graph, cost_graph.graph, usual_cost
        self.random, self.meter = random, meter
        size = self.graph.size
        self.path = OpenCycle(size, self.cost_graph.directed, meter)
        self.kept, self.legs, self.kept_length = ints(size), doubles(size), 0
        self.kept_cost = self.best_cost = inf
        self.best = ints(0)
        self.chains, self.is_detour = 0, False
        self.entered_in = longs(size)  # the latest chain that extended the path by each vertex
        self.just_left = -1  # the vertex whose edge to the end has just been taken out
        self.closing_arc = -1  # from the end to the start, if the latest look at the end saw one

    def start_from(self, order: Ints, legs: Doubles) -> None:
        """Load a cycle, with the cost of the edge into each vertex."""
        self.path.load(order, legs, len(order))
        self.path.cut_open(len(order), 0, 1)
        self.best_cost = inf
        self.keep(legs[0])

    def keep(self, closing_cost: float) -> None:
        """Go on from the present path, closed at this cost."""
        path = self.path
        self.kept_length = path.write(0, path.count, self.kept, self.legs, 0)
        self.legs[0], self.kept_cost = closing_cost, path.cost + closing_cost
        path.load(self.kept, self.legs, self.kept_length)
        if self.kept_cost < self.best_cost:
            self.best, self.best_cost = resized(self.kept, self.kept_length), self.kept_cost

    def run(self, steps: int, temperature: float) -> None:
        """Follow chains for so many steps. The temperature is in edges of the usual cost."""
        end = self.meter.work + steps
        while self.meter.work < end:
            moves = SHORTEST_CHAIN
            # Each doubling has half the chance, so long chains get as much of the time as short
            # ones.
            while moves < 8 * self.graph.size and self.random.below(2):
                moves *= 2
            self.cut_at_random()
            if self.cost_graph.is_required(self.path.start(), self.path.end()):
                continue
            if self.is_detour:
                moves *= DETOUR_MOVES
                self.retreat_at_random()
            loss = -temperature * self.usual_cost * log(1 - self.chance())
            self.follow_chain(moves, self.kept_cost + loss)

    def cut_at_random(self) -> None:
        """Open the kept cycle at a random arc.

        Now and then beside the depot, where an end of the caller's path then moves.
        """
        path, directed = self.path, self.cost_graph.directed
        if path.is_rebuilt:
            path.load(self.kept, self.legs, self.kept_length)
        first = self.random.below(self.kept_length)
        if self.cost_graph.depot >= 0 and self.random.below(CHAINS_PER_END_MOVE) == 0:
            first = path.index_of[self.cost_graph.depot]
            if directed and self.random.below(8) == 0:  # seldom, since the depot has many arcs
                first = (first + 1) % self.kept_length
        path.cut_open(self.kept_length, first, 1 if directed or self.random.below(2) else -1)
        self.just_left = self.kept[first]
        self.chains += 1
        self.meter.spend(1)
        self.is_detour = directed and self.random.below(2) == 0

    def may_retreat(self) -> bool:
        """Return whether the path may lose its end."""
        end = self.path.end()
        return end not in (self.path.start(), self.cost_graph.depot, self.cost_graph.second)

    def retreat_at_random(self) -> None:
        """Take a random number of vertices off the path's end, mostly few."""
        for _ in range(self.random.below(1 << self.random.below(RETREAT_DOUBLINGS))):
            if self.may_retreat():
                self.path.retreat()

    def follow_chain(self, moves: int, acceptable: float) -> None:
        """Make moves, until the path closes at an acceptable cost."""
        path, hopeless = self.path, self.kept_cost + DEEPEST_LOSS * self.usual_cost
        for _ in range(moves):
            move = self.best_move()
            if self.closing_arc >= 0:
                cost = self.cost_graph.costs[self.closing_arc]
                if path.cost + cost <= acceptable:
                    # A cycle of the same cost is often the same cycle, and slow to write out.
                    if path.cost + cost != self.kept_cost or self.random.below(3) == 0:
                        self.keep(cost)
                    break
            if move == STUCK or path.cost + path.loop_cost > hopeless:
                break
            if move == RETREAT:
                self.just_left = path.end()
                path.retreat()
            else:
                self.take(move)

    def chance(self) -> float:
        """Return a random number from 0 to below 1."""
        return self.random.bits() / 4294967296.0

    def best_move(self) -> int:
        """Return the end's cheapest arc after some noise, or `RETREAT` or `STUCK`."""
        path, noise = self.path, NOISE * self.usual_cost
        start, u, best, minimum = path.start(), path.end(), STUCK, inf
        if self.may_retreat():
            best, minimum = RETREAT, noise * self.chance() - path.cost_into(u, path.count - 1)
        self.closing_arc = -1
        for i in range(self.graph.first[u], self.graph.first[u + 1]):
            v = self.graph.heads[i]
            # A move to the depot would take the end far away, from where it seldom comes back.
            if v != self.just_left and (v != self.cost_graph.depot or v == start):
                if v == start and self.may_close():
                    self.closing_arc = i
                score = self.cost_graph.costs[i] - self.saving_at(v, u) + noise * self.chance()
                if score < minimum:
                    best, minimum = i, score
        self.meter.spend(1 + SEARCH_ARC * self.graph.degree(u))
        return best

    def may_close(self) -> bool:
        """Return whether an arc from the path's end to its start would make a valid cycle.

        The depot never leaves, so it only has to be out of the loop.
        """
        path, depot = self.path, self.cost_graph.depot
        if path.start() == path.end() or (depot >= 0 and path.segment_of(depot) >= path.count):
            return False
        return self.cost_graph.directed or path.after(path.start(), 0) != path.end()

    def saving_at(self, v: int, end: int) -> float:
        """Return the cost of the edge that joining the end to v removes; -inf if it cannot."""
        path, segment = self.path, self.path.segment_of(v)
        if segment == UNUSED:
            return -inf if self.is_detour and self.entered_in[v] == self.chains else 0
        if self.is_detour or v == end:
            return -inf
        if self.cost_graph.directed:
            may_cut_off = v != path.start() and path.count == path.total
            return path.cost_into(v, segment) if segment >= path.count or may_cut_off else -inf
        after = path.after(v, segment)
        if after == end or self.cost_graph.is_required(v, after):
            return -inf
        return path.cost_into(after, path.segment_of(after))

    def take(self, arc: int) -> None:
        """Go on by an arc: to an unused vertex, into the loop, or back onto the path."""
        path = self.path
        path.make_room()
        v, cost = self.graph.heads[arc], self.cost_graph.costs[arc]
        self.just_left, segment = v, path.segment_of(v)
        if segment == UNUSED:
            path.extend(v, cost)
            self.entered_in[v] = self.chains
        elif segment >= path.count:
            path.enter_loop(v, cost)
        elif self.cost_graph.directed:
            path.cut_off_loop(v, cost)
        else:
            path.rotate(path.after(v, segment), cost)
