cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.tours.local.journal cimport Journal
from nx_kleiman.tours.local.weighted_circuit cimport WeightedCircuit

cdef int TOUR_MOVE

@cython.final
cdef class LinKernighan:
    cdef WeightedCircuit tour
    cdef Circuit circuit
    cdef Journal journal
    cdef int depth, count, t1, t2, t3, t4, t5, t6
    cdef int[::1] touched, added
    cdef double gain
    cdef bint closes
    cpdef double improve(self, int v) except -1
    cdef double chain_from(self, int v) except -1
    cdef bint choose_step(self, double gain) noexcept
    cdef bint may_remove(self, int u, int v) noexcept
    cdef bint after_rotation(self, int t3, double gain) noexcept
    cdef bint across_subcycle(self, int t3, double gain) noexcept
    cdef bint end_step(self, int t3, int t4, int t5, int t6, double gain) noexcept
    cdef bint consider(self, int t3, int t4, int t5, int t6, double gain) noexcept
    cdef int make_step(self) except -1
