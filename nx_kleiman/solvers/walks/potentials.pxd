cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

cdef int SCATTERED_LOOK
cdef double ROUNDING

@cython.final
cdef class Potentials:
    cdef Adjacency graph
    cdef Meter meter
    cdef bint is_integer
    cdef double[::1] weights
    cdef readonly double[::1] potential
    cdef int[::1] parent, queue, is_queued
    cdef int front, queue_length
    cpdef bint settle(self) except -1
    cdef void enqueue(self, int v) noexcept
    cdef int relax_next(self) except -1
    cdef bint parents_form_a_cycle(self) except -1
