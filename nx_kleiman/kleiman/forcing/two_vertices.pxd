cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.kleiman.forcing.two_paths cimport TwoPaths

@cython.final
cdef class TwoVertices:
    cdef Adjacency graph
    cdef Meter meter
    cdef readonly TwoPaths paths
    cdef readonly bint is_possible, is_spanning
    cdef bint is_split, is_identity
    cdef int[::1] number, kept
    cpdef int[::1] forced_edges(self)
    cdef int[::1] renumber(self)
    cdef Adjacency remaining_graph(self)
    cpdef int[::1] restrict(self, int[::1] order)
    cpdef int[::1] expand(self, int[::1] order)

@cython.locals(ends='int[::1]')
cpdef int[::1] partners(problem)
cpdef int[::1] split_partners(int size, bint is_split)
