cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.heap cimport Heap
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

cdef int HEAP_POP

@cython.final
cdef class Dijkstra:
    cdef Adjacency graph
    cdef Meter meter
    cdef Heap heap
    cdef double[::1] weights
    cdef int[::1] stop_number
    cpdef int[::1] search(self, int source, double[::1] lengths)
