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

    Waiting is the mirror image. It counts on a second clock, which sets out as late as the route
    may, and is set back at each window's end just as the first is. ::

        0 ── … ── i  ⇒  j ── … ── last         wait_until[i] + wait_from[j]
        late_start[i]   opening[j]             + max(0, opening[j] - late_start[i] - delay)

    Of several windows, each vertex has one chosen. That choice is a part of the route.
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
        self.late_start, self.wait_until = doubles(room), doubles(room)
        self.opening, self.wait_from = doubles(room), doubles(room)
        # Each vertex's chosen window, and its two ends.
        self.window = ints(instance.size)
        self.earliest, self.latest = doubles(instance.size), doubles(instance.size)
        for v in range(instance.size):
            self.choose_window(v, instance.first_window[v])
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
        # The rest moves in the direction in which no entry is overwritten before it has moved.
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
        # A closed route has this vertex twice.
        self.position[self.vertices[0]] = 0
        for i in range(max(first, 1), min(first + count, self.last) + 1):
            u, v = self.vertices[i - 1], self.vertices[i]
            self.leg[i], self.back[i] = self.instance.cost(u, v), self.instance.cost_into(u, v)
            if self.instance.has_times:
                self.delay[i] = self.instance.delay(u, v)
        self.stale_from = min(self.stale_from, first)
        self.stale_until = self.last if shift else max(self.stale_until, first + count)

    def choose_window(self, v: int, window: int) -> None:
        """Let v be served in one of its windows."""
        self.window[v] = window
        self.earliest[v], self.latest[v] = self.instance.opens[window], self.instance.closes[window]
        if self.position[v] >= 0:
            self.stale_from = min(self.stale_from, self.position[v])
            self.stale_until = max(self.stale_until, self.position[v])

    def choose_first_windows(self) -> None:
        """Choose for each vertex on the route the first window that is still open."""
        time = self.instance.clock
        for i in range(1, self.last):
            v, time = self.vertices[i], time + self.delay[i]
            window = self.instance.first_window[v]
            while window + 1 < self.instance.first_window[v + 1] and (
                time > self.instance.closes[window]
            ):
                window += 1
            self.choose_window(v, window)
            time = max(time, self.earliest[v])

    def move_entry(self, i: int, j: int) -> None:
        """Copy the vertex at position i, and the step into it, to position j."""
        self.vertices[j], self.leg[j] = self.vertices[i], self.leg[i]
        self.back[j], self.delay[j] = self.back[i], self.delay[i]
        self.position[self.vertices[j]] = j

    def note_visit(self, v: int, is_visited: bool) -> None:
        """Count a vertex in or out: its group, its prize and its position."""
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
        if self.instance.is_about_time:
            self.update_waiting(first)
        self.stale_from, self.stale_until = len(self.vertices), 0

    def update_times(self, first: int) -> None:
        """Renew the warp of the beginnings from `first` on, and that of the stale endings."""
        self.start[0] = self.instance.clock
        time, warp = self.start[first - 1], self.warp_until[first - 1]
        for i in range(first, self.last + 1):
            v = self.vertices[i]
            time = max(time + self.delay[i], self.earliest[v])
            warp += max(time - self.latest[v], 0.0)
            time = min(time, self.latest[v])
            self.start[i], self.warp_until[i] = time, warp
        self.deadline[self.last] = self.latest[self.vertices[self.last]]
        self.warp_from[self.last] = 0
        stop = min(self.stale_until + 1, self.last)
        time, warp = self.deadline[stop], self.warp_from[stop]
        for i in range(stop - 1, 0, -1):
            v = self.vertices[i]
            time = min(time - self.delay[i + 1], self.latest[v])
            warp += max(self.earliest[v] - time, 0.0)
            time = max(time, self.earliest[v])
            self.deadline[i], self.warp_from[i] = time, warp
        self.work += (self.last - first + stop) // 3

    def update_waiting(self, first: int) -> None:
        """Renew the waiting, as `update_times` does the warp."""
        may_leave_at = self.latest[self.vertices[0]]
        self.late_start[0] = may_leave_at if self.instance.leaves_late else self.instance.clock
        time, wait = self.late_start[first - 1], self.wait_until[first - 1]
        for i in range(first, self.last + 1):
            v, time = self.vertices[i], time + self.delay[i]
            wait += max(self.earliest[v] - time, 0.0)
            time = min(max(time, self.earliest[v]), self.latest[v])
            self.late_start[i], self.wait_until[i] = time, wait
        self.opening[self.last] = self.earliest[self.vertices[self.last]]
        self.wait_from[self.last] = 0
        stop = min(self.stale_until + 1, self.last)
        time, wait = self.opening[stop], self.wait_from[stop]
        for i in range(stop - 1, 0, -1):
            v, time = self.vertices[i], time - self.delay[i + 1]
            wait += max(time - self.latest[v], 0.0)
            time = min(max(time, self.earliest[v]), self.latest[v])
            self.opening[i], self.wait_from[i] = time, wait
        self.work += (self.last - first + stop) // 3

    def time_cost_with(self, i: int, j: int, count: int, limit: float) -> float:
        """Return the cost of warp and waiting if `scratch` lay between two positions.

        Where that is above the limit, any value above the limit may come instead.
        """
        cost = self.instance.wait_price * (self.wait_until[i] + self.wait_from[j])
        if cost > limit:
            return cost
        cost += self.warp_price * self.warp_with(i, j, count, (limit - cost) / self.warp_price)
        if cost > limit or not self.instance.is_about_time:
            return cost
        time, wait, u = self.late_start[i], 0.0, self.vertices[i]
        for k in range(count):
            v = self.scratch[k]
            time += self.instance.delay(u, v)
            wait += max(self.earliest[v] - time, 0.0)
            time, u = min(max(time, self.earliest[v]), self.latest[v]), v
        self.work += count
        wait += max(self.opening[j] - time - self.instance.delay(u, self.vertices[j]), 0.0)
        return cost + self.instance.wait_price * wait

    def warp_with(self, i: int, j: int, count: int, limit: float) -> float:
        """Return the warp if `scratch` lay between two positions, or any value above the limit."""
        time, warp, u = self.start[i], self.warp_until[i] + self.warp_from[j], self.vertices[i]
        for k in range(count):
            v = self.scratch[k]
            time = max(time + self.instance.delay(u, v), self.earliest[v])
            warp += max(time - self.latest[v], 0.0)
            self.work += 1
            if warp > limit:
                return warp
            time, u = min(time, self.latest[v]), v
        return warp + max(time + self.instance.delay(u, self.vertices[j]) - self.deadline[j], 0.0)

    def weight(self) -> float:
        """Return the sum of the arcs' costs. This and what follows need `update` first."""
        return self.forward[self.last] + self.instance.offset

    def warp(self) -> float:
        """Return the route's time warp."""
        return self.warp_until[self.last]

    def time_cost(self) -> float:
        """Return what the route's warp and waiting cost."""
        waiting = self.instance.wait_price * self.wait_until[self.last]
        return self.warp_price * self.warp() + waiting

    def cost_of(self, weight: float, prize: float) -> float:
        """Return what the search minimises, but for the `time_cost`."""
        excess = max(weight - self.instance.budget, 0.0)
        return weight + OVER_BUDGET * excess - self.prize_price * prize

    def cost(self) -> float:
        """Return the cost of the route as it is."""
        unserved = 3 * self.instance.penalty * self.unserved
        return self.cost_of(self.weight(), self.prize) + self.time_cost() + unserved

    def objective(self) -> float:
        """Return the problem's objective up to a constant, or inf if the route breaks a rule."""
        weight, is_empty = (
            self.weight(),
            self.last == 1 and self.vertices[0] == self.instance.size - 1 == self.vertices[1],
        )
        if self.unserved or self.warp() > 0 or is_empty or 2 * weight > self.instance.penalty:
            return inf
        if self.instance.maximizes_prize:
            return inf if weight > self.instance.budget else -self.prize
        return weight + self.wait_until[self.last] - self.prize

    def tie(self) -> float:
        """Return what decides between two routes with one objective."""
        if not (self.instance.is_about_time and self.instance.maximizes_prize):
            return self.weight()
        elapsed = self.wait_until[self.last]
        for i in range(1, self.last + 1):
            elapsed += self.delay[i]
        return elapsed

    def visit_for(self, v: int) -> int:
        """Return the vertex of v's group that is on the route, or -1."""
        return self.chosen[self.instance.group_of[v]]

    def entry(self, v: int) -> int:
        """Return the position at which the route enters v: `last` for a closed one's start."""
        return self.last if v == self.vertices[self.last] else self.position[v]
