cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.union_find cimport UnionFind

@cython.final
cdef class Fragments:
    cdef readonly int size, links
    cdef bint directed
    cdef readonly int[::1] mates
    cdef UnionFind paths
    @cython.locals(at_u=int, at_v=int)
    cpdef bint link(self, int u, int v) noexcept
    cpdef void link_greedily(self, int[::1] tails, int[::1] heads) noexcept
    @cython.locals(is_end=cython.bint)
    cpdef int[::1] order(self)
