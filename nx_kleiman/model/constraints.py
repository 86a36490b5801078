"""A route's rules, on vertices, and the check of an order against them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from nx_kleiman.model.evaluation import Violation
from nx_kleiman.model.problem import Feature
from nx_kleiman.model.weights import Floats, Indices, Weights


def with_slack(limit: Floats | float) -> Floats:
    """Return a limit that a sum may reach though it was rounded, as 0.1 + 0.2 reaches 0.3."""
    relaxed: Floats = limit + np.minimum(0.25, 1e-13 * np.abs(limit))
    return relaxed


@dataclass(eq=False)
class Times:
    """Each vertex's window and service time. Without `durations`, the weights are travel times."""

    earliest: Floats
    latest: Floats
    service: Floats
    durations: Weights | None = None

    def clock_at(self, source: int | None) -> float:
        """Return the time at which a route from this source sets out."""
        is_given = source is not None and self.earliest[source] > -math.inf
        return float(self.earliest[source]) if is_given else 0.0

    def waits(self, visited: Indices, travel: Floats, starts: list[float]) -> list[float]:
        """Return how long the route waits at each of these vertices before it serves it."""
        arrivals = np.array(starts[:-1]) + (self.service[visited[:-1]] + travel)
        return [0.0, *(starts[1:] - arrivals).tolist()]

    def starts(self, visited: Indices, travel: Floats, source: int | None) -> list[float]:
        """Return the start of service at each of these vertices, given each step's travel time."""
        earliest = self.earliest[visited].tolist()
        starts = [max(self.clock_at(source), earliest[0])]
        for delay, opening in zip(
            (self.service[visited[:-1]] + travel).tolist(), earliest[1:], strict=True
        ):
            starts.append(max(starts[-1] + delay, opening))
        return starts


@dataclass(eq=False)
class RouteRules:
    """Which vertices a route visits, in what order, and when.

    Attributes
    ----------
    before
        Rows (a, b): where both are visited, a comes first.
    group_of, is_optional
        Each vertex is in one group, most often alone. A route visits one vertex of each group, or
        at most one if the group is optional.
    budget
        With it the objective is the prize, negated. Without it, it is the weight less the prize.
    first_group
        A closed route starts in this group, unless it is -1.
    """

    before: Indices
    group_of: Indices
    is_optional: NDArray[np.bool_]
    prizes: Floats | None = None
    budget: float | None = None
    times: Times | None = None
    first_group: int = -1

    def features(self) -> set[Feature]:
        """Return the kinds of rule that are in use."""
        in_use = {
            Feature.PRECEDENCE: len(self.before) > 0,
            Feature.GROUPS: len(self.is_optional) < len(self.group_of),
            Feature.PRIZES: self.prizes is not None,
            Feature.TIME_WINDOWS: self.times is not None,
        }
        return {feature for feature, is_used in in_use.items() if is_used}

    def selected(self, vertices: Indices) -> RouteRules:
        """Return the rules for a list of vertices. One that is listed twice is one of its group."""
        copies: list[list[int]] = [[] for _ in self.group_of]
        for copy, v in enumerate(vertices.tolist()):
            copies[v].append(copy)
        before = [(x, y) for a, b in self.before.tolist() for x in copies[a] for y in copies[b]]
        groups, group_of = np.unique(self.group_of[vertices], return_inverse=True)
        times = self.times and Times(
            self.times.earliest[vertices], self.times.latest[vertices], self.times.service[vertices]
        )
        prizes = None if self.prizes is None else self.prizes[vertices]
        pairs = np.array(before, int).reshape(-1, 2)
        first = -1 if self.first_group < 0 else int(np.searchsorted(groups, self.first_group))
        is_optional = self.is_optional[groups]
        return RouteRules(pairs, group_of, is_optional, prizes, self.budget, times, first)

    def extended(self, count: int) -> RouteRules:
        """Return the rules with so many more vertices, which only need a visit."""
        times, group_of = self.times, np.r_[self.group_of, len(self.is_optional) + np.arange(count)]
        return replace(
            self,
            group_of=group_of,
            is_optional=np.pad(self.is_optional, (0, count)),
            prizes=None if self.prizes is None else np.pad(self.prizes, (0, count)),
            times=times
            and Times(
                np.pad(times.earliest, (0, count), constant_values=-math.inf),
                np.pad(times.latest, (0, count), constant_values=math.inf),
                np.pad(times.service, (0, count)),
            ),
        )

    def prize_of(self, visited: Indices) -> float:
        """Return the sum of these vertices' prizes."""
        return 0 if self.prizes is None else Weights.total(self.prizes[visited])

    def objective(self, weight: float, visited: Indices) -> float:
        """Return the value that is minimised."""
        return (weight if self.budget is None else 0) - self.prize_of(visited)

    def violation(self, visited: Indices, weight: float = 0) -> Violation | None:
        """Return the first rule, time aside, that a route through these vertices breaks."""
        visits = np.bincount(self.group_of[visited], minlength=len(self.is_optional))
        for group in np.flatnonzero(visits > 1)[:1]:
            twice = visited[self.group_of[visited] == group]
            return Violation("visits both {0} and {1}, of one group", tuple(twice[:2].tolist()))
        for group in np.flatnonzero((visits == 0) & ~self.is_optional)[:1]:
            members = np.flatnonzero(self.group_of == group).tolist()
            words = "leaves out the group of {0}" if members[1:] else "leaves out {0}"
            return Violation(words, (members[0],))
        if self.first_group not in (-1, self.group_of[visited[0]]):
            return Violation("does not begin at the source")
        position = np.full(len(self.group_of), -1)
        position[visited] = np.arange(len(visited))
        first, second = position[self.before].T
        for pair in self.before[(second >= 0) & (first >= second)][:1].tolist():
            return Violation("does not visit {0} before {1}", tuple(pair))
        if self.budget is not None and weight > with_slack(self.budget):
            return Violation(f"weighs {weight:g}, which is over the budget")
        return None

    def lateness(self, visited: Indices, starts: list[float]) -> Violation | None:
        """Return the first visit that starts too late, or after a step that has no duration."""
        assert self.times is not None
        is_late = (starts > with_slack(self.times.latest[visited])) | np.isinf(starts)
        for v in visited[is_late][:1].tolist():
            return Violation("reaches {0} after its window has closed", (v,))
        return None
