"""What common operations cost, in steps. One step is about one look at a neighbour in a kernel.

A wrong estimate wastes time, but never changes what is proved.
"""

SEARCH_ARC = 2  # a traversal looks at the arc, and at what it knows of the head
SCATTERED_LOOK = 4  # a look at a far part of memory, or up a union-find tree
HASH_LOOKUP = 10  # one operation on a Python dict or set
NUMPY_ELEMENT = 10  # one element through a few numpy passes, or through a sort
EDGE_CHECK = 20  # finding one edge in the caller's graph, within a compiled loop
PYTHON_CALL = 50  # a call that goes through Python, such as a heap's or `has_edge`
PYTHON_RECORD = 100  # making or unpacking a few small Python objects
ITERATION = 30  # one iteration of a search by rotations, besides the edges that it looks at
SCIPY_CALL = 100_000  # scipy's checks and conversions for one maximum flow or search
TOUR_MOVE = 10  # making a move and noting it in the undo log, besides the reversals
COMPARED_PER_STEP = 6  # vertices of a tour that are compared or copied in order
HEAP_POP = 10  # taking the least vertex from a heap
ASCENT_VERTEX = 20  # one vertex in one round of a subgradient ascent
LP_CHANGE = 5_000  # adding or dropping rows or columns in HiGHS
MASK_CELLS_PER_STEP = 10  # cells of a cut's mask that are compared in order
