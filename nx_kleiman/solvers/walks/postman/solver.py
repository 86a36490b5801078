"""The postman as a solver."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.kernel.arrays import as_doubles, as_ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.model.adjacency import from_arcs
from nx_kleiman.model.features import WALK_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome, ruled_out
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.weights import Indices
from nx_kleiman.solvers.cycles.connectivity import DepthFirst
from nx_kleiman.solvers.walks.dijkstra import Dijkstra
from nx_kleiman.solvers.walks.postman.euler import euler_tour
from nx_kleiman.solvers.walks.postman.turns import with_cheap_turns
from nx_kleiman.solvers.walks.serving import along, first_passes
from nx_kleiman.solvers.walks.states import NO_ARC, States

if TYPE_CHECKING:  # it loads HiGHS
    from nx_kleiman.solvers.walks.postman.programme import PostmanLp

CUT_OFF = "shortest_paths"  # who rules out a walk that the graph itself does not allow
NOT_IN_TURN = "its stops and required edges cannot all be reached in turn"
MIN_EDGES = 15  # the dynamic programme solves fewer exactly
FINISHING_SECONDS_PER_EDGE = 1e-5  # to make a walk of the LP's solution


class Postman(Solver):
    """A solver for required edges that hang together, and pass all the other stops.

    Turns only add weight, so its bound holds with them too. It chooses the edges without them, and
    then pairs those at each vertex so as to avoid dear turns.
    """

    name = "postman"
    handles = WALK_FEATURES | {Feature.EDGE_STOPS, Feature.TURNS}

    def __init__(self, states: States) -> None:
        self.states, self.network = states, states.network
        # The arcs that are the LP's first columns: one for each undirected edge.
        self.arcs = np.flatnonzero(
            self.network.directed | (self.network.tails <= self.network.heads)
        )

    def supports(self, problem: Problem) -> bool:
        network, places = problem.walk
        required = places.arcs[places.is_edge, 0]
        if len(required) < MIN_EDGES or not super().supports(problem):
            return False
        tails, heads, meter = network.tails[required], network.heads[required], Meter()
        graph = from_arcs(network.size, as_ints(tails), as_ints(heads), True, meter)
        component = np.asarray(DepthFirst(graph, meter).component)
        return not np.ptp(component[np.r_[tails, places.vertices[~places.is_edge]]])

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        from nx_kleiman.solvers.lp.simplex import LpTrouble

        lp, budget = self.programme(problem, context), context.budget
        finishing_seconds = FINISHING_SECONDS_PER_EDGE * problem.size
        try:
            with suppress(LpTrouble):
                for _ in lp.search(budget.time_limit - finishing_seconds):
                    self.prove(lp.bound, problem, outcome)
                    if lp.best is not None:
                        weight = float(lp.best @ lp.costs)
                        if self.network.turns is None:
                            budget.report(self.name, weight=weight, bound=outcome.bound)
                        is_late = budget.seconds() > budget.time_limit - finishing_seconds
                        if is_late or weight - outcome.bound <= outcome.tolerance * weight:
                            break
                    yield None
        finally:  # an Euler tour takes too long to make for each better solution
            self.prove(lp.bound, problem, outcome)
            if lp.best is not None:
                with budget.for_finishing(10 * finishing_seconds, context.meter):
                    outcome.improve(self.walk_of(lp, problem, context))

    def prove(self, bound: float, problem: Problem, outcome: Outcome) -> None:
        """Give the outcome the LP's bound."""
        if bound == math.inf:
            outcome.improve(ruled_out(CUT_OFF, NOT_IN_TURN))
        elif bound > -math.inf:
            outcome.improve(Outcome(bound=math.ceil(bound) if self.network.is_integer else bound))

    def programme(self, problem: Problem, context: Context) -> PostmanLp:
        """Return the LP. A required edge between two more vertices closes an open walk."""
        from nx_kleiman.solvers.walks.postman.programme import PostmanLp

        (network, places), arcs = problem.walk, self.arcs
        pairs = places.arcs[places.is_edge]
        required = np.searchsorted(arcs, pairs if network.directed else pairs[:, [0, 0]])
        tails, heads = network.tails[arcs], network.heads[arcs]
        if problem.path:
            start, end = network.size, network.size + 1
            touched = np.unique(np.r_[tails[required[:, 0]], heads[required[:, 0]]])
            first, last = (
                touched if stop is None else places.vertices[[stop]]
                for stop in (problem.source, problem.target)
            )
            required = np.r_[required, [[len(arcs), len(arcs)]]]
            tails = np.r_[tails, end, np.full_like(first, start), last]
            heads = np.r_[heads, start, first, np.full_like(last, end)]
        costs = np.pad(network.weights[arcs], (0, len(tails) - len(arcs)))
        lp = PostmanLp((tails, heads), costs, required, network.directed, context)
        if problem.path:
            lp.pass_once(len(arcs))
        return lp

    def walk_of(self, lp: PostmanLp, problem: Problem, context: Context) -> Outcome:
        """Return an Euler tour of the LP's best solution, or nothing if turns forbid that."""
        assert lp.best is not None
        network, places = problem.walk
        start = network.tails[places.arcs[places.is_edge.argmax(), 0]]
        if problem.path or problem.source is not None:
            start = network.size if problem.path else places.vertices[problem.source]
        columns = np.repeat(np.arange(len(lp.best)), lp.best)
        tour = euler_tour(lp.tails[columns], lp.heads[columns], network.directed, int(start))
        edges, is_backwards = np.array(tour).T
        columns = columns[edges]
        if columns[0] == len(self.arcs):  # it sets out by the closing edge, and so runs backwards
            columns, is_backwards = columns[::-1], 1 - is_backwards[::-1]
        is_real = columns < len(self.arcs)
        arcs = self.arcs[columns[is_real]]
        if not network.directed:
            arcs = np.where(is_backwards[is_real], network.opposite[arcs], arcs)
        first = int(network.tails[arcs[0]])
        if network.turns is None:
            return along(problem, first, arcs)
        detoured = self.with_detours(
            with_cheap_turns(network, arcs, not problem.path), problem, context
        )
        return Outcome() if detoured is None else along(problem, first, detoured)

    def with_detours(self, arcs: Indices, problem: Problem, context: Context) -> Indices | None:
        """Return the walk with the lightest way, turns and all, from each required arc to the next.

        That goes round the block where a turn is forbidden. None if there is no such way.
        """
        network, places = problem.walk
        states = self.states.simpler.walk[0]
        search = Dijkstra(states.graph, as_doubles(states.weights), as_ints([]), context.meter)
        served = first_passes(problem, network.tails[arcs[0]], arcs)[places.is_edge] - 1
        kept = arcs[np.unique(np.r_[0, served, len(arcs) - 1])]  # the two ends stay as they are
        waypoints = self.states.after[kept if problem.path else np.r_[kept, kept[0]]].tolist()
        moves: list[int] = []
        for one, other in pairwise(waypoints):
            if (path := search.path(one, other)) is None:
                return None
            moves += path
        detoured = self.states.arc_of[moves]
        detoured = detoured[detoured != NO_ARC]
        return np.concatenate([kept[:1], detoured if problem.path else detoured[:-1]])
