cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.random cimport Random

cdef int SHUFFLED_VERTEX
cdef long long RANDOM_RANGE

@cython.final
cdef class Shuffling:
    cdef Adjacency graph
    cdef Random random
    cdef Meter meter
    cdef int[::1] fixed, vertices, starts, arrangement
    cdef readonly int[::1] order
    cdef int length
    cdef bint is_closed, may_reverse
    cpdef bint run(self, long long steps) except -1
    @cython.locals(is_reversed=cython.bint, i=int, j=int, k=int, count=int)
    cdef bint trial(self) noexcept
    cdef int exactly_below(self, int bound) noexcept
    cdef bint append_fixed(self) noexcept
    cdef bint append(self, int v) noexcept
