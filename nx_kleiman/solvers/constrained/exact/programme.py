"""A dynamic programme over the beginnings of routes, which becomes a beam search if it must.

See Dumas and others (1995) for time windows, and Libralesso and others (2020) for the beam.
"""

from __future__ import annotations

from math import inf

import cython
import numpy as np

from nx_kleiman.kernel.arrays import Doubles, Ints, as_doubles, as_ints
from nx_kleiman.model.rules.rule import with_slack
from nx_kleiman.solvers.constrained.data import RouteData

if not cython.compiled:
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.solvers.constrained.exact.states import Layer
    from nx_kleiman.solvers.constrained.search.instance import Instance

NEW_STATE = 25  # steps


class Programme:
    """One pass from one start, a visit at a time. If no state is dropped, it finds the best route.

    A visit closes the vertex, the rest of its group, and all that would have to come before it.
    Unless the most prize is wanted, a state's rank is a lower bound on its completions: each group
    that is still to come adds at least its `floor`.

    Where the objective is the weight less the prize, a state's weight has its prizes taken off.
    """

    def __init__(
        self, data: RouteData, instance: Instance, arcs: Adjacency, floor: Doubles, width: int
    ) -> None:
        self.instance, self.arcs, self.floor, self.meter = instance, arcs, floor, data.context.meter
        self.matrix, self.step_costs = as_doubles(data.matrix), as_doubles(data.step_costs)
        self.prizes, self.fixed_cost = as_doubles(data.prizes), data.fixed_cost
        self.first_window, opens, closes = data.window_table()
        self.opens, self.closes = as_doubles(opens), as_doubles(closes)
        self.deadlines = as_doubles(with_slack(closes))
        self.layer, self.following = Layer(data.size, width), Layer(data.size, width)
        self.history: list[tuple[Ints, Ints]] = []
        sure = np.flatnonzero(data.is_sure & np.isfinite(data.latest))
        self.by_deadline = as_ints(sure[np.argsort(data.latest[sure], kind="stable")])
        self.to_serve = np.count_nonzero(~data.is_optional) + len(data.problem.required) // 2
        self.is_directed, self.is_path = data.problem.directed, data.problem.path
        self.is_about_time, self.counts_time = data.is_about_time, data.counts_time
        self.leaves_late = data.minimize == "duration"
        self.keeps_prize_apart = data.maximizes_prize or data.is_about_time
        self.max_weight = data.budget if data.weights.lightest >= 0 else inf
        self.cutoff = self.best = self.best_tie = self.best_weight = inf
        self.start = self.best_layer = self.best_state = self.expanded = 0

    def begin(self, start: int, excluded: Ints, cutoff: float) -> None:
        """Make the first layer. Only a route below the cutoff, without these vertices, matters."""
        self.start, self.cutoff = start, cutoff
        # One state before the first visit, which is the parent of the first layer.
        for i in range(len(excluded)):
            self.layer.close(excluded[i])
        if self.instance.end != self.instance.start:
            self.close_group(self.layer, self.instance.end)
        self.layer.last[0], self.layer.time[0] = -1, self.instance.clock
        if self.is_about_time:
            self.layer.leave_by[0] = inf if self.leaves_late else self.instance.clock
        rank = float(np.sum(self.floor)) + self.fixed_cost - self.prizes[start]
        self.arrive(0, start, 0, 0, rank, inf)
        self.next_layer()

    def next_layer(self) -> None:
        """Make the layer that was being written the one to expand."""
        self.following.narrow()
        self.layer, self.following = self.following, self.layer
        self.following.clear()
        self.history.append(self.layer.links())
        self.expanded = 0

    def advance(self, steps: int) -> bool:
        """Work for so many steps, and return whether any work is left."""
        stop = self.meter.work + steps
        while self.layer.count and self.meter.work < stop:
            self.finish(self.expanded)
            self.expand(self.expanded)
            self.expanded += 1
            if self.expanded == self.layer.count:
                self.next_layer()
                self.meter.spend(2_000)
        return self.layer.count > 0

    def is_complete(self) -> bool:
        """Return whether no state was dropped for want of room."""
        return self.layer.is_complete and self.following.is_complete

    def expand(self, i: int) -> None:
        """Add to the next layer each way to go on from state i that may still be best."""
        u, urgent = self.layer.last[i], self.most_urgent(i)
        deadline = inf if urgent < 0 else self.instance.latest[urgent]
        for n in range(self.arcs.first[u], self.arcs.first[u + 1]):
            v = self.arcs.heads[n]
            if self.layer.is_closed(i, v):
                continue
            cell = u * self.instance.size + v
            rank = self.layer.rank[i] + self.rank_change(v, self.step_costs[cell])
            if rank >= self.cutoff or (rank >= self.following.max_rank) or not self.is_ready(i, v):
                continue
            step = self.matrix[cell]
            if self.instance.maximizes_prize and self.layer.weight[i] + step > self.max_weight:
                continue
            if self.instance.has_times:
                self.arrive(i, v, step, self.instance.delay(u, v), rank, deadline)
            else:
                self.write(i, v, step, 0, 0, 0, rank)
        self.meter.spend(NEW_STATE + self.arcs.degree(u))

    def arrive(
        self, i: int, v: int, step: float, delay: float, rank: float, deadline: float
    ) -> None:
        """Serve v after state i, by a deadline, in the first window that is still open.

        A route that may leave late tries the later windows too, as it may then wait less.
        """
        arrival, elapsed, leave_by = self.layer.time[i] + delay, 0.0, self.layer.leave_by[i]
        for k in range(self.first_window[v], self.first_window[v + 1]):
            time, waiting = max(arrival, self.opens[k]), 0.0
            if time > deadline:
                break
            if time > self.deadlines[k]:
                continue
            if self.is_about_time:  # as `Beginning.extended`
                at_once = self.layer.elapsed[i] + delay
                elapsed = max(at_once, self.opens[k] - self.layer.leave_by[i])
                waiting = elapsed - at_once if self.counts_time else 0.0
                if self.leaves_late:
                    leave_by = min(self.layer.leave_by[i], self.closes[k] - at_once)
            if rank + waiting < self.cutoff:
                self.write(i, v, step, time, elapsed, leave_by, rank + waiting)
            if not self.leaves_late:
                break

    def rank_change(self, v: int, step_cost: float) -> float:
        """Return what a step to v adds to the rank, waiting aside."""
        if self.instance.maximizes_prize:
            return -self.prizes[v]
        return step_cost - self.prizes[v] - self.floor[self.instance.group_of[v]]

    def most_urgent(self, i: int) -> int:
        """Return the vertex with the first deadline among those that state i must still visit."""
        for k in range(len(self.by_deadline)):
            if not self.layer.is_closed(i, self.by_deadline[k]):
                return self.by_deadline[k]
        return -1

    def is_ready(self, i: int, v: int) -> bool:
        """Return whether state i has visited all the sure vertices that must come before v."""
        for n in range(
            self.instance.predecessors.first[v], self.instance.predecessors.first[v + 1]
        ):
            w = self.instance.predecessors.heads[n]
            if self.instance.is_sure[w] and (
                w == self.instance.end != self.instance.start or not self.layer.is_closed(i, w)
            ):
                return False
        return True

    def close_group(self, layer: Layer, v: int) -> None:
        """Close v and the rest of its group, in the state that is being written."""
        group = self.instance.group_of[v]
        layer.close(v)
        for n in range(self.instance.members.first[group], self.instance.members.first[group + 1]):
            layer.close(self.instance.members.heads[n])

    def served_by(self, u: int, v: int) -> int:
        """Return how many needed groups and required edges the step from u to v serves."""
        served = 0 if self.instance.is_optional[self.instance.group_of[v]] else 1
        return served + 1 if u >= 0 and self.instance.required.arc_index(u, v) >= 0 else served

    def write(
        self,
        parent: int,
        v: int,
        step: float,
        time: float,
        elapsed: float,
        leave_by: float,
        rank: float,
    ) -> None:
        """Add the state that visits v after its parent to the next layer."""
        layer, new, prize = self.following, self.following.count, self.prizes[v]
        for k in range(layer.words):
            layer.closed[new * layer.words + k] = self.layer.closed[parent * layer.words + k]
        self.close_group(layer, v)
        for n in range(
            self.instance.predecessors.first[v], self.instance.predecessors.first[v + 1]
        ):
            layer.close(self.instance.predecessors.heads[n])
        layer.last[new], layer.parent[new], layer.rank[new] = v, parent, rank
        layer.time[new], layer.elapsed[new], layer.leave_by[new] = time, elapsed, leave_by
        weight = self.layer.weight[parent] + step
        layer.weight[new] = weight if self.keeps_prize_apart else weight - prize
        layer.prize[new] = self.layer.prize[parent] + (prize if self.keeps_prize_apart else 0)
        layer.served[new] = self.layer.served[parent] + self.served_by(self.layer.last[parent], v)
        layer.add()
        self.meter.spend(NEW_STATE + 2 * layer.words)

    def finish(self, i: int) -> None:
        """Try the step from state i to the route's end, and note the route if it is the best."""
        u, end, served = self.layer.last[i], self.instance.end, self.layer.served[i]
        prize = self.layer.prize[i]
        if end != self.instance.start:
            served, prize = served + self.served_by(u, end), prize + self.prizes[end]
        else:
            end = self.start
            is_new_edge = self.is_directed or len(self.history) > 2
            if is_new_edge and self.instance.required.arc_index(u, end) >= 0:
                served += 1
        if served < self.to_serve or u == end == self.instance.size - 1:
            return
        weight = self.layer.weight[i] + self.matrix[u * self.instance.size + end]
        time = self.time_at_end(i, end) if self.instance.has_times else 0.0
        if weight == inf or weight > self.instance.budget or time == inf:
            return
        cost = time if self.is_about_time else weight
        objective = -prize if self.instance.maximizes_prize else cost - prize
        tie = cost if self.instance.maximizes_prize else weight  # as `Objective.ties`
        if (objective, tie, weight) < (self.best, self.best_tie, self.best_weight):
            self.best, self.best_tie, self.best_weight = objective, tie, weight
            self.best_layer, self.best_state = len(self.history), i

    def time_at_end(self, i: int, end: int) -> float:
        """Return the finish or the duration if state i goes to the end; inf if it is too late."""
        delay = self.instance.delay(self.layer.last[i], end)
        k, elapsed = self.first_window[end], self.layer.elapsed[i] + delay
        while self.layer.time[i] + delay > self.deadlines[k]:
            k += 1
            if k == self.first_window[end + 1]:
                return inf
        if self.is_path:  # it serves its last stop, whereas a round just comes back
            elapsed = max(elapsed, self.opens[k] - self.layer.leave_by[i])
            elapsed += self.instance.service[end]
        return elapsed if self.leaves_late else self.instance.clock + elapsed

    def best_route(self) -> Ints:
        """Return the best route that was found, with its start and its end."""
        backwards, state = [], self.best_state
        for lasts, parents in reversed(self.history[: self.best_layer]):
            backwards.append(lasts[state])
            state = parents[state]
        backwards.reverse()
        return as_ints([*backwards, self.start if self.instance.end < 0 else self.instance.end])
