"""How many members a population can have, and still converge in the time that is left."""

from nx_kleiman.engine.work_limit import WorkLimit
from nx_kleiman.solvers.tours.population.parameters import (
    BREEDING_STEPS_PER_VERTEX,
    DIRECTED_BREEDING,
    DOUBLING_SIZE,
    GROWTH,
    LASTING_DIVERSITY,
    LATE_SPEED_UP,
    MAX_MEMBERS,
    MAX_STORED_VERTICES,
    MIN_MEMBERS,
    PILOT,
    SEED_STEPS_PER_VERTEX,
    TRUSTED_PROGRESS,
)


class Schedule:
    """A population's best tour is poor until late, so one that is cut short is mostly wasted."""

    def __init__(self, work_limit: WorkLimit, size: int, directed: bool, part: float) -> None:
        self.part = part  # of the allowance
        self.work_limit = work_limit
        self.maximum = min(MAX_MEMBERS, MAX_STORED_VERTICES // size)
        # The steps for one member: guesses, until they have been measured.
        self.seed_steps: float = SEED_STEPS_PER_VERTEX * size
        self.breeding_steps = BREEDING_STEPS_PER_VERTEX * size * (1 + size / DOUBLING_SIZE)
        if directed:
            self.breeding_steps *= DIRECTED_BREEDING
        self.last_count = 0
        self.first_diversity = self.progress = self.bred_steps = 0.0

    def steps_left(self) -> float:
        """Return the steps that the population may still take."""
        return self.work_limit.steps_left() * self.part

    def first_count(self) -> int:
        """Return the members of the next population, or 0 if there is no time for one."""
        affordable = self.steps_left() / (self.seed_steps + self.breeding_steps)
        modest = min(GROWTH * self.last_count or PILOT, self.maximum)
        # It is better to take all the time than to leave too little for a larger population.
        is_last = affordable < 2 * GROWTH * modest
        count = int(min(affordable, self.maximum) if is_last else modest)
        self.last_count = count
        return count if count >= MIN_MEMBERS else 0

    def has_enough_seeds(self, count: int, steps: float) -> bool:
        """Return whether to start breeding, given the steps that so many seeds took."""
        self.seed_steps = steps / count
        return count >= MIN_MEMBERS and count * self.breeding_steps >= self.steps_left()

    def begin_breeding(self, diversity: float) -> None:
        """Note the seeds' diversity."""
        self.first_diversity = max(diversity, 1)
        self.progress = self.bred_steps = 0.0

    def note_generation(self, steps_per_member: float, diversity: float) -> None:
        """Update the forecast with a generation's work and diversity."""
        self.bred_steps += steps_per_member
        self.progress = (1 - diversity / self.first_diversity) / (1 - LASTING_DIVERSITY)

    def affordable_count(self, count: int) -> int:
        """Return the members that may stay.

        A population that is behind time shrinks, a tenth at most.
        """
        to_come = self.breeding_steps - self.bred_steps
        if self.progress > TRUSTED_PROGRESS:
            at_this_pace = self.bred_steps * (1 - self.progress) / self.progress
            to_come = min(at_this_pace, max(to_come, at_this_pace / LATE_SPEED_UP))
        affordable = self.steps_left() / max(to_come, 1)
        return int(min(count, max(affordable, 0.9 * count, MIN_MEMBERS)))

    def end_breeding(self) -> None:
        """Note that the population has converged."""
        self.breeding_steps = self.bred_steps
