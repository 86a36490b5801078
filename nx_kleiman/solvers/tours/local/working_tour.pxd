cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.solvers.tours.candidates.costs cimport Costs

@cython.final
cdef class WorkingTour:
    cdef readonly Circuit circuit
    cdef Costs costs
    cdef int size, front
    cdef readonly int queue_length
    cdef bint has_fixed
    cdef int[::1] is_open, queue, is_queued
    cdef long long work
    cpdef void load(self, int[::1] order, int start, int stop) noexcept
    cdef double cost(self, int u, int v) noexcept nogil
    cdef bint is_fixed(self, int u, int v) noexcept nogil
    cdef void wake(self, int v) noexcept nogil
    cpdef void wake_all(self, int[::1] vertices) noexcept
    cdef void wake_arc(self, int v) noexcept nogil
    cdef int next_awake(self) noexcept nogil
