"""One population, from its seeds until it has converged."""

from functools import partial
from itertools import pairwise

import numpy as np

from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.tours.candidates.lists import Lists
from nx_kleiman.tours.groundwork import Groundwork
from nx_kleiman.tours.local.local_search import TOUR_TURN, LocalSearch
from nx_kleiman.tours.local.working_tour import WorkingTour
from nx_kleiman.tours.population.breeder import Breeder
from nx_kleiman.tours.population.members import Members
from nx_kleiman.tours.start.greedy import mended
from nx_kleiman.tours.start.seeder import Seeder

SEED_DEPTH = 6  # steps of a Lin-Kernighan chain
MEMBERS_A_CHAMPIONS_CROSSING = 10


class Nursery:
    """Makes seeds: random greedy tours, improved by Lin-Kernighan. Each thread has its own."""

    def __init__(self, ground: Groundwork, lists: Lists, order: Ints) -> None:
        self.ground = ground
        random = Random(ground.context.random.bits())
        self.seeder = Seeder(lists.long, random)
        self.search = LocalSearch(WorkingTour(order, lists.short), random, SEED_DEPTH)
        self.order = order

    def begin(self) -> int:
        self.seeder.work = 0
        self.order = self.seeder.tour_from(self.ground.required_paths())
        return self.seeder.work

    def load(self) -> None:
        self.search.tour.load(self.order, 0, len(self.order))
        self.search.tour.wake_all(self.order)


class Generations:
    def __init__(self, ground: Groundwork, lists: Lists, count: int, best: Ints) -> None:
        self.ground = ground
        self.lists = lists
        self.members = Members(self.lists.long, count)
        self.champion = count
        self.members.put(self.champion, best)
        random, threads = ground.context.random, range(ground.team.workers)
        self.breeders = [Breeder(self.members, Random(random.bits())) for _ in threads]
        self.nurseries = [Nursery(ground, self.lists, best) for _ in threads]
        self.living: list[int] = []
        self.traded_weight = np.inf  # the outcome's, at the latest trade
        self.offered_cost = np.inf
        self.idle = 0  # generations in which no member was replaced

    def add_seeds(self) -> int:
        """One from each thread. Returns the steps."""
        ground, meter = self.ground, self.ground.context.meter
        first_step = meter.work
        nurseries = self.nurseries[: self.champion - len(self.living)]
        meter.spend(sum(ground.team.run([nursery.begin for nursery in nurseries])))
        for nursery in nurseries:
            nursery.order = mended(ground, nursery.order).order or nursery.order
            nursery.load()
        while any(nursery.search.tour.waiting for nursery in nurseries):
            jobs = [partial(nursery.search.descend, TOUR_TURN) for nursery in nurseries]
            meter.spend(sum(ground.team.run(jobs)))
        for nursery in nurseries:
            self.members.add(len(self.living), nursery.search.tour.circuit.order())
            self.living.append(len(self.living))
        return int(meter.work - first_step)

    def breed(self) -> int:
        """One generation, in a random ring. Returns the steps."""
        ground, count = self.ground, len(self.living)
        ring = as_ints(np.array(self.living)[np.asarray(ground.context.random.permutation(count))])
        cuts = [count * i // len(self.breeders) for i in range(len(self.breeders) + 1)]
        jobs = [
            partial(breeder.breed, ring, *part)
            for breeder, part in zip(self.breeders, pairwise(cuts), strict=True)
        ]
        spent = sum(ground.team.run(jobs))
        replaced = sum(breeder.settle() for breeder in self.breeders)
        self.idle = 0 if replaced else self.idle + 1
        spent += self.breeders[0].improve_champion(ring, 1 + count // MEMBERS_A_CHAMPIONS_CROSSING)
        ground.context.meter.spend(spent)
        return spent

    def shrink_to(self, count: int) -> None:
        """The heaviest members leave."""
        self.living.sort(key=self.members.weights.__getitem__)
        for member in self.living[count:]:
            self.members.count_edges(member, -1)
        del self.living[count:]

    def trade_with(self, outcome: Outcome, name: str) -> None:
        """The champion becomes any better tour from another solver, and ours go the other way."""
        weights = self.members.weights
        has_news = outcome.weight < self.traded_weight
        lightest = min([self.champion, *self.living], key=weights.__getitem__)
        if weights[lightest] < self.offered_cost:
            self.offered_cost = weights[lightest]
            self.ground.offer(self.members.order_of(lightest), name, outcome)
        if outcome.order is not None and (has_news or lightest != self.champion):
            self.members.put(self.champion, outcome.order)
        self.traded_weight = outcome.weight
