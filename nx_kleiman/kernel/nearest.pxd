cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints

cdef double inf

@cython.final
cdef class Nearest:
    cdef int[::1] found
    cdef double[::1] keys
    cdef int wanted, count
    cdef double reach
    cdef void clear(self, int wanted) noexcept nogil
    cdef void offer(self, int v, double key) noexcept nogil
