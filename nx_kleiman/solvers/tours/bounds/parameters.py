"""The tuning of the bounds. None of it changes what is proved."""

# The assignment problem.
MIN_FOR_AUCTION = 700  # vertices
MAX_SPARSE_VERTICES = 5_000  # the method looks at every pair, arc or not
ASSIGNMENT_PART = 0.15  # of all the work, at most
ASYMMETRIC_PART, ASYMMETRIC_STEPS = 0.8, 1_000_000_000  # with a time limit, and without

# Held and Karp's ascent.
BOUND_PART = 0.07  # so that the bound takes under a tenth of the time
AMPLE_BOUND_PART = 0.2  # where the search for tours gains little from more time
BOUND_STEPS_FOR_A_PROOF = 3_000_000_000  # where the caller waits for a gap
MAX_STAGES = 6
MAX_ROUNDS, MAX_ROUNDS_PER_VERTEX = 1_500, 3  # later rounds gain less than a thousandth
# Its steps, beside what a tour's edge costs beyond its vertex's cheapest.
FIRST_STEP, FIRST_DIRECTED_STEP, LAST_STEP = 2, 5, 0.02
# A stretch's step is this part of a vertex's, and these parts of its distance and of its span.
USUAL_SPEED, BY_DISTANCE, BY_SPAN = 0.3, 0.02, 0.005
CLUSTER_SPEED = 4  # a stretch that is this quick is a cluster
MAX_DRIFT = 4  # the most of a vertex's surplus that counts; a path's helper can have any degree
