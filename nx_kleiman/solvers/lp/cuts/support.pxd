cimport cython
from nx_kleiman.kernel.arrays cimport ints

@cython.final
cdef class Support:
    cdef readonly int size
    cdef readonly int[::1] ends
    cdef readonly double[::1] values
    cdef int[::1] first, arcs
    @cython.locals(a=int)
    cdef void sort_arcs(self) noexcept
