"""Ruin and recreate, with a descent after each, under simulated annealing.

See Christiaens and Vanden Berghe, Transportation Science 54 (2020); for groups, Smith and Imeson
(2017); and for prizes, Santini (2019).
"""

from __future__ import annotations

from math import inf

import cython

from nx_kleiman.kernel.arrays import Ints

if not cython.compiled:
    from math import log

    from nx_kleiman.kernel.arrays import ints
    from nx_kleiman.kernel.random import Random
    from nx_kleiman.solvers.constrained.search.insertion import (
        ALWAYS,
        IF_IT_PAYS,
        WITHIN_RULES,
        Insertion,
    )
    from nx_kleiman.solvers.constrained.search.instance import Instance
    from nx_kleiman.solvers.constrained.search.moves import PLAIN, Moves
    from nx_kleiman.solvers.constrained.search.route import Route


MAX_RUINED = 30  # vertices, besides their partners
MAX_STRING = 20
# Of the rounds insert optional vertices that do not pay alone, as a cluster may
FORCED_PERCENT = 30
SWAP_PERCENT = 40  # of the rounds swap two stretches at random instead
PRICE_STEP = 1.002  # after each round, so that the route keeps each soft rule half of the time
MAX_PRICE_CHANGE = 1e6


class Annealing:
    """One thread's route, and the best that it has seen."""

    def __init__(self, instance: Instance, random: Random) -> None:
        self.instance, self.random = instance, random
        self.route = Route(instance)
        self.moves = Moves(self.route)
        self.insertion = Insertion(self.moves, random)
        groups = len(instance.is_optional)
        self.pending, self.is_pending, self.pending_count = ints(groups), ints(groups), 0
        self.saved, self.best = ints(instance.size + 2), ints(instance.size + 2)
        # The chosen window at each position of those two.
        self.saved_windows, self.best_windows = ints(instance.size + 2), ints(instance.size + 2)
        self.saved_count = self.best_count = 0
        self.best_objective = self.best_tie = inf
        self.temperature, self.usual_warp_price, self.usual_prize_price = 0.0, 1.0, 1.0

    def begin(self, route: Ints, groups: Ints) -> None:
        """Start from a route, into which `run` will insert these groups in their order."""
        for i in range(len(route)):
            self.route.scratch[i] = route[i]
        self.route.replace(0, self.route.last + 1, len(route))
        self.route.choose_first_windows()
        for i in range(len(route)):
            self.moves.wake(i)
        for i in range(len(groups) - 1, -1, -1):
            self.add_pending(groups[i])

    def return_to_best(self) -> None:
        """Go on from the best route that this thread has seen, if it has seen any."""
        if self.best_count and self.is_built():
            self.begin(self.best[: self.best_count], self.best[:0])
            for i in range(1, self.best_count - 1):
                self.route.choose_window(self.best[i], self.best_windows[i])

    def set_prices(self, warp: float, prize: float, min_gain: float) -> None:
        """Set what a unit of time warp costs, and what a unit of prize is worth."""
        self.route.warp_price = self.usual_warp_price = warp
        self.route.prize_price = self.usual_prize_price = prize
        self.moves.min_gain = min_gain

    def is_built(self) -> bool:
        """Return whether `run` has finished the first route and its descent."""
        return self.pending_count == 0 and self.moves.queued == 0

    def present_route(self) -> Ints:
        """Return the vertices of the route as it is."""
        return self.route.vertices[: self.route.last + 1]

    def run(self, steps: int) -> int:
        """Build or improve the route for about so many steps. Return how many it took."""
        before, was_built = self.route.work, self.is_built()
        with cython.nogil:
            while self.pending_count and self.route.work < before + steps:
                self.insert_next(WITHIN_RULES)
            self.route.update()
            self.note_best()
            if self.pending_count == 0:
                self.moves.descend(before + steps)
                self.note_best()
            while was_built and self.route.work < before + steps:
                self.make_round()
        return self.route.work - before

    def make_round(self) -> None:
        """Ruin, recreate and descend; then keep the new route, or go back to the old one."""
        if self.instance.start < 0 and self.random.below(20) == 0:
            self.start_elsewhere()
        self.saved_count = self.route.last + 1
        for i in range(self.saved_count):
            self.saved[i] = self.route.vertices[i]
        for i in range(self.saved_count if self.instance.has_several_windows else 0):
            self.saved_windows[i] = self.route.window[self.saved[i]]
        self.route.work += 60 + self.saved_count // 16
        self.adapt_prices()
        chance = (1 + self.random.below(1_000_000)) / 1_000_000.0
        threshold = self.route.cost() - self.temperature * log(chance)
        self.ruin_and_recreate()
        self.moves.touched_count = 0
        self.moves.descend(self.route.work + 100_000 * self.instance.size)
        if self.instance.has_groups:
            self.moves.choose_near_touched()
            self.moves.descend(self.route.work + 100_000 * self.instance.size)
        self.note_best()
        if self.route.cost() > threshold:
            self.restore()

    def start_elsewhere(self) -> None:
        """Turn a closed route that may start anywhere, or try another start in its first group."""
        last, shift = self.route.last, self.random.below(self.route.last)
        if self.instance.first_group >= 0:
            first, cost, group = (
                self.route.vertices[0],
                self.route.cost(),
                self.instance.first_group,
            )
            n = self.random.below(self.instance.members.degree(group))
            self.start_at(self.instance.members.heads[self.instance.members.first[group] + n])
            if self.route.cost() > cost + 3 * self.temperature:
                self.start_at(first)
            return
        for i in range(last + 1):
            self.route.scratch[i] = self.route.vertices[(i + shift) % last]
        self.route.replace(0, last + 1, last + 1)
        self.route.update()

    def start_at(self, v: int) -> None:
        """Make v both ends of a closed route, in place of another vertex of its group."""
        for i in range(self.route.last):
            self.route.scratch[i] = self.route.vertices[i]
        self.route.scratch[0] = self.route.scratch[self.route.last] = v
        self.route.replace(0, self.route.last + 1, self.route.last + 1)
        self.route.update()

    def adapt_prices(self) -> None:
        """Raise the price of each soft rule that the route breaks, and lower the others'."""
        if self.instance.has_times:
            price = self.route.warp_price * (
                PRICE_STEP if self.route.warp() > 0 else 1 / PRICE_STEP
            )
            self.route.warp_price = within_reach(price, self.usual_warp_price)
        if self.instance.maximizes_prize:
            is_over = self.route.weight() > self.instance.budget
            price = self.route.prize_price * (1 / PRICE_STEP if is_over else PRICE_STEP)
            self.route.prize_price = within_reach(price, self.usual_prize_price)

    def ruin_and_recreate(self) -> None:
        """Remove strings around a random vertex, and insert them again."""
        centre = self.route.vertices[self.random.below(self.route.last + 1)]
        if self.instance.has_optional and self.random.below(2):
            centre = self.random.below(self.instance.size - 1)
        if self.route.warp() > 0 and self.random.below(2):
            centre = self.late_vertex()
        if self.random.below(100) < SWAP_PERCENT and self.swap_stretches(centre):
            return
        has_unserved = self.route.unserved > 0
        # `left` is how many vertices may still be removed. Small ruins are the likelier.
        left = 1 + self.random.below(1 + self.random.below(MAX_RUINED) + 2)
        left -= self.ruin_at(centre, left)
        for n in range(self.instance.near.first[centre], self.instance.near.first[centre + 1]):
            if left > 0:
                left -= self.ruin_at(self.instance.near.heads[n], left)
        for group in range(len(self.pending) if has_unserved else 0):
            if not self.instance.is_optional[group]:
                self.add_pending(group)
        # They go back in a random order.
        for i in range(self.pending_count):
            j = self.random.below(i + 1)
            self.pending[i], self.pending[j] = self.pending[j], self.pending[i]
        when = ALWAYS if self.random.below(100) < FORCED_PERCENT else IF_IT_PAYS
        while self.pending_count:
            self.insert_next(when)

    def late_vertex(self) -> int:
        """Return a vertex that is served late, the likelier the later it is."""
        warp, i = self.route.warp() * self.random.below(1000) / 1000, 0
        while i < self.route.last and self.route.warp_until[i] <= warp:
            i += 1
        self.route.work += i // 8
        return self.route.vertices[i]

    def swap_stretches(self, centre: int) -> bool:
        """Swap two short stretches that follow the centre, if the order of visits allows it."""
        a = self.route.position[centre]
        longest = 2 << self.random.below(6)
        b = a + 1 + self.random.below(longest)
        c = b + 1 + self.random.below(longest)
        if a < 0 or c >= self.route.last or self.moves.breaks_order(a, b, c, PLAIN):
            return False
        self.moves.write_exchange(a, b, c, PLAIN)
        self.moves.apply_exchange(a, b, c)
        return True

    def ruin_at(self, v: int, limit: int) -> int:
        """Remove a string of at most `limit` vertices through v's group, and return its length.

        If that group is off the route, it is noted for insertion instead, and counts as one.
        """
        group = self.instance.group_of[v]
        if self.route.chosen[group] < 0:
            self.add_pending(group)
            return 1
        i = self.route.position[self.route.chosen[group]]
        length = 1 + self.random.below(min(limit, MAX_STRING))
        first = max(1, i - self.random.below(length))
        stop, known = min(first + length, self.route.last), self.pending_count
        if first >= stop:
            return 0
        self.remove(first, stop)
        # The groups from `known` on are those of this string.
        for k in range(known, self.pending_count if self.instance.has_order else 0):
            self.remove_partner(self.pending[k])
        return stop - first

    def remove_partner(self, group: int) -> None:
        """Remove the other half of a pickup and delivery, if this group is in just one pair."""
        w = self.insertion.partner_of(
            self.instance.members.heads[self.instance.members.first[group]]
        )
        if w >= 0 and 0 < self.route.position[w] < self.route.last:
            self.remove(self.route.position[w], self.route.position[w] + 1)

    def remove(self, first: int, stop: int) -> None:
        """Take the vertices from `first` to before `stop` off the route, to be inserted again."""
        for i in range(first, stop):
            self.is_pending[self.instance.group_of[self.route.vertices[i]]] = 1
            self.pending[self.pending_count] = self.instance.group_of[self.route.vertices[i]]
            self.pending_count += 1
        self.route.replace(first, stop, 0)
        self.moves.wake(first - 1)
        self.moves.wake(first)

    def add_pending(self, group: int) -> None:
        """Note a group for insertion, unless it is noted or on the route."""
        if not self.is_pending[group] and self.route.chosen[group] < 0:
            self.is_pending[group], self.pending[self.pending_count] = 1, group
            self.pending_count += 1

    def insert_next(self, when: int) -> None:
        """Insert the group that was noted last."""
        self.pending_count -= 1
        group = self.pending[self.pending_count]
        self.is_pending[group] = 0
        self.insertion.insert(group, when)

    def note_best(self) -> None:
        """Keep a copy of the route if it keeps the rules and is the best so far."""
        objective = self.route.objective()
        if objective == inf or objective > self.best_objective:
            return
        tie = self.route.tie()
        if objective < self.best_objective or tie < self.best_tie:
            self.best_objective, self.best_tie = objective, tie
            self.best_count = self.route.last + 1
            for i in range(self.best_count):
                self.best[i] = self.route.vertices[i]
                self.best_windows[i] = self.route.window[self.best[i]]

    def restore(self) -> None:
        """Go back to the saved route, by replacing only the part that differs."""
        first, same, shorter = 1, 1, min(self.saved_count, self.route.last + 1)
        # The two routes agree before `first`, and in their `same` last vertices.
        while first + same < shorter and self.saved[first] == self.route.vertices[first]:
            first += 1
        while (
            first + same < shorter
            and self.saved[self.saved_count - 1 - same]
            == self.route.vertices[self.route.last - same]
        ):
            same += 1
        count = self.saved_count - same - first
        for i in range(count):
            self.route.scratch[i] = self.saved[first + i]
        self.route.replace(first, self.route.last + 1 - same, count)
        for i in range(self.saved_count if self.instance.has_several_windows else 0):
            if self.route.window[self.saved[i]] != self.saved_windows[i]:
                self.route.choose_window(self.saved[i], self.saved_windows[i])
        self.route.update()


def within_reach(price: float, usual: float) -> float:
    """Return a price, but within `MAX_PRICE_CHANGE` of the usual one."""
    return max(usual / MAX_PRICE_CHANGE, min(price, usual * MAX_PRICE_CHANGE))
