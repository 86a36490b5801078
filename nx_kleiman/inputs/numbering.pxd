cimport cython
from nx_kleiman.model.adjacency cimport Adjacency, simplified
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kernel.meter cimport Meter

cdef int EDGE_CHECK, HASH_LOOKUP

@cython.final
cdef class Numbering:
    cdef readonly list labels
    cdef readonly int size
    cdef int filled
    cdef object bound
    cdef Meter meter
    cdef dict by_label
    cdef int[::1] by_value, heads
    cdef Py_ssize_t small_value(self, label) except? -1
    cpdef int number(self, label) except -1
    cdef int hash_labels(self) except -1
    cpdef int remove(self, int v) except -1
    cpdef list named(self, int[::1] order)
    cpdef Adjacency read(self, rows, bint may_repeat)
    @cython.locals(mapping=dict)
    cdef int read_row(self, int v, row) except -1
    cdef int append(self, int tail, int head) except -1
    cpdef bint rows_hold(self, rows, int[::1] successor) except -1

