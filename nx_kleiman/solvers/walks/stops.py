"""Reductions that give a walk other stops."""

from collections.abc import Iterable

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.model.features import WALK_FEATURES, Feature
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.reductions import Kind, Reduction
from nx_kleiman.model.rules.groups import Groups
from nx_kleiman.model.rules.route_rules import RouteRules
from nx_kleiman.model.rules.rule import Rule
from nx_kleiman.model.rules.sources import Sources
from nx_kleiman.model.walks.network import Itinerary
from nx_kleiman.model.walks.places import Places
from nx_kleiman.model.weights import Indices

# The rules that speak only of which stops are served, in what order and when. Every reduction of a
# walk keeps those three things, so one list serves them all.
RULES_ON_STOPS = frozenset(
    {
        Feature.PRECEDENCE,
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.TIME_WINDOWS,
        Feature.SEVERAL_WINDOWS,
        Feature.LEAST_TIME,
        Feature.SOURCES,
    }
)


def under(problem: Problem, rules: Iterable[Rule]) -> Problem:
    """Return the problem with these rules, or with none if they and its objective ask nothing."""
    kept = RouteRules(rule for rule in rules if isinstance(rule, Groups) or rule.features())
    is_needed = kept.features() or Feature.PRIZES in problem.objective.features
    return problem._replace(rules=kept if is_needed else None)


def with_copies(problem: Problem, origin: Indices, places: Places, sources: Indices) -> Problem:
    """Return the problem on copies of its stops, as in `Rule.renumbered`.

    The walk starts at one of the `sources`, if there are any. A target must have just one copy.
    """
    old = problem.rules or [Groups.of_one(problem.size)]
    rules = [rule.renumbered(origin) for rule in old if not isinstance(rule, Sources)]
    simpler = problem._replace(
        size=len(origin),
        source=int(sources[0]) if len(sources) == 1 else None,
        target=None if problem.target is None else int((origin == problem.target).argmax()),
        objective=problem.objective.renumbered(origin),
        places=places,
    )
    return under(simpler, [*rules, Sources(sources)] if len(sources) > 1 else rules)


def sources_of(problem: Problem) -> Indices:
    """Return the stops at which the walk may start; none if it may start at any."""
    if problem.rules is not None and (sources := problem.rules.get(Sources)):
        return sources.stops
    return np.array([] if problem.source is None else [problem.source], int)


class MergingStops(Reduction):
    """The reduction that makes one stop of all those at a vertex, where there are no rules.

    It is exact: a walk that is there can serve them all, and no rule tells them apart. An open
    walk's source and target stay two.
    """

    keeps = WALK_FEATURES | {Feature.EDGE_STOPS, Feature.TURNS}
    kind = Kind.EXACT

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        places, stops = problem.walk[1], np.arange(problem.size)
        is_alone = places.is_edge
        if problem.target is not None and problem.source is not None:
            ends = places.vertices[[problem.source, problem.target]]
            is_alone[problem.target] = ends[0] == ends[1]
        keys = np.where(is_alone, problem.walk[0].size + stops, places.vertices)
        _, first, self.merged = np.unique(keys, return_index=True, return_inverse=True)
        self.members: list[list[int]] = [[] for _ in first]
        for stop in sorted(
            stops.tolist(), key=lambda s: (s != problem.source, s == problem.target)
        ):
            self.members[self.merged[stop]].append(stop)
        source, target = (
            None if end is None else int(self.merged[end])
            for end in (problem.source, problem.target)
        )
        self.simpler = problem._replace(
            size=len(first), source=source, target=target, places=places.selected(first)
        )

    @staticmethod
    def helps(problem: Problem) -> bool:
        """Return whether the reduction applies, and some stops share a vertex."""
        places = problem.walk[1]
        vertices = places.vertices[~places.is_edge]
        is_plain = problem.features() <= MergingStops.keeps
        return is_plain and len(np.unique(vertices)) < len(vertices)

    def lower_order(self, order: Ints) -> Ints:
        merged = dict.fromkeys(self.merged[np.asarray(order)].tolist())
        return as_ints(sorted(merged, key=lambda stop: stop == self.simpler.target))

    def lift_answer(self, order: Ints, itinerary: Itinerary | None) -> tuple[Ints, Itinerary]:
        assert itinerary is not None
        served = [self.members[stop] for stop in order]
        positions = np.repeat(itinerary.positions, list(map(len, served)))
        stops = [stop for members in served for stop in members]
        return as_ints(stops), itinerary._replace(positions=positions)

    def lift_vertex(self, v: int) -> int:
        return self.members[v][0]
