cimport cython
from nx_kleiman.kernel.arrays cimport doubles, ints
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef double NOTHING

@cython.final
cdef class CutTree:
    cdef Support support
    cdef Meter meter
    cdef int size, searches, reached, source
    cdef double[::1] capacities, flow
    cdef readonly double[::1] value
    cdef readonly int[::1] position, below
    cdef int[::1] parent, order, flowing_in, queue, arrival, seen_in
    cdef int grow(self) except -1
    cdef inline double room(self, int arc) noexcept
    @cython.locals(done=int)
    cdef bint search(self, int source, int sink) noexcept
    cdef double augment(self, int source, int sink) noexcept
    cdef int separate(self, int source, int sink) except -1
    @cython.locals(filled=int, count=int, i=int)
    cdef int list_in_preorder(self) except -1
    cdef bint is_below(self, int w, int v) noexcept
