"""A dynamic programme over the beginnings of routes, which becomes a beam search if it must.

See Dumas and others (1995) for time windows, and Libralesso and others (2020) for the beam.
"""

from __future__ import annotations

from math import inf

import cython
import numpy as np

from nx_kleiman.kernel.arrays import Doubles, Ints, as_doubles, as_ints
from nx_kleiman.solvers.constrained.data import RouteData

if not cython.compiled:
    from nx_kleiman.model.adjacency import Adjacency
    from nx_kleiman.solvers.constrained.exact.states import Layer
    from nx_kleiman.solvers.constrained.search.instance import Instance

NEW_STATE = 25  # steps


class Programme:
    """One pass from one start, a visit at a time. If no state is dropped, it finds the best route.

    A visit closes the vertex, the rest of its group, and all that would have to come before it.
    Where the objective counts weight, a state's weight has its prizes taken off, and its rank is a
    lower bound on its completions: each group that is still to come adds at least its `floor`.
    """

    def __init__(
        self, data: RouteData, instance: Instance, arcs: Adjacency, floor: Doubles, width: int
    ) -> None:
        self.instance, self.arcs, self.floor, self.meter = instance, arcs, floor, data.context.meter
        self.matrix = as_doubles(data.matrix)
        self.layer, self.following = Layer(data.size, width), Layer(data.size, width)
        self.history: list[tuple[Ints, Ints]] = []
        sure = np.flatnonzero(data.is_sure & np.isfinite(data.latest))
        self.by_deadline = as_ints(sure[np.argsort(data.latest[sure], kind="stable")])
        self.to_serve = np.count_nonzero(~data.is_optional) + len(data.problem.required) // 2
        self.is_directed = data.problem.directed
        self.max_weight = data.budget if data.weights.lightest >= 0 else inf
        self.cutoff = self.best = self.best_weight = inf
        self.start = self.best_layer = self.best_state = self.expanded = 0

    def begin(self, start: int, excluded: Ints, cutoff: float) -> None:
        """Make the first layer. Only a route below the cutoff, without these vertices, matters."""
        self.start, self.cutoff = start, cutoff
        for i in range(len(excluded)):
            self.following.close(excluded[i])
        if self.instance.end != self.instance.start:
            self.close_group(self.instance.end)
        self.write(-1, start, 0, self.instance.clock, float(np.sum(self.floor)))
        self.next_layer()

    def next_layer(self) -> None:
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
        u, urgent = self.layer.last[i], self.most_urgent(i)
        for n in range(self.arcs.first[u], self.arcs.first[u + 1]):
            v = self.arcs.heads[n]
            if self.layer.is_closed(i, v):
                continue
            step, time = self.matrix[u * self.instance.size + v], 0.0
            rank = self.layer.rank[i] + self.rank_change(v, step)
            if rank >= self.cutoff or (rank >= self.following.max_rank) or not self.is_ready(i, v):
                continue
            if self.instance.has_times:
                time = max(
                    self.layer.time[i] + self.instance.delay(u, v), self.instance.earliest[v]
                )
                if time > self.instance.latest[v] or (
                    urgent >= 0 and time > self.instance.latest[urgent]
                ):
                    continue
            if self.instance.maximizes_prize and self.layer.weight[i] + step > self.max_weight:
                continue
            for k in range(self.layer.words):
                at = self.following.count * self.layer.words + k
                self.following.closed[at] = self.layer.closed[i * self.layer.words + k]
            self.write(i, v, self.layer.weight[i] + step, time, rank)
        self.meter.spend(NEW_STATE + self.arcs.degree(u))

    def rank_change(self, v: int, step: float) -> float:
        if self.instance.maximizes_prize:
            return -self.instance.prizes[v]
        return step - self.instance.prizes[v] - self.floor[self.instance.group_of[v]]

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

    def close_group(self, v: int) -> None:
        group = self.instance.group_of[v]
        self.following.close(v)
        for n in range(self.instance.members.first[group], self.instance.members.first[group + 1]):
            self.following.close(self.instance.members.heads[n])

    def served_by(self, u: int, v: int) -> int:
        served = 0 if self.instance.is_optional[self.instance.group_of[v]] else 1
        return served + 1 if u >= 0 and self.instance.required.arc_index(u, v) >= 0 else served

    def write(self, parent: int, v: int, weight: float, time: float, rank: float) -> None:
        """Complete the next layer's new state, whose closed set is its parent's so far."""
        layer, new, prize = self.following, self.following.count, self.instance.prizes[v]
        self.close_group(v)
        for n in range(
            self.instance.predecessors.first[v], self.instance.predecessors.first[v + 1]
        ):
            layer.close(self.instance.predecessors.heads[n])
        layer.last[new], layer.parent[new], layer.time[new], layer.rank[new] = v, parent, time, rank
        layer.weight[new] = weight if self.instance.maximizes_prize else weight - prize
        layer.prize[new] = prize if self.instance.maximizes_prize else 0
        if parent < 0:
            layer.served[new] = self.served_by(-1, v)
            layer.rank[new] -= prize
        else:
            layer.served[new] = self.layer.served[parent] + self.served_by(
                self.layer.last[parent], v
            )
            layer.prize[new] += self.layer.prize[parent]
        layer.add()
        self.meter.spend(NEW_STATE + 2 * layer.words)

    def finish(self, i: int) -> None:
        """Try the step from state i to the route's end."""
        u, end, served, prize = self.layer.last[i], self.instance.end, self.layer.served[i], 0.0
        if end != self.instance.start:
            served, prize = served + self.served_by(u, end), self.instance.prizes[end]
        else:
            end = self.start
            is_new_edge = self.is_directed or len(self.history) > 2
            if is_new_edge and self.instance.required.arc_index(u, end) >= 0:
                served += 1
        if served < self.to_serve or u == end == self.instance.size - 1:
            return
        weight = self.layer.weight[i] + self.matrix[u * self.instance.size + end]
        if (
            self.instance.has_times
            and self.layer.time[i] + self.instance.delay(u, end) > self.instance.latest[end]
        ):
            return
        objective = (
            -self.layer.prize[i] - prize if self.instance.maximizes_prize else weight - prize
        )
        if (
            weight < inf
            and weight <= self.instance.budget
            and (objective, weight) < (self.best, self.best_weight)
        ):
            self.best, self.best_weight = objective, weight
            self.best_layer, self.best_state = len(self.history), i

    def best_route(self) -> Ints:
        """Return the best route that was found, with its start and its end."""
        backwards, state = [], self.best_state
        for lasts, parents in reversed(self.history[: self.best_layer]):
            backwards.append(lasts[state])
            state = parents[state]
        backwards.reverse()
        return as_ints([*backwards, self.start if self.instance.end < 0 else self.instance.end])
