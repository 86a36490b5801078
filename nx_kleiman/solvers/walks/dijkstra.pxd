cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.heap cimport Heap
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.model.arcs cimport ArcList

cdef int HEAP_POP

cdef double inf

@cython.final
cdef class Dijkstra:
    cdef Adjacency graph
    cdef Meter meter
    cdef Heap heap
    cdef double[::1] weights
    cdef int[::1] stops, stop_number, before, arc_into, reached
    cdef int reached_count
    cdef void forget(self) noexcept
    cdef inline void reach(self, int v, double length, int before) noexcept
    cdef int settle_next(self) except -1
    cdef void begin_at(self, int source) noexcept
    @cython.locals(left=Py_ssize_t)
    cpdef double[::1] lengths_from(self, int stop)
    @cython.locals(left=int)
    cpdef int list_near_stops(self, int count, ArcList arcs) except -1
    @cython.locals(left=Py_ssize_t)
    cpdef double[::1] sums_from(self, int stop, double[::1] values)
    cpdef tuple nearest_stops(self)
    cpdef list path(self, int source, int target)
