cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random
from nx_kleiman.solvers.lp.cuts.inequality cimport Inequality, coefficient, inequality_of, lowest_place
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef int SETS
cdef long long HANDLE
cdef double TINY

@cython.final
cdef class Tightener:
    cdef Support support
    cdef Random random
    cdef Meter meter
    cdef int size, frontier_count
    cdef long long[::1] mask, best_mask
    cdef int[::1] count, frontier, is_on_frontier
    @cython.locals(total=double, gain=double)
    cpdef Inequality tightened(self, Inequality cut, double min_gain)
    cdef int load(self, Inequality cut) except -1
    cdef void add_to_counts(self, long long mask, int change) noexcept
    cdef void widen_frontier(self, int v) noexcept
    cdef inline void note_frontier(self, int v) noexcept
    @cython.locals(new=cython.longlong, best=cython.longlong, kind=int)
    cdef double move(self, int v) noexcept
    @cython.locals(lost=cython.longlong, gained=cython.longlong, place=int, other_half=int)
    cdef bint may_change(self, long long old, long long new) noexcept
    cdef inline double counted_at(self, int v, long long mask) noexcept
