cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.model.distances cimport Distances

@cython.final
cdef class RowScan:
    cdef Distances distances
    cdef Meter meter
    cdef double[::1] entering
    cpdef int[::1] cheapest(self, int[::1] tails, int[::1] heads, int count)
    cpdef int[::1] cheapest_arcs(self, Adjacency graph, int count)
    cdef inline void offer(self, int tail, int head, Nearest nearest) noexcept nogil
    @cython.locals(kept=int, best=int, chosen=int, remaining=int, w=int, weight=double)
    cpdef int[::1] spread(self, int size, int count)
