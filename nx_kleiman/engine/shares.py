"""Every number that shares out work between solvers, with its reason.

Work is counted in steps. One step is about one look at a neighbour in compiled code.
"""

# What things cost, in steps. A wrong price wastes time, but never changes what is proved.
SEARCH_ARC = 2  # a traversal looks at the arc, and at what it knows of the head
SCATTERED_LOOK = 4  # a look at a far part of memory, or up a union-find tree
HASH_LOOKUP = 10  # one operation on a Python dict or set
NUMPY_ELEMENT = 10  # one element through a few numpy passes, or through a sort
EDGE_CHECK = 20  # finding one edge in the caller's graph, within a compiled loop
PYTHON_CALL = 50  # a call that goes through Python, such as a heap's or `has_edge`
PYTHON_RECORD = 100  # making or unpacking a few small Python objects
PERMUTATION_TEST = 3  # Algorithm G or D finds three positions on H for one candidate
ITERATION = 30  # and spends this much besides, on choosing a vertex and keeping PSEUDO
COMPLEMENT_TRADE = 50  # eight random tries to trade an edge for a pseudo-arc
EXCHANGE_EDGE = 8  # the look-ahead sorts one lost edge into its place on H
DP_PIECE = 500  # the Python objects of one table, whatever its size
DP_STATE = 10  # what the plan expects a state to cost in all
DP_JOIN_ROW = 10  # listing the paths of one state of the narrower table
DP_MERGE = 6  # two states that fit: their paths are joined, and the result is hashed
DP_STATES_A_STEP = 2  # two that do not fit take only a few bit operations
SAT_CLAUSE = 250  # handing a clause over to CaDiCaL, besides its literals
SAT_LITERAL = 10
SAT_MODEL_LITERAL = 20  # a model comes back as a Python list
SAT_PROPAGATION = 20
SAT_CONFLICT = 2_000  # learning and tidying, which CaDiCaL's count of propagations leaves out
SAT_LITERALS_A_STEP = 4  # each call goes over the whole formula once
SCIPY_CALL = 100_000  # scipy's checks and conversions for one maximum flow or search
FLOW_ARC = 60
TOUR_COST = 1  # one weight, with its two penalties and the look-ups that led to it
TOUR_MOVE = 10  # making a move and noting it in the journal, besides the reversals
SEED_VERTEX = 6  # a few tries at an edge, and the walk along its path
AB_EDGE = 2  # one edge of an AB-cycle: found, stored and weighed
CHILD_CUT = 2  # making one cut in a parent, or weighing its entropy
COMPARED_A_STEP = 6  # vertices of a tour that are compared or copied in order
ASSIGNED_A_STEP = 3  # cells of a row, in the search for an augmenting path
HEAP_POP = 10
KD_LEAF_AXIS = 10  # one coordinate of all the points in a leaf

# The length of a turn: long enough to hide Python's overhead, short enough to share fairly.
SEARCH_TURN_A_VERTEX = 100
LONGEST_SEARCH_TURN = 1_000_000
DP_TURN = 200_000
SAT_TURN = 12_000_000  # about a twentieth of a second, in which CaDiCaL cannot be interrupted
SAT_FIRST_CONFLICTS, SAT_FEWEST_CONFLICTS = 100, 10
REFUTATION_CONFLICTS = 2_000  # between two looks at the clock
SAT_CLAUSES_A_TURN = 1_000

# Shares. Of two solvers in a race, one with twice the share gets twice the steps.
USUAL_SHARE = 1
FIRST_ATTEMPT_SHARE = 2  # most graphs are easy, and Algorithm G's first attempt solves them
LATER_ATTEMPT_SHARE = 0.2  # a graph that needs a restart is seldom easy
SAT_SHARE = 2  # it is the only exact solver for a graph with no special structure
LEADING_SHARE = 100  # for a solver that is all but sure to finish soon
THREE_EDGE_CUT_SHARE = 10  # the parts are likely to be easier, but there are up to four of them

# Late starts. Easy graphs are done before the exact solvers begin, and so lose no speed.
HEAD_START = 20_000
HEAD_START_AN_ARC = 100
PART_HEAD_START_AN_ARC = 10  # a part of a split graph is already known not to be easy
WITNESS_EARLINESS = 10  # witnesses take linear time, so they wait for only a tenth of that
DP_DELAY_AN_ARC = 10  # about what the witnesses take
SAT_DELAY, SAT_DELAY_AN_ARC = 1_000_000, 100  # a small narrow graph is done before CaDiCaL loads
SPLIT_DELAY = 5_000_000  # looking for a cut loads scipy
PART_SPLIT_DELAY = 200_000  # scipy is loaded, and one cut suggests more

# The dynamic programme tries several elimination orders before it runs along the best.
DP_ORDERS_BEFORE_GIVING_UP = 6  # orders differ little in width, so more seldom find a narrow one
DP_MOST_ORDERS = 200
DP_RUN_TO_PLANNING = 30  # planning stops once it has cost this fraction of the best run
DP_AFFORDABLE_A_VERTEX = 200_000  # a run this cheap takes the lead

MOST_BRANCHES = 20_000  # of backtracking: a few milliseconds
FEWEST_TO_UNDIRECT = 1_000  # vertices; a smaller symmetric digraph is quick as it is
TWO_WAY_PROBES = 20  # vertices, whose first arcs show whether a digraph is nearly symmetric
LEAST_TWO_WAY_PART = 0.75  # of those arcs; with fewer, the two-way arcs seldom hold a cycle
SHAKING_AN_ARC = 300  # steps to move the cycles of a cover about; a mesh takes a fifth of that
CUT_PROBES = 60  # about ten at each scale
SAMPLE_PROBE_IN_ARCS = 16  # probing for one edge of a dense graph costs as much as reading these
SAMPLE_ITERATIONS, SAMPLE_VERTICES_AN_ITERATION = 200, 10  # a good sample needs only a handful
LONE_SEARCH_ITERATIONS = 200_000  # beyond 4 n log n, which is too few for a small hard graph

# Without a time limit, the steps of the tour search: the lesser of the two sums.
SMALL_TOUR_STEPS, SMALL_TOUR_STEPS_A_VERTEX = 500_000, 60_000
LARGE_TOUR_STEPS, LARGE_TOUR_STEPS_A_VERTEX = 50_000_000, 12_000

# The search for tours.
USUAL_STEPS_A_SECOND = 50_000_000
UNMEASURED_SECONDS = 0.02  # the weight of that guess beside the speed that is measured
TOUR_TURN = 1_000_000  # long beside the few milliseconds that it may take to get Python's lock back
ROUND_A_VERTEX = 500  # a round ends by weighing its tour, and by moving the threads' stretches
ALONE = float("inf")  # the share of a solver that the others wait for
POPULATION_SHARE = 15  # where a population fits into the time, it ends far ahead of the kicks
POPULATION_PART = 0.9  # of the steps that are left, what it can count on
SEED_STEPS_A_VERTEX, BREEDING_STEPS_A_VERTEX = 90, 140  # for one member, as seen on VLSI instances
DIRECTED_BREEDING = 4  # times as dear: without reversals, a child has many more subtours to join
DOUBLY_DEAR = 10_000  # vertices; a larger problem also needs more generations

# The most that each preparation may take, as a part of all the work.
ASCENT_PART = 0.1
ASCENT_VERTEX = 20  # the price of one vertex in one round
ASSIGNMENT_PART = 0.15
COVER_DIVE_PART = 0.2
SITES_PART = 0.25  # the order of the sites decides nearly all of the weight
BOUND_PART = 0.07  # so that the bound takes under a tenth of the time
BOUND_STEPS_FOR_A_PROOF = 3_000_000_000  # where the caller waits for a gap

# Branch-and-cut. What it usually takes for 100 cities grows with their square, or their cube.
USUAL_ROOT, USUAL_PROOF = 10_000_000, 5_000_000
UNTIMED_PROOF_STEPS = 25_000_000
PROOF_SHARE = 30
POPULATION_PART_BESIDE_A_PROOF = 0.3
PROOF_DELAY_A_VERTEX = 7_000  # a first population has ended by then, most often at the optimum
LP_TURN = 4_000_000
LP_ITERATION, LP_ENTRIES_A_STEP = 500, 10
LP_START_IN_ITERATIONS = 20
LP_CHANGE = 5_000
SHRINKING = 5_000
PRICED_EDGE = 1
MASK_CELLS_A_STEP = 10

# Shortest paths between the stops of a walk.
UNTIMED_PATH_STEPS = 400_000_000  # two or three seconds
PATH_STEPS_A_SECOND = 40_000_000  # of the time limit, which comes to about a quarter of it

# The longest path or cycle. Each pass over the graph gives every open piece some steps.
FIRST_PIECE_STEPS, PIECE_GROWTH, PIECE_STEPS = 100_000, 4, 5_000_000  # so many pieces all get some
PASS_STEPS_AN_ARC = 1_000  # shared between the open pieces; it hides the pass's own Python work
ENUMERATION_STEPS = 200_000  # under a millisecond, which is less than setting up an LP
ROTATION_TURN = 300_000
ROTATED_A_STEP = 2  # vertices that are copied or reversed in order
LONGEST_LP_SHARE = 3  # only the LP can prove, and its solutions lead the rotations far
LONGEST_LP_DELAY, LONGEST_LP_DELAY_AN_ARC = 300_000, 100  # easy pieces end before HiGHS loads
POLISH_STEPS_AN_ARC = 100  # rotations on a cycle that follows an LP's solution
