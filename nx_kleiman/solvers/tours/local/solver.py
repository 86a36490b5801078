"""Iterated local search as a solver. It always works on the best tour of the race."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from time import perf_counter

import numpy as np

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.engine.work_limit import USUAL_STEPS_PER_SECOND
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.model.rewiring import starting_at
from nx_kleiman.solvers.tours.candidates.lists import CandidateLists
from nx_kleiman.solvers.tours.data import TourData
from nx_kleiman.solvers.tours.local.local_search import LocalSearch
from nx_kleiman.solvers.tours.local.parameters import (
    HEAVY_PART,
    MIN_TURN,
    MIN_TURNS,
    MIN_VERTICES_PER_THREAD,
    PARTS_OF_A_TURN,
    ROUND_PER_VERTEX,
    STEPS_PER_GOOD_MOVE,
    TOUR_TURN,
)
from nx_kleiman.solvers.tours.local.working_tour import WorkingTour
from nx_kleiman.solvers.tours.solver import TourSolver


class IteratedLocalSearch(TourSolver):
    """The solver that improves one tour by kicks and descents."""

    name = "lin_kernighan"

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        parallel = None
        while outcome.order is not None and not self.data.work_limit.is_spent():
            lists = self.candidates.lists(outcome.order)
            if parallel is None or parallel.lists is not lists:
                parallel = ParallelSearch(self.data, lists, outcome.order)
            # The search's own tour may have moved on, even if it is only as light as the best.
            parallel.share_out(
                outcome.order if outcome.weight < parallel.known_weight else parallel.latest
            )
            try:
                yield from parallel.work_a_round(outcome, self.name)
            finally:
                self.data.offer(parallel.collect(), self.name, outcome)
            if parallel.has_descended():
                yield shares.USUAL_SHARE


class ParallelSearch:
    """A search for each thread. In a round, each improves its own stretch of the same tour.

    A poor tour's worst faults reach across the stretches. So after the threads' first descent, one
    search descends from the heaviest edges of the whole tour.
    """

    def __init__(self, data: TourData, lists: CandidateLists, order: Ints) -> None:
        self.data = data
        self.lists = lists
        self.start = self.latest = order  # this round's first tour, and the last round's last
        threads = max(1, min(data.worker_pool.workers, data.size // MIN_VERTICES_PER_THREAD))
        self.all_searches = self.searches = [self.new_search() for _ in range(threads)]
        self.rounds = self.turns = 0
        self.known_weight = np.inf  # no tour that the search has not seen is as light

    def new_search(self) -> LocalSearch:
        """Return one more thread's search, on the same tour."""
        tour = WorkingTour(self.start, self.lists.short)
        return LocalSearch(tour, Random(self.data.context.random.bits()))

    def is_descending(self) -> bool:
        """Return whether any thread still has vertices to improve."""
        return any(search.tour.queue_length for search in self.searches)

    def has_descended(self) -> bool:
        """Return whether the first descent is over, and with several threads the second too."""
        return not self.is_descending() and (self.rounds > 1 or len(self.all_searches) == 1)

    def stretches(self) -> list[tuple[LocalSearch, int, int]]:
        """Share out the tour among the threads."""
        count = len(self.searches)
        cuts = pairwise(self.data.size * i // count for i in range(count + 1))
        return [(search, *cut) for search, cut in zip(self.searches, cuts, strict=True)]

    def share_out(self, order: Ints) -> None:
        """Give each thread a stretch of the tour, and wake the vertices for a descent."""
        is_second_descent = self.rounds == 1 and len(self.all_searches) > 1
        self.searches = self.all_searches[:1] if is_second_descent else self.all_searches
        self.start = starting_at(order, self.data.context.random.below(len(order)), 1)
        for search, start, stop in self.stretches():
            search.tour.load(self.start, start, stop)
            search.gain = 0
            if self.rounds == 0:
                search.tour.wake_all(as_ints(np.arange(self.data.size)))
        if is_second_descent:
            legs = self.data.weights.along(order)
            heaviest = np.flatnonzero(legs > np.quantile(legs, 1 - HEAVY_PART, method="lower"))
            ends = np.asarray(order)[np.r_[heaviest, (heaviest + 1) % len(order)]]
            self.searches[0].tour.wake_all(as_ints(ends))
        self.rounds += 1

    def work_a_round(self, outcome: Outcome, name: str) -> Steps:
        """Let the threads work on their stretches for one round, turn by turn."""
        data, context = self.data, self.data.context
        first_weight, steps = outcome.weight, ROUND_PER_VERTEX * data.size
        last_step = context.meter.work + steps
        turn = int(min(TOUR_TURN, steps, MIN_TURN + data.work_limit.steps_in_all() / MIN_TURNS))
        while context.meter.work < last_step and not data.work_limit.is_spent():
            was_descending = self.is_descending()
            self.take_turn(turn)
            self.known_weight = first_weight - sum(search.gain for search in self.searches)
            context.budget.report(
                name, weight=min(self.known_weight, outcome.weight), bound=outcome.bound
            )
            if replace(outcome, weight=self.known_weight).is_settled:
                return
            yield None
            has_descended = was_descending and not self.is_descending()
            if has_descended or outcome.weight < self.known_weight:
                return

    def take_turn(self, steps: int) -> None:
        """Let each thread improve its part of the tour for so many steps."""
        data, work = self.data, self.work_on
        if len(self.searches) > 1 and data.work_limit.is_timed:
            # Equal steps would leave the quicker thread waiting.
            work = partial(self.work_until, perf_counter() + steps / USUAL_STEPS_PER_SECOND)
        spent = data.worker_pool.run([partial(work, each, steps) for each in self.searches])
        data.context.meter.spend(sum(spent))
        self.turns += 1

    def work_on(self, search: LocalSearch, steps: int) -> int:
        """Descend or else kick for about so many steps, and return how many it took."""
        if search.tour.queue_length:
            return search.descend(steps)
        return self.kick_and_make_good_moves(search, steps)

    def work_until(self, end: float, search: LocalSearch, steps: int) -> int:
        """Work until a time, in small parts of so many steps. Return the steps taken."""
        spent = 0
        while perf_counter() < end or not spent:
            spent += self.work_on(search, steps // PARTS_OF_A_TURN)
        return spent

    def kick_and_make_good_moves(self, search: LocalSearch, steps: int) -> int:
        """Spend one thread's turn, and return its steps.

        Section VI's moves go round the vertices, a few at each turn, where they cost little.
        """
        count = steps // STEPS_PER_GOOD_MOVE
        start = self.turns * count % self.data.size
        spent = search.make_good_moves(start, start + count)
        return spent + search.try_kicks(steps - spent)

    def collect(self) -> Ints:
        """Return the whole tour, from the threads' stretches.

        Each stretch has kept its two ends, so the stretches fit together again.
        """
        if len(self.searches) == 1:
            self.latest = self.searches[0].tour.circuit.order()
            return self.latest
        parts = []
        for search, start, stop in self.stretches():
            circuit, first = search.tour.circuit, self.start[start]
            is_forward = circuit.predecessor(first) == self.start[(start - 1) % self.data.size]
            whole = starting_at(circuit.order(), first, 1 if is_forward else -1)
            parts.append(np.asarray(whole)[: stop - start])
        self.latest = as_ints(np.concatenate(parts))
        return self.latest
