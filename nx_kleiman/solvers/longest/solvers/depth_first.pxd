cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.solvers.longest.solvers.cost_graph cimport CostGraph
from nx_kleiman.model.adjacency cimport Adjacency

cdef int FINISHED, SEARCH_ARC, UNSEEN, WIDEST_DETOUR

@cython.final
cdef class DepthFirstCycle:
    cdef CostGraph cost_graph
    cdef Adjacency graph
    cdef Meter meter
    cdef int[::1] depth, parent, next_arc, ways_in
    cdef double[::1] preference, cost_to
    cdef int best_first, best_last
    cdef double best_cost
    @cython.locals(u=int, v=int, arc=int)
    cpdef cycle_from(self, int root)
    @cython.locals(best=int, cost=double)
    cdef int enter(self, int u) except -2
    cdef inline bint is_open(self, int u, int v) noexcept
    cdef inline bint is_preferred(self, int arc, int other) noexcept
    cdef inline bint closes_cycle(self, int u, int v) noexcept
    cdef int any_arc_from(self, int u) noexcept

@cython.final
cdef class Detours:
    cdef CostGraph cost_graph
    cdef Adjacency graph
    cdef Meter meter
    cdef int[::1] successor, parent, seen_in, queue
    cdef double[::1] cost_to
    cdef int searches
    cpdef widened(self, int[::1] order)
    @cython.locals(done=int, reached=int, looks=int, u=int, v=int, cost=double)
    cdef bint leave_by_detour(self, int start) except -1
