cimport cython
from nx_kleiman.inputs.numbering cimport Numbering
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.model.adjacency cimport Adjacency

cdef int HASH_LOOKUP, PYTHON_CALL

cdef class Neighbors:
    cdef readonly int size
    cdef int[::1] first, stop, heads
    cdef int degree(self, int v) except -1
    cdef int read(self, int v) except -1
    cdef int neighbor(self, int v, int i) noexcept
    cdef bint joins(self, int u, int v) except -1

cdef class LiveNeighbors(Neighbors):
    cdef Numbering numbering
    cdef object reader
    cdef bint is_split
    cdef Meter meter
    cdef int filled
    @cython.locals(is_entry=cython.bint, own=int, w=int)
    cdef int read(self, int v) except -1
    cdef int append(self, int w) except -1
