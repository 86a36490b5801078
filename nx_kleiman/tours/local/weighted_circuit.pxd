cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.model.distances cimport Distances

@cython.final
cdef class WeightedCircuit:
    cdef readonly Circuit circuit
    cdef Distances distances
    cdef int size, front, waiting
    cdef bint has_fixed, is_symmetric
    cdef int[::1] fixed, first, heads, queue, is_queued
    cdef double[::1] leaving, entering, costs
    cdef double tolerance
    cdef long long steps
    cdef double cost(self, int u, int v) noexcept
    cdef bint is_fixed(self, int u, int v) noexcept
    cpdef double weight(self) noexcept
    cpdef void wake(self, int v) noexcept
    cdef void wake_arc(self, int v) noexcept
    cdef int next_awake(self) noexcept
