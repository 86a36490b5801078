"""Cheapest insertion under all the rules."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.constrained.search.moves import Moves


MAX_SCAN = 60  # positions; among more, only those beside a near vertex are tried at first
BLINK_PERCENT = 5  # a better position is overlooked so often (Christiaens and Vanden Berghe, 2020)
IF_IT_PAYS, WITHIN_RULES, ALWAYS = 0, 1, 2  # when an optional vertex is inserted


class Insertion:
    """The search for a group's best vertex and position. A vertex goes in after that position."""

    def __init__(self, moves: Moves, random: Random) -> None:
        self.moves, self.random = moves, random
        self.route, self.instance = self.moves.route, self.moves.instance
        self.stack, self.seen_in = ints(self.instance.size), ints(self.instance.size)
        self.searches = 0
        self.partner_cost = doubles(self.instance.size + 2)
        self.has_partner = False
        self.best_cost, self.best_vertex, self.best_position = inf, -1, -1
        self.best_window = -1

    def insert(self, group: int, when: int) -> None:
        """Insert one vertex of a group that is not on the route, if any fits."""
        is_optional = self.instance.is_optional[group]
        if self.instance.has_times or is_optional:
            self.route.update()
        self.best_cost, self.best_vertex = inf, -1
        for n in range(self.instance.members.first[group], self.instance.members.first[group + 1]):
            v = self.instance.members.heads[n]
            for window in range(self.instance.first_window[v], self.instance.first_window[v + 1]):
                if self.instance.has_several_windows:
                    self.route.choose_window(v, window)
                self.try_vertex(v)
        v, i = self.best_vertex, self.best_position
        if v < 0:
            return
        if self.instance.has_several_windows:
            self.route.choose_window(v, self.best_window)
        if is_optional and not self.is_wanted(v, i, when):
            return
        self.route.scratch[0] = v
        self.route.replace(i + 1, i + 1, 1)
        for k in range(i, i + 3):
            self.moves.wake(k)

    def is_wanted(self, v: int, i: int, when: int) -> bool:
        """Return whether the optional vertex v is to go in after position i."""
        weight = self.route.weight() + self.detour(v, i)
        if when == ALWAYS:
            return True
        time_cost = self.time_cost_at(v, i) if self.instance.has_times else 0.0
        # `time_cost_at` has left v in the route's scratch.
        warp = self.route.warp_with(i, i + 1, 1, inf) if self.instance.has_times else 0.0
        if when == WITHIN_RULES and warp > self.route.warp():  # whatever its prize
            return False
        if when == WITHIN_RULES and self.instance.maximizes_prize:
            return weight <= self.instance.budget
        prize = self.route.prize + self.instance.prizes[v]
        return time_cost < self.moves.room_for_time(weight, prize)

    def try_vertex(self, v: int) -> None:
        """Try the positions that the order of visits and v's chosen window leave for it."""
        first, stop = 0, self.route.last
        if self.instance.has_order:
            first, stop = self.order_limit(v, False), self.order_limit(v, True)
        if self.instance.has_times and first < stop:
            first, stop = self.after_deadlines(v, first, stop), self.before_starts(v, first, stop)
            first, stop = min(first, stop - 1), max(stop, first + 1)
        self.has_partner = self.instance.has_order and self.price_partner(v)
        if stop - first > MAX_SCAN and not self.has_partner and self.try_near(v, first, stop):
            return
        for i in range(first, stop):
            self.try_position(v, i)
        self.route.work += max(stop - first, 0)

    def try_near(self, v: int, first: int, stop: int) -> bool:
        """Try the positions beside v's near vertices, and return whether there were any."""
        tried, last_tried = 0, -1
        for n in range(self.instance.near.first[v], self.instance.near.first[v + 1]):
            w = self.route.visit_for(self.instance.near.heads[n])
            if w < 0 or w == last_tried:
                continue
            j, last_tried = self.route.entry(w), w
            for i in range(max(j - 1, first), min(j + 1, stop)):
                self.try_position(v, i)
                tried += 1
        for n in range(
            self.instance.near_entering.first[v], self.instance.near_entering.first[v + 1]
        ):
            j = self.route.position[self.instance.near_entering.heads[n]]
            if first <= j < stop:
                self.try_position(v, j)
        self.route.work += 20 + 3 * tried
        return tried > 2

    def detour(self, v: int, i: int) -> float:
        """Return what the arcs cost more with v after position i."""
        there = self.instance.cost_into(v, self.route.vertices[i])
        return there + self.instance.cost(v, self.route.vertices[i + 1]) - self.route.leg[i + 1]

    def time_cost_at(self, v: int, i: int) -> float:
        """Return the route's time cost with v after position i. It leaves v in `scratch`."""
        self.route.scratch[0] = v
        return self.route.time_cost_with(i, i + 1, 1, inf)

    def try_position(self, v: int, i: int) -> None:
        """Note v after position i, if it is the cheapest insertion so far."""
        cost = self.detour(v, i) - self.route.prize_price * self.instance.prizes[v]
        if self.has_partner:
            cost += self.partner_cost[i]
        # The detour may fill time in which the route would wait, and so cost nothing.
        may_save = self.instance.wait_price * self.route.wait_until[self.route.last]
        if cost - may_save < self.best_cost and self.instance.has_times:
            cost += self.time_cost_at(v, i) - self.route.time_cost()
        if cost < self.best_cost and (
            self.best_vertex < 0 or self.random.below(100) >= BLINK_PERCENT
        ):
            self.best_cost, self.best_vertex, self.best_position = cost, v, i
            self.best_window = self.route.window[v]

    def order_limit(self, v: int, is_upper: bool) -> int:
        """Return the position of v's first successor or last predecessor on the route.

        The search passes through the sure vertices that are off the route, since they will return.
        """
        limit, stacked = self.route.last if is_upper else 0, 1
        self.searches = self.searches % 1_000_000_000 + 1
        self.stack[0], self.seen_in[v] = v, self.searches
        while stacked:
            stacked -= 1
            u = self.stack[stacked]
            for n in range(self.relatives(u, is_upper)):
                w = self.relative(u, n, is_upper)
                i = self.route.position[w]
                if i >= 0:
                    limit = min(limit, i) if is_upper else max(limit, i)
                elif self.instance.is_sure[w] and self.seen_in[w] != self.searches:
                    self.stack[stacked], self.seen_in[w] = w, self.searches
                    stacked += 1
                self.route.work += 1
        return limit

    def relatives(self, v: int, are_later: bool) -> int:
        """Return how many vertices must follow v, or precede it."""
        if are_later:
            return self.instance.successors.degree(v)
        return self.instance.predecessors.degree(v)

    def relative(self, v: int, n: int, is_later: bool) -> int:
        """Return the nth of those."""
        if is_later:
            return self.instance.successors.heads[self.instance.successors.first[v] + n]
        return self.instance.predecessors.heads[self.instance.predecessors.first[v] + n]

    def partner_of(self, v: int) -> int:
        """Return the other vertex if v is in just one pair, as a pickup is, or -1."""
        if self.relatives(v, True) + self.relatives(v, False) != 1:
            return -1
        return self.relative(v, 0, self.relatives(v, True) == 1)

    def price_partner(self, v: int) -> bool:
        """Note what v's partner will cost for each position of v. Return whether it is to come.

        The loop moves away from the partner's end, and `cheapest` is its best detour on that side.
        """
        w = self.partner_of(v)
        if w < 0 or self.route.position[w] >= 0 or not self.instance.is_sure[w]:
            return False
        is_later, cheapest = self.relatives(v, True) == 1, inf
        for k in range(self.route.last):
            i = self.route.last - 1 - k if is_later else k
            if is_later:
                after = self.route.vertices[i + 1]
                adjacent = (
                    self.instance.cost(v, w)
                    + self.instance.cost(w, after)
                    - self.instance.cost(v, after)
                )
            else:
                before = self.route.vertices[i]
                adjacent = (
                    self.instance.cost_into(w, before)
                    + self.instance.cost(w, v)
                    - self.instance.cost_into(v, before)
                )
            self.partner_cost[i] = min(cheapest, adjacent)
            cheapest = min(cheapest, self.detour(w, i))
        self.route.work += 2 * self.route.last
        return True

    def after_deadlines(self, v: int, first: int, stop: int) -> int:
        """Return the first position whose next vertex can wait until v opens, by bisection."""
        stop -= 1
        while first < stop:
            i = (first + stop) // 2
            if self.route.deadline[i + 1] < self.route.earliest[v]:
                first = i + 1
            else:
                stop = i
        return first

    def before_starts(self, v: int, first: int, stop: int) -> int:
        """Return the first position that is served only after v has closed, by bisection."""
        first += 1
        while first < stop:
            i = (first + stop) // 2
            if self.route.start[i] <= self.route.latest[v]:
                first = i + 1
            else:
                stop = i
        return first
