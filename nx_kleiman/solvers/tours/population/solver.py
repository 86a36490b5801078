"""The population search as a solver: one population after another, each sized to the time left."""

from dataclasses import dataclass

from nx_kleiman.engine import shares
from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.solvers.tours.population.generations import Generations
from nx_kleiman.solvers.tours.population.parameters import MIN_VERTICES, PATIENCE, POPULATION_PART
from nx_kleiman.solvers.tours.population.schedule import Schedule
from nx_kleiman.solvers.tours.solver import TourSolver


@dataclass
class Population(TourSolver):
    """The genetic algorithm, as a solver.

    Beside a rival that may prove the tour, it gives way after each fruitless population.
    """

    rival_share: float  # of the branch-and-cut
    name = "population"

    def supports(self, problem: Problem) -> bool:
        return problem.size >= MIN_VERTICES and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        rival_share = self.rival_share if self.data.work_limit.is_timed else 0
        part = POPULATION_PART * shares.POPULATION_SHARE / (shares.POPULATION_SHARE + rival_share)
        schedule = Schedule(self.data.work_limit, problem.size, problem.directed, part)
        share: float = shares.POPULATION_SHARE
        while outcome.order is not None:
            lists = self.candidates.lists(outcome.order)  # which takes time, so it comes first
            if not (count := schedule.first_count()):
                return
            generations = Generations(self.data, lists, count, outcome.order)
            weight = outcome.weight
            try:
                yield from self.evolve(generations, schedule, outcome)
            finally:
                generations.trade_with(outcome, self.name)
            if self.rival_share and outcome.weight == weight:
                share = max(share / 5, shares.USUAL_SHARE)
                yield share

    def evolve(self, generations: Generations, schedule: Schedule, outcome: Outcome) -> Steps:
        """Seed a population, and breed it until it stops gaining or the work is spent."""
        members, living, seed_steps = generations.members, generations.living, 0
        while len(living) < members.capacity:
            seed_steps += generations.add_seeds()
            if schedule.has_enough_seeds(len(living), seed_steps):
                break
            yield None
        schedule.begin_breeding(members.diversity())
        while generations.idle < PATIENCE and not self.data.work_limit.is_spent():
            generations.trade_with(outcome, self.name)
            schedule.note_generation(generations.breed() / len(living), members.diversity())
            generations.shrink_to(schedule.affordable_count(len(living)))
            yield None
        schedule.end_breeding()
