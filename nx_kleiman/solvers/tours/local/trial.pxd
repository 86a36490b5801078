cimport cython
from nx_kleiman.kernel.arrays cimport ints, longs
from nx_kleiman.kleiman.circuit.circuit cimport Circuit

@cython.final
cdef class TrialPath:
    cdef Circuit circuit
    cdef long long period, origin
    cdef long long[::1] low, high
    cdef int[::1] first, last, is_forward
    cdef int count, piece
    cdef void begin(self, int first, int last) noexcept nogil
    cdef long long find(self, int v) noexcept nogil
    cdef long long rank(self, int v) noexcept nogil
    cdef int after(self, int v, int piece) noexcept nogil
    cdef int before(self, int v, int piece) noexcept nogil
    cdef int cut_before(self, int v) noexcept nogil
    cdef void reverse_pieces(self, int start, int stop) noexcept nogil
    cdef void reverse_from(self, int v) noexcept nogil
    cdef void reverse_both(self, int u, int v, bint as_one) noexcept nogil
