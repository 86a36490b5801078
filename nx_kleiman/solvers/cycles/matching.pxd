cimport cython
from nx_kleiman.model.adjacency cimport Adjacency
from nx_kleiman.kernel.arrays cimport as_list, ints
from nx_kleiman.kernel.meter cimport Meter

@cython.final
cdef class Matching:
    cdef Adjacency graph
    cdef Meter meter
    cdef readonly int[::1] head_of
    cdef int[::1] tail_of, parent, queue
    cdef readonly int unmatched
    cdef int reached
    cdef bint run_phase(self) except -1
    cdef void augment(self, int tail, int head) noexcept
    cpdef list crowded(self)
    cpdef Adjacency rivals(self)
