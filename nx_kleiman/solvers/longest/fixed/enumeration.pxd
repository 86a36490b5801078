cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport doubles, ints, resized
from nx_kleiman.kernel.meter cimport Meter

cdef int BRANCH, MAX_WALK_CELLS

@cython.final
cdef class FixedEnumeration:
    cdef Adjacency graph, entering
    cdef Meter meter
    cdef double[::1] costs, best, second, cost_to
    cdef int[::1] via, path, tried, is_barred, way_home, queue
    cdef readonly int[::1] order
    cdef public double cutoff
    cdef double least_arc
    cdef int count, steps, target, rows, reached, last
    cdef bint is_closed
    @cython.locals(cell=int, steps=int, v=int, i=int, cost=double)
    cdef int find_cheapest_walks(self) except -1
    @cython.locals(cell=int)
    cdef inline double bound(self, int steps, int v, int behind) noexcept
    cpdef double bound_from(self, int root) noexcept
    cpdef int begin(self, int root) except -1
    @cython.locals(done=int, i=int)
    cdef int find_ways_home(self, int root) except -1
    @cython.locals(i=int, left=int, cost=double, v=int)
    cpdef bint run(self, int branches) except -1
    cdef int complete(self, int end) except -1
