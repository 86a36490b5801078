"""A route's problem in flat arrays, as the search reads it."""

from __future__ import annotations

from math import inf

from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.constrained.search.arrays import (
    cost_matrices,
    edge_penalty,
    members_of_groups,
    near_lists,
    required_arcs,
)


class Instance:
    """The arrays of a `RouteData`, with costs in place of weights.

    A missing edge costs `penalty`, and a required edge its weight less that. `offset` makes up for
    the latter, so a route that keeps both rules costs its weight, and any other far more.
    """

    def __init__(self, data: RouteData) -> None:
        pairs = data.precedence[0]
        self.size, self.start, self.end = data.size, data.start, data.end
        self.first_group = data.first_group
        self.distances = data.weights.distances
        self.durations = (data.durations or data.weights).distances
        self.penalty = edge_penalty(data)
        self.offset = self.penalty * (len(data.problem.required) // 2)
        self.required = required_arcs(data)
        self.has_matrix = data.has_matrix
        self.cells, self.transposed, self.duration_cells = cost_matrices(data, self.penalty)
        self.near, self.near_entering = near_lists(data, self.penalty)
        self.group_of, self.members = as_ints(data.group_of), members_of_groups(data)
        self.is_optional, self.is_sure = as_ints(data.is_optional), as_ints(data.is_sure)
        self.successors = data.lists(pairs[:, 0], pairs[:, 1])
        self.predecessors = data.lists(pairs[:, 1], pairs[:, 0])
        self.prizes, self.budget, self.clock = as_doubles(data.prizes), data.budget, data.clock
        self.earliest, self.latest = as_doubles(data.earliest), as_doubles(data.latest)
        self.service = as_doubles(data.service)
        self.has_times, self.has_order = data.has_times, len(pairs) > 0
        self.has_groups, self.has_optional = (
            data.choices.max() > 1,
            data.is_optional[: len(data.is_optional) - 1].any(),
        )
        self.maximizes_prize = data.maximizes_prize

    def cost(self, u: int, v: int) -> float:
        """Return what the search pays for an arc."""
        if self.has_matrix:
            return self.cells[u * self.size + v]
        if u == v:
            return 0.0
        weight = self.distances.between(u, v)
        if weight == inf:
            return self.penalty
        return weight - self.penalty if self.required.arc_index(u, v) >= 0 else weight

    def cost_into(self, v: int, u: int) -> float:
        """Return the cost of the arc from u to v, from memory that is near for one v."""
        return self.transposed[v * self.size + u] if self.has_matrix else self.cost(u, v)

    def delay(self, u: int, v: int) -> float:
        """Return the time from the start of service at u to the arrival at v."""
        if self.has_matrix:
            return self.service[u] + self.duration_cells[u * self.size + v]
        duration = 0.0 if u == v else self.durations.between(u, v)
        return self.service[u] + min(duration, self.penalty)
