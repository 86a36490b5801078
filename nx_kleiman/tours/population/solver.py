"""The population search as a solver: one population after another, each sized to the time left."""

from nx_kleiman.engine.solver import Context, Steps
from nx_kleiman.model.outcome import Outcome
from nx_kleiman.model.problem import Problem
from nx_kleiman.tours.groundwork import TourSolver
from nx_kleiman.tours.population.generations import Generations
from nx_kleiman.tours.population.schedule import Schedule

FEWEST_VERTICES = 8
PATIENCE = 3  # generations without a child, after which a population has converged


class Population(TourSolver):
    name = "population"

    def supports(self, problem: Problem) -> bool:
        return problem.size >= FEWEST_VERTICES and super().supports(problem)

    def steps(self, problem: Problem, outcome: Outcome, context: Context) -> Steps:
        schedule = Schedule(self.ground.allowance, problem.size)
        while outcome.order is not None:
            self.ground.lists(outcome.order)  # which takes its time before the plan is made
            if not (count := schedule.first_count()):
                return
            generations = Generations(self.ground, count, outcome.order)
            try:
                yield from self.evolve(generations, schedule, outcome)
            finally:
                generations.trade_with(outcome, self.name)

    def evolve(self, generations: Generations, schedule: Schedule, outcome: Outcome) -> Steps:
        members, living, seed_steps = generations.members, generations.living, 0
        while len(living) < members.capacity:
            seed_steps += generations.add_seeds()
            if schedule.has_enough_seeds(len(living), seed_steps):
                break
            yield None
        schedule.begin_breeding(members.diversity())
        while generations.idle < PATIENCE and not self.ground.allowance.is_spent():
            generations.trade_with(outcome, self.name)
            schedule.note_generation(generations.breed() / len(living), members.diversity())
            generations.shrink_to(schedule.affordable_count(len(living)))
            yield None
        schedule.end_breeding()
