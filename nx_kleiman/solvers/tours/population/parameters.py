"""The tuning of the genetic algorithm."""

# The size of a population.
MIN_VERTICES = 8
MIN_MEMBERS = 5  # with fewer, kicks do better
PILOT = 30  # members of a first population that only measures what a member costs
GROWTH = 4  # from one population to the next, so that good tours come early too
MAX_MEMBERS = 600  # beyond this, a fresh start does more than further members
MAX_STORED_VERTICES = 20_000_000  # in all members, at 16 bytes each
POPULATION_PART = 0.9  # of its share of the steps that are left, what it can count on

# The forecast of its work. The steps are for one member, as seen on VLSI instances.
SEED_STEPS_PER_VERTEX, BREEDING_STEPS_PER_VERTEX = 65, 110
DIRECTED_BREEDING = 4  # times as costly: without reversals, a child has many more subtours to join
DOUBLING_SIZE = 10_000  # vertices; a larger problem also needs more generations
LASTING_DIVERSITY = 0.15  # this much of it is between equally light tours, and never goes
LATE_SPEED_UP = 2.5  # the most by which later generations outpace the earlier
TRUSTED_PROGRESS = 0.1  # of the way to convergence, after which its pace says more than a guess
PATIENCE = 3  # generations without a child, after which a population has converged

# The crossover.
CHILDREN = 12  # of a pair, that gain before their subtours are joined
NEIGHBORS = 10  # candidates, among which a subtour's exchange is looked for
MEMBERS_PER_ELITE_CROSSING = 10
BLOCKS = 10  # tried where no single AB-cycle gives a lighter child
TABU_PATIENCE, LONGEST_BAN = 10, 10  # moves of the search for a block
