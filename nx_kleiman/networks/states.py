"""Required edges and turns, as stops in a larger digraph of states.

A walk over the states is a walk in the graph. A required arc gets a state of its own, *before* it.
With turns, each arc also gets one *after* it, which remembers the way that the walk came::

    without turns     u ──► before (u, v) ──► v

    with turns        after (t, u) ──► before (u, v) ──► after (u, v) ──► after (v, w)
                                   turn               weight         turn + weight

So a required edge is a group of one or two states, and a stop with turns the group of the states
after its entering arcs. An open walk runs from the state `entry` to the state `exit`.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from nx_kleiman.engine.work import PYTHON_CALL
from nx_kleiman.inputs.graphs.streets import Streets
from nx_kleiman.inputs.numbers import WeightChecker
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.model.arcs import ArcList
from nx_kleiman.model.constraints import RouteRules
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, Indices, Weights, sparse_weights
from nx_kleiman.results import Node

TurnCost = Callable[[Node, Node, Node], Any]


class States:
    """The states, in this order: vertices, after arcs, before arcs, `entry` and `exit`."""

    def __init__(
        self, streets: Streets, choices: list[tuple[int, ...]], turn_cost: TurnCost | None
    ) -> None:
        self.streets, self.choices, self.turn_cost = streets, choices, turn_cost
        self.meter, self.checker = streets.view.meter, WeightChecker()
        self.vertices, count = streets.view.size, len(streets.arcs)
        self.after = streets.heads if turn_cost is None else self.vertices + np.arange(count)
        self.required = np.array(list(chain.from_iterable(choices)), int)
        self.entry = self.vertices + (0 if turn_cost is None else count) + len(self.required)
        self.exit, self.size = self.entry + 1, self.entry + 2
        self.before = np.full(count, -1)
        self.before[self.required] = np.arange(self.entry - len(self.required), self.entry)

    def cost_of_turn(self, a: int, b: int) -> float:
        """Return what it adds to pass arc b after arc a; inf if that is forbidden."""
        assert self.turn_cost is not None
        labels, arcs = self.streets.view.labels, self.streets.arcs
        turn = labels[arcs[a].tail], labels[arcs[a].head], labels[arcs[b].head]
        if (value := self.turn_cost(*turn)) is None:
            return math.inf
        if type(value) not in (int, float):
            value = self.checker.one(value, lambda _: f"the cost of the turn {turn!r}", 0)
        if not value >= 0:
            raise ValueError(
                f"the cost of the turn {turn!r} must be 0 or more, or None; not {value}"
            )
        return float(value)

    def ways_onto_arcs(self) -> tuple[Indices, Indices, Floats]:
        """Return each state from which an arc can be taken, that arc, and the turn's cost."""
        tails, heads = self.streets.tails, self.streets.heads
        states, arcs, costs = tails.tolist(), list(range(len(tails))), [0.0] * len(tails)
        if self.turn_cost is not None:
            leaving: list[list[int]] = [[] for _ in range(self.vertices)]
            for b, tail in enumerate(states):
                leaving[tail].append(b)
            for a, head in enumerate(heads.tolist()):
                states += [self.vertices + a] * len(leaving[head])
                arcs += leaving[head]
                costs += [self.cost_of_turn(a, b) for b in leaving[head]]
                self.meter.spend(PYTHON_CALL * len(leaving[head]))
        is_allowed = np.isfinite(costs)
        return (
            np.array(states, int)[is_allowed],
            np.array(arcs, int)[is_allowed],
            np.array(costs)[is_allowed],
        )

    def read(self, walk: Problem) -> Weights:
        """Return the weights of the moves between states, and note the arc that each passes."""
        states, arcs, turns = self.ways_onto_arcs()
        is_direct, required = self.before[arcs] < 0, self.required
        tails = np.r_[states, self.before[required]]
        heads = np.r_[
            np.where(is_direct, self.after[arcs], self.before[arcs]), self.after[required]
        ]
        passed = np.r_[np.where(is_direct, arcs, -1), required]
        if walk.path:
            last = np.flatnonzero(
                self.vertex_of() >= 0 if walk.target is None else self.vertex_of() == walk.target
            )
            first = np.arange(self.vertices if walk.source is None else 0)
            tails = np.r_[tails, last, np.full_like(first, self.entry)]
            heads = np.r_[heads, np.full_like(last, self.exit), first]
        passed = np.pad(passed, (0, len(tails) - len(passed)), constant_values=-1)
        costs = np.pad(turns, (0, len(tails) - len(turns))) + np.r_[self.streets.weights, 0][passed]
        ranked = np.lexsort((costs, heads, tails))
        ranked = ranked[tails[ranked] != heads[ranked]]
        self.keys, lightest = np.unique((tails * self.size + heads)[ranked], return_index=True)
        self.passed = passed[ranked[lightest]]
        return self.weights_of_moves(costs[ranked[lightest]])

    def weights_of_moves(self, values: Floats) -> Weights:
        """Return a value for each move as weights."""
        tails, heads = np.divmod(self.keys, self.size)
        moves = ArcList(self.size, len(values) + 1, self.meter)
        moves.extend(as_ints(tails), as_ints(heads), as_doubles(np.ascontiguousarray(values)))
        return sparse_weights(moves)

    def arcs_along(self, walk: Indices) -> Indices:
        """Return the arc that each move of a walk over the states passes, or -1."""
        return np.take(self.passed, np.searchsorted(self.keys, walk[:-1] * self.size + walk[1:]))

    def vertex_of(self) -> Indices:
        """Return the vertex at which each state stands; -1 before an arc, and for the two ends."""
        vertices = np.full(self.size, -1)
        vertices[self.after], vertices[: self.vertices] = self.streets.heads, range(self.vertices)
        return vertices

    def problem_for(self, walk: Problem) -> Problem:
        """Return a walk's problem on the states, and note the `meaning` of each."""
        assert walk.stops is not None and walk.rules is not None
        rules = walk.rules.extended(len(self.choices) + 3)
        first_edge, (entry, exit, nothing) = (
            self.vertices,
            len(rules.group_of) - np.array([3, 2, 1]),
        )
        vertex_of = self.vertex_of()
        meaning = np.where(np.isin(vertex_of, walk.stops), vertex_of, nothing)
        if self.turn_cost is not None and not (walk.path and walk.source is None):
            is_entered = np.isin(np.arange(self.vertices), self.streets.heads)
            meaning[: self.vertices][is_entered] = nothing  # a walk is there only at its start
        sizes = [len(choice) for choice in self.choices]
        meaning[self.before[self.required]] = first_edge + np.repeat(np.arange(len(sizes)), sizes)
        source = target = None
        if walk.path:
            source, target = self.entry if walk.source is None else walk.source, self.exit
            meaning[(meaning == walk.source) | (meaning == walk.target)] = nothing
            meaning[source] = entry if walk.source is None else walk.source
            meaning[target] = exit if walk.target is None else walk.target
        elif self.turn_cost is None:
            source = walk.source
        elif walk.source is not None:
            rules = starting_in_group_of(walk.source, rules)
            others = np.flatnonzero(rules.group_of == rules.first_group)
            meaning[np.isin(meaning, others) & (meaning != walk.source)] = nothing
        rules.is_optional[rules.group_of[nothing]] = True
        self.meaning, stops = meaning, as_ints(np.flatnonzero(meaning != nothing))
        return Problem(
            self.size,
            None,
            True,
            walk.path,
            source,
            target,
            stops=stops,
            rules=rules.selected(meaning),
        )


def starting_in_group_of(source: int, rules: RouteRules) -> RouteRules:
    before = rules.before[(rules.before[:, 0] != source) | (rules.before[:, 1] == source)]
    rules.is_optional[rules.group_of[source]] = False
    return replace(rules, before=before, first_group=int(rules.group_of[source]))
