"""The tuning of the iterated local search."""

# Moves.
DEPTH = 25  # steps of a Lin-Kernighan chain
POTDTC_REACH = 12  # how far into each subcycle a good move's second transposition is looked for
STEPS_PER_GOOD_MOVE = 100_000  # of kicks, for each vertex at which section VI's moves are tried

# Kicks.
WALK = 60  # the most steps from one corner of a kick to the next
MANY = 128  # vertices, among which to find one of the few arcs between clusters
REGION = 2_000  # kicks sweep through the vertices so many at a time, which the cache can hold

# Turns, in steps.
TOUR_TURN = 1_000_000  # long beside the few milliseconds that it may take to get Python's lock back
MIN_TURN = 8_000  # long beside the Python around it
MIN_TURNS = 100  # of a call, so that a short one keeps its limit
ROUND_PER_VERTEX = 500  # a round ends by weighing its tour, and by moving the threads' stretches

# Threads.
MIN_VERTICES_PER_THREAD = 1_000
PARTS_OF_A_TURN = 20  # between which a thread looks at the clock
HEAVY_PART = 0.15  # of the edges, from which one search descends after the threads have
