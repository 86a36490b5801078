cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class Random:
    cdef long long state
    cpdef long long bits(self) noexcept
    cpdef int below(self, int bound) noexcept
    cpdef int[::1] permutation(self, int size)
