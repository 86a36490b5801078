cimport cython
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport interlace
from nx_kleiman.tours.local.journal cimport Journal
from nx_kleiman.tours.local.weighted_circuit cimport WeightedCircuit

cdef int TOUR_MOVE
cdef int POTDTC_REACH

@cython.final
cdef class GoodMoves:
    cdef WeightedCircuit tour
    cdef Circuit circuit
    cdef Journal journal
    cdef int rotation_end
    cpdef double improve(self, int a) except -1
    cdef double gain_of_taking(self, int u, int v) noexcept
    cdef bint is_free(self, int v) noexcept
    cdef double best_rotation(self, int a) noexcept
    cpdef double good_rotation(self, int a) except -1
    cdef double rotate_if_good(self, int a, double gain) except -1
    @cython.locals(is_possible=cython.bint)
    cdef int defining_arc(self, int a, int place, double gain) noexcept
    cpdef double good_three_cycle(self, int a) except -1
    cpdef double good_potdtc(self, int a) except -1
    cdef double complete_potdtc(self, int a, int b, int c) except -1
    cdef double try_permutation(self, int a, int b, int c, int d, double gain) except -1
    cdef double rotate_twice(self, int b, int d, double gain) except -1
