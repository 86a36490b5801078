"""From the caller's `Constraints` to a problem with rules."""

import math
from collections.abc import Sequence

from nx_kleiman.errors import warn
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.model.objectives.most_stops import MostStops
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.positions import Positions
from nx_kleiman.model.rules.route_rules import RouteRules, numbered_rules
from nx_kleiman.model.rules.rule import StopNumbers
from nx_kleiman.model.rules.windows import TimeWindows


def with_rules(
    problem: Problem, nodes: Nodes, stated: Constraints, starts: Sequence[int] = (0,)
) -> Problem:
    """Return the problem with its rules, but for the durations, which are read with the weights.

    A closed route without a source gets one of the `starts`. If the rules count from the start, it
    is the first of them. Otherwise any would do, and it is the first that every route visits.
    """
    if problem.maximize:
        raise ValueError("maximize is not supported together with constraints")
    if problem.size > 2 and len(set(problem.required_pairs())) < len(problem.required) // 2:
        raise ValueError("two required parallel edges are not supported together with constraints")
    first = problem.source if problem.path or problem.source is not None else [*starts, None][0]
    rules, objective = numbered_rules(stated, StopNumbers(nodes.size, nodes.vertex, first))
    if positions := rules.get(Positions):  # the solvers make more of an end than of a position
        ends = problem.source, problem.target
        at = {index: v for v, index in positions.by_stop().items() if v not in ends}
        last = at.get(problem.size - 1) if problem.path and problem.target is None else ends[1]
        problem = problem._replace(source=at.get(0) if ends[0] is None else ends[0], target=last)
    source, groups = problem.source, rules.groups
    if stated.allow_skipping:
        objective = MostStops.before(
            objective, (~groups.is_optional[groups.group_of]).astype(float)
        )
        rules = RouteRules([*rules, groups.all_optional()])
    if source is None and not problem.path:
        is_sure = groups.is_sure()
        needs_source = rules.needs_source() or objective.is_about_time
        may_start = is_sure & (not stated.allow_skipping) | needs_source
        source = next((v for v in starts if may_start[v]), None)
        if source is not None and not is_sure[source]:
            warn(
                f"the order and the clock count from the first node, {nodes.labels[source]!r}, so "
                "the route must visit it; to start elsewhere, give a source"
            )
    windows = rules.get(TimeWindows)
    has_times_of_day = windows is not None and windows.clock.has_times_of_day
    if has_times_of_day and source is not None and rules.windows.earliest[source] == -math.inf:
        warn(
            f"the start, {nodes.labels[source]!r}, has no opening time, so the route sets out at "
            "0:00, or as much later as it would otherwise wait; give it an earliest time"
        )
    return problem._replace(source=source, rules=rules, objective=objective)
