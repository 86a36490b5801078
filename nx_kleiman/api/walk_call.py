"""One call for a walk: weigh the ways between the stops, order the stops, and join them."""

from dataclasses import replace
from itertools import pairwise
from math import inf

import networkx as nx
import numpy as np

from nx_kleiman.api.answers import gave_up
from nx_kleiman.api.tour_call import find_tour, tour_with
from nx_kleiman.engine.budget import OutOfTime
from nx_kleiman.engine.solver import Context
from nx_kleiman.errors import NoHamiltonianPath, SearchLimitReached, TourInterrupted, warn
from nx_kleiman.inputs.initial import fitted_order
from nx_kleiman.inputs.limits import MOST_MATRIX_CELLS
from nx_kleiman.inputs.nodes import Nodes, RequiredEdge
from nx_kleiman.inputs.subjects import GraphSubject
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Floats, Weights, total
from nx_kleiman.results import Tour, Walk
from nx_kleiman.tours.start.plain import plain_order
from nx_kleiman.tours.walks.estimates import can_afford_exact_weights, estimated_weights
from nx_kleiman.tours.walks.network import NEGATIVE_CYCLE, Network


class WalkCall:
    """The problem is on the stops alone, whose labels are vertices of the graph."""

    def __init__(
        self, subject: GraphSubject, stops: Nodes, problem: Problem, context: Context
    ) -> None:
        self.subject, self.view, self.stops = subject, subject.view, stops
        self.problem, self.context, self.budget = problem, context, context.budget

    def answer(self, initial: Ints | None) -> Walk:
        try:
            with self.budget.with_grace():
                arcs, directed = self.subject.weights.arcs(), self.view.directed
                if self.subject.weights.negative_loop >= 0:
                    raise ValueError(NEGATIVE_CYCLE)
                self.network = Network(arcs, directed, self.stops.labels, self.context)
                del arcs  # it is as large as the network
                self.problem.weights = self.weights_between_stops()
        except OutOfTime as error:
            return self.unsearched(initial, str(error))
        self.problem.edges = self.problem.weights.arcs
        self.problem.weights.is_rounded |= self.subject.weights.checker.has_rounded
        self.path_seconds = self.budget.seconds()
        try:
            return self.walk_along(
                find_tour(self.stops, self.problem, self.context, initial), initial
            )
        except NoHamiltonianPath:
            raise self.cut_off_error() from None
        except TourInterrupted as interrupt:
            raise TourInterrupted(self.walk_along(interrupt.tour, initial)) from None

    def weights_between_stops(self) -> Weights:
        """An open walk in a digraph need not come back, so there stops may be cut off one way."""
        network, count = self.network, self.stops.size
        is_cut = bool(network.cut_off_stops()[1])
        if is_cut and not (self.problem.path and network.directed):
            raise self.cut_off_error()
        needs_all = is_cut or self.problem.maximize or network.potential.any()
        if needs_all and count * count > MOST_MATRIX_CELLS:
            cause = "with maximize, negative weights or stops that do not all reach each other"
            raise ValueError(f"{cause}, {count:,} stops need over {MOST_MATRIX_CELLS:,} cells")
        if needs_all or can_afford_exact_weights(network):
            return network.exact_weights()
        return estimated_weights(network)

    def cut_off_error(self) -> nx.NetworkXError:
        inside, outside = self.network.cut_off_stops()
        kind = "strongly connected" if self.view.directed else "connected"
        one, other = self.view.labels[outside[0]], self.view.labels[inside]
        cause = f"node {one!r} is cut off, as no walk leads from {other!r} to it and back"
        more = f"; so are {len(outside) - 1:,} more" if outside[1:] else ""
        return nx.NetworkXError(f"G is not {kind}: {cause}{more}")

    def walk_along(self, tour: Tour, initial: Ints | None) -> Walk:
        """The tour may have gone by estimates, so the initial order can still be lighter."""
        assert self.problem.weights is not None
        orders = [tour.nodes]
        if initial is not None and self.problem.weights.is_rounded:
            orders.append(self.stops_in(initial))
        try:
            with self.budget.for_finishing(10 * self.path_seconds):
                walks = [self.joined(order) for order in orders]
        except OutOfTime as error:
            raise SearchLimitReached(
                gave_up(f"{error} before the stops were joined", self.budget)
            ) from None
        best = max if self.problem.maximize else min
        vertices, visits = best(walks, key=lambda walk: total(self.network.steps_of(walk[0])))
        steps, bound = self.network.steps_of(vertices), tour.bound
        if bound is not None:
            slack = self.network.rounding_error(bound)
            bound = best(bound + slack if self.problem.maximize else bound - slack, total(steps))
        return self.checked(vertices, visits, steps, bound)

    def joined(self, order: list[int]) -> tuple[list[int], list[int]]:
        problem = self.problem
        vertices, visits = self.network.walk(order, may_serve_early=not problem.maximize)
        has_free_end = problem.path and problem.target is None
        if has_free_end and not (problem.maximize or self.network.has_negative_arcs):
            # The last stop too is served when it is first passed.
            visits = sorted([*visits[:-1], vertices.index(order[-1])])
        return vertices[: visits[-1] + 1], visits

    def stops_in(self, initial: Ints | None) -> list[int]:
        order = (
            plain_order(self.problem)
            if initial is None
            else fitted_order(initial, self.problem, self.stops)
        )
        assert order is not None
        return self.stops.checked_nodes(self.problem, order)

    def unsearched(self, initial: Ints | None, cause: str) -> Walk:
        """The stops as they come, if an edge leads from each to the next."""
        cause += " while finding shortest paths"
        order = self.stops_in(initial)
        legs = [self.subject.weight_of(RequiredEdge(u, v)) for u, v in pairwise(order)]
        if inf in legs:
            raise SearchLimitReached(gave_up(cause, self.budget))
        warn(f"{cause}, so the walk has not been improved at all")
        return self.checked(order, list(range(len(order))), np.array(legs), None)

    def checked(
        self, vertices: list[int], visits: list[int], steps: Floats, bound: float | None
    ) -> Walk:
        if not all(self.view.has_edge(u, v) for u, v in pairwise(vertices)):
            raise RuntimeError("a walk failed its check: the graph changed, or this is a bug")
        nodes = [self.view.labels[v] for v in vertices]
        tour = tour_with(nodes, steps, bound, self.budget)
        legs = [type(tour.weight)(total(steps[i:j])) for i, j in pairwise(visits)]
        tour = replace(tour, legs=legs, edges=self.subject.weights.edges_along(vertices))
        return Walk(**vars(tour), stops=[nodes[i] for i in visits])
