cimport cython
from nx_kleiman.kernel.arrays cimport doubles
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.model.distances cimport Distances

@cython.final
cdef class Costs:
    cdef readonly Distances distances
    cdef readonly int size
    cdef readonly bint is_symmetric, has_fixed
    cdef bint has_penalties
    cdef readonly double ceiling, tolerance, largest_penalty
    cdef readonly int[::1] first, heads
    cdef int[::1] fixed
    cdef readonly double[::1] leaving, entering
    cdef double[::1] listed
    cpdef int list_candidates(self, Adjacency graph, Meter meter) except -1
    cdef double weight(self, int u, int v) noexcept nogil
    cdef double between(self, int u, int v) noexcept nogil
    cdef bint is_fixed(self, int u, int v) noexcept nogil
