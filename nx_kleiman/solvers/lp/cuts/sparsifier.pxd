cimport cython
from nx_kleiman.kernel.arrays cimport ints, resized
from nx_kleiman.kernel.meter cimport Meter
from nx_kleiman.solvers.lp.cuts.support cimport Support

cdef int PASSES

@cython.final
cdef class Sparsifier:
    cdef Support graph
    cdef Meter meter
    cdef readonly int[::1] multiples
    cdef int[::1] factor, touched, touched_in, seen_in
    cdef int count, passes
    @cython.locals(filled=Py_ssize_t)
    cpdef int[::1] entries(self, int[::1] rows, int[::1] edges, int[::1] factors)
    cdef void add(self, int row, int edge, int change) noexcept
    @cython.locals(has_changed=cython.bint, arc=int)
    cdef int thin_out(self, int row) except -1
    @cython.locals(common=int, lead=int, gain=int)
    cdef bint take_off(self, int row, int v) noexcept
