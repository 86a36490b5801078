"""A walk with required edges or turns: solved on the states, and checked again on the graph."""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from nx_kleiman.api.call import answer
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import TourInterrupted
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.nodes import Nodes
from nx_kleiman.inputs.problem_input import GraphInput, ProblemInput
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Weights
from nx_kleiman.networks.edge_walks import name_of, search
from nx_kleiman.networks.states import States
from nx_kleiman.results import Result, Tour, Walk, Witness


class StateNodes(Nodes):
    """The states, which a message calls by what they stand for."""

    def __init__(self, states: States) -> None:
        super().__init__(list(range(states.size)), True, states.meter)
        self.states = states

    def with_names(self, explanation: str, witness: Witness | None) -> str:
        names = [name_of(self.states, state) for state in (witness.nodes if witness else ())]
        return explanation.replace("node {", "{").format(*names)


class StatesInput(ProblemInput):
    """The digraph of states, as the input of a walk."""

    states_direction = True

    def __init__(self, states: States, walk: Problem, given: GraphInput) -> None:
        self.states, self.walk, self.given = states, walk, given
        self.nodes, self.constraints = StateNodes(states), given.constraints

    def read(self, problem: Problem) -> Weights:
        weights = self.states.read(self.walk)
        weights.is_rounded = self.given.weights.checker.has_rounded
        return weights

    def read_durations(self, duration: Any, problem: Problem) -> Weights:
        streets = self.states.streets
        if streets.is_multigraph and isinstance(duration, str):
            times = np.array(list(map(GraphWeights(streets.view, duration).of_edge, streets.arcs)))
        else:
            times = self.given.read_durations(duration, self.walk).between(
                streets.tails, streets.heads
            )
        return self.states.weights_of_moves(np.r_[times.clip(max=1e290), 0][self.states.passed])


def walk_over(states: States, walk: Problem, given: GraphInput, context: Context) -> Result | Tour:
    """Return the best walk in the graph, or why there is none."""
    over, problem = StatesInput(states, walk, given), states.problem_for(walk)
    try:
        found = answer(over.nodes, problem, partial(search, states, walk), context, over)
    except TourInterrupted as interrupt:
        raise TourInterrupted(in_graph(interrupt.tour, states, walk)) from None
    return (
        replace(found, witness=None) if isinstance(found, Result) else in_graph(found, states, walk)
    )


def in_graph(found: Tour, states: States, walk: Problem) -> Walk:
    """Return a walk over the states as one in the graph, whose two ends count as stops."""
    assert isinstance(found, Walk) and found.legs is not None
    streets, vertex_of, order = states.streets, states.vertex_of(), np.array(found.nodes)
    passed = states.arcs_along(order)
    passed = passed[passed >= 0]
    first = streets.tails[passed[0]] if len(passed) else vertex_of[order].max()
    vertices = [first, *streets.heads[passed]]
    check(found, passed.tolist(), states, is_closed=not walk.path)
    served, last = states.meaning[found.stops].tolist(), len(found.stops) - 1
    kept = [i for i, meaning in enumerate(served) if meaning < states.vertices]
    stops = [served[i] for i in kept]
    if not kept or (kept[0] > 0 and (any(found.legs[: kept[0]]) or stops[0] != first)):
        kept, stops = [0, *kept], [first, *stops]
    if kept[-1] < last and (
        any(found.legs[kept[-1] :]) or stops[-1] != vertices[-1] or not walk.path
    ):
        kept, stops = [*kept, last], [*stops, vertices[-1]]
    labels = streets.view.labels
    return replace(
        found,
        nodes=[labels[v] for v in vertices],
        edges=list(map(streets.labelled, passed.tolist())),
        stops=[labels[v] for v in stops],
        legs=[sum(found.legs[i:j]) for i, j in pairwise(kept)],
        times=found.times and [found.times[i] for i in kept],
        waits=found.waits and [found.waits[i] for i in kept],
    )


def check(found: Walk, passed: list[int], states: States, is_closed: bool) -> None:
    """Follow the arcs in the graph, and weigh them and their turns again."""
    streets, used = states.streets, set(passed)
    turns = list(pairwise(passed + passed[:1] if is_closed else passed))
    costs = streets.weights[passed].tolist()
    costs += [] if states.turn_cost is None else [states.cost_of_turn(a, b) for a, b in turns]
    is_walk = all(streets.arcs[a].head == streets.arcs[b].tail for a, b in turns)
    is_complete = all(used.intersection(choice) for choice in states.choices)
    if not (is_walk and is_complete and math.isclose(math.fsum(costs), found.weight)):
        raise RuntimeError("a walk failed its check: turn_cost is not steady, or this is a bug")
