"""The tuning of the exact solvers. None of it changes what is proved."""

# The branch-and-bound.
MAX_FOR_BRANCH_AND_BOUND = 80  # vertices; at most 100, for its sums to fit
BRANCH_AND_BOUND_STEPS = 1_000_000  # about what the LP would take
ROOT_ROUNDS_PER_VERTEX, NODE_ROUNDS = 1, 12
# Its steps shrink from the first to the last, as multiples of one that would close the gap.
FIRST_NODE_STEP, LAST_ROOT_STEP, LAST_NODE_STEP = 3.0, 0.25, 0.5
MOMENTUM = 0.3

# The branch-and-cut.
MAX_EDGES = 5_000_000  # at about 40 bytes each
MAX_VERTICES = 5_000  # beyond that, one turn of HiGHS takes too long
USUAL_ROOT, USUAL_PROOF = 500_000, 3_000_000  # steps at 100 cities; by the square and the cube
UNTIMED_PROOF_STEPS = 25_000_000  # enough for most problems of 100 cities
PATIENCE_FOR_THE_ROOT = 20, 0.02  # where branching would hardly raise the bound
VERTICES_PER_LATE_SUBTOUR = 50  # with fewer violated subtour cuts than that, the other cuts begin
CUTS_PER_ROUND = 100
COLUMNS_TRIED, SETS_TRIED = 6, 14  # by strong branching
