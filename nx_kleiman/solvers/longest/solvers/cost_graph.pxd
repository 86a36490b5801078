cimport cython
from nx_kleiman.model.adjacency cimport Adjacency

@cython.final
cdef class CostGraph:
    cdef readonly Adjacency graph
    cdef double[::1] costs
    cdef bint directed
    cdef int depot, second, min_vertices
    cdef bint is_required(self, int u, int v) noexcept
    cdef bint may_follow(self, int u, int v) noexcept
