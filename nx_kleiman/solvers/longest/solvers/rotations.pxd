cimport cython
from libc.math cimport log
from nx_kleiman.kernel.arrays cimport doubles, ints, longs, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.longest.solvers.open_cycle cimport UNUSED, OpenCycle
from nx_kleiman.solvers.longest.solvers.cost_graph cimport CostGraph
from nx_kleiman.model.adjacency cimport Adjacency

cdef int CHAINS_PER_END_MOVE, DEEPEST_LOSS, DETOUR_MOVES, RETREAT, RETREAT_DOUBLINGS, SEARCH_ARC
cdef int SHORTEST_CHAIN, STUCK
cdef double NOISE, inf

@cython.final
cdef class Rotations:
    cdef CostGraph cost_graph
    cdef Adjacency graph
    cdef Random random
    cdef Meter meter
    cdef OpenCycle path
    cdef int[::1] kept
    cdef double[::1] legs
    cdef long long[::1] entered_in
    cdef long long chains
    cdef bint is_detour
    cdef int kept_length, just_left, closing_arc
    cdef double usual_cost, kept_cost
    cdef readonly double best_cost
    cdef readonly int[::1] best
    cpdef int start_from(self, int[::1] order, double[::1] legs) except -1
    cdef int keep(self, double closing_cost) except -1
    @cython.locals(moves=cython.longlong, loss=double)
    cpdef int run(self, long long steps, double temperature) except -1
    @cython.locals(first=int, directed=cython.bint)
    cdef int cut_at_random(self) except -1
    cdef inline bint may_retreat(self) noexcept
    cdef void retreat_at_random(self) noexcept
    @cython.locals(hopeless=double)
    cdef int follow_chain(self, long long moves, double acceptable) except -1
    cdef inline double chance(self) noexcept
    @cython.locals(best=int, minimum=double, noise=double, score=double)
    cdef int best_move(self) except -3
    cdef inline bint may_close(self) noexcept
    @cython.locals(may_cut_off=cython.bint)
    cdef inline double saving_at(self, int v, int end) noexcept
    cdef int take(self, int arc) except -1
