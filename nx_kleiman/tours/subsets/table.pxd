cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.model.distances cimport Distances

@cython.final
cdef class SubsetTable:
    cdef Distances distances
    cdef int start, everyone
    cdef bint directed
    cdef double far
    cdef int[::1] fixed, before
    cdef double[::1] weight
    cdef bint may_step(self, int visited, int u, int v) noexcept
    cdef int index(self, int visited, int last) noexcept
    cdef void extend(self, int visited, int u) noexcept
    cdef int[::1] trace_back(self, int last)
