"""One population, from its seeds until it has converged."""

from functools import partial
from itertools import pairwise

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.solvers.tours.candidates.lists import CandidateLists
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.local.local_search import LocalSearch
from nx_kleiman.solvers.tours.local.parameters import TOUR_TURN
from nx_kleiman.solvers.tours.local.working_tour import WorkingTour
from nx_kleiman.solvers.tours.population.crossover import Crossover
from nx_kleiman.solvers.tours.population.members import Members
from nx_kleiman.solvers.tours.population.parameters import MEMBERS_PER_ELITE_CROSSING
from nx_kleiman.solvers.tours.start.greedy import mended
from nx_kleiman.solvers.tours.start.seeder import Seeder

PYTHON_TURN = 2_000  # steps for the calls around one round of seeds, or one generation


class SeedMaker:
    """One thread's maker of seeds: random greedy tours, improved by Lin-Kernighan."""

    def __init__(self, data: TourData, lists: CandidateLists, order: Ints) -> None:
        self.data = data
        random = Random(data.context.random.bits())
        self.seeder = Seeder(lists.long, random)
        self.search = LocalSearch(WorkingTour(order, lists.short), random)
        self.search.lin_kernighan.trust_tour()
        self.order = order

    def begin(self) -> int:
        """Make a new random greedy tour."""
        self.seeder.work = 0
        self.order = self.seeder.tour_from(self.data.required_paths())
        return self.seeder.work

    def load(self) -> None:
        """Hand the greedy tour to the local search."""
        self.search.tour.load(self.order, 0, len(self.order))
        self.search.tour.wake_all(self.order)


class Generations:
    """One population, from its seeds until it converges."""

    def __init__(self, data: TourData, lists: CandidateLists, count: int, best: Ints) -> None:
        self.data = data
        self.lists = lists
        self.members = Members(self.lists.long, count)
        self.elite = count
        self.members.put(self.elite, best)
        random, threads = data.context.random, range(data.worker_pool.workers)
        self.crossovers = [Crossover(self.members, Random(random.bits())) for _ in threads]
        self.seed_makers = [SeedMaker(data, self.lists, best) for _ in threads]
        self.living: list[int] = []
        self.traded_weight = np.inf  # the outcome's, at the latest trade
        self.offered_cost = np.inf
        self.idle = 0  # generations in which no member was replaced

    def add_seeds(self) -> int:
        """Add one new member from each thread, and return the steps."""
        data, meter = self.data, self.data.context.meter
        first_step = meter.work
        meter.spend(PYTHON_TURN)
        seed_makers = self.seed_makers[: self.elite - len(self.living)]
        meter.spend(sum(data.worker_pool.run([seed_maker.begin for seed_maker in seed_makers])))
        for seed_maker in seed_makers:
            seed_maker.order = mended(data, seed_maker.order).order or seed_maker.order
            seed_maker.load()
        while any(seed_maker.search.tour.queue_length for seed_maker in seed_makers):
            jobs = [partial(seed_maker.search.descend, TOUR_TURN) for seed_maker in seed_makers]
            meter.spend(sum(data.worker_pool.run(jobs)))
        for seed_maker in seed_makers:
            self.members.add(len(self.living), seed_maker.search.tour.circuit.order())
            self.living.append(len(self.living))
        return int(meter.work - first_step)

    def breed(self) -> int:
        """Breed one generation in a random ring, and return the steps."""
        data, count = self.data, len(self.living)
        ring = as_ints(np.array(self.living)[np.asarray(data.context.random.permutation(count))])
        cuts = [count * i // len(self.crossovers) for i in range(len(self.crossovers) + 1)]
        jobs = [
            partial(crossover.breed, ring, *part)
            for crossover, part in zip(self.crossovers, pairwise(cuts), strict=True)
        ]
        spent = PYTHON_TURN + sum(data.worker_pool.run(jobs))
        replaced = sum(crossover.settle() for crossover in self.crossovers)
        self.idle = 0 if replaced else self.idle + 1
        spent += self.crossovers[0].improve_elite(ring, 1 + count // MEMBERS_PER_ELITE_CROSSING)
        data.context.meter.spend(spent)
        return spent

    def shrink_to(self, count: int) -> None:
        """Drop the heaviest members until so many are left."""
        self.living.sort(key=self.members.weights.__getitem__)
        for member in self.living[count:]:
            self.members.count_edges(member, -1)
        del self.living[count:]

    def trade_with(self, outcome: Outcome, name: str) -> None:
        """Offer our best tour, and make any better one from another solver the elite."""
        weights = self.members.weights
        has_news = outcome.weight < self.traded_weight
        lightest = min([self.elite, *self.living], key=weights.__getitem__)
        if weights[lightest] < self.offered_cost:
            self.offered_cost = weights[lightest]
            self.data.offer(self.members.order_of(lightest), name, outcome)
        if outcome.order is not None and (has_news or lightest != self.elite):
            self.members.put(self.elite, outcome.order)
        self.traded_weight = outcome.weight
