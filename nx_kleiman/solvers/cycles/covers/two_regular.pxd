cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

@cython.final
cdef class TwoRegularCovers:
    cdef Adjacency graph
    cdef Meter meter
    cdef int[::1] partner, following, other, exits, first
    cdef readonly int count
    cdef long long tried
    @cython.locals(v=int, start=int, entry=int, filled=int)
    cdef int list_alternating_cycles(self) except -1
    cdef int beyond(self, int v, int before) noexcept
    @cython.locals(k=int, length=int)
    cpdef bint try_next(self) except -1
    @cython.locals(v=int)
    cpdef int[::1] order(self)
