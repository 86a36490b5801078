cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints

@cython.final
cdef class Heap:
    cdef double[::1] key
    cdef int[::1] vertices, position
    cdef int count
    cdef void clear(self, double key) noexcept nogil
    cdef void lower(self, int v, double key) noexcept nogil
    cdef void put(self, int v, int i) noexcept nogil
    @cython.locals(child=int, i=int)
    cdef int pop(self) noexcept nogil
