cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.longest.solvers.open_cycle cimport IN_LOOP, UNUSED, OpenCycle
from nx_kleiman.longest.solvers.cost_graph cimport CostGraph
from nx_kleiman.model.adjacency cimport Adjacency

cdef int DEEPEST_LOSS, ITERATION, RETREAT, SEARCH_ARC, SHORTEST_CHAIN, STUCK
cdef double NOISE, WIDEST_DRIFT, inf

@cython.final
cdef class Rotations:
    cdef CostGraph cost_graph
    cdef Adjacency graph
    cdef Random random
    cdef Meter meter
    cdef OpenCycle path
    cdef int[::1] kept
    cdef double[::1] legs
    cdef int kept_length, depot_position, just_left, closing_arc
    cdef double usual_cost, kept_cost
    cdef readonly double best_cost
    cdef readonly int[::1] best
    cpdef int start_from(self, int[::1] order, double[::1] legs) except -1
    cdef int keep(self, double closing_cost) except -1
    @cython.locals(moves=int)
    cpdef int run(self, long long steps) except -1
    @cython.locals(step=int)
    cdef int cut_at_random(self) except -1
    @cython.locals(chance=double, drift=double, acceptable=double, hopeless=double)
    cdef void follow_chain(self, int moves)
    cdef inline double chance(self) noexcept
    @cython.locals(best=int, minimum=double, noise=double, score=double)
    cdef int best_move(self) except -3
    cdef inline bint may_close(self) noexcept
    cdef inline double saving_at(self, int v) noexcept
    cdef void make(self, int move)
