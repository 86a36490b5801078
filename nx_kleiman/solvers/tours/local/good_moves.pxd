cimport cython
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport interlace
from nx_kleiman.solvers.tours.local.undo_log cimport UndoLog
from nx_kleiman.solvers.tours.local.working_tour cimport WorkingTour
from nx_kleiman.solvers.tours.candidates.costs cimport Costs

cdef int TOUR_MOVE
cdef int POTDTC_REACH

@cython.final
cdef class GoodMoves:
    cdef WorkingTour tour
    cdef Costs costs
    cdef Circuit circuit
    cdef UndoLog undo_log
    cdef int rotation_end
    cpdef double improve(self, int a) noexcept nogil
    cdef double gain_of_taking(self, int u, int v) noexcept nogil
    cdef bint is_free(self, int v) noexcept nogil
    cdef double best_rotation(self, int a) noexcept nogil
    cpdef double good_rotation(self, int a) noexcept nogil
    cdef double rotate_if_good(self, int a, double gain) noexcept nogil
    @cython.locals(is_possible=cython.bint)
    cdef int defining_arc(self, int a, int position, double gain) noexcept nogil
    cpdef double good_three_cycle(self, int a) noexcept nogil
    cpdef double good_potdtc(self, int a) noexcept nogil
    cdef double complete_potdtc(self, int a, int b, int c) noexcept nogil
    cdef double try_permutation(self, int a, int b, int c, int d, double gain) noexcept nogil
    cdef double rotate_twice(self, int b, int d, double gain) noexcept nogil
