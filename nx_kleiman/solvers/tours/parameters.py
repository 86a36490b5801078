"""The tuning of the race for a tour. Each search has its own in its folder's `parameters.py`."""

# Without a time limit, the search gets the lesser of two sums of steps.
SMALL_TOUR_STEPS, SMALL_TOUR_STEPS_PER_VERTEX = 500_000, 60_000
LARGE_TOUR_STEPS, LARGE_TOUR_STEPS_PER_VERTEX = 50_000_000, 12_000  # about a second
AMPLE_STEPS_PER_VERTEX = 80_000  # half of so many give nearly as good a tour
# The seconds beyond a short time limit: about what setting up takes, less a part of the limit.
MAX_OVERTIME, OVERTIME_DECLINE = 0.002, 0.018
FINISHING_SECONDS_PER_VERTEX = 5e-7

# The exact solvers wait for a good tour. The branch-and-bound waits for so many steps of kicks.
FIRST_KICK_STEPS_PER_VERTEX = 600
# The LP waits for the population, whose first run most often ends at the optimum. A small problem's
# LP finds that sooner by itself, so the lesser of the two delays holds.
PROOF_DELAY_PER_VERTEX, PROOF_DELAY_PER_PAIR = 7_000, 6

# Points are numbered along a curve if they are too many for the cache, or if some may be equal.
MIN_FOR_A_CURVE, MIN_FOR_MERGING = 1_500, 100
# Points in many dimensions get a matrix, in at most so many steps and this part of the time limit.
MAX_UNTABULATED_DIMENSIONS, MAX_TABULATED = 3, 6_000  # the matrix of so many points takes 288 MB
MAX_TABLE_STEPS, TABLE_PART = 200_000_000, 0.3
