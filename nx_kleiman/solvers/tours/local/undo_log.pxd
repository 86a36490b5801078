cimport cython
from nx_kleiman.kernel.arrays cimport ints
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport apply_potdtc, apply_three_cycle

cdef int CAPACITY, REVERSAL, THREE_CYCLE, TURN

@cython.final
cdef class UndoLog:
    cdef Circuit circuit
    cdef int[::1] inverses
    cdef readonly int length
    cdef bint is_nearly_full(self) noexcept nogil
    cdef void note(self, int a, int b, int c, int d) noexcept nogil
    cdef void turn_around(self) noexcept nogil
    cdef void reverse(self, int first, int last) noexcept nogil
    cdef void rotate(self, int a, int x) noexcept nogil
    cdef void three_cycle(self, int a, int b, int c) noexcept nogil
    cdef void potdtc(self, int a, int c, int b, int d) noexcept nogil
    cpdef void undo_to(self, int length) noexcept nogil
