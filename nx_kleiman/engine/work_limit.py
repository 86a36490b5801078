"""How much work a search may still plan for, whether it has a time limit or not."""

import math
from collections import deque

from nx_kleiman.engine.solver import Context

USUAL_STEPS_PER_SECOND = 50_000_000  # on one core
UNMEASURED_SECONDS = 0.02  # the weight of that guess beside the speed that is measured
# A search that has gained so much within the latest part of its steps gets that part again, but at
# most so many times its steps in all.
QUICK_GAIN, RECENT_PART, MAX_EXTENSION = 0.003, 0.25, 4


class WorkLimit:
    """The work that a tour search may plan for.

    Without a time limit it goes by counted steps, and so is the same on every machine.
    """

    def __init__(self, context: Context, untimed_steps: float, seconds: float = math.inf) -> None:
        self.budget, self.meter = context.budget, context.meter
        self.is_timed = seconds < math.inf
        self.untimed_steps = untimed_steps
        self.is_open_ended = False  # while a proof is under way that the caller waits for
        self.workers = context.workers
        self.measure_from_now()
        self.first_step = self.meter.work
        self.max_extension = MAX_EXTENSION * untimed_steps
        self.weights: deque[tuple[int, float]] = deque()  # the recent ones, each after its step

    def measure_from_now(self) -> None:
        """Start measuring the machine's speed.

        Reading and setting up are counted only roughly, so they would mislead.
        """
        self.since_steps, self.since_seconds = self.meter.work, self.budget.seconds()

    def steps_per_second(self) -> float:
        """Return the measured speed. A usual one stands in for the first moments."""
        steps = self.meter.work - self.since_steps
        seconds = self.budget.seconds() - self.since_seconds
        usual = USUAL_STEPS_PER_SECOND * self.workers
        return (steps + usual * UNMEASURED_SECONDS) / (seconds + UNMEASURED_SECONDS)

    def steps_in_all(self) -> float:
        """Return the steps that one thread may take in the whole call."""
        if self.is_timed:
            return self.budget.time_limit * USUAL_STEPS_PER_SECOND
        return self.untimed_steps

    def steps_left(self) -> float:
        """Return the steps that one thread may still take."""
        if self.is_timed:
            return (self.budget.time_limit - self.budget.seconds()) * self.steps_per_second()
        left = self.first_step + self.untimed_steps - self.meter.work
        return max(left, self.meter.work) if self.is_open_ended else left

    def note_weight(self, weight: float) -> None:
        """Take a new best weight. While that falls quickly, a search without a limit goes on."""
        now, period = self.meter.work, RECENT_PART * self.untimed_steps
        self.weights.append((now, weight))
        while len(self.weights) > 1 and self.weights[1][0] <= now - period:
            self.weights.popleft()
        if not self.is_timed and self.weights[0][1] - weight > QUICK_GAIN * abs(weight):
            more = min(max(0, period - self.steps_left()), self.max_extension)
            self.first_step += int(more)
            self.max_extension -= more

    def leave_out(self, steps: int) -> None:
        """Leave out another solver's steps, for which it has a limit of its own."""
        self.first_step += steps

    def is_spent(self) -> bool:
        """Return whether the counted work is used up. A time limit ends the search by itself."""
        return not self.is_timed and self.steps_left() <= 0
