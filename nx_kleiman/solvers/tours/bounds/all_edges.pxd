cimport cython
from libc.math cimport floor
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.distances cimport Distances

@cython.final
cdef class AllEdges:
    cdef Distances distances
    cdef Meter meter
    cdef int[::1] fixed
    cdef readonly int size
    cdef bint is_split
    cdef double ceiling, factor, other_factor
    cdef long long no_edge
    cdef inline bint is_required(self, int u, int v) noexcept nogil
    cdef inline bint is_full(self, int v) noexcept nogil
    cdef long long cost(self, int u, int v) noexcept nogil
    cpdef long long[::1] costs(self, int[::1] tails, int[::1] heads)
    @cython.locals(count=int, i=int, best=int, v=int)
    cpdef int[::1] one_tree(self, long long[::1] penalty, int special)
    cdef inline long long key_of(self, int u, int v, long long[::1] penalty) noexcept nogil
    cdef int cheapest_at(self, int u, int barred, long long[::1] penalty) noexcept
