cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kernel.meter cimport Meter

@cython.final
cdef class SubsetCounts:
    cdef Meter meter
    cdef int size, everything, next_subset
    cdef int[::1] entering, earlier, tied, indices
    cdef long long[::1] ways
    cdef inline int possible_lasts(self, int subset, int v) noexcept
    @cython.locals(row=int, length=int, is_reached=cython.bint, total=cython.longlong, subset=int, u=int, v=int)
    cpdef bint run(self, int subsets) except -1
    @cython.locals(total=cython.longlong)
    cpdef long long total(self) noexcept
    @cython.locals(subset=int, i=int, v=int)
    cpdef int[::1] order_of(self, long long rank)
