"""Iterated local search as a solver: kicks, and a restart when they stall."""

import math

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.candidates.lists import Candidates, by_alpha, by_reduced_cost, by_weight
from nx_kleiman.tours.groundwork import TourSolver
from nx_kleiman.tours.local.local_search import LocalSearch
from nx_kleiman.tours.local.weighted_circuit import WeightedCircuit
from nx_kleiman.tours.start.greedy import offer_greedy_tour

KICKS_A_TURN = 100
GOOD_MOVES_A_TURN = 10  # cities
FEWEST_ROUNDS, MOST_ROUNDS = 15, 200  # of the subgradient ascent
ASCENT_CITIES_A_SECOND = 500_000  # rounds × cities: about a fifth of the time


class IteratedLocalSearch(TourSolver):
    name = "lin_kernighan"
    uses_good_moves = True
    last_step = math.inf

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        ground, order = self.ground, outcome.order
        if order is None:
            return
        lists = self.candidates(order)
        if context.budget.time_limit == math.inf:
            small = shares.SMALL_TOUR_STEPS + shares.SMALL_TOUR_STEPS_A_VERTEX * problem.size
            large = shares.LARGE_TOUR_STEPS + shares.LARGE_TOUR_STEPS_A_VERTEX * problem.size
            self.last_step = context.meter.work + min(small, large)
        while order is not None:
            yield from self.improve(order, lists, outcome)
            if not self.has_work_left() or outcome.is_settled:
                return
            if lists.largest_penalty > 1000 * ground.weights.distances.ceiling:
                lists = self.candidates(outcome.order or order)  # these would drown the weights
            order = offer_greedy_tour(ground, outcome, self.name, noise=1)

    def has_work_left(self) -> bool:
        return self.ground.context.meter.work < self.last_step

    def candidates(self, order: Ints) -> Candidates:
        ground, context = self.ground, self.ground.context
        if ground.is_symmetric:
            time_limit = context.budget.time_limit
            seconds = time_limit if time_limit < math.inf else 1 + ground.size / 5000
            affordable = ASCENT_CITIES_A_SECOND * seconds // ground.size
            rounds = min(MOST_ROUNDS, 3 * ground.size, affordable)
            if rounds >= FEWEST_ROUNDS:
                return by_alpha(ground, ground.near, order, int(rounds), context.meter)
        if ground.is_symmetric or ground.weights.matrix is None:
            return by_weight(ground, ground.near.arcs, context.meter)
        return by_reduced_cost(ground, context.random, context.meter)

    def improve(self, order: Ints, lists: Candidates, outcome: Outcome) -> Steps:
        """Improve one tour until it stalls."""
        ground, context = self.ground, self.ground.context
        tour = WeightedCircuit(order, ground.weights.distances, ground.fixed, lists)
        search = LocalSearch(tour, context.random, context.meter)
        try:
            search.wake_all()
            search.descend()
            ground.offer(tour.circuit.order(), self.name, outcome)
            yield from self.kick_until_stalled(search, tour.weight(), outcome)
            while self.uses_good_moves and search.make_good_moves(ground.size) > 0:
                pass
        finally:
            search.journal.undo_to(0)
            ground.offer(tour.circuit.order(), self.name, outcome)

    def kick_until_stalled(self, search: LocalSearch, weight: float, outcome: Outcome) -> Steps:
        """Section VI's moves go round the cities meanwhile, since a large tour never stalls."""
        patience = 5 * self.ground.size + 200
        while self.has_work_left() and search.idle_kicks < patience and weight > outcome.bound:
            weight -= search.try_kicks(KICKS_A_TURN)
            if self.uses_good_moves:
                weight -= search.make_good_moves(GOOD_MOVES_A_TURN)
            self.ground.context.budget.report(self.name, weight=min(weight, outcome.weight))
            yield None
