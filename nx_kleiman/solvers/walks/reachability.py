"""The stops that one walk can join."""

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.features import WALK_FEATURES, Feature
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.rules.groups import Groups
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.walks.stops import RULES_ON_STOPS, sources_of, with_copies


def strong_components(problem: Problem, meter: Meter) -> Indices:
    """Return the strong component of each stop."""
    network, places = problem.walk
    graph = network.graph
    if (
        places.arrivals != places.vertices
    ).any():  # to serve such a stop leads from one to the other
        tails, heads = np.r_[network.tails, places.arrivals], np.r_[network.heads, places.vertices]
        graph = from_arcs(network.size, as_ints(tails), as_ints(heads), False, meter)
    return np.asarray(DepthFirst(graph, meter).component)[places.vertices]


class ReachableStops(Reduction):
    """The reduction to the stops in strong components that can meet all of a walk's needs.

    A need is a group that must be visited, or an end. This is exact for a closed walk, and in an
    undirected graph, since such a walk stays within one strong component.

    If no component will do, `cut_off` has a stop for each need that the best of them lacks, and
    `inside` is one of its stops.
    """

    keeps = WALK_FEATURES | RULES_ON_STOPS | {Feature.MAXIMIZE}
    kind = Kind.EXACT

    def __init__(self, problem: Problem, meter: Meter) -> None:
        super().__init__(problem)
        self.kept, self.inside = np.arange(problem.size), 0
        self.cut_off: list[int] = []
        component, sources = strong_components(problem, meter), sources_of(problem)
        if (component == component[0]).all():
            return
        groups = problem.rules.groups if problem.rules else Groups.of_one(problem.size)
        need = np.where(groups.is_optional[groups.group_of], -1, groups.group_of)  # of each stop
        targets = np.array([] if problem.target is None else [problem.target], int)
        # No other stop of its group will do for an end.
        need[np.isin(groups.group_of, groups.group_of[np.r_[sources, targets]])] = -1
        need[sources], need[targets] = problem.size, problem.size + 1
        if (need < 0).all():
            return
        met = np.unique(np.c_[component, need][need >= 0], axis=0)
        count = np.bincount(met[:, 0], minlength=component.max() + 1)
        best = int(count[component].argmax())
        is_lost = (need >= 0) & ~np.isin(need, need[component == component[best]])
        if is_lost.any():
            first_of_each = np.unique(need[is_lost], return_index=True)[1]
            self.inside, self.cut_off = best, np.flatnonzero(is_lost)[first_of_each].tolist()
            return
        self.kept = np.flatnonzero(count[component] == count.max())
        places, is_source = problem.walk[1].selected(self.kept), np.isin(self.kept, sources)
        self.simpler = with_copies(problem, self.kept, places, np.flatnonzero(is_source))

    def lower_order(self, order: Ints) -> Ints:
        """Return the order with -1, which no order may hold, for each stop that was dropped."""
        number = np.full(self.original.size, -1)
        number[self.kept] = np.arange(len(self.kept))
        lowered = number[np.asarray(order)]
        return as_ints(lowered[lowered >= 0])

    def lift_order(self, order: Ints) -> Ints:
        return as_ints(self.kept[np.asarray(order)])

    def lift_vertex(self, v: int) -> int:
        return int(self.kept[v])
