cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints, resized, resized_doubles
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

@cython.final
cdef class ArcList:
    cdef readonly int size, count
    cdef readonly Meter meter
    cdef readonly int[::1] tails, heads
    cdef readonly double[::1] weights
    cpdef int append(self, int tail, int head, double weight) except -1
    cdef int grow(self) except -1
    cpdef int extend(self, int[::1] tails, int[::1] heads, double[::1] weights) except -1
    cpdef int add_opposites(self) except -1
    @cython.locals(row=Py_ssize_t, cell=Py_ssize_t)
    cpdef int lower_cells(self, double[::1] cells) except -1
    cdef ArcList sorted_by(self, int[::1] keys)
    @cython.locals(kept=int, last_tail=int, last_head=int)
    cpdef tuple lightest_arcs(self)
