"""The whole search: a first tour, candidate lists, then kicks and restarts."""

import math

import numpy as np

from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.kernel.meter import Meter
from nx_kleiman.kernel.random import Random
from nx_kleiman.tsp.assignment import Assignment
from nx_kleiman.tsp.candidates import Candidates, by_alpha, by_reduced_cost, by_weight
from nx_kleiman.tsp.construction import greedy_tour, instant_tour, real_tour
from nx_kleiman.tsp.kicks import LocalSearch
from nx_kleiman.tsp.neighbors import Near, near_arcs
from nx_kleiman.tsp.tour import WeightedCircuit
from nx_kleiman.tsp.trip import Trip

KICKS_A_SLICE = 100
GOOD_MOVES_A_SLICE = 10  # cities
FEWEST_ROUNDS, MOST_ROUNDS = 15, 200  # of the subgradient ascent
ASCENT_CITIES_A_SECOND = 500_000  # rounds × cities: about a fifth of the time


class TourSearch:
    """However `run` ends, `best` is the best tour so far, if there is one."""

    def __init__(self, trip: Trip, random: Random, meter: Meter, good_moves: bool = True) -> None:
        self.trip = trip
        self.random = random
        self.meter = meter
        self.uses_good_moves = good_moves
        self.best: Ints | None = None
        self.best_weight = math.inf
        self.lower_bound = -math.inf
        self.time_limit = meter.budget.time_limit
        self.last_step = math.inf

    def offer(self, order: Ints) -> None:
        weight = math.fsum(self.trip.weights(order).tolist())
        if self.best is None or weight < self.best_weight:
            self.best, self.best_weight = order, weight
            self.trip.cap_weights(weight)
            if self.trip.uses_only_lightest(order):
                self.lower_bound = weight

    def is_optimal(self) -> bool:
        return self.best_weight <= self.lower_bound

    def has_work_left(self) -> bool:
        return self.meter.work < self.last_step

    def run(self) -> None:
        trip, graph = self.trip, self.trip.cities.incomplete_graph
        if graph is None:
            self.offer(instant_tour(trip))
        near = near_arcs(trip.cities, self.random, self.meter)
        order = self.first_tour(near, 0)
        if self.is_optimal():
            return
        lists = self.candidates(near, order)
        if self.time_limit == math.inf:  # 100 million steps take about a second
            steps = min(1_000_000 + 120_000 * trip.size, 100_000_000 + 25_000 * trip.size)
            self.last_step = self.meter.work + steps
        assert self.best is not None
        self.improve(self.best, lists)
        while self.has_work_left() and not self.is_optimal():
            if lists.largest_penalty > 1000 * trip.cities.distances.ceiling:
                lists = self.candidates(near, self.best)  # these would drown the weights
            self.improve(self.first_tour(near, 1), lists)

    def first_tour(self, near: Near, noise: float) -> Ints:
        order = greedy_tour(self.trip, near.arcs, self.random, self.meter, noise)
        if graph := self.trip.cities.incomplete_graph:
            order = real_tour(self.trip, graph, order, self.random, self.meter)
        self.offer(order)
        return order

    def candidates(self, near: Near, order: Ints) -> Candidates:
        trip = self.trip
        if trip.is_symmetric:
            seconds = self.time_limit if self.time_limit < math.inf else 1 + trip.size / 5000
            rounds = min(MOST_ROUNDS, 3 * trip.size, ASCENT_CITIES_A_SECOND * seconds // trip.size)
            if rounds >= FEWEST_ROUNDS:
                return by_alpha(trip, near, order, int(rounds), self.meter)
        if trip.is_symmetric or trip.cities.matrix is None:
            return by_weight(trip, near.arcs, self.meter)
        assignment = Assignment(trip.cities.distances, trip.size, self.meter)
        cover = trip.cities.weights(np.arange(trip.size), np.asarray(assignment.successor))
        if trip.cities.sums_are_exact():
            self.lower_bound = float(cover.sum())
        if not trip.fixed_edges:
            self.offer(assignment.patched())
        return by_reduced_cost(trip, assignment, self.random, self.meter)

    def improve(self, order: Ints, lists: Candidates) -> None:
        """Improve one tour until it stalls."""
        trip = self.trip
        tour = WeightedCircuit(order, trip.cities.distances, trip.fixed.mates, lists)
        search = LocalSearch(tour, self.random, self.meter)
        try:
            search.wake_all()
            search.descend()
            self.offer(tour.circuit.order())
            self.kick_until_stalled(search, tour.weight())
            while self.uses_good_moves and search.make_good_moves(trip.size) > 0:
                pass
        finally:
            search.journal.undo_to(0)
            self.offer(tour.circuit.order())

    def kick_until_stalled(self, search: LocalSearch, weight: float) -> None:
        """Section VI's moves go round the cities meanwhile, since a large tour never stalls."""
        patience = 5 * self.trip.size + 200
        while self.has_work_left() and search.idle_kicks < patience and weight > self.lower_bound:
            weight -= search.try_kicks(KICKS_A_SLICE)
            if self.uses_good_moves:
                weight -= search.make_good_moves(GOOD_MOVES_A_SLICE)
            self.meter.budget.report("lin_kernighan", weight=min(weight, self.best_weight))
