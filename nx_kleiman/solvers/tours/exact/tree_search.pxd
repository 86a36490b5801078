cimport cython
from libc.math cimport floor, pow
from nx_kleiman.kernel.arrays cimport doubles, longs
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.paths cimport Paths
from nx_kleiman.solvers.tours.exact.dense_tree cimport NO_TOUR, DenseTree

cdef int PAIRS_PER_STEP, ROOT_ROUNDS_PER_VERTEX, NODE_ROUNDS
cdef double FIRST_NODE_STEP, LARGEST_PENALTY, LAST_ROOT_STEP, LAST_NODE_STEP, MOMENTUM

@cython.final
cdef class TreeSearch:
    cdef DenseTree tree
    cdef Meter meter
    cdef object offer
    cdef int size
    cdef long long cutoff, last_step
    cdef readonly long long root_bound, bound
    cdef readonly bint has_root_bound
    cdef double[::1] drift
    cdef long long[::1] best_penalty, saved
    cpdef bint run(self, long long steps) except -1
    cdef bint search(self, int depth) except -1
    @cython.locals(shrinking=double, step=double, best=cython.longlong)
    cdef long long ascend(self, int rounds, double last_step)
    cdef void move_penalties(self, double gap, double momentum) noexcept
    cdef bint is_tour(self) noexcept
    @cython.locals(best=int, u=int, is_crowded=cython.bint)
    cdef int branching_edge(self) noexcept
    cdef int take_tour(self, long long cost) except -1
