"""A route's problem in flat arrays, as the search reads it."""

from __future__ import annotations

from math import inf

from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.rules.rule import with_slack
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.constrained.search.arrays import (
    cost_matrices,
    edge_penalty,
    members_of_groups,
    near_lists,
    prices_for,
    required_arcs,
)


class Instance:
    """The arrays of a `RouteData`, with costs in place of weights.

    A missing edge costs `penalty`, and a required edge its weight less that. `offset` makes up for
    the latter, so a route that keeps both rules costs its weight, and any other far more.
    Where the route is to be quick, its travel time takes the place of its weight; see `Prices`.
    """

    def __init__(self, data: RouteData) -> None:
        pairs = data.precedence[0]
        self.size, self.start, self.end = data.size, data.start, data.end
        self.first_group = data.first_group
        self.distances = data.weights.distances
        self.durations = (data.durations or data.weights).distances
        self.prices = prices = prices_for(data)
        self.weight_price, self.travel_price, self.wait_price = prices
        self.penalty = edge_penalty(data, prices)
        self.offset = self.penalty * (len(data.problem.required) // 2)
        self.required = required_arcs(data)
        self.has_matrix = data.has_matrix
        self.cells, self.transposed, self.duration_cells = cost_matrices(data, prices, self.penalty)
        self.near, self.near_entering = near_lists(data, prices, self.penalty)
        self.group_of, self.members = as_ints(data.group_of), members_of_groups(data)
        self.is_optional, self.is_sure = as_ints(data.is_optional), as_ints(data.is_sure)
        self.successors = data.lists(pairs[:, 0], pairs[:, 1])
        self.predecessors = data.lists(pairs[:, 1], pairs[:, 0])
        # Where time is the cost, a visit's service counts against its prize.
        self.prizes = as_doubles(data.prizes - data.counts_time * data.service)
        self.budget, self.clock = data.budget, data.clock
        self.is_about_time, self.leaves_late = data.is_about_time, data.minimize == "duration"
        # At an end, a route that is between two windows can wait, or leave, without breaking one.
        ends = [*data.sources.tolist(), *[data.end] * (data.end >= 0)]
        self.first_window, opens, closes = data.window_table(as_one=ends)
        self.opens, self.closes = as_doubles(opens), as_doubles(with_slack(closes))
        self.has_several_windows = len(opens) > data.size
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
        if self.travel_price:
            weight = self.weight_price * weight + self.durations.between(u, v)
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
