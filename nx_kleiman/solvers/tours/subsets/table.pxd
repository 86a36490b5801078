cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kernel.meter cimport Meter

cdef long long FAR

@cython.final
cdef class SubsetTable:
    cdef int size, start, everyone
    cdef bint directed
    cdef readonly long long lightest
    cdef int[::1] fixed, before
    cdef long long[::1] cells, weight
    cdef bint may_step(self, int visited, int u, int v) noexcept
    cdef void extend(self, int visited, int u) noexcept
    cpdef solve(self, Meter meter)
    cdef int[::1] trace_back(self, int last)
