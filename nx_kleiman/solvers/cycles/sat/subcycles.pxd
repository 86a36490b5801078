cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.union_find cimport UnionFind

cdef int SCATTERED_LOOK

@cython.final
cdef class Subcycles:
    cdef Adjacency graph
    cdef Meter meter
    cdef UnionFind cycle_of
    cdef int[::1] partner, neighbors
    cdef void take(self, int[::1] ends) noexcept
    cpdef int join_all(self) except -1
    cdef bint join_by(self, int a, int b) noexcept
    cdef void replace_neighbor(self, int v, int old, int new) noexcept
    cpdef list cycles(self)
    @cython.locals(v=int)
    cpdef list boundary(self, list cycle)
