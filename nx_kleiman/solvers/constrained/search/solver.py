"""The annealing as a solver: its first routes, its temperatures and its threads."""

import math
from functools import partial

import numpy as np

from nx_kleiman.engine.solver import Context, Solver, Steps
from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.engine.workers import WorkerPool
from nx_kleiman.kernel.arrays import Ints, as_ints
from nx_kleiman.kernel.random import Random
from nx_kleiman.model.features import LIGHT_TOUR_FEATURES, Feature
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.constrained.data import RouteData
from nx_kleiman.solvers.constrained.search.annealing import Annealing
from nx_kleiman.solvers.constrained.search.arrays import TIE_PRICE, usual_pace
from nx_kleiman.solvers.constrained.search.instance import Instance

TURN = 400_000  # steps, or a few milliseconds
HOT, COLD = 3.0, 0.05  # in the weights of a usual step
RUN_STEPS_PER_PAIR = 5000  # of groups. Several runs of that length do better than one longer run.
CAUTION = 30  # times the first price of warp, where the first insertions gave no route
TIES_PART = 0.2  # of a run for a quick route goes to making it light
COLDER_FOR_TIME = 0.25  # steps that fill a wait are free, and so longer than those that count
FIRST_WARP_PRICE = 5  # a unit of warp costs as much as so many of travel


class RouteSearch(Solver):
    """A solver that anneals one route on each thread, run after run."""

    name = "annealing"
    handles = LIGHT_TOUR_FEATURES | {
        Feature.PRECEDENCE,
        Feature.GROUPS,
        Feature.PRIZES,
        Feature.BUDGET,
        Feature.TIME_WINDOWS,
        Feature.SEVERAL_WINDOWS,
        Feature.LEAST_TIME,
        Feature.SOURCES,
    }

    def __init__(self, data: RouteData, work_limit: WorkLimit, worker_pool: WorkerPool) -> None:
        self.data, self.work_limit, self.worker_pool = data, work_limit, worker_pool
        self.instance = Instance(data)
        self.threads: list[Annealing] = []
        self.offered = math.inf, math.inf
        self.step_weight = 1.0
        self.caution = 1  # what the first price of warp is multiplied by
        self.is_on_ties = False

    def build(self, outcome: Outcome, is_afresh: bool) -> Steps:
        """Give each thread a route that no local move improves: a new one, or the best so far."""
        data = self.data
        if not self.threads:
            instance, random = self.instance, data.context.random
            self.threads = [
                Annealing(instance, Random(random.bits())) for _ in range(data.context.workers)
            ]
            self.step_weight = self.usual_weight(
                np.asarray(instance.near.tails()), instance.near.heads
            )
        for thread in self.threads:
            if is_afresh or outcome.order is None:
                thread.begin(*self.first_route())
            else:
                thread.begin(data.route_of(outcome.order), as_ints([]))
            thread.set_prices(*self.prices())
        while not all(thread.is_built() for thread in self.threads):
            self.take_turn(outcome, TURN)
            yield None
        route = np.asarray(self.threads[0].present_route())
        self.step_weight = self.usual_weight(route[:-1], route[1:])

    def build_cautiously(self, outcome: Outcome) -> Steps:
        """Build again, and from now on begin each run with a far higher price of lateness."""
        self.caution = CAUTION
        return self.build(outcome, is_afresh=False)

    def usual_weight(self, tails: object, heads: object) -> float:
        """Return the mean cost of these steps, without the dearest fiftieth."""
        weights = np.abs(self.instance.prices.of_steps(self.data, tails, heads))
        weights = np.sort(weights[np.isfinite(weights)])
        usual = weights[: 1 + len(weights) * 49 // 50].mean() if len(weights) else 0
        return float(usual) or min(self.step_weight, self.instance.penalty / 8)

    def prices(self) -> tuple[float, float, float]:
        """Return the first prices of warp and of prize, and the least gain that counts."""
        data, prize_price, warp_price = self.data, 1.0, float(FIRST_WARP_PRICE)
        if data.maximizes_prize and data.prizes.any():
            prize_price = 2 * self.step_weight / np.abs(data.prizes[data.prizes != 0]).mean()
        if data.durations is not None and not self.instance.prices.travel:
            warp_price /= usual_pace(data)
        if data.has_times and not data.maximizes_prize:  # or a large prize would buy any lateness
            warp_price *= max(1, data.prizes.max() / self.step_weight)
        return (
            self.caution * warp_price,
            prize_price,
            1e-14 * self.instance.penalty + 1e-9 * self.step_weight,
        )

    def first_route(self) -> tuple[Ints, Ints]:
        """Return the two ends, and the order in which to insert the groups between them."""
        data, random = self.data, self.data.context.random
        shuffled = np.asarray(random.permutation(data.size))
        vertices = shuffled[data.is_allowed[shuffled]]
        if data.maximizes_prize and len(vertices):  # it pays to stay in one region
            centre = (
                vertices[0]
                if self.offered[0] < math.inf or data.start in (-1, data.helper)
                else data.start
            )
            away = data.weights.between(np.full_like(vertices, centre), vertices)
            vertices = vertices[np.argsort(away, kind="stable")]
        elif data.has_times:
            vertices = vertices[np.argsort(data.latest[vertices], kind="stable")]
        vertices = vertices[np.argsort(data.is_optional[data.group_of[vertices]], kind="stable")]
        vertices = vertices[np.argsort(data.group_of[vertices] != data.first_group, kind="stable")]
        ends = [data.start, data.end] if data.start >= 0 else [vertices[0], vertices[0]]
        return as_ints(ends), as_ints(list(dict.fromkeys(data.group_of[vertices].tolist())))

    def take_turn(self, outcome: Outcome, steps: int) -> None:
        """Let each thread work, and offer the best route if it is new."""
        spent = self.worker_pool.run([partial(thread.run, steps) for thread in self.threads])
        best = min(self.threads, key=lambda thread: (thread.best_objective, thread.best_tie))
        if (value := (best.best_objective, best.best_tie)) < self.offered:
            self.offered = value
            self.data.offer(best.best[: best.best_count], self.name, outcome)
        self.data.context.meter.spend(max(spent))

    def cool(self, progress: float) -> None:
        """Set the temperature for this part of a run.

        A quick route is annealed twice: for its time, and then, far colder, for its weight.
        """
        scale, was_on_ties = self.step_weight, self.is_on_ties
        if self.instance.prices.travel:
            progress /= 1 - TIES_PART
            self.is_on_ties = progress > 1
            if self.is_on_ties:
                scale, progress = scale * TIE_PRICE, (progress - 1) * (1 - TIES_PART) / TIES_PART
            else:
                scale *= COLDER_FOR_TIME
        for thread in self.threads:
            thread.temperature = scale * HOT * (COLD / HOT) ** progress
            if self.is_on_ties and not was_on_ties:
                thread.return_to_best()

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        limit, meter = self.work_limit, context.meter
        limit.measure_from_now()
        run_steps = RUN_STEPS_PER_PAIR * int(np.count_nonzero(self.data.choices)) ** 2
        while not limit.is_spent():
            first_step, progress = meter.work, 0.0
            is_last = limit.steps_left() < 2 * run_steps
            while progress < 1:
                done = meter.work - first_step
                left = limit.steps_left() if is_last else min(limit.steps_left(), run_steps - done)
                progress = done / (done + left) if left > 0 else 1
                self.cool(progress)
                self.take_turn(outcome, int(min(TURN, 1_000 + (done + max(left, 0)) / 100)))
                yield None
            if not limit.is_spent():
                yield from self.build(outcome, is_afresh=limit.steps_left() >= 2 * run_steps)
