cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.union_find cimport UnionFind

cdef int SEARCH_ARC
cdef int UNREACHED

@cython.final
cdef class Components:
    cdef Adjacency graph
    cdef Meter meter
    cdef readonly int[::1] part, side, queue
    cdef readonly int count, reached
    cdef readonly bint are_bipartite
    @cython.locals(v=int)
    cdef int remove(self, list vertices) except -1
    cdef int spread_from(self, int root) except -1

@cython.final
cdef class DepthFirst:
    cdef Adjacency graph
    cdef Meter meter
    cdef readonly int[::1] component, parts_without, entered, parent
    cdef readonly int components
    cdef int[::1] low, next_arc, open
    cdef int clock, open_count
    cdef int search_from(self, int root) except -1
    cdef int enter(self, int v, int parent) noexcept
    cdef int leave(self, int v) noexcept
    cpdef int[::1] blocks(self)

cpdef int[::1] best_hubs(Adjacency graph, int[::1] by_degree, Meter meter)
cpdef int min_degree(Adjacency graph) noexcept
