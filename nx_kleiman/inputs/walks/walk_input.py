"""From the arguments of `solve_walk` to a problem on stops."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, pairwise
from typing import Any

import networkx as nx
import numpy as np

from nx_kleiman.inputs.graphs.arcs import Arcs
from nx_kleiman.inputs.graphs.libraries import weighted_view_of
from nx_kleiman.inputs.graphs.weights import GraphWeights
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.nodes import RequiredEdge
from nx_kleiman.inputs.problem_input import NEGATIVE_TIME, WeightedInput, durations_in
from nx_kleiman.inputs.rules.constraints import combined
from nx_kleiman.inputs.rules.on_vertices import with_rules
from nx_kleiman.inputs.validator import problem_on
from nx_kleiman.inputs.walks.labels import EdgeLabel, NamedStops, NodeStops, StopLabels
from nx_kleiman.inputs.walks.stops import GivenStops, by_name
from nx_kleiman.inputs.walks.turns import TurnCost, with_turns
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.features import Feature
from nx_kleiman.model.objectives.objective import MOST_WEIGHT
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rules.constraints import Constraints
from nx_kleiman.model.rules.route_rules import RouteRules
from nx_kleiman.model.rules.rule import NEW
from nx_kleiman.model.walks.network import Itinerary, Network
from nx_kleiman.model.walks.places import Places
from nx_kleiman.model.weights import NEGATIVE_CYCLE
from nx_kleiman.results import Node

# Gets a digraph's required arcs, and returns for each street the two arcs of which either will do.
Pairing = Callable[[Arcs, list[int]], list[tuple[int, int]]]


class WalkInput(WeightedInput):
    """A graph, with the edges to pass and the costs of turns. Its `nodes` are the stops."""

    nodes: StopLabels

    def __init__(
        self,
        graph: Any,
        weight: Any,
        required: list[Any],
        pairing: Pairing | None,
        turn_cost: TurnCost | None,
        meter: Meter,
    ) -> None:
        if not (turn_cost is None or callable(turn_cost)):
            raise TypeError(f"turn_cost must be a function of three nodes, not {turn_cost!r}")
        self.view = weighted_view_of(graph, meter)
        self.view.may_require_loops = True
        self.weights, self.weight_name = GraphWeights(self.view, weight), weight
        self.required, self.pairing, self.turn_cost = required, pairing, turn_cost
        self.arcs: Arcs | None = None  # once the graph has been read
        self.starts: list[int] = []  # the stops at which a round would rather start, best first

    @property
    def is_plain(self) -> bool:
        """Whether the walk has neither required edges nor turns."""
        return not self.required and self.turn_cost is None

    def stop_at_nodes(
        self, nodes: Iterable[Node] | None, ends: Iterable[Node], constraints: Constraints | None
    ) -> None:
        """Take as stops these nodes, the two ends, and the nodes of the groups and the prizes."""
        view, rules = self.view, combined(None, constraints)
        every_node = range(0 if self.required else view.size)
        wanted = list(every_node if nodes is None else map(view.vertex, nodes))
        if rules is not None:
            wanted += map(view.vertex, chain(*rules.groups, rules.prizes or ()))
        vertices = sorted({*wanted, *(view.vertex(end) for end in ends if end is not None)})
        self.nodes, self.constraints = (stops := NodeStops(view, vertices)), rules
        self.starts = [stops.stop_at[v] for v in wanted]

    def stop_at_names(self, stops: GivenStops, constraints: Constraints | None) -> None:
        """Take these named stops, with the rules that came with them."""
        self.nodes = NamedStops(self.view, {name: s.node for name, s in by_name(stops).items()})
        self.constraints = combined(getattr(stops, "rules", None), constraints)
        self.starts = list(range(self.nodes.size))

    def problem(self, path: bool, source: Node, target: Node, maximize: bool) -> Problem:
        """Return the problem on the stops at nodes. Those along edges come when it is completed."""
        stops = self.nodes
        if not stops.size and not self.required:
            raise nx.NetworkXPointlessConcept("there are no nodes to visit")
        problem = problem_on(stops, path, source, target)
        problem = problem._replace(places=Places.at(np.array(stops.places, int)))
        if maximize:
            problem = problem._replace(objective=MOST_WEIGHT)
        if self.constraints is not None:
            problem = with_rules(problem, stops, self.constraints, self.starts)
            self.take_rules(problem)
            return problem
        if not path and source is None and self.starts:
            return problem._replace(source=self.starts[0])
        return problem

    def first_order(self, initial: Iterable[Node] | None, problem: Problem) -> Ints | None:
        """Return the stops as the caller's walk first comes to them, but a target last."""
        if initial is None:
            return None
        stops = self.nodes
        passed = dict.fromkeys(filter(stops.knows, initial))
        in_turn = sorted(passed, key=lambda label: stops.vertex(label) == problem.target)
        if not (order := as_ints(list(dict.fromkeys(map(stops.vertex, in_turn))))):
            raise ValueError("initial has none of the stops")
        return order if problem.path and problem.rules else fitted_order(order, problem)

    def completed(self, problem: Problem) -> Problem:
        durations = durations_in(self.view, self.travel.source)
        self.arcs = Arcs(self.weights, durations)
        network = self.arcs.network
        if self.travel.pace is not None:
            network = replace(network, pace=self.travel.pace)
        self.check_signs(network, problem)
        if self.turn_cost is not None:
            network = with_turns(network, self.turn_cost, self.view)
        problem = self.travel.in_unit_of_clock(problem._replace(network=network))
        return self.with_edge_stops(problem, self.arcs) if self.required else problem

    def check_signs(self, network: Network, problem: Problem) -> None:
        """Refuse the negative weights and times that a walk cannot have."""
        assert self.arcs is not None
        negative = np.flatnonzero(network.weights < 0)
        if len(negative) and not self.is_plain:
            edge, cause = (
                self.arcs.labelled(negative[:1])[0],
                "not supported with required edges or turns",
            )
            raise ValueError(f"the edge {edge!r} has a negative weight, which is {cause}")
        if (network.tails[negative] == network.heads[negative]).any():
            raise ValueError(NEGATIVE_CYCLE)
        times = network.weights * network.pace if network.durations is None else network.durations
        if problem.rules and Feature.TIME_WINDOWS in problem.rules.features() and (times < 0).any():
            raise ValueError(NEGATIVE_TIME)

    def with_edge_stops(self, problem: Problem, arcs: Arcs) -> Problem:
        """Return the problem with a stop for each required edge."""
        required, labels, places = arcs.required(self.required), self.nodes.labels, problem.walk[1]
        if not self.view.directed:
            pairs = [(arc, arcs.other_direction(arc)) for arc in required]
        else:
            pairs = (
                self.pairing(arcs, required) if self.pairing else [(arc, arc) for arc in required]
            )
        if problem.target is not None and problem.target == problem.source:
            # It is the only stop, and the walk comes back to it: as to a second stop of that name.
            labels.append(labels[0])
            places, problem = places.selected(np.zeros(2, int)), problem._replace(target=1)
        labels += map(EdgeLabel, arcs.labelled(np.array(pairs)[:, 0]))
        origin = np.r_[np.arange(problem.size), NEW - np.arange(len(labels) - problem.size)]
        rules = problem.rules and RouteRules(rule.renumbered(origin) for rule in problem.rules)
        return problem._replace(
            size=len(labels),
            places=places.with_edges(np.array(pairs)),
            objective=problem.objective.renumbered(origin),
            rules=rules,
        )

    def with_steps(self, problem: Problem, order: Ints) -> tuple[Problem, Itinerary] | None:
        """Return the problem on just an edge from each stop to the next, if there are such."""
        if not self.is_plain:
            return None
        vertices = np.array(self.nodes.places)[problem.in_turn(order)]
        is_step = np.diff(vertices) != 0
        tails, heads, weights = vertices[:-1][is_step], vertices[1:][is_step], []
        for u, v in zip(tails.tolist(), heads.tolist(), strict=True):
            weights.append(self.weights.of_edge(RequiredEdge(u, v)))
            if weights[-1] == math.inf:
                return None
        self.arcs, ranked = None, np.lexsort((heads, tails))
        network = Network(
            self.view.size, tails[ranked], heads[ranked], np.array(weights)[ranked], True
        )
        positions = np.r_[0, np.cumsum(is_step)][: len(order)]
        return problem._replace(network=network), Itinerary(
            vertices[0], np.argsort(ranked), positions
        )

    def edges_along(self, problem: Problem, answer: Outcome) -> list[tuple[Any, ...]]:
        assert answer.itinerary is not None
        vertices = answer.itinerary.vertices(problem.walk[0]).tolist()
        if not all(self.view.has_edge(u, v) for u, v in pairwise(vertices)):
            raise RuntimeError("a walk failed its check: the graph changed, or this is a bug")
        if self.arcs is None:
            return self.weights.edges_along(vertices)
        return self.arcs.labelled(answer.itinerary.arcs)
