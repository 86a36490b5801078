cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kernel.nearest cimport Nearest
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.model.distances cimport Distances

cdef int COMPARED_PER_STEP
cdef double inf

@cython.final
cdef class RowScan:
    cdef Distances distances
    cdef Meter meter
    cdef double[::1] entering, row
    @cython.locals(tail=int)
    cpdef int[::1] cheapest(self, int[::1] tails, int[::1] heads, int count)
    cpdef int[::1] cheapest_arcs(self, Adjacency graph, int count)
    cdef inline void offer(self, int tail, int head, double weight, Nearest nearest) noexcept nogil
    @cython.locals(width=Py_ssize_t, size=int, chosen=int, remaining=int, w=int, lightest=double)
    cpdef int[::1] spread(self, int[::1] nearest, int[::1] looks_far, int count)
    @cython.locals(is_long=cython.bint, kept=int, from_chosen=double)
    cdef int drop_those_beyond(self, int chosen, int[::1] left, double[::1] weights, int remaining) noexcept nogil
