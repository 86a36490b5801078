"""The local moves, each written once for all the rules."""

from __future__ import annotations

from math import inf

import cython

if not cython.compiled:
    from nx_kleiman.kernel.arrays import doubles, ints
    from nx_kleiman.solvers.constrained.search.route import Route

PLAIN, REVERSE_FIRST, REVERSE_SECOND = 0, 1, 2


class Moves:
    """A descent from the vertices in a queue. A move's first new arc must be near and cheaper."""

    def __init__(self, route: Route) -> None:
        self.route = route
        self.instance = self.route.instance
        self.queue, self.is_queued = ints(self.instance.size), ints(self.instance.size)
        self.touched = ints(self.instance.size)  # the vertices that the descent has looked at
        self.is_touched = ints(self.instance.size + 2)  # by position
        self.queued = self.touched_count = 0
        self.min_gain = 0.0  # more than rounding can feign
        self.path_cost, self.path_before = doubles(self.instance.size), ints(self.instance.size)

    def wake(self, i: int) -> None:
        """Queue the vertex at a position."""
        v = self.route.vertices[i]
        if not self.is_queued[v]:
            self.is_queued[v], self.queue[self.queued] = 1, v
            self.queued += 1

    def descend(self, stop: int) -> None:
        """Improve the route until the queue is empty, or its work has reached `stop`."""
        while self.queued and self.route.work < stop:
            self.queued -= 1
            u = self.queue[self.queued]
            self.is_queued[u] = 0
            if self.touched_count < len(self.touched):
                self.touched[self.touched_count] = u
                self.touched_count += 1
            self.route.update()
            if self.route.position[u] >= 0 and not (
                self.improve_after(u) or self.improve_before(u) or self.improve_window(u)
            ):
                self.improve_choice(u)
        self.route.update()

    def improve_after(self, u: int) -> bool:
        """Try a new arc out of u: by 2-opt, by or-opt, or by exchanging two stretches."""
        i, last_tried = self.route.position[u], -1
        for n in range(self.instance.near.first[u], self.instance.near.first[u + 1]):
            w = self.instance.near.heads[n]
            self.route.work += 3
            if i == self.route.last or self.instance.cost(u, w) >= self.route.leg[i + 1]:
                break
            w = self.route.visit_for(w)
            if w < 0 or w == last_tried:
                continue
            j, gain = self.route.entry(w), self.route.leg[i + 1] - self.instance.cost(u, w)
            last_tried = w
            if self.reverse(min(i, self.route.position[w]), max(i, self.route.position[w])):
                return True
            if j > 0 and self.close_exchange(i, j, gain + self.route.leg[j]):
                return True
        return False

    def close_exchange(self, i: int, j: int, gain: float) -> bool:
        """Complete a new arc from position i to j by one out of the vertex before j, if it pays."""
        v = self.route.vertices[j - 1]
        for n in range(self.instance.near.first[v], self.instance.near.first[v + 1]):
            x = self.instance.near.heads[n]
            self.route.work += 2
            if self.instance.cost(v, x) >= gain:
                break
            k = self.route.entry(x)
            if k <= 0:
                continue
            if i < j - 1 and j < k:
                if self.exchange(i, j - 1, k - 1, PLAIN) or self.exchange(
                    i, j - 1, k, REVERSE_FIRST
                ):
                    return True
            elif k <= i < j - 1:
                if self.exchange(k - 1, i, j - 1, PLAIN) or self.exchange(
                    k, i, j - 1, REVERSE_SECOND
                ):
                    return True
            elif j < k <= i and self.exchange(j - 1, k - 1, i, PLAIN):
                return True
        return False

    def improve_before(self, u: int) -> bool:
        """Try a new arc into u, by 2-opt."""
        i = self.route.entry(u)
        for n in range(
            self.instance.near_entering.first[u], self.instance.near_entering.first[u + 1]
        ):
            w = self.instance.near_entering.heads[n]
            self.route.work += 2
            if i == 0 or self.instance.cost_into(u, w) >= self.route.leg[i]:
                break
            j = self.route.entry(w)
            if j > 0 and self.reverse(min(i, j) - 1, max(i, j) - 1):
                return True
        return False

    def improve_window(self, u: int) -> bool:
        """Try to serve u where it is, but in another of its windows."""
        if not self.instance.has_several_windows:
            return False
        i, present = self.route.position[u], self.route.window[u]
        first, stop = self.instance.first_window[u], self.instance.first_window[u + 1]
        if stop - first == 1 or not 0 < i < self.route.last:
            return False
        room, self.route.scratch[0] = self.route.time_cost() - self.min_gain, u
        for window in range(first, stop):
            self.route.choose_window(u, window)
            if window != present and self.route.time_cost_with(i - 1, i + 1, 1, room) < room:
                for k in range(i - 1, i + 2):
                    self.wake(k)
                return True
        self.route.choose_window(u, present)
        return False

    def reverse(self, a: int, c: int) -> bool:
        """Reverse the stretch after position a up to c, if that pays."""
        return a + 1 < c and self.exchange(a, a, c, REVERSE_SECOND)

    def exchange(self, a: int, b: int, c: int, kind: int) -> bool:
        """Swap the stretch after a up to b with that after b up to c, if it pays."""
        if c >= self.route.last:
            return False
        self.route.work += 5
        weight = self.route.weight() + self.added_weight(a, b, c, kind)
        room = self.room_for_time(weight, self.route.prize)
        if room <= 0 or (self.instance.has_order and self.breaks_order(a, b, c, kind)):
            return False
        self.write_exchange(a, b, c, kind)
        if self.instance.has_times and self.route.time_cost_with(a, c + 1, c - a, room) >= room:
            return False
        self.apply_exchange(a, b, c)
        return True

    def write_exchange(self, a: int, b: int, c: int, kind: int) -> None:
        """Write the two stretches, swapped, into the route's `scratch`."""
        for i in range(c - b):
            self.route.scratch[i] = self.route.vertices[
                c - i if kind == REVERSE_SECOND else b + 1 + i
            ]
        for i in range(b - a):
            at = b - i if kind == REVERSE_FIRST else a + 1 + i
            self.route.scratch[c - b + i] = self.route.vertices[at]
        self.route.work += (c - a) // 8

    def apply_exchange(self, a: int, b: int, c: int) -> None:
        """Apply the exchange that was written last."""
        self.route.replace(a + 1, c + 1, c - a)
        for i in range(2):
            self.wake(a + i)
            self.wake(a + c - b + i)
            self.wake(c + i)

    def room_for_time(self, weight: float, prize: float) -> float:
        """Return the time cost below which a route of this weight and prize is better."""
        now = self.route.cost_of(self.route.weight(), self.route.prize) + self.route.time_cost()
        return now - self.min_gain - self.route.cost_of(weight, prize)

    def added_weight(self, a: int, b: int, c: int, kind: int) -> float:
        """Return what an `exchange` adds to the arcs' costs."""
        added, u = -self.route.leg[a + 1] - self.route.leg[c + 1], self.route.vertices[a]
        head, tail = self.route.vertices[b + 1], self.route.vertices[c]
        if kind == REVERSE_SECOND:
            head, tail, added = tail, head, added + self.reversal_weight(b + 1, c)
        added, u = added + self.instance.cost(u, head), tail
        if a < b:
            head, tail = self.route.vertices[a + 1], self.route.vertices[b]
            if kind == REVERSE_FIRST:
                head, tail, added = tail, head, added + self.reversal_weight(a + 1, b)
            added, u = added + self.instance.cost(u, head) - self.route.leg[b + 1], tail
        return added + self.instance.cost(u, self.route.vertices[c + 1])

    def reversal_weight(self, first: int, last: int) -> float:
        """Return what the arcs between two positions cost more when they are passed backwards."""
        backwards = self.route.backward[last] - self.route.backward[first]
        return backwards - (self.route.forward[last] - self.route.forward[first])

    def breaks_order(self, a: int, b: int, c: int, kind: int) -> bool:
        """Return whether an `exchange` would put a vertex before one that must precede it."""
        if kind == REVERSE_FIRST or (kind == PLAIN and b - a <= c - b):
            for i in range(b, a, -1):
                if self.has_successor(self.route.vertices[i], b if kind == PLAIN else a, c):
                    return True
            return False
        for i in range(b + 1, c + 1):
            if self.has_predecessor(self.route.vertices[i], a, b if kind == PLAIN else c):
                return True
        return False

    def has_successor(self, v: int, after: int, until: int) -> bool:
        """Return whether a vertex that must follow v lies in this range of positions."""
        self.route.work += 1
        for n in range(self.instance.successors.first[v], self.instance.successors.first[v + 1]):
            if after < self.route.position[self.instance.successors.heads[n]] <= until:
                return True
        return False

    def has_predecessor(self, v: int, after: int, until: int) -> bool:
        """Return whether a vertex that must precede v lies in this range of positions."""
        self.route.work += 1
        for n in range(
            self.instance.predecessors.first[v], self.instance.predecessors.first[v + 1]
        ):
            if after < self.route.position[self.instance.predecessors.heads[n]] <= until:
                return True
        return False

    def improve_choice(self, u: int) -> None:
        """Drop an optional vertex, swap it for a near one, or add a near one beside it."""
        i = self.route.position[u]
        if not self.instance.has_optional or i == self.route.last:
            return
        may_leave = i > 0 and self.instance.is_optional[self.instance.group_of[u]]
        if may_leave and self.substitute(i - 1, i + 1, -1):
            return
        for n in range(self.instance.near.first[u], self.instance.near.first[u + 1]):
            v = self.instance.near.heads[n]
            if v == self.instance.size - 1 or self.route.chosen[self.instance.group_of[v]] >= 0:
                continue
            if self.substitute(i, i + 1, v) or (i > 0 and self.substitute(i - 1, i, v)):
                return
            if may_leave and self.substitute(i - 1, i + 1, v):
                return

    def substitute(self, i: int, j: int, v: int) -> bool:
        """Put v, or nothing if it is -1, alone between two positions, if that pays."""
        before, after = self.route.vertices[i], self.route.vertices[j]
        weight = self.route.weight() - (self.route.forward[j] - self.route.forward[i])
        prize, count = self.route.prize, 0
        if j > i + 1:
            prize -= self.instance.prizes[self.route.vertices[i + 1]]
        if v >= 0:
            weight += self.instance.cost(before, v) + self.instance.cost_into(after, v)
            prize, count, self.route.scratch[0] = prize + self.instance.prizes[v], 1, v
        else:
            weight += self.instance.cost(before, after)
        self.route.work += 4
        room = self.room_for_time(weight, prize)
        if room <= 0 or (
            self.instance.has_times and self.route.time_cost_with(i, j, count, room) >= room
        ):
            return False
        if v >= 0 and (
            self.has_successor(v, -1, i) or self.has_predecessor(v, j - 1, self.route.last)
        ):
            return False
        self.route.replace(i + 1, j, count)
        for k in range(i, i + count + 2):
            self.wake(k)
        return True

    def choose_near_touched(self) -> None:
        """Choose anew within the groups of each stretch that the last descent has looked at."""
        for k in range(self.touched_count):
            i = self.route.position[self.touched[k]]
            for near in range(max(i - 1, 1), min(i + 2, self.route.last) if i >= 0 else 0):
                self.is_touched[near] = 1
        # `first` is the last position that is not touched, so a stretch runs from there to i.
        first = 0
        for i in range(1, self.route.last + 1):
            if not self.is_touched[i]:
                if first < i - 1:
                    self.choose_within_groups(first, i)
                first = i
            self.is_touched[i] = 0

    def choose_within_groups(self, i: int, j: int) -> None:
        """Give each group between two positions its best vertex, by a shortest path."""
        self.path_cost[self.route.vertices[i]] = 0
        # `path_cost` has the cheapest way from position i to each member of the groups so far.
        for k in range(i + 1, j):
            group = self.instance.group_of[self.route.vertices[k]]
            for n in range(
                self.instance.members.first[group], self.instance.members.first[group + 1]
            ):
                v = self.instance.members.heads[n]
                self.reach(v, k - 1, i)
                if self.instance.has_order and v != self.route.vertices[k] and self.is_ordered(v):
                    self.path_cost[v] = inf
        v = self.route.vertices[j]
        self.reach(v, j - 1, i)
        # Follow the best path back, and apply it from the first vertex that differs.
        for k in range(j - 1, i, -1):
            v = self.route.scratch[k - i - 1] = self.path_before[v]
        for k in range(i + 1, j):
            if self.route.scratch[k - i - 1] != self.route.vertices[k]:
                self.route.replace(i + 1, j, j - i - 1)
                for at in range(k - 1, j + 1):
                    self.wake(at)
                return

    def is_ordered(self, v: int) -> bool:
        """Return whether any pair of the order of visits names v."""
        return self.instance.successors.degree(v) + self.instance.predecessors.degree(v) > 0

    def reach(self, v: int, k: int, first: int) -> None:
        """Extend the shortest path from the group at position k to v."""
        best, before = inf, self.route.vertices[k]
        if k == first:
            best = self.instance.cost_into(v, before)
        else:
            group = self.instance.group_of[before]
            for n in range(
                self.instance.members.first[group], self.instance.members.first[group + 1]
            ):
                u = self.instance.members.heads[n]
                cost = self.path_cost[u] + self.instance.cost_into(v, u)
                if cost < best:
                    best, before = cost, u
            self.route.work += self.instance.members.degree(group)
        self.path_cost[v] = best - self.route.prize_price * self.instance.prizes[v]
        self.path_before[v] = before
