cimport cython
from libc.math cimport log
from nx_kleiman.solvers.cycles.covers.splay cimport LEFT, SplayForest
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.cycles.covers.cover cimport Cover
from nx_kleiman.model.adjacency cimport HUB_DEGREE, Adjacency

cdef int MAX_DOUBLINGS, MAX_WALK, MIN_TRIES, PSEUDO_ARC_ENERGY, SPLIT_PERCENT, WORM_MOVE

@cython.final
cdef class Worm:
    cdef Cover cover
    cdef Random random
    cdef Adjacency graph
    cdef Meter meter
    cdef SplayForest forest
    cdef int[::1] undo_log
    cdef int tail, head, moves, cycles, pseudo_count
    cdef public double temperature
    cpdef list pseudo_arcs(self)
    cpdef int energy(self) noexcept
    cpdef int work_at(self, int u, int v, long long steps) except -1
    cdef void count_edge(self, int u, int v, int change) noexcept
    @cython.locals(before=int, v=int, first=int)
    cpdef list listed_cycles(self)
    cpdef int work_near(self, int[::1] vertices, long long steps) except -1
    cdef inline int random_neighbor(self, int v) noexcept
    @cython.locals(tried=int, tries=int, chance=double, threshold=double, i=int)
    cdef int send_out(self, int tail, int head) except -1
    cdef bint can_close(self) noexcept
    @cython.locals(latest=int)
    cdef void try_move(self) noexcept
    cdef bint splits(self, int pivot, int new) noexcept
    cdef void move(self, int pivot, int new) noexcept
