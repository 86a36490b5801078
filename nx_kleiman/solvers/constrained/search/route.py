"""A route, with summaries of its beginnings and endings that join in constant time."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.solvers.constrained.search.instance import Instance

OVER_BUDGET = 1.0  # a unit of weight over the budget costs this much more


class Route:
    """The vertices at the positions 0 to `last`. No move shifts the two at the ends.

    The order of visits is always kept. Lateness and weight over the budget only cost more.

    Lateness counts as *time warp*: a late route goes back to the window's end, and pays for the
    time that it gains. So one late visit does not make all the next ones late, and two summaries
    join as follows. See Nagata, Bräysy and Dullaert (2010), and Vidal and others (2015). ::

        0 ── … ── i  ⇒  j ── … ── last         warp_until[i] + warp_from[j]
           start[i]     deadline[j]            + max(0, start[i] + delay - deadline[j])
    """

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        room = instance.size + 2
        self.vertices, self.scratch, self.last = ints(room), ints(room), -1
        self.position = ints(instance.size, -1)
        self.chosen = ints(len(instance.is_optional), -1)  # each group's vertex on the route
        # Of the step into each position: its cost, its cost backwards, and its delay.
        self.leg, self.back, self.delay = doubles(room), doubles(room), doubles(room)
        self.forward, self.backward = doubles(room), doubles(room)  # their sums up to a position
        self.start, self.warp_until = doubles(room), doubles(room)
        self.deadline, self.warp_from = doubles(room), doubles(room)
        self.stale_from, self.stale_until = 0, 0  # the positions whose summaries are out of date
        self.prize = 0.0
        self.unserved = list(instance.is_optional).count(0)  # groups that must be, but are not
        self.warp_price = self.prize_price = 1.0
        self.work = 0

    def replace(self, first: int, stop: int, count: int) -> None:
        """Replace the vertices from `first` to `stop` by the first `count` of `scratch`."""
        for i in range(first, stop):
            self.note_visit(self.vertices[i], False)
        shift = count - (stop - first)
        if shift > 0:
            for i in range(self.last, stop - 1, -1):
                self.move_entry(i, i + shift)
        elif shift < 0:
            for i in range(stop, self.last + 1):
                self.move_entry(i, i + shift)
        self.work += 6 + 3 * count + (0 if shift == 0 else (self.last - stop) // 4)
        self.last += shift
        for i in range(count):
            self.vertices[first + i] = self.scratch[i]
            self.position[self.scratch[i]] = first + i
            self.note_visit(self.scratch[i], True)
        self.position[self.vertices[0]] = 0
        for i in range(max(first, 1), min(first + count, self.last) + 1):
            u, v = self.vertices[i - 1], self.vertices[i]
            self.leg[i], self.back[i] = self.instance.cost(u, v), self.instance.cost_into(u, v)
            if self.instance.has_times:
                self.delay[i] = self.instance.delay(u, v)
        self.stale_from = min(self.stale_from, first)
        self.stale_until = self.last if shift else max(self.stale_until, first + count)

    def move_entry(self, i: int, j: int) -> None:
        self.vertices[j], self.leg[j] = self.vertices[i], self.leg[i]
        self.back[j], self.delay[j] = self.back[i], self.delay[i]
        self.position[self.vertices[j]] = j

    def note_visit(self, v: int, is_visited: bool) -> None:
        group = self.instance.group_of[v]
        if not is_visited:
            self.position[v] = -1
        if is_visited == (self.chosen[group] < 0):  # the two ends may be one vertex
            self.chosen[group] = v if is_visited else -1
            self.prize += self.instance.prizes[v] if is_visited else -self.instance.prizes[v]
            if not self.instance.is_optional[group]:
                self.unserved += -1 if is_visited else 1

    def update(self) -> None:
        """Bring the summaries up to date."""
        if self.stale_from > self.last:
            return
        first = max(self.stale_from, 1)
        forward, backward = self.forward[first - 1], self.backward[first - 1]
        for i in range(first, self.last + 1):
            forward, backward = forward + self.leg[i], backward + self.back[i]
            self.forward[i], self.backward[i] = forward, backward
        self.work += (self.last - first) // 8
        if self.instance.has_times:
            self.update_times(first)
        self.stale_from, self.stale_until = len(self.vertices), 0

    def update_times(self, first: int) -> None:
        self.start[0] = self.instance.clock
        time, warp = self.start[first - 1], self.warp_until[first - 1]
        for i in range(first, self.last + 1):
            v = self.vertices[i]
            time = max(time + self.delay[i], self.instance.earliest[v])
            warp += max(time - self.instance.latest[v], 0.0)
            time = min(time, self.instance.latest[v])
            self.start[i], self.warp_until[i] = time, warp
        self.deadline[self.last] = self.instance.latest[self.vertices[self.last]]
        self.warp_from[self.last] = 0
        stop = min(self.stale_until + 1, self.last)
        time, warp = self.deadline[stop], self.warp_from[stop]
        for i in range(stop - 1, 0, -1):
            v = self.vertices[i]
            time = min(time - self.delay[i + 1], self.instance.latest[v])
            warp += max(self.instance.earliest[v] - time, 0.0)
            time = max(time, self.instance.earliest[v])
            self.deadline[i], self.warp_from[i] = time, warp
        self.work += (self.last - first + stop) // 3

    def warp_with(self, i: int, j: int, count: int, limit: float) -> float:
        """Return the warp if `scratch` lay between two positions, or any value above the limit."""
        time, warp, u = self.start[i], self.warp_until[i] + self.warp_from[j], self.vertices[i]
        for k in range(count):
            v = self.scratch[k]
            time = max(time + self.instance.delay(u, v), self.instance.earliest[v])
            warp += max(time - self.instance.latest[v], 0.0)
            self.work += 1
            if warp > limit:
                return warp
            time, u = min(time, self.instance.latest[v]), v
        return warp + max(time + self.instance.delay(u, self.vertices[j]) - self.deadline[j], 0.0)

    def weight(self) -> float:
        """Return the sum of the arcs' costs. This and what follows need `update` first."""
        return self.forward[self.last] + self.instance.offset

    def warp(self) -> float:
        """Return the route's time warp."""
        return self.warp_until[self.last]

    def cost_of(self, weight: float, prize: float, warp: float) -> float:
        """Return what the search minimises."""
        excess = max(weight - self.instance.budget, 0.0)
        return weight + OVER_BUDGET * excess - self.prize_price * prize + self.warp_price * warp

    def cost(self) -> float:
        """Return the cost of the route as it is."""
        unserved = 3 * self.instance.penalty * self.unserved
        return self.cost_of(self.weight(), self.prize, self.warp()) + unserved

    def objective(self) -> float:
        """Return the problem's objective, or inf if the route breaks a rule."""
        weight, is_empty = (
            self.weight(),
            self.last == 1 and self.vertices[0] == self.instance.size - 1 == self.vertices[1],
        )
        if self.unserved or self.warp() > 0 or is_empty or 2 * weight > self.instance.penalty:
            return inf
        if self.instance.maximizes_prize:
            return inf if weight > self.instance.budget else -self.prize
        return weight - self.prize

    def visit_for(self, v: int) -> int:
        """Return the vertex of v's group that is on the route, or -1."""
        return self.chosen[self.instance.group_of[v]]

    def entry(self, v: int) -> int:
        """Return the position at which the route enters v: `last` for a closed one's start."""
        return self.last if v == self.vertices[self.last] else self.position[v]
