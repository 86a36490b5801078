cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport apply_three_cycle
from nx_kleiman.kleiman.forcing.two_paths cimport TwoPaths

@cython.final
cdef class Branches:
    cdef Adjacency graph
    cdef Meter meter
    cdef TwoPaths paths
    cdef readonly Circuit circuit
    cdef int[::1] required, settled, links, offset, tried
    cdef readonly int depth
    cpdef int begin(self, int root, int first, int last) except -1
    cpdef bint next_cycle(self, long long steps) except -1
    cpdef long long count(self, long long steps)
    cdef int next_successor(self) except -2
    cdef int settle(self, int x) except -1
