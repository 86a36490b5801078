cimport cython
from nx_kleiman.kernel.arrays cimport as_list, ints
from nx_kleiman.kernel.meter cimport Meter

cdef int HUB_DEGREE

@cython.final
cdef class Adjacency:
    cdef readonly int size, arcs
    cdef readonly int[::1] first, heads
    cpdef int degree(self, int v) noexcept nogil
    cpdef list row(self, int v)
    cpdef int arc_index(self, int u, int v) noexcept nogil
    cpdef bint joins(self, int u, int v) noexcept
    cpdef bint has_cycle(self, int[::1] order) noexcept
    @cython.locals(reached=int, done=int)
    cpdef bint is_expander(self) except -1
    cpdef int[::1] tails(self)
    cpdef Adjacency reversed(self, Meter meter)
    cpdef Adjacency undirected(self, Meter meter)
    cpdef Adjacency two_way_part(self, Meter meter)

cpdef Adjacency from_arcs(int size, int[::1] tails, int[::1] heads, bint both_ways, Meter meter)
cpdef Adjacency from_rows(int size, int[::1] heads, Meter meter)
cdef Adjacency simplified(int[::1] first, int[::1] heads, Meter meter)
