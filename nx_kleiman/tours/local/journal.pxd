cimport cython
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport apply_potdtc, apply_three_cycle, rotate

cdef int TURN, ROTATION, THREE_CYCLE

@cython.final
cdef class Journal:
    cdef Circuit circuit
    cdef int[::1] inverses
    cdef readonly int length
    cdef int note(self, int a, int b, int c, int d) except -1
    cdef int turn_around(self) except -1
    cdef int rotate(self, int a, int x) except -1
    cdef int three_cycle(self, int a, int b, int c) except -1
    cdef int potdtc(self, int a, int c, int b, int d) except -1
    cpdef void undo_to(self, int length) noexcept
