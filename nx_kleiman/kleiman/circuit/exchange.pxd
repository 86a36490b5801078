cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kleiman.circuit.circuit cimport Circuit
from nx_kleiman.kleiman.circuit.moves cimport rotate

@cython.final
cdef class Exchange:
    cdef Circuit circuit
    cdef int capacity, length
    cdef int[::1] vertices, other_end, last_ends
    cdef long long[::1] positions
    cpdef void append(self, int v) noexcept
    cdef int joined_to(self, int end) noexcept
    cpdef bint is_admissible(self) noexcept
    @cython.locals(is_forward=cython.bint)
    cdef bint find_pieces(self) noexcept
    cpdef void apply(self) noexcept
