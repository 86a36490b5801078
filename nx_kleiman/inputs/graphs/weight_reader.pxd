cimport cython
from nx_kleiman.inputs.numbering cimport Numbering
from nx_kleiman.model.arcs cimport ArcList

cdef int EDGE_CHECK
cdef double LARGEST_PLAIN, inf
cdef object ABSENT

@cython.final
cdef class WeightReader:
    cdef Numbering numbering
    cdef readonly ArcList arcs
    cdef object convert
    cdef readonly list loops
    cdef public bint has_seen_attribute
    @cython.locals(weight=double)
    cpdef int add(self, int tail, int head, value) except -1
    cdef int add_attribute(self, int tail, int head, data, name) except -1
    cpdef int read_row(self, int tail, row, name, bint is_multi, int first_head) except -1
    cpdef int read_arcs(self, int tail, list heads, list values, int first_head) except -1
