"""What the tour solvers of one call share, each thing worked out when it is first needed."""

import math
from functools import cached_property

import numpy as np

from nx_kleiman.engine.solver import Context
from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.kernel.arrays import Ints
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.paths import Paths, required_neighbors
from nx_kleiman.model.reductions import CycleChain
from nx_kleiman.model.weights import Floats
from nx_kleiman.solvers.tours.bounds.assignment import Assignment
from nx_kleiman.solvers.tours.candidates.neighbors import NearNeighbors, near_cities
from nx_kleiman.solvers.tours.parameters import AMPLE_STEPS_PER_VERTEX
from nx_kleiman.solvers.tours.start.plain import required_paths


class TourData:
    """What the solvers of one tour share.

    For a closed tour. It may be an open path in disguise, with the helper as its last vertex.

    The other vertices are the cities.
    """

    def __init__(
        self, chain: CycleChain, context: Context, work_limit: WorkLimit, worker_pool: WorkerPool
    ) -> None:
        self.chain = chain
        self.context, self.work_limit, self.worker_pool = context, work_limit, worker_pool
        self.problem = problem = chain.simpler
        self.weights = problem.weighted
        self.size = problem.size
        self.has_helper = problem.size > self.weights.size
        self.is_symmetric = not problem.directed
        self.fixed = required_neighbors(self.size, problem.required, problem.directed)
        self.assignment: Assignment | None = None  # once its solver has had its turn
        self.ceiling = math.inf  # no tour that is worth finding has an edge this heavy
        self.wants_proof = context.gap is not None

    def required_paths(self) -> Paths:
        """Return the paths that the required edges form."""
        paths = required_paths(self.problem)
        assert paths is not None
        return paths

    @property
    def has_free_end(self) -> bool:
        helper = self.size - 1
        return self.has_helper and -1 in (self.fixed[2 * helper], self.fixed[2 * helper + 1])

    @property
    def has_ample_time(self) -> bool:
        """Whether a time limit is so long that half of it gives nearly as good a tour."""
        steps = self.work_limit.steps_in_all()
        return self.work_limit.is_timed and steps >= AMPLE_STEPS_PER_VERTEX * self.size

    @cached_property
    def near(self) -> NearNeighbors:
        return near_cities(self.weights, self.context)

    @property
    def has_hubs(self) -> bool:
        """Whether most cities are near to none, as when a heavy tour draws all to the corners."""
        return bool(
            2 * np.count_nonzero(np.bincount(self.near.nearest.ravel())) < self.weights.size
        )

    def offer(self, order: Ints, solver: str, outcome: Outcome) -> None:
        """Give the outcome a tour, which it keeps if it is the lightest so far."""
        legs = self.weights.along(order)
        weight = self.weights.total(legs)
        if weight < outcome.weight:
            outcome.improve(Outcome(order, weight, solver=solver))
            self.cap_weights(weight)
            self.work_limit.note_weight(weight)
            if self.are_all_lightest(legs):
                self.prove(weight, outcome)

    def prove(self, bound: float, outcome: Outcome) -> None:
        """Give the outcome a bound, unless it holds only for rounded weights."""
        if not self.weights.is_rounded:
            outcome.improve(Outcome(bound=bound if self.weights.is_integer else float(bound)))

    def are_all_lightest(self, legs: Floats) -> bool:
        """Return whether a tour has only the lightest edges, besides the helper's.

        Every tour has as many real edges, so one with only the lightest is optimal.
        """
        others = np.count_nonzero(legs != self.weights.lightest)
        helper_edges = 2 if self.has_helper and self.weights.lightest != 0 else 0
        return bool(others == helper_edges)

    def cap_weights(self, tour_weight: float) -> None:
        """Cap the weights above any that a tour this light can hold, so that sums stay precise."""
        lightest = min(self.weights.lightest, 0)
        # With the lightest edge at every other step, one edge could still weigh this much.
        heaviest_usable = tour_weight - lightest * self.size
        # The cap lies well above that, and above 0.
        self.ceiling = 2 * heaviest_usable - lightest + 1e-290
