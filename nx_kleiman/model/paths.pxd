cimport cython
from nx_kleiman.kernel.arrays cimport ints

cdef class Paths:
    cdef readonly int size, links
    cdef bint directed
    cdef readonly int[::1] need, is_entered
    cdef int[::1] far_end, neighbor_xor
    @cython.final
    cdef bint is_spanning(self) noexcept nogil
    @cython.final
    cdef void join(self, int u, int v) noexcept nogil
    cdef bint can_leave(self, int v) noexcept nogil
    cdef bint can_enter(self, int v) noexcept nogil
    cdef bint try_edge(self, int u, int v) noexcept nogil
    cpdef int try_edges(self, int[::1] tails, int[::1] heads) noexcept
    cdef bint is_first(self, int end) noexcept nogil
    cdef int walk(self, int end, int[::1] order, int filled) noexcept nogil
    cpdef int[::1] chained(self)

cpdef int[::1] required_neighbors(int size, int[::1] required, bint directed)
