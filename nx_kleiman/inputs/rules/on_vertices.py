"""From the caller's `Constraints` to the `RouteRules` on vertices."""

import math
from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.rules.constraints import Constraints
from nx_kleiman.model.constraints import RouteRules, Times
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats
from nx_kleiman.results import Node


def add_rules(problem: Problem, nodes: Nodes, constraints: Constraints) -> None:
    """Give the problem its rules, but for the durations, which are read with the weights."""
    if problem.maximize:
        raise ValueError("maximize is not supported together with constraints")
    pairs = [(nodes.vertex(a), nodes.vertex(b)) for a, b in constraints.before]
    leader, is_optional = np.arange(nodes.size), np.zeros(nodes.size, bool)
    prizes = None
    if constraints.prizes is not None:
        prizes = by_vertex(constraints.prizes, nodes, 0)
        is_optional[[nodes.vertex(node) for node in constraints.prizes]] = True
    for group in constraints.groups:
        members = [nodes.vertex(node) for node in group]
        leader[members], is_optional[members] = min(members), False
    leaders, group_of = np.unique(leader, return_inverse=True)
    budget = None if constraints.budget is None else float(constraints.budget)
    before, times = np.array(pairs, int).reshape(-1, 2), times_of(constraints, nodes)
    problem.rules = RouteRules(before, group_of, is_optional[leaders], prizes, budget, times)
    if (pairs or times) and not problem.path and problem.source is None:
        problem.source = 0
    if problem.size > 2 and len(set(problem.required_pairs())) < len(problem.required) // 2:
        raise ValueError("two required parallel edges are not supported together with constraints")


def add_walk_rules(problem: Problem, nodes: Nodes, constraints: Constraints) -> None:
    """Give a walk its rules, under which no other vertex than its stops needs a visit."""
    assert problem.stops is not None
    is_stop, source = np.zeros(nodes.size, bool), problem.source
    is_stop[np.asarray(problem.stops)] = True
    for node in chain(*constraints.before, constraints.windows or ()):
        if not is_stop[nodes.vertex(node)]:
            raise ValueError(f"node {node!r} has a rule, but is not one of the stops")
    add_rules(problem, nodes, constraints)
    assert problem.rules is not None
    problem.source, problem.rules.is_optional[problem.rules.group_of[~is_stop]] = source, True


def by_vertex(values: Mapping[Node, Any], nodes: Nodes, default: float) -> Floats:
    array = np.full(nodes.size, default, float)
    for node, value in values.items():
        array[nodes.vertex(node)] = default if value is None else value
    return array


def times_of(constraints: Constraints, nodes: Nodes) -> Times | None:
    if not {"windows", "service", "duration"}.intersection(constraints.stated()):
        return None
    windows, service = constraints.windows or {}, constraints.service
    return Times(
        by_vertex({node: window[0] for node, window in windows.items()}, nodes, -math.inf),
        by_vertex({node: window[1] for node, window in windows.items()}, nodes, math.inf),
        by_vertex(service, nodes, 0)
        if isinstance(service, Mapping)
        else by_vertex({}, nodes, service),
    )
