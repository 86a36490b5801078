cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class Random:
    cdef long long state
    cpdef long long bits(self) noexcept nogil
    cpdef int below(self, int bound) noexcept nogil
    cpdef int[::1] permutation(self, int size)
